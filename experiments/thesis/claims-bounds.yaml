claims:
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
