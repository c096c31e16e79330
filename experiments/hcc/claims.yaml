citation: 'Sreenath and Seshadri, The hcC-tree: an efficient index structure for object oriented databases, VLDB 1994'
title: The hcC-tree
summary: >-
  The paper keeps each object's id twice, by class and by key, and claims that one index is then the best or
  near it for every kind of query. That holds, and all 90 of its published page counts come out within 12%. The
  second copy helps queries for one key or a narrow range on many classes, and not those of its main table. We
  found no error in it, but two remarks on the rival H-tree hold only if objects are loaded in key order.
mainFigure: hcc-table-1
words:
  {
    ch-tree: CH-tree,
    h-tree: H-tree,
    hcc-tree: hcC-tree,
    single-index: B+-tree,
    point: point queries,
    range: ranges,
  }

assumptions:
  by-key:
    says: Under complete overlap each key's objects are loaded together, which makes the H-trees of the 10 classes identical, as section 4.1.2 says they were
    experiments: [hcc-point-complete, hcc-figure-6, hcc-figure-7, hcc-table-1]
    set:
      { data.order: by-key, indexes: [{ index: h-tree, countOverflow: true }, ch-tree, hcc-tree] }

ideas:
  unchained:
    says: the hierarchy chain
    experiments: [hcc-figure-6, hcc-figure-8, hcc-figure-10, hcc-figure-11, hcc-table-1]
    set: { indexes: [{ index: hcc-tree, hierarchyChain: false }] }
  blind:
    says: the inner nodes' bitmaps
    experiments: [hcc-point-partial, hcc-disjoint]
    set: { indexes: [{ index: hcc-tree, bitmaps: false }] }

