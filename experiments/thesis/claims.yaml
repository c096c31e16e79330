citation: Ramaswamy, Indexing for data models with classes and constraints, PhD thesis, Brown University 1995
title: Ramaswamy's thesis
summary: >-
  The thesis stores each object in several trees, and claims far fewer disk reads than one index needs. That
  holds, but its ratios are inflated by how they are averaged and by a buffer pool for each tree, and most of
  its remarks on how they vary do not hold. Its bounds for intervals and points hold where a run can tell them
  from weaker ones, and many cannot be told at any feasible size. One storage figure is miscounted, and one
  lemma fails after inserts.
mainFigure: thesis-figure-7.12
words:
  {
    single-index: single index,
    random: unsorted,
    metablock-tree: metablock tree,
    three-sided-metablock-tree: three-sided metablock tree,
    priority-search-tree: priority search tree,
    endpoint-btree: B+-tree,
    x-btree: B+-tree,
    segment-tree: segment tree,
    interval-tree: interval tree,
    rake-and-contract: rake and contract,
  }

assumptions:
  tuned:
    says: The collections for 128 classes are tuned to the hierarchy, as in section 7.2, with at most log2 c trees to a query
    instead: { index: { binary: optimized } }

ideas:
  no-ts:
    says: the metablock tree's TS structures
    experiments: [thesis-theorem-4.1.2, thesis-theorem-4.2.4]
    set: { indexes.0.ts: false }

