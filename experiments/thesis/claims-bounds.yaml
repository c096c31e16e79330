# The bounds of chapters 3 to 6. A query's bound is tested on the worst query.
#
# - `chosen` names sizes that we picked after seeing the figures. A query has a fixed cost, which weighs most
#   in a shallow tree, and a small structure fills no page at a large B. A bound that needs them is inconclusive.
# - Where a spec has no weaker structure, the control is a tighter bound.
claims:
  - source: Theorem 3.2.4
    says: Class-division takes O(log c log_B n + t/B) for a query, O(n/B log c) pages, and O(log c log_B n) for an insert
    rows: { experiment: thesis-theorem-3.2.4, index: class-division }
    each:
      - rows: { workload: query, measure: page_accesses_max }
        first: { max: [data.order] }
        bound: log c * log_B n + t/B
        in: [n, B, c, t]
        control: { rows: { index: single-index } }
      # Empty answers, so that the cost of the output hides nothing.
      - rows: { workload: query, t: none, measure: page_accesses_max }
        first: { max: [data.order, B] }
        bound: log c * log_B n
        in: [n, c]
        control: { bound: log_B n }
      # At n = 2,000 and B = 45, rounding the height up to 3 pages adds a half to log_B n.
      - rows: { workload: query, t: none, measure: page_accesses_max }
        chosen: { n: [6000, 18000] }
        first: { max: [data.order, n] }
        bound: log c * log_B n
        in: [B, c]
        control: { bound: log_B n }
      - rows: { workload: grow, measure: index_pages }
        first: { max: [data.order] }
        bound: n/B * log c
        in: [n, B, c]
        control: { bound: n/B }
      - rows: { workload: grow, measure: page_accesses_max }
        first: { max: [data.order] }
        bound: log c * log_B n
        in: [n, B, c]
        control: { bound: log_B n }

  - source: Theorem 4.1.2
    says: The metablock tree takes O(log_B n + t/B) for a stabbing query, and O(n/B) pages
    headline: true
    rows: { experiment: thesis-theorem-4.1.2, index: metablock-tree }
    each:
      - rows: { measure: page_accesses_max }
        chosen: { n: [12, 3072, 12288, 49152] }
        bound: log_B n + t/B
        in: [n, B, t]
        control: [{ rows: { index: endpoint-btree } }, { rows: { index: interval-uncached } }]
      - rows: { measure: index_pages }
        chosen: { n: [768, 12288, 49152] }
        first: { max: [t] }
        bound: n/B
        in: [n, B]
        control: { rows: { experiment: thesis-theorem-6.2.4, index: segment-tree } }
    about: no-ts

  - source: Theorem 4.2.4
    says: Grown by inserts, the metablock tree keeps both bounds, and an insert takes O(log_B n + (log_B n)^2/B), amortised
    rows: { experiment: thesis-theorem-4.2.4, index: metablock-tree }
    each:
      - rows: { workload: query, measure: page_accesses_max }
        first: { max: [input] }
        bound: log_B n + t/B
        in: [n, B, t]
        control: { rows: { index: endpoint-btree } }
      - rows: { workload: grow, measure: index_pages }
        first: { max: [input] }
        bound: n/B
        in: [n, B]
        control: { bound: n/B * 1/B }
      - rows: { workload: grow }
        first: { max: [input] }
        bound: log_B n
        in: [n, B]
        control: { bound: log_B n * 1/B }
    note: >-
      Inserts are held to the bound's first term alone, which is stricter. The two terms have
      different constants, so the ratio to their sum would move with B.
    about: no-ts

  - source: Lemma 5.1.1
    says: The blocked priority search tree takes O(log2 n + t/B) for a three-sided query, and O(n/B) pages
    rows: { experiment: thesis-lemma-5.1.3, index: priority-search-tree }
    each:
      - rows: { measure: page_accesses_max }
        first: { max: [input] }
        bound: log n + t/B
        in: [n, B, t]
        control: { rows: { index: x-btree } }
      - rows: { t: corner, measure: index_pages }
        first: { max: [input] }
        bound: n/B
        in: [n, B]
        control: { bound: n/B * 1/B }
    note: >-
      Ours is built in memory, so the bound on building it is not tested.

  - source: Lemma 5.1.3
    says: The three-sided metablock tree takes O(log_B n + log2 B + t/B) for a query, and O(n/B) pages
    rows: { experiment: thesis-lemma-5.1.3, index: three-sided-metablock-tree }
    each:
      - rows: { measure: page_accesses_max }
        first: { max: [input] }
        bound: log_B n + log B + t/B
        in: [n, B, t]
        control: [{ rows: { index: priority-search-tree } }, { rows: { index: x-btree } }]
      - rows: { t: corner, measure: index_pages }
        first: { max: [input] }
        bound: n/B
        in: [n, B]
        control: { bound: n/B * 1/B }
    beyondReach: >-
      The plain priority search tree's log2 n parts from log_B n + log2 B only where both terms
      are large. Over this sweep it stays between 1.2 and 2 times their sum.

  - source: Lemma 5.1.4
    says: Grown by inserts, the three-sided metablock tree keeps both bounds, and an insert takes O(log_B n + (log_B n)^2/B), amortised
    rows: { experiment: thesis-lemma-5.1.4, index: three-sided-metablock-tree }
    each:
      - rows: { workload: query, measure: page_accesses_max }
        first: { max: [input] }
        bound: log_B n + log B + t/B
        in: [n, B, t]
        control: [{ rows: { index: priority-search-tree } }, { rows: { index: x-btree } }]
      - rows: { workload: grow, measure: index_pages }
        first: { max: [input] }
        bound: n/B
        in: [n, B]
        control: { bound: n/B * 1/B }
      - rows: { workload: grow }
        first: { max: [input] }
        bound: log_B n
        in: [n, B]
        control: { bound: log_B n * 1/B }
    note: Inserts are held to the bound's first term alone, which is stricter.
    flaw:
      test: the thesis's TD costs a three-sided query log2 B pages on each level, not once (Lemma 5.1.4)
      file: src/indexes/plane/metablock-growth.test.ts
      shows: >-
        After inserts, the thesis's own TD structure can cost log2 B pages on each level, and not once. That takes an
        input made for it, and none of the sweep's inputs is.
    beyondReach: >-
      As for Lemma 5.1.3, no feasible size parts log_B n + log2 B from log2 n.

  - source: Theorem 5.2.3
    says: Rake and contract takes O(log_B n + log2 B + t/B) for a query, O(n/B log c) pages, and O(log c (log_B n + (log_B n)^2/B)) for an insert, amortised
    rows: { experiment: thesis-theorem-5.2.3, index: rake-and-contract }
    each:
      - rows: { workload: query, measure: page_accesses_max }
        first: { max: [data.order] }
        bound: log_B n + log B + t/B
        in: [n, B, c, t]
        control: { rows: { index: single-index } }
      # Empty answers, on which class-division's factor of log c shows.
      - rows: { workload: query, t: none, measure: page_accesses_max }
        first: { max: [data.order] }
        bound: log_B n + log B
        in: [n, B, c]
        control: { rows: { experiment: thesis-theorem-3.2.4, index: class-division } }
      # The theorem takes this bound from the trees that it is built of, so it is no surer than theirs.
      - rows:
          experiment: thesis-lemma-5.1.4
          index: three-sided-metablock-tree
          workload: query
          measure: page_accesses_max
        first: { max: [input] }
        bound: log_B n + log B + t/B
        in: [n, B, t]
        control: { rows: { index: priority-search-tree } }
      - rows: { workload: grow, measure: index_pages }
        first: { max: [data.order] }
        bound: n/B * log c
        in: [n, B, c]
        control: { bound: n/B }
      - rows: { workload: grow }
        first: { max: [data.order] }
        bound: log c * log_B n
        in: [n, B, c]
        control: { bound: log_B n }
    note: >-
      Inserts are held to the bound's first term alone, which is stricter. The third check is that
      of Lemma 5.1.4, and the note there applies: an input made for it can exceed the bound on a query.
    beyondReach: >-
      As for Lemma 5.1.3, no feasible size parts log_B n + log2 B from log2 n.

  - source: Theorem 6.2.4
    says: The segment tree with path caches takes O(log_B n + t/B) for a stabbing query, and O(n/B log n) pages
    rows: { experiment: thesis-theorem-6.2.4, index: segment-tree }
    each:
      - rows: { measure: page_accesses_max }
        chosen: { n: [12, 3072, 12288, 49152] }
        bound: log_B n + t/B
        in: [n, B, t]
        control: { rows: { index: segment-uncached } }
      - rows: { measure: index_pages }
        chosen: { n: [768, 12288, 49152] }
        first: { max: [t] }
        bound: n/B * log n
        in: [n, B]
        control: { bound: n/B }

  - source: Theorem 6.2.5
    says: The interval tree with path caches takes O(log_B n + t/B) for a stabbing query, and O(n/B log B) pages
    rows: { experiment: thesis-theorem-6.2.4, index: interval-tree }
    each:
      - rows: { measure: page_accesses_max }
        chosen: { n: [12, 3072, 12288, 49152] }
        bound: log_B n + t/B
        in: [n, B, t]
        control: { rows: { index: interval-uncached } }
      - rows: { measure: index_pages }
        chosen: { n: [768, 12288, 49152] }
        first: { max: [t] }
        bound: n/B * log B
        in: [n, B]
        control: { rows: { index: segment-tree } }

  - source: Lemma 6.2.1
    says: With caches over the whole path, a priority search tree takes O(log_B n + t/B) for a two-sided query, and O(n/B log n) pages
    rows: { experiment: thesis-theorem-6.2.2, index: path-caches }
    each:
      - rows: { measure: page_accesses_max }
        chosen: { n: [24, 6144, 24576, 98304] }
        bound: log_B n + t/B
        in: [n, B, t]
        control: { rows: { index: uncached } }
      - rows: { t: strip, measure: index_pages }
        chosen: { n: [1536, 24576, 98304] }
        bound: n/B * log n
        in: [n, B]
        control: { bound: n/B * log B }

  - source: Theorem 6.2.2
    says: With caches over segments of the path, a priority search tree takes O(log_B n + t/B) for a two-sided query, and O(n/B log B) pages
    headline: true
    rows: { experiment: thesis-theorem-6.2.2, index: segment-caches }
    each:
      - rows: { measure: page_accesses_max }
        chosen: { n: [24, 6144, 24576, 98304] }
        bound: log_B n + t/B
        in: [n, B, t]
        control: { rows: { index: uncached } }
      - rows: { t: strip, measure: index_pages }
        chosen: { n: [1536, 24576, 98304] }
        bound: n/B * log B
        in: [n, B]
        control: { rows: { index: path-caches } }

  - source: Theorem 6.3.3
    says: With two levels of caches, it takes O(log_B n + t/B) for a two-sided query, and O(n/B log log B) pages
    rows: { experiment: thesis-theorem-6.2.2, index: two-levels }
    each:
      - rows: { measure: page_accesses_max }
        chosen: { n: [24, 6144, 24576, 98304] }
        bound: log_B n + t/B
        in: [n, B, t]
        control: { rows: { index: two-levels-uncached } }
      - rows: { t: strip, measure: index_pages }
        chosen: { n: [1536, 24576, 98304] }
        bound: n/B * log log B
        in: [n, B]
        control: { rows: { index: path-caches } }
      - rows:
          {
            experiment: thesis-theorem-6.2.2-by-block,
            index: two-levels,
            t: strip,
            measure: index_pages,
          }
        bound: n/B * log log B
        in: [B]
        control: { rows: { index: segment-caches } }
    beyondReach: >-
      From B = 16 to B = 1,024, log B gains only a half on log log B. A larger B needs millions of
      points.

  - source: Theorem 6.3.4
    says: With more levels, it takes O(log_B n + log* B + t/B) for a two-sided query, and O(n/B log* B) pages
    rows: { experiment: thesis-theorem-6.2.2, index: three-levels }
    each:
      # At the greatest B, this range of n adds 4 to log2 n and only a half to the bound.
      - rows: { B: 256, measure: page_accesses_max }
        chosen: { n: [6144, 24576, 98304] }
        bound: log_B n + log* B + t/B
        in: [n, t]
        control: { rows: { index: three-levels-uncached } }
      - rows: { measure: page_accesses_max }
        first: { max: [n, t] }
        bound: log_B n + log* B + t/B
        in: [B]
        control: { rows: { index: three-levels-uncached } }
      - rows: { t: strip, measure: index_pages }
        chosen: { n: [1536, 24576, 98304] }
        bound: n/B * log* B
        in: [n, B]
        control: { rows: { index: two-levels } }
    beyondReach: >-
      log* B is 4 from B = 17 to 65,536, and log log B is no more, so no page of a realistic size
      tells the two apart.

  - source: Theorem 6.2.3
    says: With one level, a three-sided query takes O(log_B n + t/B), in O(n/B log^2 B) pages
    rows: { experiment: thesis-theorem-6.2.3, index: one-level }
    each:
      - rows: { measure: page_accesses_max }
        chosen: { n: [24, 6144, 24576, 98304] }
        bound: log_B n + t/B
        in: [n, B, t]
        control: { rows: { index: uncached } }
      - rows: { t: strip, measure: index_pages }
        chosen: { n: [1536, 24576, 98304] }
        bound: n/B * log B * log B
        in: [n, B]
        control: { bound: n/B }

  - source: Theorem 6.3.5
    says: With more levels, a three-sided query takes O(log_B n + log* B + t/B), in O(n/B log B log* B) pages
    rows: { experiment: thesis-theorem-6.2.3, index: three-levels }
    each:
      # At the greatest B, this range of n adds 4 to log2 n and only a half to the bound.
      - rows: { B: 256, measure: page_accesses_max }
        chosen: { n: [6144, 24576, 98304] }
        bound: log_B n + log* B + t/B
        in: [n, t]
        control: { rows: { index: three-levels-uncached } }
      - rows: { measure: page_accesses_max }
        first: { max: [n, t] }
        bound: log_B n + log* B + t/B
        in: [B]
        control: { rows: { index: three-levels-uncached } }
      - rows: { t: strip, measure: index_pages }
        chosen: { n: [1536, 24576, 98304] }
        bound: n/B * log B * log* B
        in: [n, B]
        control: { rows: { index: two-levels } }
    beyondReach: >-
      log* B is 4 from B = 17 to 65,536, and log log B is no more, so no page of a realistic size
      tells the two apart.

  - source: Theorem 6.4.2
    says: With two levels, an update takes O(log_B n log^2 B), amortised, and a three-sided query after it O(log_B n + t/B), in O(n/B log B log log B) pages
    rows: { experiment: thesis-theorem-6.4.2, index: three-sided-pst }
    each:
      - rows: { workload: query, measure: page_accesses_max }
        first: { max: [input, B, t] }
        bound: log_B n + t/B
        in: [n]
        control: { bound: 1 + t/B }
      - rows: { workload: query, measure: page_accesses_max }
        chosen: { n: [24, 3072, 12288] }
        first: { max: [input, n] }
        bound: log_B n + t/B
        in: [B, t]
        control: { rows: { index: uncached } }
      - rows:
          { t: corner, input: falling-diagonal, n: 12288, B: [32, 128], measure: page_accesses_max }
        over: { index: uncached }
        below: 1
        control: no-difference
      - rows: { workload: [grow, churn] }
        first: { max: [input, workload, n] }
        bound: log_B n * log B * log B
        in: [B]
        control: { bound: log_B n * 1/B }
      - rows: { workload: [grow, churn], B: 4, n: [3072, 12288] }
        over: { n: [768, 3072] }
        first: { max: [input, workload], rise: n }
        published: 1
        control: { published: 2 }
      - rows: { workload: churn, measure: index_pages }
        chosen: { n: [768, 3072, 12288] }
        first: { max: [input] }
        bound: n/B * log B * log log B
        in: [n, B]
        control: { bound: n/B * 1/B }
      # The same tree loaded in bulk, beside the static one that it should undercut.
      - rows:
          { experiment: thesis-theorem-6.2.3, index: two-levels, t: strip, measure: index_pages }
        chosen: { n: [1536, 24576, 98304] }
        bound: n/B * log B * log log B
        in: [n, B]
        control: { rows: { index: one-level } }
    note: >-
      It is tested as Theorem 6.4.1 is.
    beyondReach: >-
      As for Theorem 6.3.3, no feasible size parts the space of two levels from that of one.

  - source: Theorem 6.4.1
    says: With two levels, an update takes O(log_B n), amortised, and a two-sided query after it O(log_B n + t/B), in O(n/B log log B) pages
    rows: { experiment: thesis-theorem-6.4.1, index: two-sided-pst }
    each:
      - rows: { workload: query, measure: page_accesses_max }
        first: { max: [input, B, t] }
        bound: log_B n + t/B
        in: [n]
        control: { bound: 1 + t/B }
      - rows: { workload: query, measure: page_accesses_max }
        chosen: { n: [24, 3072, 12288] }
        first: { max: [input, n] }
        bound: log_B n + t/B
        in: [B, t]
        control: { rows: { index: uncached } }
      - rows:
          { t: corner, input: falling-diagonal, n: 12288, B: [32, 128], measure: page_accesses_max }
        over: { index: uncached }
        below: 1
        control: no-difference
      - rows: { workload: [grow, churn] }
        first: { max: [input, workload, n] }
        bound: log_B n
        in: [B]
        control: { bound: log_B n * 1/B }
      - rows: { workload: [grow, churn], B: 4, n: [3072, 12288] }
        over: { n: [768, 3072] }
        first: { max: [input, workload], rise: n }
        published: 1
        control: { published: 2 }
      - rows: { workload: churn, measure: index_pages }
        chosen: { n: [768, 3072, 12288] }
        first: { max: [input] }
        bound: n/B * log log B
        in: [n, B]
        control: { bound: n/B * 1/B }
      # The same tree loaded in bulk, beside the static one that it should undercut.
      - rows:
          {
            experiment: thesis-theorem-6.2.2-by-block,
            index: two-levels,
            t: strip,
            measure: index_pages,
          }
        bound: n/B * log log B
        in: [B]
        control: { rows: { index: segment-caches } }
    note: >-
      Its space is set against that of one level, as for Theorem 6.3.3. A small tree has no
      levels, so on the rising diagonal the ratio of an update to log_B n rises towards its limit
      from far below. The test in n is therefore that each fourfold n adds the same number of
      pages, where a square root would add twice as many.
    beyondReach: >-
      As for Theorem 6.3.3, no feasible size parts the space of two levels from that of one.

  - source: Section 6.1
    says: For small answers, caches make a query grow more slowly with n (mean pages added over those added without caches; segment, interval, two-sided and three-sided trees)
    rows: { B: [32, 256] }
    first: { rise: n }
    below: 1
    control: no-difference
    each:
      - rows: { experiment: thesis-theorem-6.2.4, t: small, index: segment-tree }
        over: { index: segment-uncached }
      - rows: { experiment: thesis-theorem-6.2.4, t: small, index: interval-tree }
        over: { index: interval-uncached }
      - rows: { experiment: thesis-theorem-6.2.2, t: corner, index: [path-caches, segment-caches] }
        over: { index: uncached }
      - rows: { experiment: thesis-theorem-6.2.2, t: corner, index: two-levels }
        over: { index: two-levels-uncached }
      - rows: { experiment: thesis-theorem-6.2.3, t: corner, index: one-level }
        over: { index: uncached }

  - source: Section 7.1
    says: The three-sided tree with path caches takes on the order of 40 times the space (one level, over the same tree without caches)
    rows:
      {
        experiment: thesis-theorem-6.2.3-by-block,
        index: one-level,
        B: [64, 256],
        t: strip,
        measure: index_pages,
      }
    over: { index: uncached }
    atLeast: 10
    atMost: 100
    control: no-difference
    note: >-
      The thesis gives no B for this figure. A page of 4K holds 64 items of 64 bytes, or 256 of
      16.

  - source: Lemma 4.1.1
    says: Up to B^2 intervals take O(n/B) pages, and a stabbing query on them at most 2t/B + 4
    rows: { experiment: thesis-theorem-4.1.2, index: metablock-tree }
    each:
      - rows: { B: 256, t: small, measure: page_accesses_max }
        atMost: 4
        control: { rows: { index: interval-uncached } }
      - rows: { B: 256, measure: page_accesses_max }
        chosen: { n: [768, 12288, 49152] }
        bound: 1 + t/B
        in: [n, t]
        control: { rows: { index: interval-uncached } }
      - rows: { B: 256, measure: index_pages }
        chosen: { n: [768, 12288, 49152] }
        first: { max: [t] }
        bound: n/B
        in: [n]
        control: { rows: { experiment: thesis-theorem-6.2.4, index: segment-tree } }
    note: >-
      Such a metablock tree is one corner structure. The count of 4 is tested on answers of under
      a block, and the rest of the bound but for its constant.

  - source: Lemma 5.1.2
    says: A B+-tree for each full extent takes O(log_B n + t/B) for a query, O(k n/B) pages and O(k log_B n) for an insert, in a hierarchy of depth k
    rows: { experiment: thesis-theorem-3.2.4, index: full-extent }
    each:
      - rows: { workload: query, measure: page_accesses_max }
        first: { max: [data.order] }
        bound: log_B n + t/B
        in: [n, B, c, t]
        control: { rows: { index: single-index } }
      - rows: { workload: grow, measure: index_pages }
        first: { max: [data.order] }
        bound: n/B * log c
        in: [n, B, c]
        control: { bound: n/B }
      - rows: { workload: grow, measure: page_accesses_max }
        first: { max: [data.order] }
        bound: log c * log_B n
        in: [n, B, c]
        control: { bound: log_B n }
    note: >-
      The hierarchies are full binary trees, so log c stands for k.

  - source: Chapter 2
    says: A structure that divides the plane into rectangles reads O(t/sqrt(B)) pages for t points on a line of a grid, and not the optimal O(t/B)
    rows: { experiment: thesis-chapter-2, index: [r-tree, r-tree-grown] }
    each:
      - rows: { measure: page_accesses_max }
        bound: log_B n + t/sqrt(B)
        in: [n, B]
        control: { bound: log_B n + t/B }
      # A better structure meets an upper bound too, so these ask for at least t/sqrt(B), with t = 512.
      - rows: { n: 262144, B: 16 }
        atLeast: 128
        control: &three-sided
          - rows: { index: three-sided-metablock-tree }
          - rows: { index: three-sided-pst }
      - rows: { n: 262144, B: 64 }
        atLeast: 64
        control: *three-sided
      - rows: { n: 262144, B: 256 }
        atLeast: 32
        control: *three-sided
    note: >-
      The survey gives this figure for the grid file, the k-d-B-tree and the hB-tree, and says that most
      structures fail on the grid. Of R-trees it says only that they have no worst-case guarantee. We
      run an R*-tree in their place, both bulk loaded and grown by inserts. Both read at least t/sqrt(B)
      pages on every seed, and the three-sided structures do not. Only the upper bound is in doubt, and
      only for the grown tree: the loaded one stays within 0.92 to 1.15 times it, but at B = 16 the grown
      one's worst column takes 1.4 to 1.5 times it at the least n, and 1.6 to 2.1 times at the greatest.