claims:
  - source: Section 4.1.1
    says: Under complete overlap a point query on one class reads 3 pages of an H-tree or CH-tree, and 4 of an hcC-tree
    rows: { experiment: hcc-point-complete }
    published: [3, 3, 4]
    exact: true
    control: { rows: { experiment: hcc-point-partial } }

  - source: Section 4.1.2
    says: Under partial overlap the hcC-tree often stops early, and reads 3.5 pages in place of 4 (the pages; the gain)
    rows: { experiment: hcc-point-partial, index: hcc-tree }
    each:
      - { published: 3.5, below: 4, control: { rows: { experiment: hcc-point-complete } } }
      - { over: { experiment: hcc-point-complete }, gain: 0.125, control: no-difference }
    note: >-
      It stops early in the leaf, whose entry lacks the key or the class. The inner nodes' bitmaps have no part in
      that.

  - source: Figures 6, 8
    says: Point queries on the CH-tree and hcC-tree are flat in the number of classes (most over least)
    rows: { experiment: [hcc-figure-6, hcc-figure-8], index: [ch-tree, hcc-tree] }
    take: { spread: classes }
    published: 1
    control: { rows: { index: h-tree } }
    about: unchained
    note: >-
      Only the hcC-tree under partial overlap is in doubt. It stops early on one class, which by the paper's own 3.5
      pages against 4 is a spread of 1.14.

  - source: Figure 6
    says: The H-tree's cost for a point query is linear in the number of classes (over the fitted line; last over first)
    rows: { experiment: hcc-figure-6, index: h-tree }
    each:
      - { take: { straightness: classes }, published: 1, control: { published: 1.5 } }
      - { take: { growth: classes }, higher: far, control: no-difference }
    cause: by-key

  - source: Figure 8
    says: >-
      Point queries cost the H-tree more under partial than under complete overlap (on 2 to 4
      classes; on 8, against the mean of 6 and 10)
    rows: { experiment: hcc-figure-8, index: h-tree }
    first: { mean: classes }
    above: 1
    control: no-difference
    each:
      - { rows: { classes: [2, 3, 4] }, over: { experiment: hcc-figure-6 } }
      - { rows: { classes: 8 }, over: { experiment: hcc-figure-6, classes: [6, 10] } }
    note: >-
      With 1,000 queries for each figure the two costs are within 1% of each other, either way.

  - source: Figures 7, 9
    says: For ranges on one class the hcC-tree is very close to the H-tree
    rows: { experiment: [hcc-figure-7, hcc-figure-9], index: hcc-tree }
    over: { index: h-tree }
    published: 1
    control: { rows: { index: ch-tree } }

  - source: Figures 7, 9
    says: For ranges on one class the CH-tree is far worse than the H-tree and the hcC-tree
    rows: { experiment: [hcc-figure-7, hcc-figure-9], index: ch-tree }
    over: { index: [h-tree, hcc-tree] }
    higher: far
    control: no-difference

  - source: Table 1
    says: Range queries on subtrees read the pages given in all 90 cells of Table 1 (H-tree; CH-tree; hcC-tree)
    headline: true
    rows: { experiment: hcc-table-1 }
    each:
      - rows: { index: h-tree }
        control: { rows: { index: hcc-tree } }
        published:
          - [9, 15, 31, 57, 116, 231]
          - [18, 30, 69, 122, 235, 468]
          - [35, 59, 137, 245, 475, 940]
          - [52, 88, 205, 368, 708, 1406]
          - [86, 146, 347, 611, 1180, 2332]
      - rows: { index: ch-tree }
        control: { rows: { index: hcc-tree } }
        published:
          - [63, 119, 300, 606, 1228, 2459]
          - [63, 119, 300, 606, 1228, 2459]
          - [63, 119, 300, 606, 1228, 2459]
          - [63, 119, 300, 606, 1228, 2459]
          - [63, 119, 300, 606, 1228, 2459]
      - rows: { index: hcc-tree }
        control: { rows: { index: h-tree } }
        published:
          - [9, 15, 32, 58, 115, 230]
          - [15, 27, 64, 116, 230, 460]
          - [27, 51, 128, 232, 460, 920]
          - [39, 75, 192, 348, 690, 1380]
          - [63, 123, 320, 580, 1150, 2300]

  - source: Figure 10
    says: For 1% ranges under partial overlap the hcC-tree does best (over the H-tree; over the CH-tree)
    rows: { experiment: hcc-figure-10, index: hcc-tree }
    each:
      - { over: { index: h-tree }, control: { rows: { index: ch-tree } } }
      - { over: { index: ch-tree }, control: { rows: { index: h-tree } } }
    atMost: 1.067
    note: >-
      The paper calls the hcC-tree the best in Table 1 too, where it reads up to 320 pages against another's 300. So
      that is the limit.

  - source: Figure 10
    says: Under partial overlap the CH-tree keeps up with the hcC-tree only on the whole hierarchy (8 classes; fewer)
    rows: { experiment: hcc-figure-10, index: ch-tree }
    over: { index: hcc-tree }
    each:
      - { rows: { classes: 8 }, published: 1, control: { rows: { classes: 4 } } }
      - { rows: { classes: [1, 2, 3, 4] }, above: 1.15, control: no-difference }

  - source: Figure 11
    says: On all of 50 classes the CH-tree and hcC-tree beat the H-tree (point queries; ranges)
    rows: { experiment: hcc-figure-11, index: [ch-tree, hcc-tree] }
    over: { index: h-tree }
    below: 1
    control: no-difference
    each: [{ rows: { workload: point } }, { rows: { workload: range } }]

  - source: Section 3.2
    says: An insert into the hcC-tree costs at most three traversals, of 4 pages, more than a B+-tree's (worst less worst)
    rows: { experiment: hcc-inserts, index: hcc-tree, measure: page_accesses_max }
    minus: { index: single-index }
    atMost: 12
    control: { rows: { index: h-tree } }

  - source: Section 3.2
    says: In most cases an insert needs no extra traversal, so it reads the 3 nodes of one descent and its 2 oid nodes (mean reads)
    rows: { experiment: hcc-inserts, index: hcc-tree, workload: insert }
    minus: { measure: pages_written }
    published: 5
    control: { published: 8 }

  - source: Section 4.1.1
    says: >-
      Under complete overlap the hcC-tree is the best index or close to it in all cases (ranges, over
      each other index; point queries, in pages more)
    headline: true
    rows: { index: hcc-tree }
    each:
      - rows: { experiment: [hcc-table-1, hcc-figure-7] }
        over: { index: [h-tree, ch-tree] }
        atMost: 1.15
        control: [{ rows: { index: h-tree } }, { rows: { index: ch-tree } }]
      - rows: { experiment: hcc-figure-6 }
        minus: { index: [h-tree, ch-tree] }
        atMost: 1
        control: { rows: { index: h-tree } }

  - source: Table 1
    says: Under complete overlap the CH-tree keeps up with the hcC-tree only on the whole hierarchy (10 classes; fewer)
    rows: { experiment: hcc-table-1, index: ch-tree }
    over: { index: hcc-tree }
    each:
      - { rows: { classes: 10 }, published: 1, control: { rows: { classes: 6 } } }
      - { rows: { classes: [1, 2, 4, 6] }, above: 1.15, control: no-difference }

  - source: Table 1
    says: For ranges on several classes the H-tree reads more than the hcC-tree (the mean of the ratios)
    rows: { experiment: hcc-table-1, index: h-tree, classes: [2, 4, 6, 10] }
    over: { index: hcc-tree }
    take: { mean: [classes, range] }
    above: 1
    control: no-difference

  - source: Section 4.1.2
    says: Under partial overlap a point query on one class still reads 3 pages of an H-tree or CH-tree
    rows: { experiment: hcc-point-partial, index: [h-tree, ch-tree] }
    published: 3
    exact: true
    control: { rows: { index: hcc-tree } }

  - source: Section 4.1.2
    says: The H-tree's L pointers need overflow nodes under partial overlap, and not under complete overlap (overflow pages)
    rows: { index: h-tree, classes: 1, measure: link_overflow_pages }
    each:
      - {
          rows: { experiment: hcc-figure-8 },
          atLeast: 1,
          control: { rows: { experiment: hcc-figure-6 } },
        }
      - {
          rows: { experiment: hcc-figure-6 },
          atMost: 0,
          control: { rows: { experiment: hcc-figure-8 } },
        }
    cause: by-key

  - source: Section 4.1.2
    says: Ranges on one class cost about the same under partial as under complete overlap (the mean of the ranges, for each index)
    rows: { experiment: hcc-figure-9 }
    first: { mean: range }
    over: { experiment: hcc-figure-7 }
    published: 1
    control: { rows: { index: ch-tree }, over: { index: hcc-tree } }
    note: >-
      The least ratio is the CH-tree's. It scans all classes, and the paper's two databases hold 1.2 and 1.5 million
      objects.

  - source: Figure 10
    says: >-
      Ranges of 1% cost the H-tree marginally more under partial than under complete overlap (on 2
      and 4 classes; on 8, against the mean of 6 and 10)
    rows: { experiment: hcc-figure-10, index: h-tree }
    first: { mean: classes }
    higher: a little
    control: no-difference
    each:
      - { rows: { classes: [2, 4] }, over: { experiment: hcc-table-1, range: 0.01 } }
      - { rows: { classes: 8 }, over: { experiment: hcc-table-1, range: 0.01, classes: [6, 10] } }
    note: >-
      With 400 queries for each figure the two costs are within 1% of each other, either way.

  - source: Section 4.1.2
    says: >-
      With disjoint keys, the CH-tree searches a whole range in which the queried class has nothing,
      while the H-tree and hcC-tree stop early (the CH-tree over each; their pages over their height)
    rows: { experiment: hcc-disjoint }
    each:
      - rows: { index: ch-tree }
        over: { index: [h-tree, hcc-tree] }
        higher: far
        control: no-difference
      - rows: { index: [h-tree, hcc-tree] }
        over: { measure: height }
        atMost: 1
        control: { rows: { index: ch-tree } }
    about: blind

  - source: Section 4.2
    says: >-
      With 50 classes, queries on one class go as with 10 (a point query's pages over the height;
      ranges, the hcC-tree over the H-tree in the mean)
    rows: { experiment: hcc-one-of-50-classes }
    published: 1
    each:
      - rows: { workload: point }
        over: { measure: height }
        exact: true
        control: { rows: { experiment: hcc-figure-11 } }
      - rows: { workload: range, index: hcc-tree }
        first: { mean: range }
        over: { index: h-tree }
        control: { rows: { index: ch-tree } }

  - source: Section 4.2
    says: With 50 classes the CH-tree falls much further behind for ranges on one class, to over 20 times the hcC-tree's pages
    rows: { experiment: hcc-one-of-50-classes, workload: range, index: ch-tree }
    first: { mean: range }
    over: { index: hcc-tree }
    above: 20
    control: { rows: { experiment: hcc-figure-7 } }
    note: The paper gives no factor. 20 is twice what 10 classes can waste.

  - source: Figure 11
    says: A point query on the whole hierarchy costs the H-tree more as the classes grow in number (50 over 10)
    rows: { experiment: hcc-figure-11, workload: point, index: h-tree }
    over: { experiment: hcc-figure-6, classes: 10, range: '' }
    above: 1
    control: { rows: { index: hcc-tree } }

