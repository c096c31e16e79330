citation: Kilger and Moerkotte, Indexing multiple sets, VLDB 1994. Their CH-index is our ch-tree
title: The CG-tree
summary: >-
  The paper puts one directory over a list of pages for each class, and claims to read ranges as cheaply as the
  H-tree and single keys more cheaply. That holds, with the exact page counts that it gives. Many of its
  break-even points against the CH-index do not, unless that index's long records are less tightly packed than
  the paper draws them. Three statements contradict its own figures, among them that it never reads more than
  the H-tree.
mainFigure: cg-figure-12
words:
  {
    ch-tree: CH-index,
    h-tree: H-tree,
    cg-tree: CG-tree,
    cg-10: 10 groups,
    cg-4: 4 groups,
    down: from the top,
    up: from the bottom,
    exact: exact matches,
    range: ranges,
  }

assumptions:
  split:
    says: A full overflow page of a CH record splits, where the paper's Figure 2 shows them packed
    experiments: [cg-figure-12, cg-figure-13]
    set: { indexes: [{ index: ch-tree, overflow: split }], keys: 100 }
    tries: 24
  slack:
    says: A CH record's overflow pages are 88% full for 8 sets and 71% for 40, as fitted to the break-even points of claim 10
    experiments: [cg-figure-12, cg-figure-13]
  ancestor:
    says: The H-tree is searched from the queried sets' common ancestor. Neither paper says where such a search starts
    experiments: [cg-figure-12, cg-figure-13]
    set: { indexes: [{ index: h-tree, entry: ancestor }] }

ideas:
  unlinked:
    says: the H-tree's L pointers
    experiments: [cg-figure-4, cg-figure-12]
    set: { indexes: [{ index: h-tree, entry: root }] }
  unshared:
    says: the CG-tree's shared leaves
    experiments: [cg-figure-12, cg-figure-13]
    set: { indexes: [{ index: cg-tree, sharedLeaves: false }] }