findings:
  - source: Section 3.1
    says: With one very long interval, a B+-tree's stabbing query grows as n, and the metablock tree's as log n
    rows: { experiment: thesis-theorem-4.1.2, B: 4, n: [768, 12288, 49152], t: small }
    each:
      - rows: { index: endpoint-btree }
        bound: n/B
        in: [n]
        control: { bound: log n }
      - rows: { index: metablock-tree }
        bound: log n
        in: [n]
        control: { rows: { index: endpoint-btree } }

  - source: Section 5.1
    says: For flat queries on a grid, a B+-tree's cost grows as n, and the three-sided metablock tree's no faster than log n
    rows: { experiment: thesis-lemma-5.1.3, B: 4, input: grid, t: flat }
    each:
      - rows: { index: x-btree }
        bound: n/B
        in: [n]
        control: { bound: log n }
      - rows: { index: three-sided-metablock-tree }
        bound: log n
        in: [n]
        control: { rows: { index: x-btree } }

  - source: Section 5.1
    says: For thin queries on 98,304 uniform points, at B = 8 and 16, the three-sided metablock tree reads more than the plain priority search tree
    rows:
      {
        experiment: thesis-lemma-5.1.3-by-block,
        index: three-sided-metablock-tree,
        t: strip,
        B: [8, 16],
      }
    over: { index: priority-search-tree }
    above: 1
    control: no-difference

  - source: Section 6.3
    says: A second level saves a two-sided tree space at B = 1,024, and costs it space at B = 16
    rows:
      {
        experiment: thesis-theorem-6.2.2-by-block,
        index: two-levels,
        t: strip,
        measure: index_pages,
      }
    over: { index: segment-caches }
    control: no-difference
    each:
      - rows: { B: 1024 }
        below: 1
      - rows: { B: 16 }
        above: 1

  - source: Section 6.3
    says: A third level costs a two-sided tree space, at B = 32 and B = 256
    rows:
      {
        experiment: thesis-theorem-6.2.2,
        index: three-levels,
        B: [32, 256],
        n: [1536, 24576, 98304],
        t: strip,
        measure: index_pages,
      }
    over: { index: two-levels }
    above: 1
    control: no-difference

  - source: Section 4.1
    says: >-
      The TS structures pay for small answers in a tree of several levels, and not for large ones (the worst
      stabbing query without them over with, at B = 32 and the greatest n: small answers; large)
    rows:
      {
        experiment: thesis-theorem-4.1.2-no-ts,
        index: metablock-tree,
        B: 32,
        n: 49152,
        measure: page_accesses_max,
      }
    over: { experiment: thesis-theorem-4.1.2 }
    each:
      - { rows: { t: small }, above: 1, control: no-difference }
      - { rows: { t: large }, published: 1, control: { published: 1.5 } }

