citation: Lee, Chang and Yang, Design of a new indexing organization for a class-aggregation hierarchy in object-oriented databases
claims:
  - source: Table 1, section 3.2
    says: The ten indexes hold 30 entries under 21 values, before and after the update (entries for each value)
    rows: { experiment: full-index-table-1, workload: [before, after], measure: results }
    published: 1.428571
    exact: true
    note: The oracle checks each answer here. A test compares every entry with the printed ones.

  - source: Figures 4 to 6
    says: The full index retrieves at the nested index's cost
    rows:
      &retrieval {
        experiment: [full-index-figure-4, full-index-figure-5, full-index-figure-6],
        index: full-index,
      }
    over: { index: nested-index }
    published: 1
    exact: true
    each: &both [{ rows: { method: model } }, { rows: { method: simulate } }]
    note: Here and below, where two figures are given, the first is the model's and the second is measured.

  - source: Figures 4 to 6
    says: It costs no more than the path index, and less on average (most; mean)
    rows: *retrieval
    over: { index: path-index }
    each:
      - { rows: { method: model }, atMost: 1 }
      - { rows: { method: simulate }, atMost: 1 }
      - { take: { mean: [data.sharing.0, data.setSize.0, data.length] }, below: 1 }

  - source: Figures 4 to 6
    says: The path index costs less than the multiindex
    rows: { <<: *retrieval, index: path-index }
    over: { index: multiindex }
    below: 1
    each: *both
    note: >-
      For the nested, path and full indexes the model and the measurement agree within a page.
      They part on the multiindex, where the model pays a whole descent for each object found. A
      real query holds the upper levels, and any leaf, once it has read them, so it costs a third
      as much or less on long paths.

  - source: Figure 6
    says: The multiindex and the path index grow with the path's length (10 steps over 2)
    rows: { experiment: full-index-figure-6, index: [multiindex, path-index] }
    take: { growth: data.length }
    above: 1.15
    each: *both

  - source: Figure 6
    says: The full and nested indexes do not (most over least)
    rows: { experiment: full-index-figure-6, index: [nested-index, full-index] }
    take: { spread: data.length }
    published: 1
    each: *both
    reason: >-
      They stay between 2 and 4 pages, where the multiindex reaches hundreds. But a longer path
      has fewer last values, so the tree loses a level, and at n = 10 a record of 1,024 oids takes
      three pages. The paper's own formula says the same.

  - source: Figures 7, 8
    says: Mean retrieval over subpaths is constant for the full index (most over least)
    rows: { experiment: [full-index-figure-7, full-index-figure-8], index: full-index }
    take: { spread: data.length }
    published: 1
    each: *both
    reason: >-
      Measured, it is constant within 15%. By the model it falls from 4 pages to about 3, because
      the later attributes have fewer values and so lower trees. The model takes the height from
      the number of values, not of leaves, which makes it about a page too high.

  - source: Figures 7, 8
    says: It grows with the path's length for the multiindex (least step)
    rows: { experiment: [full-index-figure-7, full-index-figure-8], index: multiindex }
    take: { leastStep: data.length }
    above: 1
    each: *both

  - source: Figure 9
    says: An update costs the multiindex less than the path index
    rows: { experiment: full-index-figure-9, index: multiindex }
    over: { index: path-index }
    below: 1
    each: *both

  - source: Figure 9
    says: It costs the path index less than the full index
    rows: { experiment: full-index-figure-9, index: path-index }
    over: { index: full-index }
    below: 1
    each: *both
    reason: >-
      It holds by the model, which charges one page however many entries an update moves. Really
      an update of step i moves the 4^(i-1) paths that lead to the object. They are n oids long in
      a path index, which passes the full index at n = 7.

  - source: Figure 9
    says: By the model, the nested index is below the full index until n = 5, and above it from there (the first n above; least ratio from there)
    rows: { experiment: full-index-figure-9, index: nested-index, method: model }
    over: { index: full-index }
    each: &crossing
      - { take: { overtakes: data.length }, published: 5, exact: true }
      - { rows: { data.length: [5, 7, 10] }, take: { min: data.length }, above: 1 }

  - source: Figure 9
    says: The same, measured
    rows: { experiment: full-index-figure-9, index: nested-index, method: simulate }
    over: { index: full-index }
    each: *crossing
    reason: >-
      Measured, the nested index passes the full index between n = 5 and n = 7, since a traversal
      reads each inner page only once. At n = 10 the 200,000 objects all reach one last value, so
      no update changes the nested index, and none needs a backward traversal.

  - source: Figure 10
    says: The full index takes the most storage
    rows: { experiment: full-index-figure-10, index: full-index, measure: index_pages }
    over: { index: [multiindex, nested-index, path-index] }
    above: 1
    each: *both
    note: >-
      The model fills leaves completely, and keys every index with 2 bytes. Real leaves are about
      70% full, and a reference is an 8-byte key. So the two part most where records are small, at
      K(1) = 1, and agree where records have pages of their own.

  - source: Figure 11
    says: By the model, the path index passes the full index at K(1) = 57
    rows: { experiment: full-index-figure-11, index: path-index, measure: index_pages }
    over: { index: full-index }
    take: { overtakes: data.sharing.0 }
    published: 57
    exact: true

  - source: Figure 11
    says: It is the smaller below 57, and the larger from there on (below; from 57; measured below; measured from 57)
    rows: { index: path-index, measure: index_pages }
    over: { index: full-index }
    each:
      - {
          rows: { experiment: full-index-figure-11, data.sharing.0: [50, 51, 52, 53, 54, 55, 56] },
          below: 1,
        }
      - {
          rows:
            {
              experiment: full-index-figure-11,
              data.sharing.0:
                [
                  57,
                  58,
                  59,
                  60,
                  61,
                  62,
                  63,
                  64,
                  65,
                  66,
                  67,
                  68,
                  69,
                  70,
                  71,
                  72,
                  73,
                  74,
                  75,
                  76,
                  77,
                  78,
                  79,
                  80,
                ],
            },
          above: 1,
        }
      - {
          rows: { experiment: full-index-figure-11-measured, method: simulate, data.sharing.0: 50 },
          below: 1,
        }
      - {
          rows:
            {
              experiment: full-index-figure-11-measured,
              method: simulate,
              data.sharing.0: [57, 65, 73, 80],
            },
          above: 1,
        }
    reason: >-
      A page holds whole records, so both sizes are sawtooth curves in K(1), and 57 is only where
      the path index drops from three records a page to two. By the paper's formulas it is also
      the larger at 50, and the smaller again from 73 to 80. The real indexes follow that pattern
      from 57 on.

  - source: Figures 12 to 16
    says: When retrieval dominates (R = 99%, 100%), one full index is best
    rows: &best
      experiment:
        [
          full-index-figure-12,
          full-index-figure-13,
          full-index-figure-14,
          full-index-figure-15,
          full-index-figure-16,
        ]
      index: best
      model.lookups: each-index
      measure: configuration
      retrieval: [99%, 100%]
    matches: ^full-index 1-8$
    note: These three claims are judged by section 5.1 as printed, with one lookup in each index.
    reason: >-
      It is best in all five at R = 100%. At 99% three of them already split in two, since one
      update of a full index on 8 steps costs as much as some 70 queries. The text does not say
      which shares it calls high.

  - source: Figures 12 to 16
    says: In between (R = 50%), the path is split
    rows: { <<: *best, retrieval: 50% }
    matches: ','
    reason: >-
      All five are split at R = 90%, but those of Figures 14 and 16 have reached the multiindex by
      50%: their queries are short on average, and with one lookup for each index a chain costs
      little.

  - source: Figures 12 to 16
    says: When updates dominate (R = 1%, 0%), a multiindex is best
    rows: { <<: *best, retrieval: [1%, 0%] }
    matches: ^multiindex 1-8$

charts:
  - experiments: full-index-table-1
    draw: { title: the example, x: workload, xLabel: Workload }
  - experiments: full-index-figure-4
    draw: { x: data.sharing.0, xLabel: K(1) }
  - experiments: full-index-figure-5
    draw: { x: data.setSize.0, xLabel: m(1) }
  - experiments:
      [full-index-figure-6, full-index-figure-7, full-index-figure-8, full-index-figure-9]
    draw: { x: data.length, xLabel: Length of the path }
  - experiments: [full-index-figure-10, full-index-figure-11, full-index-figure-11-measured]
    draw: { title: size, x: data.sharing.0, measure: index_pages, xLabel: K(1) }
  - experiments:
      [
        full-index-figure-12,
        full-index-figure-13,
        full-index-figure-14,
        full-index-figure-15,
        full-index-figure-16,
      ]
    draw: { x: retrieval, xLabel: Share of retrievals }