# "Clearly better" is read as more than the 15% within which two figures count as equal.
claims:
  - source: Figure 4
    says: An exact match on all 8 sets costs the H-tree 7 times what it costs the CH-index
    rows: { experiment: cg-figure-4, workload: exact, classes: 8, index: h-tree }
    over: { index: ch-tree }
    published: 7
    control: no-difference

  - source: Figure 4
    says: A range on one of 8 sets costs the CH-index almost 7 times what it costs the H-tree
    rows: { experiment: cg-figure-4, workload: range, classes: 1, index: ch-tree }
    over: { index: h-tree }
    published: 7
    control: no-difference

  - source: Figure 12, unique keys
    says: An exact match costs the CH-index 3 pages
    rows: { experiment: cg-figure-12, keys: unique, workload: exact, index: ch-tree }
    published: 3
    exact: true
    control: { rows: { index: cg-tree } }

  - source: Figure 12, unique keys
    says: An exact match on n sets costs the CG-tree 2 + n pages (of 8 sets; of 40)
    rows: { experiment: cg-figure-12, keys: unique, workload: exact, index: cg-tree }
    exact: true
    each:
      - rows: { sets: 8 }
        published: [&eight [3, 4, 5, 6, 8, 10], *eight]
      # The paper's points for 40 sets.
      - rows: { sets: 40, classes: &of40 [1, 2, 4, 8, 12, 20, 30, 40] }
        published: [&forty [3, 4, 6, 10, 14, 22, 32, 42], *forty]
    control: { rows: { index: h-tree } }
    headline: true

  - source: Figure 12, unique keys
    says: An exact match on all sets costs the CG-tree 3 times what it costs the CH-index for 8 sets, and 14 times for 40
    rows: { experiment: cg-figure-12, keys: unique, workload: exact, index: cg-tree }
    over: { index: ch-tree }
    each:
      - { rows: { sets: 8, classes: 8 }, published: 3 }
      - { rows: { sets: 40, classes: 40 }, published: 14 }
    control: { rows: { index: h-tree } }

  - source: Figure 12, unique keys
    says: For ranges on 8 sets the CG-tree about equals the H-tree
    rows: { experiment: cg-figure-12, keys: unique, workload: range, sets: 8, index: cg-tree }
    over: { index: h-tree }
    published: 1
    control: { over: { index: ch-tree } }

  - source: Figure 12, unique keys
    says: For ranges on 40 sets the CG-tree is 15% better than the H-tree
    rows:
      {
        experiment: cg-figure-12,
        keys: unique,
        workload: range,
        sets: 40,
        classes: *of40,
        index: cg-tree,
      }
    over: { index: h-tree }
    take: { mean: [classes, select] }
    gain: 0.15
    control: no-difference
    ruledOut: Another balanced hierarchy, a binary one, changes nothing. Insertion in key order overshoots, to a gain of about 40%.

  - source: Figure 12, unique keys
    says: For ranges the H-tree and the CG-tree are both clearly better than the CH-index
    rows: { experiment: cg-figure-12, keys: unique, workload: range, index: [h-tree, cg-tree] }
    over: { index: ch-tree }
    below: 0.85
    control: no-difference
    headline: true

  - source: Figure 12, 100 keys
    says: For exact matches from the top of 8 sets, the CH-index is 10% better than the CG-tree
    rows:
      {
        experiment: cg-figure-12,
        keys: 100,
        workload: exact,
        select: down,
        sets: 8,
        index: ch-tree,
      }
    over: { index: cg-tree }
    take: { mean: classes }
    gain: 0.1
    control: no-difference
    cause: slack

  - source: Figure 12, 100 keys
    says: For exact matches from the bottom, the CG-tree and the CH-index break even at 7 of 8 sets and 25 of 40
    rows: { experiment: cg-figure-12, keys: 100, workload: exact, select: up, index: cg-tree }
    over: { index: ch-tree }
    take: { breakEven: classes }
    each:
      - { rows: { sets: 8 }, published: 7 }
      - { rows: { sets: 40, classes: *of40 }, published: 25 }
    control: { rows: { select: down } }
    cause: split
    ruledOut: >-
      No one fill of the overflow pages gives both points. The two fills of cg-figure-12-slack do, but they were
      fitted to these points. Pages that split give both, but then the queries from the top break even near 7 too.

  - source: Figure 12, 100 keys
    says: For ranges from the bottom, the CG-tree and the CH-index break even at 7 of 8 sets
    rows:
      { experiment: cg-figure-12, keys: 100, workload: range, select: up, sets: 8, index: cg-tree }
    over: { index: ch-tree }
    take: { breakEven: classes }
    published: 7
    control: { rows: { select: down } }

  - source: Figure 12, 100 keys
    says: For ranges on 40 sets the CG-tree is better than the CH-index
    rows:
      {
        experiment: cg-figure-12,
        keys: 100,
        workload: range,
        sets: 40,
        classes: *of40,
        index: cg-tree,
      }
    over: { index: ch-tree }
    take: { max: [classes, select] }
    below: 1
    control: no-difference
    cause: slack
    note: >-
      Overflow pages that split put the CG-tree ahead too, but on all 40 sets by no more than the seeds move the
      figure.

  - source: Figure 13, unique keys
    says: An exact match on all sets costs the CG-tree 3.3 times what it costs the CH-index for 8 sets, and 14 times for 40
    rows: { experiment: cg-figure-13, keys: unique, workload: exact, index: cg-tree }
    over: { index: ch-tree }
    each:
      - { rows: { sets: 8, classes: 8 }, published: 3.3 }
      - { rows: { sets: 40, classes: 40 }, published: 14 }
    control: { rows: { index: h-tree } }

  - source: Figure 13, unique keys
    says: A range costs the CH-index over 500 pages, whatever is queried (the pages; the most over the least)
    rows: { experiment: cg-figure-13, keys: unique, workload: range, index: ch-tree }
    each:
      - { above: 500 }
      - { take: { spread: [classes, select] }, published: 1 }
    control: { rows: { index: cg-tree } }

  - source: Figure 13, 100 keys
    says: For exact matches from the top of 8 sets, the CH-index is 20% better than the CG-tree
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
    gain: 0.2
    control: no-difference
    ruledOut: >-
      Neither slack nor overflow pages that split bring the mean gain to 20%. On all 8 sets alone it is 20%, but
      that reading would lose claim 16.

  - source: Figure 13, 100 keys
    says: For exact matches from the top of 8 sets, the CG-tree is 40% better than the H-tree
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
    gain: 0.4
    control: no-difference
    ruledOut: Neither a chain of 8 sets nor insertion in key order changes the figure.
    note: >-
      Read as "the H-tree costs 40% more", it would hold. We read "better" as a gain, and as the mean over all
      points, in every claim of this paper.

  - source: Figure 13, 100 keys
    says: For exact matches from the bottom, the CG-tree and the CH-index break even at 5 of 8 sets and 23 of 40
    rows: { experiment: cg-figure-13, keys: 100, workload: exact, select: up, index: cg-tree }
    over: { index: ch-tree }
    take: { breakEven: classes }
    each:
      - { rows: { sets: 8 }, published: 5 }
      - { rows: { sets: 40, classes: *of40 }, published: 23 }
    control: { rows: { select: down } }
    cause: split

  - source: Figure 13, 100 keys
    says: For ranges from the top, the CG-tree and the CH-index break even at 4 of 8 sets and 12 of 40
    rows: { experiment: cg-figure-13, keys: 100, workload: range, select: down, index: cg-tree }
    over: { index: ch-tree }
    take: { breakEven: classes }
    each:
      - { rows: { sets: 8 }, published: 4 }
      - { rows: { sets: 40, classes: *of40 }, published: 12 }
    control: { rows: { select: up } }
    cause: split
    ruledOut: >-
      Neither slack nor overflow pages that split move the point for 40 sets far enough on every seed.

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
    control: no-difference
    flaw:
      test: a break-even at 30 of 40 growing sets leaves no room for a factor of 70 on the last
      file: src/indexes/classes/cg-tree/paper.test.ts
      gives: { atMost: 19 }
      shows: >-
        From the bottom the CH-index reads whole records, so it always costs what the CG-tree does
        at the paper's break-even of 30 sets. By the stated sizes those hold only 19 times the
        entries of the last set.

  - source: Figure 13, 100 keys
    says: For ranges from the bottom of 40 sets, the CG-tree and the CH-index break even at 30
    rows:
      {
        experiment: cg-figure-13,
        keys: 100,
        workload: range,
        sets: 40,
        classes: *of40,
        select: up,
        index: cg-tree,
      }
    over: { index: ch-tree }
    take: { breakEven: classes }
    published: 30
    control: { rows: { select: down } }
    cause: split

  - source: Figure 14
    says: Fewer groups bring exact matches close to the CH-index (in total, 10 groups over none; 4 over 10; 4 over the CH-index)
    rows: { experiment: cg-figure-14, workload: exact }
    first: { mean: [classes, select] }
    each:
      - { rows: { index: cg-10 }, over: { index: cg-tree }, below: 1, control: no-difference }
      - { rows: { index: cg-4 }, over: { index: cg-10 }, below: 1, control: no-difference }
      - rows: { index: cg-4 }
        over: { index: ch-tree }
        higher: somewhat
        control: { rows: { index: cg-tree } }

  - source: Figure 14
    says: Groups make ranges moderately dearer (in total, 4 groups and 10 over none)
    rows: { experiment: cg-figure-14, workload: range, index: [cg-4, cg-10] }
    over: { index: cg-tree }
    first: { mean: [classes, select] }
    higher: somewhat
    control: [no-difference, { rows: { index: ch-tree } }]
    note: The total hides the worst case. A range on one set reads the leaves of its whole group.

  - source: Section 6
    says: The CG-tree never reads more than the H-tree
    rows: { experiment: [cg-figure-12, cg-figure-13], index: cg-tree }
    over: { index: h-tree }
    atMost: 1
    control: { rows: { index: ch-tree } }
    flaw:
      test: an H-tree finds a key in the first of 40 sets with fewer than the CG-tree's 2 + n pages
      file: src/indexes/classes/cg-tree/paper.test.ts
      gives:
        [
          { rows: { classes: [8, 12, 20, 30, 40] }, atMost: 1 },
          {
            rows: { keys: unique, workload: exact, sets: 40, select: down, classes: 1 },
            published: 1.5,
          },
        ]
      shows: >-
        The paper gives the CG-tree 3 pages for an exact match on one set. At the stated sizes, the
        H-tree of the first of 40 sets is a root over its leaves, and takes 2.
    headline: true

  - source: Section 4.2
    says: For sets of equal size, the CG-tree's cost does not depend on which are queried (from the bottom over from the top)
    rows: { experiment: cg-figure-12, index: cg-tree, select: up }
    over: { select: down }
    published: 1
    control: { rows: { index: ch-tree } }

  - source: Figure 12, 100 keys
    says: For exact matches from the top of 40 sets, the CH-index is 10% better than the CG-tree
    rows:
      {
        experiment: cg-figure-12,
        keys: 100,
        workload: exact,
        select: down,
        sets: 40,
        classes: *of40,
        index: ch-tree,
      }
    over: { index: cg-tree }
    take: { mean: classes }
    gain: 0.1
    control: no-difference
    flaw:
      test: a break-even at 25 of 40 equal sets makes the CH-index over a third better on all of them
      file: src/indexes/classes/cg-tree/paper.test.ts
      gives: { rows: { classes: 40 }, atMost: 0.667 }
      shows: >-
        By the paper's break-even, a whole CH record costs what 25 sets cost the CG-tree. On all 40
        the CH-index is then over a third better, so the 10% cannot describe this plot.

  - source: Section 4.2
    says: With unique keys in 8 sets, the H-tree's exact match depends on which are queried (the dearer choice over the cheaper, at most)
    rows: { experiment: cg-figure-12, keys: unique, workload: exact, sets: 8, index: h-tree }
    take: { spread: select, max: classes }
    above: 1.15
    control: { rows: { index: cg-tree } }
    about: unlinked

  - source: Section 4.2
    says: With unique keys in 40 sets, the H-tree's exact match depends on which are queried (the dearer choice over the cheaper, at most)
    rows:
      {
        experiment: cg-figure-12,
        keys: unique,
        workload: exact,
        sets: 40,
        classes: *of40,
        index: h-tree,
      }
    take: { spread: select, max: classes }
    above: 1.15
    control: { rows: { index: cg-tree } }
    cause: ancestor

  - source: Figure 12
    says: For exact matches the CG-tree is clearly better than the H-tree, in total on each curve
    rows: { experiment: cg-figure-12, workload: exact, index: cg-tree }
    over: { index: h-tree }
    first: { mean: classes }
    below: 0.85
    control: no-difference

  - source: Figure 12, 100 keys
    says: For ranges the CG-tree is better than the H-tree, in total on each curve
    rows: { experiment: cg-figure-12, keys: 100, workload: range, index: cg-tree }
    over: { index: h-tree }
    first: { mean: classes }
    take: { max: [sets, select] }
    below: 1
    control: no-difference

  - source: Figure 12, 100 keys
    says: For ranges from the top of 8 sets, the CH-index is better than the CG-tree in total
    rows:
      {
        experiment: cg-figure-12,
        keys: 100,
        workload: range,
        sets: 8,
        select: down,
        index: ch-tree,
      }
    over: { index: cg-tree }
    first: { mean: classes }
    below: 1
    control: [no-difference, { rows: { select: up } }]

  - source: Figure 13, unique keys
    says: For ranges the H-tree and the CG-tree are both clearly better than the CH-index
    rows: { experiment: cg-figure-13, keys: unique, workload: range, index: [h-tree, cg-tree] }
    over: { index: ch-tree }
    below: 0.85
    control: no-difference

  - source: Figure 13, unique keys
    says: A range costs the H-tree and the CG-tree far more on the largest set than on the smallest
    rows:
      {
        experiment: cg-figure-13,
        keys: unique,
        workload: range,
        classes: 1,
        select: up,
        index: [h-tree, cg-tree],
      }
    over: { select: down }
    higher: far
    control: { rows: { index: ch-tree } }

  - source: Figure 13, 100 keys
    says: For exact matches from the top of 40 sets, the CH-index is better than both others in total
    rows:
      {
        experiment: cg-figure-13,
        keys: 100,
        workload: exact,
        sets: 40,
        classes: *of40,
        select: down,
        index: ch-tree,
      }
    over: { index: [h-tree, cg-tree] }
    first: { mean: classes }
    below: 1
    control: [no-difference, { rows: { select: up } }]

  - source: Figure 13, 100 keys
    says: For ranges from the top on more than 4 of 8 sets or 12 of 40, the CG-tree costs only a little more than the CH-index
    rows: { experiment: cg-figure-13, keys: 100, workload: range, select: down, index: cg-tree }
    over: { index: ch-tree }
    take: { mean: classes }
    each:
      - { rows: { sets: 8, classes: [6, 8] } }
      - { rows: { sets: 40, classes: [20, 30, 40] } }
    higher: a little
    control: no-difference
    cause: split

  - source: Figures 1 and 4
    says: The CH-index's cost is level in the number of sets, and the H-tree's grows with it (CH-index, 8 sets over one; H-tree's ranges, the same; H-tree's exact matches, the least step)
    rows: { experiment: cg-figure-4, index: h-tree }
    each:
      - {
          rows: { index: ch-tree },
          take: { growth: classes },
          published: 1,
          control: { rows: { index: h-tree } },
        }
      - { rows: { workload: range }, take: { growth: classes }, published: 8 }
      - { rows: { workload: exact }, take: { leastStep: classes }, above: 1 }
    control: { rows: { index: ch-tree } }
    note: Exact matches grow less than in proportion. The first claim holds them to the paper's own figure for 8 sets.

  - source: Figure 14
    says: With groups too, the CG-tree costs the same from the bottom as from the top
    rows: { experiment: cg-figure-14, index: [cg-tree, cg-10, cg-4], select: up }
    over: { select: down }
    published: 1
    control: { published: 1.25 }

