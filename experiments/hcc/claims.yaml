citation: 'Sreenath and Seshadri, The hcC-tree: an efficient index structure for object oriented databases, VLDB 1994'
claims:
  - source: Section 4.1.1
    says: Under complete overlap a point query on one class reads 3 pages of an H-tree or CH-tree, and 4 of an hcC-tree
    rows: { experiment: hcc-point-complete }
    published: [3, 3, 4]
    exact: true

  - source: Section 4.1.2
    says: Under partial overlap the hcC-tree's early stops bring that down to 3.5
    rows: { experiment: hcc-point-partial, index: hcc-tree }
    published: 3.5
    below: 4

  - source: Figures 6, 8
    says: Point queries on the CH-tree and hcC-tree are flat in the number of classes (most over least)
    rows: { experiment: [hcc-figure-6, hcc-figure-8], index: [ch-tree, hcc-tree] }
    take: { spread: classes }
    published: 1

  - source: Figure 6
    says: The H-tree's cost is linear in the number of classes (over the fitted line; last over first)
    rows: { experiment: hcc-figure-6, index: h-tree }
    each:
      - { take: { straightness: classes }, published: 1 }
      - { take: { growth: classes }, above: 2 }
    note: >-
      The paper credits this to identical trees, so this experiment loads each key's objects
      together. Loaded in random order, as for Table 1, the trees differ, and L pointers overflow
      under complete overlap too.

  - source: Figure 8
    says: The H-tree does worse under partial than under complete overlap, where its L pointers overflow (overflow pages)
    rows: { experiment: hcc-figure-8, index: h-tree, classes: [2, 3, 4] }
    each:
      - { over: { experiment: hcc-figure-6 }, take: { mean: classes }, above: 1 }
      - { rows: { measure: link_overflow_pages }, above: 0 }
    note: >-
      It holds only narrowly on the subtree sizes that both hierarchies have. The overflow tells
      on 4 classes and on all 8.

  - source: Figures 7, 9
    says: For ranges on one class the hcC-tree is close to the H-tree
    rows: { experiment: [hcc-figure-7, hcc-figure-9], index: hcc-tree }
    over: { index: h-tree }
    published: 1

  - source: Figures 7, 9
    says: There the CH-tree is far worse than both
    rows: { experiment: [hcc-figure-7, hcc-figure-9], index: ch-tree }
    over: { index: [h-tree, hcc-tree] }
    above: 2

  - source: Table 1
    says: All 90 cells (H-tree; CH-tree; hcC-tree)
    rows: { experiment: hcc-table-1 }
    each:
      - rows: { index: h-tree }
        published:
          - [9, 15, 31, 57, 116, 231]
          - [18, 30, 69, 122, 235, 468]
          - [35, 59, 137, 245, 475, 940]
          - [52, 88, 205, 368, 708, 1406]
          - [86, 146, 347, 611, 1180, 2332]
      - rows: { index: ch-tree }
        published:
          - [63, 119, 300, 606, 1228, 2459]
          - [63, 119, 300, 606, 1228, 2459]
          - [63, 119, 300, 606, 1228, 2459]
          - [63, 119, 300, 606, 1228, 2459]
          - [63, 119, 300, 606, 1228, 2459]
      - rows: { index: hcc-tree }
        published:
          - [9, 15, 32, 58, 115, 230]
          - [15, 27, 64, 116, 230, 460]
          - [27, 51, 128, 232, 460, 920]
          - [39, 75, 192, 348, 690, 1380]
          - [63, 123, 320, 580, 1150, 2300]

  - source: Figure 10
    says: For 1% ranges under partial overlap the hcC-tree does best (over the H-tree; over the CH-tree)
    rows: { experiment: hcc-figure-10, index: hcc-tree }
    atMost: 1
    each: [{ over: { index: h-tree } }, { over: { index: ch-tree } }]
    reason: >-
      The hcC-tree wins from two classes up. On one class both read the same leaves' worth of
      oids, and it has one level more. The paper's Table 1 shows that too, at 5% and 10%.

  - source: Figure 10
    says: The CH-tree keeps up with the hcC-tree only on the whole hierarchy (8 classes; fewer)
    rows: { experiment: hcc-figure-10, index: ch-tree }
    over: { index: hcc-tree }
    each:
      - { rows: { classes: 8 }, published: 1 }
      - { rows: { classes: [1, 2, 3, 4] }, above: 1.15 }

  - source: Figure 11
    says: On all of 50 classes the CH-tree and hcC-tree beat the H-tree (point queries; ranges)
    rows: { experiment: hcc-figure-11, index: [ch-tree, hcc-tree] }
    over: { index: h-tree }
    below: 1
    each: [{ rows: { workload: point } }, { rows: { workload: range } }]

  - source: Section 3.2
    says: An insert costs at most three traversals, of 4 pages, more than a B+-tree's (worst less worst)
    rows: { experiment: hcc-inserts, index: hcc-tree, measure: page_accesses_max }
    minus: { index: single-index }
    atMost: 12

charts:
  - experiments: [hcc-figure-6, hcc-figure-8, hcc-figure-10]
    draw: { x: classes, xLabel: Classes queried }
  - experiments: [hcc-figure-7, hcc-figure-9, hcc-table-1]
    draw: { x: range, xLabel: Share of the keys queried }
  - experiments: hcc-figure-11
    draw:
      - { rows: { workload: range }, x: range, xLabel: Share of the keys queried }
      - { rows: { workload: point } }
  - experiments: [hcc-point-complete, hcc-point-partial, hcc-inserts]
    draw: {}
