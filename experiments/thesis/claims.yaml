citation: Ramaswamy, Indexing for data models with classes and constraints, PhD thesis, Brown University 1995
claims:
  - source: Figures 7.2 to 7.5
    says: On H1 the QE ratio is almost always 2 or more
    rows: &h1
      experiment: [thesis-figure-7.2, thesis-figure-7.3, thesis-figure-7.4, thesis-figure-7.5]
      index: class-division
      measure: qe_ratio
    atLeast: 2
    mostly: true
    reason: >-
      Without help from the pool, the ratios of H1's four classes are 4, 2, 4/3 and 1, whose mean
      is only 2.08. The descents, which both indexes pay, take small queries and large pages just
      under 2. So does a pool that holds most of both indexes.

  - source: Figures 7.2 to 7.5
    says: It tends to rise with the pool (5M over 100K, in each figure)
    rows: *h1
    take: { growth: poolKiB, mean: storage.pageSize }
    above: 1
    reason: >-
      It rises steeply for large queries. For small ones it peaks near 1M and falls again, since a
      pool of 5M holds most of the single index, and a query that misses nothing counts as one
      read for both. The sizes of objects and queries, which decide this, are assumed.

  - source: Figures 7.2 to 7.5
    says: It hardly moves with the page size, until only a few pages fit the pool (most over least, up to 16K)
    rows: { <<: *h1, storage.pageSize: [512, 1024, 2048, 4096, 8192, 16384] }
    take: { spread: storage.pageSize, mean: poolKiB }
    published: 1
    reason: >-
      It is nearly flat for large queries with pools of up to 500K. A larger pool serves some of
      class-division's queries whole. Such a query counts as one read, so its ratio is the
      baseline's page count, which halves as pages double. The thesis does not say how it counted
      those.

  - source: Figures 7.2 to 7.5
    says: It is somewhat higher for large queries than for small ones (unsorted; sorted)
    rows: *h1
    take: { mean: [storage.pageSize, poolKiB] }
    above: 1
    each:
      - { rows: { experiment: thesis-figure-7.2 }, over: { experiment: thesis-figure-7.4 } }
      - { rows: { experiment: thesis-figure-7.3 }, over: { experiment: thesis-figure-7.5 } }

  - source: Figures 7.2 to 7.5
    says: It is a little higher for unsorted than for sorted input (large queries; small)
    rows: *h1
    take: { mean: [storage.pageSize, poolKiB] }
    above: 1
    each:
      - { rows: { experiment: thesis-figure-7.2 }, over: { experiment: thesis-figure-7.3 } }
      - { rows: { experiment: thesis-figure-7.4 }, over: { experiment: thesis-figure-7.5 } }

  - source: Figures 7.11 to 7.16
    says: The QE ratio is close to 1 at the root (H1 to H6)
    rows: &ratio { index: class-division, measure: qe_ratio }
    take: { mean: [data.order, range.upTo] }
    published: 1
    each:
      - rows: { experiment: thesis-figure-7.11, class: c4 }
      - rows: { experiment: thesis-figure-7.12, class: c15 }
      - rows: { experiment: thesis-figure-7.13, class: c13 }
      - rows: { experiment: thesis-figure-7.14, class: c10 }
      - rows: { experiment: thesis-figure-7.15, class: c13 }
      - rows: { experiment: thesis-figure-7.16, class: c6 }

  - source: Figures 7.11 to 7.16
    says: It is highest at the leaves (the best leaf over the best other class, H1 to H6)
    rows: *ratio
    first: { mean: [data.order, range.upTo], max: class }
    above: 1
    each:
      - rows: { experiment: thesis-figure-7.11, class: [c1] }
        over: { class: [c2, c3, c4] }
      - rows: { experiment: thesis-figure-7.12, class: [c1, c2, c3, c4, c5, c6, c7, c8] }
        over: { class: [c9, c10, c11, c12, c13, c14, c15] }
      - rows: { experiment: thesis-figure-7.13, class: [c1, c2, c3, c4, c5, c6, c7, c8, c9] }
        over: { class: [c10, c11, c12, c13] }
      - rows: { experiment: thesis-figure-7.14, class: [c1, c2, c3, c4, c5] }
        over: { class: [c6, c7, c8, c9, c10] }
      - rows: { experiment: thesis-figure-7.15, class: [c1, c2, c3, c4, c5, c6, c7, c8] }
        over: { class: [c9, c10, c11, c12, c13] }
      - rows: { experiment: thesis-figure-7.16, class: [c1, c2, c3] }
        over: { class: [c4, c5, c6] }

  - source: Section 7.4
    says: For H2 and H3 it is over 8, on average over all queries
    rows: { <<: *ratio, experiment: [thesis-figure-7.12, thesis-figure-7.13], class: '' }
    take: { mean: [data.order, range.upTo] }
    above: 8

  - source: Section 7.4
    says: For H2 and H3 it is over 64 for some classes
    rows: { <<: *ratio, experiment: [thesis-figure-7.12, thesis-figure-7.13] }
    take: { max: [class, data.order, range.upTo] }
    above: 64
    reason: >-
      Without the pool a leaf's ratio is 15 for H2 and 13 for H3. More comes only from the few
      large queries that the pool serves almost whole, so the maximum rests on one or two of a
      class's 13 or so queries.

  - source: Example 7.3.1
    says: The storage overhead, replication and query factors of H1
    rows: { experiment: thesis-examples, example: H1, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 2.25 }
      - { rows: { measure: replication_factor }, published: 3 }
      - { rows: { measure: query_factor }, published: 2 }
    reason: The thesis's sum counts four copies of c1. Its collections hold three, as its own replication factor says, which makes 8/4.

  - source: Example 7.3.2
    says: The storage overhead, replication and query factors of H2
    rows: { experiment: thesis-examples, example: H2, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 3.27 }
      - { rows: { measure: replication_factor }, published: 4 }
      - { rows: { measure: query_factor }, published: 1 }

  - source: Example 7.3.3
    says: The storage overhead, replication and query factors of H3
    rows: { experiment: thesis-examples, example: H3, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 2.62 }
      - { rows: { measure: replication_factor }, published: 3 }
      - { rows: { measure: query_factor }, published: 1 }

  - source: Example 7.3.4
    says: The storage overhead, replication and query factors of H4
    rows: { experiment: thesis-examples, example: H4, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 2.5 }
      - { rows: { measure: replication_factor }, published: 3 }
      - { rows: { measure: query_factor }, published: 2 }

  - source: Example 7.3.5
    says: The storage overhead, replication and query factors of H5
    rows: { experiment: thesis-examples, example: H5, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 2.54 }
      - { rows: { measure: replication_factor }, published: 3 }
      - { rows: { measure: query_factor }, published: 2 }

  - source: Example 7.3.6
    says: The storage overhead, replication and query factors of H6
    rows: { experiment: thesis-examples, example: H6, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 2.17 }
      - { rows: { measure: replication_factor }, published: 3 }
      - { rows: { measure: query_factor }, published: 2 }

