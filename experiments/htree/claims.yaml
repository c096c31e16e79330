citation: 'Ooi, Han, Lu and Tan, Index nesting: an efficient approach to indexing in object-oriented databases, The VLDB Journal 1996'
title: The H-tree
summary: >-
  The paper gives each class its own tree and links the trees, and claims the speed of separate trees for one
  class and of a single index for all. The first holds where the trees are equally high. The second holds for
  wide ranges, but just as well without the links, and fails for narrow ones. The links pay where classes have
  keys of their own. Its published sizes contradict its claim that the rival's cost grows faster with the range.
mainFigure: htree-figure-16
words:
  {
    ch-tree: CH-tree,
    h-tree: H-tree,
    sc-index: a B+-tree for each class,
    by-range: ranges on all classes,
    by-classes: ranges on some classes,
  }

assumptions:
  record-header:
    says: Every leaf record has a header of 14 bytes, for a length and an overflow address. Section 3.1 shows none in the H-tree's
    experiments:
      [htree-figure-14, htree-figure-15, htree-figure-16, htree-disjoint, htree-narrow-queries]
    set: { storage.layout.recordHeader: 14, indexes.0.recordHeader: true }
  keys-per-class:
    says: The domain of 10,000 keys is each class's own, and is not shared out among the classes
    experiments: [htree-figure-14, htree-disjoint]
  small-superclasses:
    says: Figure 16's classes are not of equal size, but follow section 5.1 with p = 0.9
    experiments: [htree-figure-16, htree-narrow-queries]
    set: { data.classSizes: { byLevel: 0.9 } }
    tries: 2
  small-classes:
    says: For section 2's queries, a class has Figure 14's 10,000 objects, and not Figure 16's 50,000
    experiments: [htree-narrow-queries]

ideas:
  unlinked:
    says: the L pointers
    experiments: [htree-figure-16, htree-disjoint, htree-narrow-queries]
    set: { indexes: [{ index: h-tree, entry: root, countOverflow: true }] }