findings:
  - source: Section 3.1
    says: >-
      The hierarchy chain pays for points and narrow ranges on many classes, gains nothing in Table 1, and nearly
      doubles the size (without it over with: a point on 10 classes; on 50; Table 1; the size)
    each:
      - rows: { experiment: hcc-figure-6-unchained, classes: 10 }
        over: { experiment: hcc-figure-6 }
        higher: far
        control: no-difference
      - rows: { experiment: hcc-figure-11-unchained, workload: point }
        over: { experiment: hcc-figure-11 }
        higher: far
        control: no-difference
      - rows: { experiment: hcc-table-1-unchained }
        over: { experiment: hcc-table-1 }
        published: 1
        control: { published: 1.5 }
      - rows: { experiment: hcc-figure-6-unchained, classes: 10, measure: index_pages }
        over: { experiment: hcc-figure-6 }
        below: 0.6
        control: no-difference

  - source: Section 3.1
    says: >-
      The inner nodes' bitmaps pay where a class has no key in a wide range, and not for a point (pages without them
      over pages with: such ranges; points under partial overlap)
    each:
      - rows: { experiment: hcc-disjoint-blind }
        over: { experiment: hcc-disjoint }
        higher: far
        control: no-difference
      - rows: { experiment: hcc-point-partial-blind }
        over: { experiment: hcc-point-partial }
        published: 1
        control: { published: 1.5 }

charts:
  - experiments: [hcc-figure-6, hcc-figure-8, hcc-figure-10]
    draw: { x: classes, xLabel: Classes queried }
  - experiments: [hcc-figure-7, hcc-figure-9, hcc-table-1]
    draw: { x: range, xLabel: Share of the keys queried }
  - experiments: [hcc-figure-11, hcc-one-of-50-classes]
    draw:
      - { rows: { workload: range }, x: range, xLabel: Share of the keys queried }
      - { rows: { workload: point } }
  - experiments: [hcc-point-complete, hcc-point-partial, hcc-inserts, hcc-disjoint]
    draw: {}