claims:
  - source: Figures 7.2 to 7.5
    says: On H1 the QE ratio, the single index's disk reads over class-division's, is almost always 2 or more
    rows: &h1
      experiment: [thesis-figure-7.2, thesis-figure-7.3, thesis-figure-7.4, thesis-figure-7.5]
      index: class-division
      measure: qe_ratio
    atLeast: 2
    mostly: true
    control: { rows: { index: single-index } }
    note: >-
      The thesis's 200 queries from an empty pool are part of the measure, so more queries would measure something
      else. Berkeley DB itself gives 2 or more in 77 of 80 cells.

  - source: Figures 7.2 to 7.5
    says: The QE ratio tends to rise with the pool (5M over 100K, in each figure)
    rows: *h1
    take: { growth: poolKiB, mean: storage.pageSize }
    above: 1
    control: no-difference

  - source: Figures 7.2 to 7.5
    says: The QE ratio hardly moves with the page size, until only a few pages fit the pool (most over least, up to 16K)
    rows: { <<: *h1, storage.pageSize: &smallPages [512, 1024, 2048, 4096, 8192, 16384] }
    take: { spread: storage.pageSize, mean: poolKiB }
    published: 1
    control: { rows: { measure: disk_reads } }
    ruledOut: >-
      The simulator is no likely cause, since its reads follow Berkeley DB's closely (npm run berkeley-db). It also
      fails with one pool for all trees.

  - source: Figures 7.2 to 7.5
    says: The QE ratio is somewhat higher for large queries than for small ones, but not greatly (unsorted input; sorted)
    rows: *h1
    first: { mean: [storage.pageSize, poolKiB] }
    higher: somewhat
    control: no-difference
    each:
      - { rows: { experiment: thesis-figure-7.2 }, over: { experiment: thesis-figure-7.4 } }
      - { rows: { experiment: thesis-figure-7.3 }, over: { experiment: thesis-figure-7.5 } }
    ruledOut: >-
      The simulator is no likely cause, since its reads follow Berkeley DB's closely (npm run berkeley-db). It also
      fails with one pool for all trees.

  - source: Figures 7.2 to 7.5
    says: The QE ratio is a little higher for unsorted than for sorted input (large queries; small)
    rows: *h1
    first: { mean: [storage.pageSize, poolKiB] }
    higher: a little
    control: no-difference
    each:
      - { rows: { experiment: thesis-figure-7.2 }, over: { experiment: thesis-figure-7.3 } }
      - { rows: { experiment: thesis-figure-7.4 }, over: { experiment: thesis-figure-7.5 } }
    ruledOut: >-
      The simulator is no likely cause, since its reads follow Berkeley DB's closely (npm run berkeley-db). It also
      fails with one pool for all trees.

  - source: Figures 7.11 to 7.16
    says: The QE ratio is close to 1 at the root (H1 to H6)
    rows: &ratio { index: class-division, measure: qe_ratio }
    take: { mean: [data.order, range.upTo] }
    published: 1
    control: { rows: { class: c1 } }
    each:
      - rows: { experiment: thesis-figure-7.11, class: c4 }
      - rows: { experiment: thesis-figure-7.12, class: c15 }
      - rows: { experiment: thesis-figure-7.13, class: c13 }
      - rows: { experiment: thesis-figure-7.14, class: c10 }
      - rows: { experiment: thesis-figure-7.15, class: c13 }
      - rows: { experiment: thesis-figure-7.16, class: c6 }
    note: >-
      Only about one query in c is on the root, and the thesis fixes their number.

  - source: Figures 7.11 to 7.16
    says: The QE ratio comes down from the leaves to the root (inner classes over leaves, H1 to H6; then the root over inner classes)
    rows: *ratio
    first: { mean: [data.order, range.upTo, class] }
    below: 1
    control: no-difference
    each:
      - rows: { experiment: thesis-figure-7.11, class: [c2, c3] }
        over: { class: [c1] }
      - rows: { experiment: thesis-figure-7.12, class: [c9, c10, c11, c12, c13, c14] }
        over: { class: [c1, c2, c3, c4, c5, c6, c7, c8] }
      - rows: { experiment: thesis-figure-7.13, class: [c10, c11, c12] }
        over: { class: [c1, c2, c3, c4, c5, c6, c7, c8, c9] }
      - rows: { experiment: thesis-figure-7.14, class: [c6, c7, c8, c9] }
        over: { class: [c1, c2, c3, c4, c5] }
      - rows: { experiment: thesis-figure-7.15, class: [c9, c10, c11, c12] }
        over: { class: [c1, c2, c3, c4, c5, c6, c7, c8] }
      - rows: { experiment: thesis-figure-7.16, class: [c4, c5] }
        over: { class: [c1, c2, c3] }
      - rows: { experiment: thesis-figure-7.11, class: c4 }
        over: { class: [c2, c3] }
      - rows: { experiment: thesis-figure-7.12, class: c15 }
        over: { class: [c9, c10, c11, c12, c13, c14] }
      - rows: { experiment: thesis-figure-7.13, class: c13 }
        over: { class: [c10, c11, c12] }
      - rows: { experiment: thesis-figure-7.14, class: c10 }
        over: { class: [c6, c7, c8, c9] }
      - rows: { experiment: thesis-figure-7.15, class: c13 }
        over: { class: [c9, c10, c11, c12] }
      - rows: { experiment: thesis-figure-7.16, class: c6 }
        over: { class: [c4, c5] }

  - source: Section 7.4
    says: On H2 and H3 the single index reads over 8 times as much as class-division, as the mean ratio of all queries
    headline: true
    rows: { <<: *ratio, experiment: [thesis-figure-7.12, thesis-figure-7.13], class: '' }
    take: { mean: [data.order, range.upTo] }
    above: 8
    control: { rows: { experiment: thesis-figure-7.11 } }

  - source: Section 7.4
    says: Some classes of H2 or H3 have a QE ratio of over 64 (the greatest of all)
    rows: { <<: *ratio, experiment: [thesis-figure-7.12, thesis-figure-7.13] }
    take: { max: [experiment, class, data.order, range.upTo] }
    above: 64
    control: no-difference

  - source: Example 7.3.1
    says: H1 has a storage overhead factor of 2.25, a replication factor of 3 and a query factor of 2
    rows: { experiment: thesis-examples, example: H1, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 2.25, control: { rows: { index: binary } } }
      - { rows: { measure: replication_factor }, published: 3, control: { published: 4 } }
      - { rows: { measure: query_factor }, published: 2, control: { published: 3 } }
    flaw:
      test: the sum in Example 7.3.1 counts more copies of c1 than its own collections and replication factor allow
      file: src/indexes/classes/class-division/thesis-example.test.ts
      gives:
        [
          { rows: { measure: storage_factor }, published: 2, exact: true },
          { rows: { measure: replication_factor }, published: 3, exact: true },
          { rows: { measure: query_factor }, published: 2, exact: true },
        ]
      shows: >-
        The thesis's sum counts four copies of c1. Its collections hold three, as its own
        replication factor says, so the factor is 8/4 and not 9/4.

  - source: Example 7.3.2
    says: H2 has a storage overhead factor of 3.27, a replication factor of 4 and a query factor of 1
    rows: { experiment: thesis-examples, example: H2, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 3.27, control: { rows: { index: binary } } }
      - { rows: { measure: replication_factor }, published: 4, control: { published: 5 } }
      - { rows: { measure: query_factor }, published: 1, control: { published: 2 } }

  - source: Example 7.3.3
    says: H3 has a storage overhead factor of 2.62, a replication factor of 3 and a query factor of 1
    rows: { experiment: thesis-examples, example: H3, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 2.62, control: { rows: { index: binary } } }
      - { rows: { measure: replication_factor }, published: 3, control: { published: 4 } }
      - { rows: { measure: query_factor }, published: 1, control: { published: 2 } }

  - source: Example 7.3.4
    says: H4 has a storage overhead factor of 2.5, a replication factor of 3 and a query factor of 2
    rows: { experiment: thesis-examples, example: H4, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 2.5, control: { rows: { index: binary } } }
      - { rows: { measure: replication_factor }, published: 3, control: { published: 4 } }
      - { rows: { measure: query_factor }, published: 2, control: { published: 3 } }

  - source: Example 7.3.5
    says: H5 has a storage overhead factor of 2.54, a replication factor of 3 and a query factor of 2
    rows: { experiment: thesis-examples, example: H5, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 2.54, control: { rows: { index: binary } } }
      - { rows: { measure: replication_factor }, published: 3, control: { published: 4 } }
      - { rows: { measure: query_factor }, published: 2, control: { published: 3 } }

  - source: Example 7.3.6
    says: H6 has a storage overhead factor of 2.17, a replication factor of 3 and a query factor of 2
    rows: { experiment: thesis-examples, example: H6, index: thesis }
    exact: true
    each:
      - { rows: { measure: storage_factor }, published: 2.17, control: { rows: { index: binary } } }
      - { rows: { measure: replication_factor }, published: 3, control: { published: 4 } }
      - { rows: { measure: query_factor }, published: 2, control: { published: 3 } }

  - source: Figures 7.2 to 7.5
    says: >-
      When only a few pages fit the pool the QE ratio drops slightly, and a larger pool soon lifts it
      (4K over 64K pages in a pool of 100K; a pool of 1M over 100K with 64K pages)
    rows: *h1
    control: no-difference
    each:
      - rows: { poolKiB: 100, storage.pageSize: 4096 }
        over: { storage.pageSize: 65536 }
        higher: a little
      - { rows: { poolKiB: 1000, storage.pageSize: 65536 }, over: { poolKiB: 100 }, above: 1 }
    ruledOut: >-
      The simulator is no likely cause, since its reads follow Berkeley DB's closely (npm run berkeley-db). It also
      fails with one pool for all trees.

  - source: Figures 7.11 to 7.16
    says: Over the six hierarchies, large queries give somewhat higher QE ratios than small ones
    rows: &six
      <<: *ratio
      experiment:
        - thesis-figure-7.11
        - thesis-figure-7.12
        - thesis-figure-7.13
        - thesis-figure-7.14
        - thesis-figure-7.15
        - thesis-figure-7.16
      class: ''
    first: { mean: [experiment, data.order] }
    each: [{ rows: { range.upTo: 1 }, over: { range.upTo: 0.1 } }]
    higher: somewhat
    control: no-difference
    ruledOut: >-
      With one pool for all trees it held on at most two seeds of five.

  - source: Figures 7.11 to 7.16
    says: Over the six hierarchies, unsorted input gives somewhat higher QE ratios than sorted input
    rows: { <<: *six, data.order: random }
    first: { mean: [experiment, range.upTo] }
    over: { data.order: sorted }
    higher: somewhat
    control: no-difference
    ruledOut: >-
      With one pool for all trees it held on at most two seeds of five.

  - source: Section 7.3
    says: On the whole, the QE ratio is many times the storage overhead factor (the mean of the six hierarchies)
    rows: *six
    over: { measure: storage_factor }
    take: { mean: [experiment, data.order, range.upTo] }
    higher: far
    control: no-difference

  - source: Section 7.4
    says: The QE ratio grows almost linearly with the number of classes (over the fitted line; 4 classes over 15)
    rows: { <<: *ratio, experiment: thesis-hierarchy-sizes, data.distribution: uniform }
    first: { mean: [data.order, range.upTo] }
    each:
      - { take: { straightness: c }, published: 1, control: { published: 1.5 } }
      - rows: { c: 4 }
        over: { c: 15 }
        below: 0.5
        control: { rows: { measure: storage_factor } }
    ruledOut: >-
      With one pool for all trees it held on at most two seeds of five.

  - source: Section 7.4
    says: The storage overhead factor grows only as the logarithm of the number of classes
    rows:
      experiment: thesis-hierarchy-sizes
      index: class-division
      data.distribution: uniform
      data.order: random
      range.upTo: 1
      measure: storage_factor
    bound: log c
    in: c
    control: { bound: '1' }

  - source: Section 7.2
    says: Normally distributed keys give QE ratios similar to uniform ones (the mean of five hierarchies)
    rows: { <<: *ratio, experiment: thesis-hierarchy-sizes, data.distribution: normal }
    first: { mean: [c, data.order, range.upTo] }
    over: { data.distribution: uniform }
    published: 1
    control: { over: { index: single-index } }

  - source: Example 7.3.1
    says: Pages are about 70% full after unsorted input and 99% after sorted input, so sorting saves 29% of them
    rows:
      {
        <<: *six,
        index: [single-index, class-division],
        data.order: sorted,
        range.upTo: 1,
        measure: index_pages,
      }
    over: { data.order: random }
    gain: 0.29
    control: no-difference

  - source: Examples 7.3.2 to 7.3.6
    says: The storage overhead factors are the ratios of the pages that the two indexes take (H2 to H6)
    rows:
      <<: *six
      experiment:
        [
          thesis-figure-7.12,
          thesis-figure-7.13,
          thesis-figure-7.14,
          thesis-figure-7.15,
          thesis-figure-7.16,
        ]
      measure: index_pages
    over: { index: single-index }
    take: { mean: [data.order, range.upTo] }
    published: [3.27, 2.62, 2.5, 2.54, 2.17]
    control: no-difference

  - source: Section 7.1
    says: With 128 classes the storage overhead factor is 7 or less
    rows: { experiment: thesis-128-classes, index: binary, measure: storage_factor }
    atMost: 7
    control: { rows: { index: full-extents } }
    cause: tuned

