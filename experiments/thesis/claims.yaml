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

  - source: Theorem 3.2.4
    says: Class-division takes O(log c log_B n + t/B) for a query, O(n/B log c) pages, and O(log c log_B n) for an insert (the worst ratio to the bound at a million, over the worst before)
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-5.2.3,
            index: class-division,
            measure: bound_ratio_max,
            data.objects: 1000000,
            workload: query,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, range] }
      - rows:
          {
            experiment: thesis-theorem-5.2.3,
            index: class-division,
            measure: space_ratio,
            data.objects: 1000000,
            workload: query,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, range] }
      - rows:
          {
            experiment: thesis-theorem-5.2.3,
            index: class-division,
            measure: bound_ratio,
            data.objects: 1000000,
            workload: insert,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects] }
    constants:
      query:
        {
          experiment: thesis-theorem-5.2.3,
          index: class-division,
          measure: bound_ratio_max,
          workload: query,
        }
      space: { experiment: thesis-theorem-5.2.3, index: class-division, measure: space_ratio }
      insert:
        {
          experiment: thesis-theorem-5.2.3,
          index: class-division,
          measure: bound_ratio,
          workload: insert,
        }

  - source: Theorem 4.1.2
    says: The metablock tree takes O(log_B n + t/B) for a query (the worst ratio to the bound at a million, over the worst before)
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-4.1.2,
            index: metablock-tree,
            measure: bound_ratio_max,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, workload, input] }
    constants:
      constant:
        {
          experiment: [thesis-theorem-4.1.2, thesis-theorem-4.1.2-by-block],
          index: metablock-tree,
          measure: bound_ratio_max,
        }
      B+-tree:
        {
          experiment: [thesis-theorem-4.1.2, thesis-theorem-4.1.2-by-block],
          index: endpoint-btree,
          measure: bound_ratio_max,
        }

  - source: Theorem 4.1.2
    says: It takes O(n/B) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-4.1.2,
            index: metablock-tree,
            measure: space_ratio,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, workload, input] }
    constants:
      constant:
        {
          experiment: [thesis-theorem-4.1.2, thesis-theorem-4.1.2-by-block],
          index: metablock-tree,
          measure: space_ratio,
        }
      B+-tree:
        {
          experiment: [thesis-theorem-4.1.2, thesis-theorem-4.1.2-by-block],
          index: endpoint-btree,
          measure: space_ratio,
        }

  - source: Section 3.1
    says: With a few very long intervals, a B+-tree's stabbing query grows with n, and the metablock tree's no faster than log n (a million over a thousand)
    rows: { experiment: thesis-theorem-4.1.2, input: hard, workload: stab }
    take: { growth: data.objects }
    each:
      - { rows: { index: endpoint-btree }, above: 100 }
      - { rows: { index: metablock-tree }, atMost: 2 }
    reason: >-
      The metablock tree reads 6, 10, 13 and 16 pages, about three more for each tenfold, which is
      logarithmic. The ratio is above 2 because a tree of a thousand intervals is only a root and
      its leaves.

  - source: Theorem 4.2.4
    says: An insert takes O(log_B n + (log_B n)^2/B), amortised
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-4.2.4,
            index: metablock-tree,
            measure: bound_ratio,
            n: 1000000,
            B: 4,
            workload: grow-on,
          }
        over: { n: [1000, 10000, 100000], workload: grow }
        first: { max: [n, workload] }
    constants:
      constant:
        {
          experiment: thesis-theorem-4.2.4,
          index: metablock-tree,
          measure: bound_ratio,
          workload: [grow, grow-on],
        }
      B+-tree:
        {
          experiment: thesis-theorem-4.2.4,
          index: endpoint-btree,
          measure: bound_ratio,
          workload: [grow, grow-on],
        }
      then a query:
        {
          experiment: thesis-theorem-4.2.4,
          index: metablock-tree,
          measure: bound_ratio_max,
          workload: [query, query-again],
        }

  - source: Lemma 5.1.1
    says: The blocked priority search tree takes O(log2 n + t/B) for a query, and O(n/B) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-lemma-5.1.3,
            index: priority-search-tree,
            measure: bound_ratio_max,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width, depth, data.distribution] }
      - rows:
          {
            experiment: thesis-lemma-5.1.3,
            index: priority-search-tree,
            measure: space_ratio,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width, depth, data.distribution] }
    constants:
      query:
        {
          experiment: [thesis-lemma-5.1.3, thesis-lemma-5.1.3-by-block],
          index: priority-search-tree,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-lemma-5.1.3, thesis-lemma-5.1.3-by-block],
          index: priority-search-tree,
          measure: space_ratio,
        }
    reason: >-
      The worst ratio is that of wide, flat queries, whose answers are only a few blocks until n
      is large. Each full block in an answer can cost two more, those of its children, so the
      ratio climbs with the answer and cannot pass 3.

  - source: Lemma 5.1.3
    says: The three-sided metablock tree takes O(log_B n + log2 B + t/B) for a query, and O(n/B) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-lemma-5.1.3,
            index: three-sided-metablock-tree,
            measure: bound_ratio_max,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width, depth, data.distribution] }
      - rows:
          {
            experiment: thesis-lemma-5.1.3,
            index: three-sided-metablock-tree,
            measure: space_ratio,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width, depth, data.distribution] }
    constants:
      query:
        {
          experiment: [thesis-lemma-5.1.3, thesis-lemma-5.1.3-by-block],
          index: three-sided-metablock-tree,
          measure: bound_ratio_max,
        }
      B+-tree:
        {
          experiment: [thesis-lemma-5.1.3, thesis-lemma-5.1.3-by-block],
          index: x-btree,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-lemma-5.1.3, thesis-lemma-5.1.3-by-block],
          index: three-sided-metablock-tree,
          measure: space_ratio,
        }
      B+-tree's:
        {
          experiment: [thesis-lemma-5.1.3, thesis-lemma-5.1.3-by-block],
          index: x-btree,
          measure: space_ratio,
        }

  - source: Section 5.1
    says: For flat queries on a grid, a B+-tree grows with n, and the three-sided metablock tree no faster than log n (a million over a thousand)
    rows: { experiment: thesis-lemma-5.1.3, data.distribution: grid, width: 0.3, depth: 0.00001 }
    take: { growth: data.objects }
    each:
      - { rows: { index: x-btree }, above: 100 }
      - { rows: { index: three-sided-metablock-tree }, atMost: 2 }

  - source: Lemma 5.1.4
    says: An insert into it takes O(log_B n + (log_B n)^2/B), amortised
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-lemma-5.1.4,
            index: three-sided-metablock-tree,
            measure: bound_ratio,
            n: 1000000,
            B: 4,
            workload: grow-on,
          }
        over: { n: [1000, 10000, 100000], workload: grow }
        first: { max: [n, workload] }
    constants:
      constant:
        {
          experiment: thesis-lemma-5.1.4,
          index: three-sided-metablock-tree,
          measure: bound_ratio,
          workload: [grow, grow-on],
        }
      B+-tree:
        {
          experiment: thesis-lemma-5.1.4,
          index: x-btree,
          measure: bound_ratio,
          workload: [grow, grow-on],
        }
      then a query:
        {
          experiment: thesis-lemma-5.1.4,
          index: three-sided-metablock-tree,
          measure: bound_ratio_max,
          workload: [query, query-again],
        }

  - source: Theorem 5.2.3
    says: Rake and contract takes O(log_B n + log2 B + t/B) for a query, O(n/B log c) pages, and log c times a metablock tree for an insert
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-5.2.3,
            index: rake-and-contract,
            measure: bound_ratio_max,
            data.objects: 1000000,
            workload: query,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, range] }
      - rows:
          {
            experiment: thesis-theorem-5.2.3,
            index: rake-and-contract,
            measure: space_ratio,
            data.objects: 1000000,
            workload: query,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, range] }
      - rows:
          {
            experiment: thesis-theorem-5.2.3,
            index: rake-and-contract,
            measure: bound_ratio,
            data.objects: 1000000,
            workload: insert,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects] }
    constants:
      query:
        {
          experiment: thesis-theorem-5.2.3,
          index: rake-and-contract,
          measure: bound_ratio_max,
          workload: query,
        }
      space: { experiment: thesis-theorem-5.2.3, index: rake-and-contract, measure: space_ratio }
      insert:
        {
          experiment: thesis-theorem-5.2.3,
          index: rake-and-contract,
          measure: bound_ratio,
          workload: insert,
        }

  - source: Theorem 6.2.4
    says: The segment tree takes O(log_B n + t/B) for a query, and O(n/B log n) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.2.4,
            index: segment-tree,
            measure: bound_ratio_max,
            n: 1000000,
          }
        over: { n: [1000, 10000, 100000] }
        first: { max: [n, workload] }
      - rows:
          {
            experiment: thesis-theorem-6.2.4,
            index: segment-tree,
            measure: space_ratio,
            n: 1000000,
          }
        over: { n: [1000, 10000, 100000] }
        first: { max: [n, workload] }
    constants:
      query:
        {
          experiment: [thesis-theorem-6.2.4, thesis-theorem-6.2.4-by-block],
          index: segment-tree,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-theorem-6.2.4, thesis-theorem-6.2.4-by-block],
          index: segment-tree,
          measure: space_ratio,
        }

  - source: Theorem 6.2.5
    says: The interval tree takes O(log_B n + t/B) for a query, and O(n/B log B) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.2.4,
            index: interval-tree,
            measure: bound_ratio_max,
            n: 1000000,
          }
        over: { n: [1000, 10000, 100000] }
        first: { max: [n, workload] }
      - rows:
          {
            experiment: thesis-theorem-6.2.4,
            index: interval-tree,
            measure: space_ratio,
            n: 1000000,
          }
        over: { n: [1000, 10000, 100000] }
        first: { max: [n, workload] }
    constants:
      query:
        {
          experiment: [thesis-theorem-6.2.4, thesis-theorem-6.2.4-by-block],
          index: interval-tree,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-theorem-6.2.4, thesis-theorem-6.2.4-by-block],
          index: interval-tree,
          measure: space_ratio,
        }

  - source: Lemma 6.2.1
    says: With caches over the whole path, a two-sided query takes O(log_B n + t/B), in O(n/B log n) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.2.2,
            index: path-caches,
            measure: bound_ratio_max,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width.upTo, depth.upTo] }
      - rows:
          {
            experiment: thesis-theorem-6.2.2,
            index: path-caches,
            measure: space_ratio,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width.upTo, depth.upTo] }
    constants:
      query:
        {
          experiment: [thesis-theorem-6.2.2, thesis-theorem-6.2.2-by-block],
          index: path-caches,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-theorem-6.2.2, thesis-theorem-6.2.2-by-block],
          index: path-caches,
          measure: space_ratio,
        }

  - source: Theorem 6.2.2
    says: With caches over segments, it takes the same in O(n/B log B) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.2.2,
            index: segment-caches,
            measure: bound_ratio_max,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width.upTo, depth.upTo] }
      - rows:
          {
            experiment: thesis-theorem-6.2.2,
            index: segment-caches,
            measure: space_ratio,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width.upTo, depth.upTo] }
    constants:
      query:
        {
          experiment: [thesis-theorem-6.2.2, thesis-theorem-6.2.2-by-block],
          index: segment-caches,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-theorem-6.2.2, thesis-theorem-6.2.2-by-block],
          index: segment-caches,
          measure: space_ratio,
        }

  - source: Theorem 6.3.3
    says: With two levels, it takes the same in O(n/B log log B) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.2.2,
            index: two-levels,
            measure: bound_ratio_max,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width.upTo, depth.upTo] }
      - rows:
          {
            experiment: thesis-theorem-6.2.2,
            index: two-levels,
            measure: space_ratio,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width.upTo, depth.upTo] }
    constants:
      query:
        {
          experiment: [thesis-theorem-6.2.2, thesis-theorem-6.2.2-by-block],
          index: two-levels,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-theorem-6.2.2, thesis-theorem-6.2.2-by-block],
          index: two-levels,
          measure: space_ratio,
        }

  - source: Theorem 6.3.4
    says: With more, it takes O(log* B) longer, in O(n/B log* B) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.2.2,
            index: three-levels,
            measure: bound_ratio_max,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width.upTo, depth.upTo] }
      - rows:
          {
            experiment: thesis-theorem-6.2.2,
            index: three-levels,
            measure: space_ratio,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width.upTo, depth.upTo] }
    constants:
      query:
        {
          experiment: [thesis-theorem-6.2.2, thesis-theorem-6.2.2-by-block],
          index: three-levels,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-theorem-6.2.2, thesis-theorem-6.2.2-by-block],
          index: three-levels,
          measure: space_ratio,
        }

  - source: Theorem 6.2.3
    says: A three-sided query takes O(log_B n + t/B), in O(n/B log^2 B) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.2.3,
            index: one-level,
            measure: bound_ratio_max,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width, depth] }
      - rows:
          {
            experiment: thesis-theorem-6.2.3,
            index: one-level,
            measure: space_ratio,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width, depth] }
    constants:
      query:
        {
          experiment: [thesis-theorem-6.2.3, thesis-theorem-6.2.3-by-block],
          index: one-level,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-theorem-6.2.3, thesis-theorem-6.2.3-by-block],
          index: one-level,
          measure: space_ratio,
        }

  - source: Theorem 6.3.5
    says: With more levels, it takes O(log* B) longer, in O(n/B log B log* B) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.2.3,
            index: three-levels,
            measure: bound_ratio_max,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width, depth] }
      - rows:
          {
            experiment: thesis-theorem-6.2.3,
            index: three-levels,
            measure: space_ratio,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width, depth] }
    constants:
      query:
        {
          experiment: [thesis-theorem-6.2.3, thesis-theorem-6.2.3-by-block],
          index: three-levels,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-theorem-6.2.3, thesis-theorem-6.2.3-by-block],
          index: three-levels,
          measure: space_ratio,
        }

  - source: Theorem 6.4.2
    says: With two, it takes O(log_B n + t/B), in O(n/B log B log log B) pages
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.2.3,
            index: two-levels,
            measure: bound_ratio_max,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width, depth] }
      - rows:
          {
            experiment: thesis-theorem-6.2.3,
            index: two-levels,
            measure: space_ratio,
            data.objects: 1000000,
          }
        over: { data.objects: [1000, 10000, 100000] }
        first: { max: [data.objects, width, depth] }
    constants:
      query:
        {
          experiment: [thesis-theorem-6.2.3, thesis-theorem-6.2.3-by-block],
          index: two-levels,
          measure: bound_ratio_max,
        }
      space:
        {
          experiment: [thesis-theorem-6.2.3, thesis-theorem-6.2.3-by-block],
          index: two-levels,
          measure: space_ratio,
        }

  - source: Theorem 6.4.1
    says: A two-sided update takes O(log_B n), amortised
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.4.1,
            index: two-sided-pst,
            measure: bound_ratio,
            n: 1000000,
            B: 4,
            workload: grow-on,
          }
        over: { n: [1000, 10000, 100000], workload: grow }
        first: { max: [n, workload] }
    constants:
      insert:
        {
          experiment: thesis-theorem-6.4.1,
          index: two-sided-pst,
          measure: bound_ratio,
          workload: [grow, grow-on],
        }
      with deletes:
        {
          experiment: thesis-theorem-6.4.1,
          index: two-sided-pst,
          measure: bound_ratio,
          workload: [churn, shrink],
        }
      then a query:
        {
          experiment: thesis-theorem-6.4.1,
          index: two-sided-pst,
          measure: bound_ratio_max,
          workload: [query, query-again],
        }

  - source: Theorem 6.4.2
    says: A three-sided update takes O(log_B n log^2 B), amortised
    atMost: 1.15
    each:
      - rows:
          {
            experiment: thesis-theorem-6.4.2,
            index: three-sided-pst,
            measure: bound_ratio,
            n: 1000000,
            B: 5,
            workload: grow-on,
          }
        over: { n: [1000, 10000, 100000], workload: grow }
        first: { max: [n, workload] }
    constants:
      insert:
        {
          experiment: thesis-theorem-6.4.2,
          index: three-sided-pst,
          measure: bound_ratio,
          workload: [grow, grow-on],
        }
      with deletes:
        {
          experiment: thesis-theorem-6.4.2,
          index: three-sided-pst,
          measure: bound_ratio,
          workload: [churn, shrink],
        }
      then a query:
        {
          experiment: thesis-theorem-6.4.2,
          index: three-sided-pst,
          measure: bound_ratio_max,
          workload: [query, query-again],
        }

  - source: Section 6.1
    says: For small answers, caches make a query grow more slowly with n (pages added from a thousand to a million, over those without caches; segment, interval, two-sided, three-sided)
    below: 1
    each:
      - rows: { experiment: thesis-theorem-6.2.4, workload: stab, index: segment-tree }
        over: { index: segment-uncached }
        first: { rise: n }
      - rows: { experiment: thesis-theorem-6.2.4, workload: stab, index: interval-tree }
        over: { index: interval-uncached }
        first: { rise: n }
      - rows:
          {
            experiment: thesis-theorem-6.2.2,
            width.upTo: 0.00001,
            depth.upTo: 1,
            index: [path-caches, segment-caches, two-levels, three-levels],
          }
        over: { index: uncached }
        first: { rise: data.objects }
      - rows:
          {
            experiment: thesis-theorem-6.2.3,
            width: 0.00001,
            depth: 1,
            index: [one-level, two-levels, three-levels],
          }
        over: { index: uncached }
        first: { rise: data.objects }

  - source: Section 7.1
    says: The three-sided structure takes about 40 times the space, taken here as that of one level on 4K pages over the bare tree
    rows:
      {
        experiment: thesis-theorem-6.2.3-by-block,
        B: 255,
        width: 0.3,
        depth: 1,
        index: one-level,
        measure: index_pages,
      }
    over: { index: uncached }
    published: 40
    reason: >-
      The thesis gives neither a construction nor a page size for its figure, which is about the
      square of log2 B for B = 80. Our caches span only the levels on one page of the skeleton,
      which are fewer than log2 B, so the constant is well below 1.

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
  - experiments: thesis-theorem-4.1.2
    draw:
      - { x: data.objects, xLabel: Intervals }
      - {
          title: space,
          rows: { workload: stab },
          x: data.objects,
          variant: input,
          measure: space_ratio,
          xLabel: Intervals,
        }
  - experiments: [thesis-theorem-4.1.2-by-block, thesis-theorem-6.2.4-by-block]
    draw:
      - { x: B }
      - { title: size, rows: { workload: stab }, x: B, measure: index_pages }
  - experiments: thesis-theorem-6.2.4
    draw:
      - { x: n, xLabel: Intervals }
      - { title: size, rows: { workload: stab }, x: n, measure: index_pages, xLabel: Intervals }
  - experiments:
      [thesis-theorem-4.2.4, thesis-lemma-5.1.4, thesis-theorem-6.4.1, thesis-theorem-6.4.2]
    draw:
      - {
          title: insert,
          rows: { workload: [grow, grow-on] },
          x: n,
          across: workload,
          xLabel: Items,
        }
  - experiments: thesis-theorem-5.2.3
    draw: { x: data.objects, xLabel: Objects }
  - experiments: thesis-lemma-5.1.3
    draw:
      {
        rows: { width: [0.00001, 0.3], depth: [0.00001, 1] },
        x: data.objects,
        variant: data.distribution,
        xLabel: Points,
      }
  - experiments: thesis-theorem-6.2.3
    draw:
      - { rows: { width: [0.00001, 0.3], depth: [0.00001, 1] }, x: data.objects, xLabel: Points }
      - {
          title: size,
          rows: { width: 0.3, depth: 1 },
          x: data.objects,
          measure: index_pages,
          xLabel: Points,
        }
  - experiments: [thesis-lemma-5.1.3-by-block, thesis-theorem-6.2.3-by-block]
    draw:
      - { rows: { width: [0.00001, 0.3], depth: [0.00001, 1] }, x: B }
      - { title: size, rows: { width: 0.3, depth: 1 }, x: B, measure: index_pages }
  - experiments: thesis-theorem-6.2.2
    draw:
      - {
          rows: { width.upTo: [0.00001, 0.3], depth.upTo: [0.00001, 1] },
          x: data.objects,
          xLabel: Points,
        }
      - {
          title: size,
          rows: { width.upTo: 0.3, depth.upTo: 1 },
          x: data.objects,
          measure: index_pages,
          xLabel: Points,
        }
  - experiments: thesis-theorem-6.2.2-by-block
    draw:
      - { rows: { width.upTo: [0.00001, 0.3], depth.upTo: [0.00001, 1] }, x: B }
      - { title: size, rows: { width.upTo: 0.3, depth.upTo: 1 }, x: B, measure: index_pages }