charts:
  - experiments: [thesis-theorem-3.2.4, thesis-theorem-5.2.3]
    draw:
      - {
          rows: { workload: query, t: [none, leaf], n: 18000, B: 15, data.order: sorted },
          x: c,
          xLabel: Classes,
        }
      - {
          title: insert,
          rows: { workload: grow, n: 18000, B: 15, data.order: sorted },
          x: c,
          xLabel: Classes,
        }
      - {
          title: size,
          rows: { workload: grow, n: 18000, B: 15, data.order: sorted },
          x: c,
          measure: index_pages,
          xLabel: Classes,
        }
  - experiments: [thesis-theorem-4.1.2, thesis-theorem-6.2.4]
    draw:
      - { rows: { t: small }, x: n, xLabel: Intervals }
      - { title: size, rows: { B: 32 }, x: n, measure: index_pages, xLabel: Intervals }
  - experiments: [thesis-theorem-4.1.2-by-block, thesis-theorem-6.2.4-by-block]
    draw:
      - { x: B }
      - { title: size, rows: { workload: stab }, x: B, measure: index_pages }
  - experiments: [thesis-theorem-4.2.4, thesis-lemma-5.1.4]
    draw:
      - {
          title: insert,
          rows: { workload: grow, index: [metablock-tree, three-sided-metablock-tree] },
          x: n,
          series: input,
          xLabel: Items,
        }
  - experiments: [thesis-theorem-6.4.1, thesis-theorem-6.4.2]
    draw:
      - {
          title: insert,
          rows: { workload: grow, index: [two-sided-pst, three-sided-pst] },
          x: n,
          series: input,
          xLabel: Points,
        }
      - { rows: { t: corner, input: falling-diagonal }, x: n, xLabel: Points }
  - experiments: thesis-lemma-5.1.3
    draw:
      - { rows: { t: flat, input: grid }, x: n, xLabel: Points }
      - { rows: { t: corner, input: falling-diagonal }, x: n, xLabel: Points }
  - experiments: [thesis-theorem-6.2.2, thesis-theorem-6.2.3]
    draw:
      - { rows: { t: corner }, x: n, xLabel: Points }
      - { title: size, rows: { t: strip, n: 98304 }, x: B, measure: index_pages }
  - experiments:
      [thesis-lemma-5.1.3-by-block, thesis-theorem-6.2.2-by-block, thesis-theorem-6.2.3-by-block]
    draw:
      - { x: B }
      - { title: size, rows: { t: strip }, x: B, measure: index_pages }
  - experiments: thesis-chapter-2
    draw:
      - { rows: { n: 262144 }, x: B }
      - { rows: { B: 64 }, x: n, xLabel: Points }