findings:
  - source: Figures 7.2 to 7.5
    says: >-
      The gain in total reads grows with the pool only because class-division has four pools to the single index's one
      (a pool of 5M over 100K, large queries: with a pool for each tree; with equal memory)
    rows:
      { experiment: thesis-shared-pool, index: single-index, range.upTo: 1, measure: disk_reads }
    over: { index: class-division }
    take: { growth: poolKiB }
    each:
      - {
          rows: { storage.poolPer: tree },
          above: 1.15,
          control: { rows: { storage.poolPer: index } },
        }
      - {
          rows: { storage.poolPer: index },
          atMost: 1.15,
          control: { rows: { storage.poolPer: tree } },
        }

  - source: Section 7.3
    says: Skew raises the QE ratio on H2 far if each class has its own range of keys, and more than if all classes share the skew
    rows: { <<: *ratio, experiment: thesis-skewed-keys }
    first: { mean: [data.order, range.upTo] }
    over: { skew: none }
    each:
      - { rows: { skew: by-class }, higher: far, control: no-difference }
      - { rows: { skew: by-class }, over: { skew: shared }, above: 1, control: no-difference }

charts:
  - experiments: thesis-shared-pool
    draw: { x: poolKiB, variant: storage.poolPer, measure: disk_reads, xLabel: Buffer pool in KiB }
  - experiments: [thesis-figure-7.2, thesis-figure-7.3, thesis-figure-7.4, thesis-figure-7.5]
    draw:
      {
        title: single-index over class-division,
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
        title: single-index over class-division,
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
  - experiments: thesis-hierarchy-sizes
    draw:
      {
        title: single-index over class-division,
        rows: { index: class-division },
        x: c,
        series: range.upTo,
        variant: data.order,
        measure: qe_ratio,
        xLabel: Classes in the hierarchy,
      }
  - experiments: thesis-skewed-keys
    draw:
      {
        title: single-index over class-division,
        rows: { index: class-division },
        x: skew,
        series: range.upTo,
        variant: data.order,
        measure: qe_ratio,
        xLabel: Skew of the keys,
      }
  - experiments: thesis-128-classes
    draw:
      { x: shape, measure: storage_factor, xLabel: Shape of the hierarchy, yLabel: Storage factor }