findings:
  - source: Figures 12 and 13
    says: On eight sets or more, the CG-tree never reads more than the H-tree
    rows: { experiment: [cg-figure-12, cg-figure-13], classes: [8, 12, 20, 30, 40], index: cg-tree }
    over: { index: h-tree }
    atMost: 1
    control: { rows: { index: ch-tree } }

  - source: Section 3.1
    says: >-
      Shared leaves pay where the sets differ in size, and hardly on 8 equal sets (without them over with, on unique
      keys: the size for sets that double; a range on the smallest of those; the size for equal sets)
    each:
      - rows:
          {
            experiment: cg-figure-13-unshared,
            sets: 8,
            keys: unique,
            workload: range,
            select: down,
            classes: 1,
            measure: index_pages,
          }
        over: { experiment: cg-figure-13 }
        higher: far
        control: no-difference
      - rows:
          {
            experiment: cg-figure-13-unshared,
            sets: 8,
            keys: unique,
            workload: range,
            select: down,
            classes: 1,
          }
        over: { experiment: cg-figure-13 }
        higher: far
        control: no-difference
      - rows:
          {
            experiment: cg-figure-12-unshared,
            sets: 8,
            keys: unique,
            workload: range,
            select: down,
            classes: 1,
            measure: index_pages,
          }
        over: { experiment: cg-figure-12 }
        published: 1
        control: { published: 1.5 }

charts:
  - experiments: [cg-figure-4, cg-figure-12, cg-figure-13, cg-figure-14]
    draw:
      {
        x: classes,
        xLabel: Sets queried,
        panels: { keys: [unique, 100], workload: [exact, range], sets: [8, 40] },
      }
