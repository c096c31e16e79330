citation: Lee, Chang and Yang, Design of a new indexing organization for a class-aggregation hierarchy in object-oriented databases
title: The full index
summary: >-
  The paper indexes every stretch of a path of references, and claims the cheapest queries at the price of more
  space and dearer updates. By its own formulas that holds. Its choices of the best configuration need two
  different ways to count lookups, so no one reading gives them all. It is wrong that a longer path costs the
  full index nothing.
mainFigure: full-index-figure-4-model
words:
  {
    full-index: full index,
    path-index: path index,
    nested-index: nested index,
    each-index: a lookup for each index,
    each-object: a lookup for each object,
  }

assumptions:
  each-object:
    says: A query takes a lookup for each object found at the step after. Sections 4.5 and 5.1 both count one for each index
    instead: { model.lookups: { each-index: each-object } }
  unreferenced:
    says: In Figures 6 to 9 and 12 to 16 every class has 200,000 objects, where we take each to be K(i) times smaller than the one before
    experiments:
      - full-index-figure-6-model
      - full-index-figure-12
      - full-index-figure-13
      - full-index-figure-14
      - full-index-figure-15
      - full-index-figure-16
    set: { data.unreferenced: 0.5 }
    instead: { data.unreferenced: { 0: 0.75 } }