claims:
  - source: Figure 11
    says: With p = 0.7 and 8 levels, the last two levels hold 21% and 70% of the objects
    rows: { experiment: htree-figure-11, level: [7, 8], measure: level_share }
    published: [0.21, 0.7]
    exact: true
    control: { rows: { level: [6, 7] } }

  - source: Figure 13
    says: The expected cost rises with the depth of the hierarchy, for every p (8 levels over 2)
    rows: { experiment: htree-figure-13 }
    take: { growth: hierarchy.levels }
    above: 1
    control: no-difference
    note: The text gives no value of the surface, so only its shape is judged.

  - source: Figure 14
    says: The H-tree's storage is comparable to the CH-tree's under all three distributions
    rows: { experiment: htree-figure-14, index: h-tree, measure: index_pages }
    over: { index: ch-tree }
    take: { mean: classes }
    published: 1
    control: [{ published: 0.75 }, { published: 1.33 }]

  - source: Figure 14
    says: The CH-tree grows with the classes for each key (partial over disjoint; total over partial)
    rows: { experiment: htree-figure-14, index: ch-tree, measure: index_pages }
    take: { mean: classes }
    above: 1
    control: no-difference
    each:
      - { rows: { inclusion: partial }, over: { inclusion: disjoint } }
      - { rows: { inclusion: total }, over: { inclusion: partial } }

  - source: Figure 14
    says: The distribution hardly affects the H-tree's storage (most over least)
    rows: { experiment: htree-figure-14, index: h-tree, measure: index_pages }
    take: { spread: inclusion, mean: classes }
    published: 1
    control: { rows: { index: ch-tree } }
    note: >-
      A leaf pays for a key and a counter once for each key that its class has, and a shared domain
      leaves a disjoint class few keys. Neither reading fits all of the text: with a domain for each
      class, the CH-tree is largest on disjoint keys (see the findings).
    cause: keys-per-class

  - source: Figure 15
    says: As objects migrate, the H-tree grows faster than the CH-tree (pages gained)
    rows: { experiment: htree-figure-15, index: h-tree, measure: index_pages }
    first: { rise: classes }
    over: { index: ch-tree }
    above: 1
    control: no-difference
    note: >-
      The text gives none of this figure's sizes. It holds on every seed if every record has a header.

  - source: Section 5.2
    says: The H-trees of Figure 16 take 2,842 pages
    rows: { experiment: htree-figure-16, index: h-tree, measure: index_pages }
    published: 2842
    control: [{ published: 2130 }, { published: 3790 }]
    note: >-
      The two published sizes lie within the tolerance of each other, so the controls are a quarter less and a third
      more. Claim 12 is the test of their difference.

  - source: Section 5.2
    says: The CH-tree of Figure 16 takes 2,550 pages
    rows: { experiment: htree-figure-16, index: ch-tree, measure: index_pages }
    published: 2550
    control: [{ published: 1910 }, { published: 3400 }]

  - source: Figure 16a
    says: The CH-tree degrades faster with the range than the H-tree (pages added from 10% to 100%)
    rows: { experiment: htree-figure-16, workload: by-range, index: ch-tree }
    first: { rise: range }
    over: { index: h-tree }
    above: 1
    control: no-difference
    flaw:
      test: a range of all keys reads nearly every page, so the larger index cannot degrade more slowly
      file: src/indexes/classes/h-tree/paper.test.ts
      shows: >-
        A range of 100% reads nearly the whole index, and by the paper's own sizes the H-trees have 292 pages more.
        To rise by less, they would have to cost about twice what the CH-tree does at 10%.

  - source: Figure 16b
    says: The CH-tree is flat in the number of classes (most over least)
    rows: { experiment: htree-figure-16, workload: by-classes, index: ch-tree }
    take: { spread: classes }
    published: 1
    control: { rows: { index: h-tree } }

  - source: Section 5.2
    says: No L pointer overflows (overflow pages)
    rows: { experiment: htree-figure-16, index: h-tree, measure: link_overflow_pages }
    published: 0
    exact: true
    control: { published: 1 }
    note: >-
      The paper does not give its class sizes. At p = 0.9 each superclass's tree has two levels, so
      one L pointer covers a whole subclass. At the paper's own example of p = 0.7, some still
      overflow (see the findings).
    cause: small-superclasses

  - source: Section 5.2
    says: The H-trees of Figure 16 take 11.5% more pages than the CH-tree
    rows: { experiment: htree-figure-16, index: h-tree, measure: index_pages }
    over: { index: ch-tree }
    loss: 0.115
    control: no-difference
    cause: record-header

  - source: Section 5.2
    says: With disjoint keys, the H-tree reads fewer pages than the CH-tree for a range on the whole hierarchy, unless the range is very large
    headline: true
    rows: { experiment: htree-disjoint, workload: hierarchy, index: h-tree }
    over: { index: ch-tree }
    below: 1
    control: no-difference
    note: With the shared domain it fails only for the narrowest range (see the findings).
    cause: keys-per-class

  - source: Section 5.2
    says: With disjoint keys, a range on one class costs the CH-tree far more than the H-tree
    rows: { experiment: htree-disjoint, workload: one-class, index: ch-tree }
    over: { index: h-tree }
    higher: far
    control: no-difference

  - source: Figure 16b
    says: A range on one or two classes costs the CH-tree far more than the H-tree
    headline: true
    rows: { experiment: htree-figure-16, workload: by-classes, classes: [1, 2], index: ch-tree }
    over: { index: h-tree }
    higher: far
    control: [no-difference, { rows: { classes: 10 } }]

  - source: Figure 16b
    says: The H-tree reads more with each class that is added to a query (the least step)
    rows: { experiment: htree-figure-16, workload: by-classes, index: h-tree }
    take: { leastStep: classes }
    above: 1
    control: { rows: { index: ch-tree } }

  - source: Figure 16a
    says: For ranges of 10% and more on all classes, the ten H-trees cost what a single index does (over the CH-tree)
    rows: { experiment: htree-figure-16, workload: by-range, index: h-tree }
    over: { index: ch-tree }
    published: 1
    control: { rows: { workload: by-classes, classes: 5 } }
    about: unlinked

  - source: Section 5.2
    says: Both indexes take the most storage under total inclusion (total over partial; total over disjoint)
    rows: { experiment: htree-figure-14, inclusion: total, measure: index_pages }
    take: { mean: classes }
    above: 1
    control: no-difference
    each:
      - { over: { inclusion: partial } }
      - { over: { inclusion: disjoint } }

  - source: Figure 15
    says: As objects migrate, the CH-tree grows only a little (last size over first)
    rows: { experiment: htree-figure-15, index: ch-tree, measure: index_pages }
    take: { growth: classes }
    higher: a little
    control: no-difference
    note: The text gives none of this figure's sizes.
    chosen: { classes: [2, 5, 10] }

  - source: Section 5.1
    says: With nearly all objects in the top class, the model's cost is that of a single B+-tree
    rows:
      { experiment: htree-top-heavy, data.classSizes.byLevel: 0.01, hierarchy.levels: [2, 4, 8] }
    over: { hierarchy.levels: 1 }
    published: 1
    control: { rows: { data.classSizes.byLevel: 0.7 } }

  - source: Section 2
    says: On one class, the H-tree is as fast as a B+-tree for that class alone
    rows: { experiment: htree-narrow-queries, workload: range, classes: 1, index: h-tree }
    over: { index: sc-index }
    published: 1
    control: { rows: { index: ch-tree } }
    note: >-
      An H-tree's inner node has a third fewer children, so at some sizes its tree is a level taller
      (see the findings).
    cause: small-classes

  - source: Section 2
    says: For a narrow range on the whole hierarchy, the H-tree is as fast as the CH-tree
    rows: { experiment: htree-narrow-queries, workload: range, classes: 10, index: h-tree }
    over: { index: ch-tree }
    published: 1
    control: { rows: { index: sc-index } }
    about: unlinked
    ruledOut: >-
      It also fails with Figure 14's smaller classes, with a record header, and with the class sizes of section 5.1.

  - source: Section 5.2
    says: A point query on all classes costs the H-tree more than the CH-tree
    rows: { experiment: htree-narrow-queries, workload: point, classes: 10, index: h-tree }
    over: { index: ch-tree }
    above: 1
    control: no-difference

