citation: 'Ooi, Han, Lu and Tan, Index nesting: an efficient approach to indexing in object-oriented databases, The VLDB Journal 1996'
claims:
  - source: Figure 11
    says: With p = 0.7 and 8 levels, the last two levels hold 21% and 70% of the objects
    rows: { experiment: htree-figure-11, level: [7, 8], measure: level_share }
    published: [0.21, 0.7]
    exact: true

  - source: Figure 13
    says: The expected cost rises with the depth of the hierarchy, for every p (8 levels over 2)
    rows: { experiment: htree-figure-13 }
    take: { growth: hierarchy.levels }
    above: 1
    note: The text gives no value of the surface, so only its shape is judged.

  - source: Figure 14
    says: The H-tree's storage is comparable to the CH-tree's under all three distributions
    rows: { experiment: htree-figure-14, index: h-tree, measure: index_pages }
    over: { index: ch-tree }
    take: { mean: classes }
    published: 1

  - source: Figure 14
    says: The CH-tree grows with the classes for each key (partial over disjoint; total over partial)
    rows: { experiment: htree-figure-14, index: ch-tree, measure: index_pages }
    take: { mean: classes }
    above: 1
    each:
      - { rows: { inclusion: partial }, over: { inclusion: disjoint } }
      - { rows: { inclusion: total }, over: { inclusion: partial } }

  - source: Figure 14
    says: The distribution hardly affects the H-tree's storage (most over least)
    rows: { experiment: htree-figure-14, index: h-tree, measure: index_pages }
    take: { spread: inclusion, mean: classes }
    published: 1
    reason: >-
      A leaf holds 6 bytes of key and counter for each pair of class and key, beside 12 for each
      oid. Under total inclusion there are about six such pairs to ten objects, and under disjoint
      keys almost none, so by Table 2's widths the leaves alone differ by 30%.

  - source: Figure 15
    says: As objects migrate, the H-tree grows faster than the CH-tree (pages gained)
    rows: { experiment: htree-figure-15, index: h-tree, measure: index_pages }
    first: { rise: classes }
    over: { index: ch-tree }
    above: 1

  - source: Section 5.2
    says: The H-trees of Figure 16 take 2,842 pages
    rows: { experiment: htree-figure-16, index: h-tree, measure: index_pages }
    published: 2842

  - source: Section 5.2
    says: The CH-tree of Figure 16 takes 2,550 pages
    rows: { experiment: htree-figure-16, index: ch-tree, measure: index_pages }
    published: 2550

  - source: Figure 16a
    says: The CH-tree degrades faster with the range than the H-tree (pages added from 10% to 100%)
    rows: { experiment: htree-figure-16, workload: by-range, index: ch-tree }
    first: { rise: range }
    over: { index: h-tree }
    above: 1
    reason: >-
      Both read all their leaves in the range, and they have nearly the same number. The paper's
      own sizes, 2,842 pages against 2,550, would also have the H-tree read no fewer on the full
      range.

  - source: Figure 16b
    says: The CH-tree is flat in the number of classes (most over least)
    rows: { experiment: htree-figure-16, workload: by-classes, index: ch-tree }
    take: { spread: classes }
    published: 1

  - source: Section 5.2
    says: No L pointer overflows (overflow pages)
    rows: { experiment: htree-figure-16, index: h-tree, measure: link_overflow_pages }
    published: 0
    exact: true
    reason: >-
      A third of a node holds 56 L pointers, and a subclass's inner node has some 125 leaves.
      Where such a node straddles a separator of the superclass, rule E3 links its leaves one by
      one. Independent random keys never line the trees up.

charts:
  - experiments: htree-figure-11
    draw:
      {
        title: 'p = 0.7, 8 levels',
        x: level,
        measure: level_share,
        xLabel: Level,
        yLabel: Share of the objects,
      }
  - experiments: htree-figure-12
    draw:
      {
        title: 5 levels,
        x: data.classSizes.byLevel,
        series: level,
        measure: class_objects,
        xLabel: p,
        yLabel: Objects in a class,
      }
  - experiments: htree-figure-13
    draw:
      {
        x: data.classSizes.byLevel,
        series: hierarchy.levels,
        xLabel: p,
        yLabel: Expected page accesses,
      }
  - experiments: [htree-figure-14, htree-figure-15]
    draw: { x: classes, measure: index_pages, xLabel: Classes }
  - experiments: htree-figure-16
    draw:
      - { rows: { workload: by-range }, x: range, xLabel: Share of the keys queried }
      - { rows: { workload: by-classes }, x: classes, xLabel: Classes queried }
      - { title: size, rows: { workload: by-range, range: 1 }, measure: index_pages }