charts:
  - experiments: [thesis-figure-7.2, thesis-figure-7.3, thesis-figure-7.4, thesis-figure-7.5]
    draw:
      {
        title: class-division over single-index,
        rows: { index: class-division },
        x: poolKiB,
        series: storage.pageSize,
        measure: qe_ratio,
        xLabel: Buffer pool in KiB,
      }
  - experiments:
      [
        thesis-figure-7.11,
        thesis-figure-7.12,
        thesis-figure-7.13,
        thesis-figure-7.14,
        thesis-figure-7.15,
        thesis-figure-7.16,
      ]
    draw:
      {
        title: class-division over single-index,
        rows: { index: class-division },
        x: class,
        series: range.upTo,
        variant: data.order,
        measure: qe_ratio,
        xLabel: Class queried,
      }
  - experiments: thesis-examples
    draw:
      - {
          title: storage,
          x: example,
          measure: storage_factor,
          xLabel: Hierarchy,
          yLabel: Storage factor,
        }
      - {
          title: replication,
          x: example,
          measure: replication_factor,
          xLabel: Hierarchy,
          yLabel: Replication factor,
        }
      - { title: query, x: example, measure: query_factor, xLabel: Hierarchy, yLabel: Query factor }
  - experiments: thesis-example-3.1.1
    draw: { x: data.variable, xLabel: Indexed variable }