# The paper's results all come from formulas, so its claims are judged on the model.
claims:
  - source: Table 1, section 3.2
    says: The ten indexes hold 30 entries under 21 values, before and after the update (entries for each value)
    rows: { experiment: full-index-table-1, workload: [before, after], measure: results }
    published: 1.428571
    exact: true
    # One entry fewer, and one more.
    control: [{ published: 1.380952 }, { published: 1.47619 }]
    note: The oracle checks each answer here. A test compares every entry with the printed ones.

  - source: Figures 4 to 6
    says: A query on the whole path costs the full index what it costs the nested index
    rows: &retrieval
      experiment: [full-index-figure-4-model, full-index-figure-5-model, full-index-figure-6-model]
      model.lookups: each-index
      workload: query
      index: full-index
    over: { index: nested-index }
    published: 1
    exact: true
    control: { over: { index: path-index } }

  - source: Figures 4 to 6
    says: A query on the whole path costs the full index no more than the path index, and less on average (each case; each figure's mean)
    rows: *retrieval
    over: { index: path-index }
    each:
      - { atMost: 1, control: { rows: { index: multiindex } } }
      - take: { mean: [data.sharing.0, data.setSize.0, data.length] }
        below: 1
        control: no-difference
    note: The two tie wherever a record of paths fits one page.
    headline: true

  - source: Figures 4 to 6
    says: It costs the path index less than the multiindex
    rows: { <<: *retrieval, index: path-index }
    over: { index: multiindex }
    below: 1
    control: no-difference
    cause: each-object

  - source: Figure 6
    says: It costs the multiindex and the path index more on a longer path (10 steps over 2)
    rows:
      {
        experiment: full-index-figure-6-model,
        model.lookups: each-index,
        workload: query,
        index: [multiindex, path-index],
      }
    take: { growth: data.length }
    above: 1
    control: [no-difference, { rows: { index: full-index } }]

  - source: Figure 6
    says: The path's length does not affect what it costs the full and nested indexes (most over least)
    rows:
      {
        experiment: full-index-figure-6-model,
        model.lookups: each-index,
        workload: query,
        index: [nested-index, full-index],
      }
    take: { spread: data.length }
    published: 1
    control: { rows: { index: multiindex } }
    flaw:
      test: the formula for RC(1, n) depends on n, whether or not the classes shrink
      file: src/kinds/paths/model/model.test.ts
      gives: { published: 1.33, exact: true }
      shows: >-
        A record of the paper's Figure 6 lists 2^n oids. By its section 4.2 that takes one page up to
        n = 8, two at n = 9 and three at n = 10.

  - source: Figures 7, 8
    says: The mean query on a subpath costs the full index the same on a path of any length (most over least)
    rows: &subpaths
      experiment: full-index-figure-6-model
      model.lookups: each-index
      workload: [first-class, any-class]
      index: full-index
    take: { spread: data.length }
    published: 1
    control: { rows: { index: multiindex } }
    cause: unreferenced

  - source: Figures 7, 8
    says: It costs the multiindex more with each step that the path gains (least rise)
    rows: { <<: *subpaths, index: multiindex }
    take: { leastStep: data.length }
    above: 1
    control: [no-difference, { rows: { index: full-index } }]

  - source: Figure 9
    says: An update costs the multiindex less than the path index
    rows: &update { experiment: full-index-figure-9-model, data.unreferenced: 0, index: multiindex }
    over: { index: path-index }
    below: 1
    control: no-difference

  - source: Figure 9
    says: It costs the path index less than the full index
    rows: { <<: *update, index: path-index }
    over: { index: full-index }
    below: 1
    control: no-difference

  - source: Figure 9
    says: It costs the nested index less than the full index until n = 5, and more from there (the first n with more; before; from there)
    rows: { <<: *update, index: nested-index }
    over: { index: full-index }
    each:
      - take: { overtakes: data.length }
        published: 5
        exact: true
        control: [{ published: 4 }, { published: 6 }]
      - { rows: { data.length: [2, 3, 4] }, below: 1, control: no-difference }
      - { rows: { data.length: [5, 6, 7, 8, 9, 10] }, above: 1, control: no-difference }

  - source: Figure 9
    says: It costs the nested index more than the path index
    rows: { <<: *update, index: nested-index }
    over: { index: path-index }
    above: 1
    control: no-difference

  - source: Figure 10
    says: The full index takes the most storage
    rows: &storage
      experiment: full-index-figure-4-model
      model.lookups: each-index
      index: full-index
      measure: index_pages
    over: { index: [multiindex, nested-index, path-index] }
    above: 1
    control: no-difference
    ruledOut: >-
      It fails only at K(1) = 2, against the path index. That is no shown error of the paper, since we derived the
      path index's formula ourselves.

  - source: Figure 11
    says: The path index passes the full index in storage at K(1) = 57
    rows: &large { experiment: full-index-figure-11, index: path-index, measure: index_pages }
    over: { index: full-index }
    take: { overtakes: data.sharing.0 }
    published: 57
    exact: true
    control: [{ published: 56 }, { published: 58 }]

  - source: Figure 11
    says: The path index is smaller than the full index for K(1) from 50 to 56, and larger from 57 to 80
    rows: *large
    over: { index: full-index }
    control: no-difference
    each:
      - { rows: { data.sharing.0: [50, 51, 52, 53, 54, 55, 56] }, below: 1 }
      # prettier-ignore
      - rows: { data.sharing.0: [57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68,
          69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80] }
        above: 1
    headline: true
    ruledOut: >-
      Whole records on a page make both sizes sawtooth curves, so ours is also the larger at 50, and the smaller
      from 73 to 80. That is no shown error of the paper, since we derived the path index's formula ourselves.

  - source: Figures 12 to 16
    says: When nearly all operations are queries (99%, 100%), one full index is the best configuration
    rows: &best
      experiment:
        - full-index-figure-12
        - full-index-figure-13
        - full-index-figure-14
        - full-index-figure-15
        - full-index-figure-16
      index: best
      model.lookups: each-index
      measure: configuration
      retrieval: [99%, 100%]
    matches: ^full-index 1-8$
    control: { rows: { retrieval: 50% } }
    note: The text names no shares. Those of this claim and the next two are ours.
    cause: each-object

  - source: Figures 12 to 16
    says: When half of them are, the best configuration splits the path
    rows: { <<: *best, retrieval: 50% }
    matches: ','
    control: [{ rows: { retrieval: 100% } }, { rows: { retrieval: 0% } }]
    cause: each-object

  - source: Figures 12 to 16
    says: When nearly all are updates (99%, 100%), a multiindex is best
    rows: { <<: *best, retrieval: [1%, 0%] }
    matches: ^multiindex 1-8$
    control: { rows: { retrieval: 90% } }

  - source: Figures 4, 5
    says: A query costs the nested, path and full indexes more as K(1) or m(1) rises (last over first)
    rows: { <<: *retrieval, index: [nested-index, path-index, full-index] }
    above: 1
    control: no-difference
    each: &rising
      - { rows: { experiment: full-index-figure-4-model }, take: { growth: data.sharing.0 } }
      - { rows: { experiment: full-index-figure-5-model }, take: { growth: data.setSize.0 } }

  - source: Figures 4, 5
    says: It costs the multiindex more too
    rows: { <<: *retrieval, index: multiindex }
    above: 1
    control: no-difference
    each: *rising
    note: The paper takes the multiindex's formula from Bertino and Kim (1989). Ours is derived.
    ruledOut: >-
      It does not rise with a lookup for each object found either. The paper's reason names K(3) and m(3), and with
      both changes it does rise (see the findings).

  - source: Section 4.5, on Figure 7
    says: Queries that stop short of the path's end cost the nested and path indexes very much more than the full index
    rows: { <<: *subpaths, workload: first-class, index: [nested-index, path-index] }
    over: { index: full-index }
    higher: far
    control: no-difference

  - source: Figure 8, section 6
    says: Over all subpaths, the full index has the cheapest queries
    rows: { <<: *subpaths, workload: any-class }
    over: { index: [multiindex, nested-index, path-index] }
    below: 1
    control: no-difference

  - source: Figure 10
    says: The path index takes more storage than the multiindex
    rows: { <<: *storage, index: path-index }
    over: { index: multiindex }
    above: 1
    control: no-difference

  - source: Figures 14, 16
    says: Where queries end at any attribute, no subpath of the best configuration has a nested or path index
    rows:
      experiment: [full-index-figure-14, full-index-figure-16]
      index: best
      model.lookups: each-index
      measure: configuration
    matches: ^(?!.*(nested|path)-index)
    control: { rows: { experiment: full-index-figure-12 } }

findings:
  - source: Figure 9, at n = 7
    says: Measured, an update of the first step costs the nested, path and full indexes at most 1.5 times their model
    rows: &measured
      experiment: full-index-figure-9-by-step
      figures: measured
      workload: update
      step: 1
      index: [nested-index, path-index, full-index]
    over: &modelled { figures: modelled }
    atMost: 1.5
    control: { rows: { step: 7 } }

  - source: Figure 9, at n = 7
    says: >-
      It costs the multiindex over 1.5 times its model of 10 pages, which leaves out changing the objects.
      Beyond what those alone cost, it takes fewer than the 10 (over the model; pages beyond the objects')
    rows: { <<: *measured, index: multiindex }
    each:
      - { over: *modelled, above: 1.5, control: no-difference }
      - { minus: { index: traversal }, below: 10, control: { rows: { index: path-index } } }

  - source: Figure 9, at n = 7
    says: >-
      An update of the last step moves 4,096 entries, where the model pays for one. Measured, it costs the
      path and full indexes over twice their model
    rows: { <<: *measured, step: 7, index: [path-index, full-index] }
    over: *modelled
    higher: far
    control: [no-difference, { rows: { step: 1 } }]

  - source: Figure 9, at n = 7
    says: Measured, the mean update costs the multiindex less than the path index, and that less than the nested and full indexes
    rows: { <<: *measured, step: random }
    below: 1
    control: no-difference
    each:
      - { rows: { index: multiindex }, over: { index: path-index } }
      - { rows: { index: path-index }, over: { index: [nested-index, full-index] } }

  - source: Figure 9, at n = 7
    says: Measured, a query on the whole path costs the nested, path and full indexes what the model says
    rows: &query
      experiment: full-index-figure-9-by-step
      figures: measured
      workload: query
      index: [nested-index, path-index, full-index]
    over: *modelled
    published: 1
    control: { rows: { index: multiindex } }

  - source: Figure 9, at n = 7
    says: It costs the multiindex under half of its model, which pays a whole descent for each object found
    rows: { <<: *query, index: multiindex }
    over: *modelled
    below: 0.5
    control: no-difference

  - source: Figure 4
    says: By the model, a multiindex with only one lookup in each index would be cheaper than the path index at K(1) = 50
    rows:
      {
        experiment: full-index-figure-4-model,
        model.lookups: each-index,
        data.sharing.0: 50,
        index: multiindex,
      }
    over: { index: path-index }
    below: 1
    control: { rows: { model.lookups: each-object } }

  - source: Figure 9
    says: By the model, the nested index would pass the full index later than n = 5 if every class had 200,000 objects
    rows: { <<: *update, data.unreferenced: 0.75, index: nested-index }
    over: { index: full-index }
    take: { overtakes: data.length }
    above: 5
    control: { rows: { data.unreferenced: 0 } }

  - source: Figures 12, 13
    says: By the model with a lookup for each object found, one query in a hundred operations still earns the first steps a path index
    rows:
      <<: *best
      experiment: [full-index-figure-12, full-index-figure-13]
      model.lookups: each-object
      retrieval: 1%
    matches: ^path-index
    control: { rows: { model.lookups: each-index } }

  - source: Section 4.5
    says: With a lookup for each object found, a query costs the multiindex more as K(3) or m(3) rises, which the paper's reason names
    rows: { experiment: full-index-last-step, model.lookups: each-object }
    above: 1.15
    control: { rows: { model.lookups: each-index } }
    each:
      - { rows: { last: K(3) = 50 }, over: { last: K(3) = 1 } }
      - { rows: { last: m(3) = 5 }, over: { last: m(3) = 1 } }

charts:
  - experiments: full-index-last-step
    draw: { x: last, xLabel: The last step }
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
  - experiments: full-index-figure-4-model
    draw:
      - { variant: model.lookups, x: data.sharing.0, xLabel: K(1) }
      - {
          rows: { model.lookups: each-object },
          title: size,
          x: data.sharing.0,
          measure: index_pages,
          xLabel: K(1),
        }
  - experiments: full-index-figure-5-model
    draw: { x: data.setSize.0, xLabel: m(1) }
  - experiments: [full-index-figure-6-model, full-index-figure-9-model]
    draw: { x: data.length, xLabel: Length of the path }
  - experiments: full-index-figure-9-by-step
    draw: { rows: { workload: update, step: [1, 2, 4, 7] }, x: step, xLabel: Step that is updated }
