citation: Kilger and Moerkotte, Indexing multiple sets, VLDB 1994. Their CH-index is our ch-tree
claims:
  - source: Figure 4
    says: An exact match on all 8 sets costs the H-tree 7 times what it costs the CH-index
    rows: { experiment: cg-figure-4, workload: exact, classes: 8, index: h-tree }
    over: { index: ch-tree }
    published: 7

  - source: Figure 4
    says: A range on one set costs the CH-index almost 7 times what it costs the H-tree
    rows: { experiment: cg-figure-4, workload: range, classes: 1, index: ch-tree }
    over: { index: h-tree }
    published: 7

  - source: Figure 12, unique keys
    says: An exact match costs the CH-index 3 pages
    rows: { experiment: cg-figure-12, keys: unique, workload: exact, index: ch-tree }
    published: 3
    exact: true

  - source: Figure 12, unique keys
    says: An exact match on n sets costs the CG-tree 2 + n pages (8 sets; 40 sets)
    rows: { experiment: cg-figure-12, keys: unique, workload: exact, index: cg-tree }
    exact: true
    each:
      - { rows: { sets: 8 }, published: [&eight [3, 4, 5, 6, 8, 10], *eight] }
      - { rows: { sets: 40 }, published: [&forty [3, 4, 5, 6, 8, 10, 14, 22, 32, 42], *forty] }

  - source: Figure 12, unique keys
    says: On all sets that is 3 times the CH-index for 8 sets, and 14 times for 40
    rows: { experiment: cg-figure-12, keys: unique, workload: exact, index: cg-tree }
    over: { index: ch-tree }
    each:
      - { rows: { sets: 8, classes: 8 }, published: 3 }
      - { rows: { sets: 40, classes: 40 }, published: 14 }

  - source: Figure 12, unique keys
    says: For ranges on 8 sets the CG-tree about equals the H-tree
    rows: { experiment: cg-figure-12, keys: unique, workload: range, sets: 8, index: cg-tree }
    over: { index: h-tree }
    published: 1

  - source: Figure 12, unique keys
    says: For ranges on 40 sets the CG-tree is 15% better than the H-tree
    rows: { experiment: cg-figure-12, keys: unique, workload: range, sets: 40, index: cg-tree }
    over: { index: h-tree }
    take: { mean: [classes, select] }
    published: 0.85

  - source: Figure 12, unique keys
    says: For ranges both beat the CH-index
    rows: { experiment: cg-figure-12, keys: unique, workload: range, index: [h-tree, cg-tree] }
    over: { index: ch-tree }
    below: 1

  - source: Figure 12, 100 keys
    says: For exact matches from the top, the CH-index is 10% better than the CG-tree
    rows: { experiment: cg-figure-12, keys: 100, workload: exact, select: down, index: ch-tree }
    over: { index: cg-tree }
    take: { mean: [classes, sets] }
    published: 0.9
    below: 1
    reason: >-
      Our CH-tree packs its overflow pages, so a whole record takes 18 or 19. The published
      break-even points, against a CG-tree of 2 + n or 1 + 3n pages, imply about 27 pages for 40
      sets and 22 for 8: overflow pages that are 70% to 80% full. The paper does not say how it
      filled them.

  - source: Figure 12, 100 keys
    says: For exact matches from the bottom, the two break even at 7 of 8 sets and 25 of 40
    rows: { experiment: cg-figure-12, keys: 100, workload: exact, select: up, index: cg-tree }
    over: { index: ch-tree }
    take: { breakEven: classes }
    published: [7, 25]
    reason: >-
      Our CH-tree packs its overflow pages, and is cheaper than the paper's: see the first claim
      on Figure 12 with 100 keys.

  - source: Figure 12, 100 keys
    says: For ranges from the bottom, they break even at 7 of 8 sets
    rows:
      { experiment: cg-figure-12, keys: 100, workload: range, select: up, sets: 8, index: cg-tree }
    over: { index: ch-tree }
    take: { breakEven: classes }
    published: 7

  - source: Figure 12, 100 keys
    says: For ranges on 40 sets the CG-tree is ahead of the CH-index
    rows: { experiment: cg-figure-12, keys: 100, workload: range, sets: 40, index: cg-tree }
    over: { index: ch-tree }
    below: 1
    reason: >-
      Our CH-tree packs its overflow pages, and is cheaper than the paper's: see the first claim
      on Figure 12 with 100 keys. The CG-tree is ahead on up to 30 sets from the bottom,
      and behind on most from the top.

  - source: Figure 13, unique keys
    says: An exact match on all sets costs the CG-tree 3.3 times the CH-index for 8 sets, and 14 times for 40
    rows: { experiment: cg-figure-13, keys: unique, workload: exact, index: cg-tree }
    over: { index: ch-tree }
    each:
      - { rows: { sets: 8, classes: 8 }, published: 3.3 }
      - { rows: { sets: 40, classes: 40 }, published: 14 }

  - source: Figure 13, unique keys
    says: A range costs the CH-index over 500 pages, whatever is queried
    rows: { experiment: cg-figure-13, keys: unique, workload: range, index: ch-tree }
    above: 500

  - source: Figure 13, 100 keys
    says: For exact matches on 8 sets from the top, the CH-index is 20% better than the CG-tree
    rows:
      {
        experiment: cg-figure-13,
        keys: 100,
        workload: exact,
        sets: 8,
        select: down,
        index: ch-tree,
      }
    over: { index: cg-tree }
    take: { mean: classes }
    published: 0.8

  - source: Figure 13, 100 keys
    says: There the CG-tree is 40% better than the H-tree
    rows:
      {
        experiment: cg-figure-13,
        keys: 100,
        workload: exact,
        sets: 8,
        select: down,
        index: cg-tree,
      }
    over: { index: h-tree }
    take: { mean: classes }
    published: 0.6
    reason: >-
      On the first set alone both read 2 pages, and on all 8 the overflow pages that both must
      read outweigh the descents. The gain is near 40% only in between, for 3 to 6 sets. The text
      does not say which point it means.

  - source: Figure 13, 100 keys
    says: For exact matches from the bottom, the CG-tree and CH-index break even at 5 of 8 sets and 23 of 40
    rows: { experiment: cg-figure-13, keys: 100, workload: exact, select: up, index: cg-tree }
    over: { index: ch-tree }
    take: { breakEven: classes }
    published: [5, 23]
    reason: >-
      Our CH-tree packs its overflow pages, and is cheaper than the paper's: see the first claim
      on Figure 12 with 100 keys.

  - source: Figure 13, 100 keys
    says: For ranges from the top, they break even at 4 of 8 sets and 12 of 40
    rows: { experiment: cg-figure-13, keys: 100, workload: range, select: down, index: cg-tree }
    over: { index: ch-tree }
    take: { breakEven: classes }
    published: [4, 12]
    reason: >-
      Our CH-tree packs its overflow pages, and is cheaper than the paper's: see the first claim
      on Figure 12 with 100 keys.

  - source: Figure 13, 100 keys
    says: A range on the last of 40 sets costs the CH-index about 70 times what it costs the CG-tree
    rows:
      {
        experiment: cg-figure-13,
        keys: 100,
        workload: range,
        sets: 40,
        select: up,
        classes: 1,
        index: ch-tree,
      }
    over: { index: cg-tree }
    published: 70
    reason: >-
      By the stated sizes that set's answer alone fills 9 pages, and ten whole CH records fill
      under 200, so the factor cannot pass about 20. It would be near 60 if the smallest set came
      last.

  - source: Figure 13, 100 keys
    says: For ranges from the bottom of 40 sets, they break even at 30
    rows:
      { experiment: cg-figure-13, keys: 100, workload: range, sets: 40, select: up, index: cg-tree }
    over: { index: ch-tree }
    take: { breakEven: classes }
    published: 30
    reason: >-
      Our CH-tree packs its overflow pages, and is cheaper than the paper's: see the first claim
      on Figure 12 with 100 keys.

  - source: Figure 14
    says: Fewer groups bring an exact match on all sets nearer the CH-index (10 groups over none; 4 over 10; 4 over the CH-index)
    rows: { experiment: cg-figure-14, workload: exact, classes: 40 }
    each:
      - { rows: { index: cg-10 }, over: { index: cg-tree }, below: 1 }
      - { rows: { index: cg-4 }, over: { index: cg-10 }, below: 1 }
      - { rows: { index: cg-4 }, over: { index: ch-tree }, atMost: 2 }

  - source: Figure 14
    says: Groups cost moderately on ranges (total over all points, over no groups; over the CH-index)
    rows: { experiment: cg-figure-14, workload: range, index: [cg-4, cg-10] }
    first: { mean: [classes, select] }
    each:
      - { over: { index: cg-tree }, atMost: 2 }
      - { over: { index: ch-tree }, below: 1 }

  - source: Section 6
    says: The CG-tree never reads more than the H-tree
    rows: { experiment: [cg-figure-12, cg-figure-13], index: cg-tree }
    over: { index: h-tree }
    atMost: 1
    reason: >-
      The exceptions are queries on one to three sets. A small set's own H-tree has
      two levels, and the CG-tree has three because its directory serves all sets.

  - source: Section 4.2
    says: For sets of equal size, the CG-tree does not depend on which are queried (up over down)
    rows: { experiment: cg-figure-12, index: cg-tree, select: up }
    over: { select: down }
    published: 1

charts:
  - experiments: [cg-figure-4, cg-figure-12, cg-figure-13, cg-figure-14]
    draw: { x: classes, xLabel: Sets queried }