findings:
  - source: Section 5.2
    says: With disjoint keys, a point query on all classes reads under a third of the pages that a B+-tree for each class does
    rows: { experiment: htree-disjoint, workload: point, index: h-tree }
    over: { index: sc-index }
    below: 0.333
    control: no-difference

  - source: Section 5.2
    says: With disjoint keys from a shared domain, the H-tree beats the CH-tree on ranges of 10% and 20%, and loses on 1%
    rows: { experiment: htree-disjoint, workload: hierarchy, index: h-tree }
    over: { index: ch-tree }
    control: no-difference
    each:
      - { rows: { range: [0.1, 0.2] }, below: 1 }
      - { rows: { range: 0.01 }, above: 1 }

  - source: Figure 14
    says: With a domain for each class, the CH-tree is larger on disjoint keys than under total inclusion
    rows:
      {
        experiment: htree-figure-14-keys-per-class,
        index: ch-tree,
        inclusion: disjoint,
        classes: 10,
        measure: index_pages,
      }
    over: { inclusion: total }
    above: 1
    control: no-difference

  - source: Section 5.2
    says: With the class sizes of section 5.1 at p = 0.7, L pointers overflow (overflow pages)
    rows:
      {
        experiment: htree-figure-16-class-sizes,
        data.classSizes.byLevel: 0.7,
        measure: link_overflow_pages,
      }
    atLeast: 1
    control: { rows: { data.classSizes.byLevel: 0.9 } }

  - source: Figure 16
    says: On Figure 16's data the H-trees are a level taller than plain B+-trees, and a point query on all classes reads more than in those
    rows: { experiment: htree-narrow-queries, workload: point, classes: 10, index: h-tree }
    control: no-difference
    each:
      - { rows: { measure: height }, minus: { index: sc-index }, published: 1, exact: true }
      - { over: { index: sc-index }, above: 1 }

  - source: Section 3.2
    says: >-
      The L pointers pay on narrow queries, most of all on disjoint keys, and not on Figure 16's ranges (pages
      without them over pages with: a point on disjoint keys; a point on Figure 16's data; its ranges)
    each:
      - rows: { experiment: htree-disjoint-unlinked, workload: point }
        over: { experiment: htree-disjoint }
        higher: far
        control: no-difference
      - rows: { experiment: htree-narrow-queries-unlinked, workload: point, classes: 10 }
        over: { experiment: htree-narrow-queries }
        above: 1.15
        control: no-difference
      - rows: { experiment: htree-figure-16-unlinked }
        over: { experiment: htree-figure-16 }
        published: 1
        control: { published: 1.5 }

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
  - experiments: htree-figure-16-class-sizes
    draw:
      {
        x: data.classSizes.byLevel,
        measure: link_overflow_pages,
        xLabel: p,
        yLabel: Overflow pages,
      }
  - experiments: htree-disjoint
    draw: { rows: { workload: hierarchy }, x: range, xLabel: Share of the keys queried }
  - experiments: htree-narrow-queries
    draw: { x: classes, xLabel: Classes queried }
  - experiments: htree-top-heavy
    draw:
      {
        x: hierarchy.levels,
        series: data.classSizes.byLevel,
        xLabel: Levels,
        yLabel: Expected page accesses,
      }
