charts:
  - experiments: shootout-points
    draw:
      - { x: width, xLabel: Share of the x values }
      - { title: space, rows: { width: 0.01, depth: 0.01 }, measure: index_pages }
  - experiments: which-classes
    draw:
      - title: a range on a subtree, among 364 classes
        rows: { workload: subtree-range, case: many-classes }
        x: classes
        xLabel: Classes in the subtree
      - { rows: { workload: subtree-range, case: [few-classes, few-keys, own-keys] }, x: classes }
      - { rows: { workload: subtree-point }, x: classes }
      - { rows: { workload: insert }, x: case }
      - { title: space, rows: { workload: load }, x: case, measure: index_pages }
  - experiments: which-listings
    draw:
      - title: the newest 20 of a subtree, without their rows
        rows: { workload: newest, case: unclustered, fetch: 'false' }
        x: classes
        xLabel: Classes in the subtree
      - { rows: { workload: newest, case: own-keys, fetch: 'false' }, x: classes }
      - {
          rows: { workload: [newest, range], case: [unclustered, by-class], fetch: 'true' },
          x: classes,
        }
  - experiments: which-paths
    draw:
      - title: a query on the whole path
        rows: { workload: whole-path }
        x: data.length
        xLabel: Steps in the path
      - { rows: { workload: [mid-path, first-step, insert] }, x: data.length }
      - { rows: { workload: update }, x: step }
      - { title: space, rows: { workload: load }, x: data.length, measure: index_pages }
  - experiments: which-intervals
    draw:
      - { title: a stab, rows: { workload: stab }, x: lengths, xLabel: Lengths of the intervals }
      - { rows: { workload: [intersect, insert, delete] }, x: lengths }
      - { title: space, rows: { workload: load }, x: lengths, measure: index_pages }
  - experiments: which-points
    draw:
      - title: a window of 0.01% of the plane
        rows: { workload: window, data.distribution: uniform }
        x: shape
        xLabel: Share of the x values
      - { rows: { workload: window, data.distribution: correlated }, x: shape }
      - { rows: { workload: [large, insert, delete] }, x: data.distribution }
      - { title: space, rows: { workload: load }, x: data.distribution, measure: index_pages }
  - experiments: which-corners
    draw:
      - { title: queries, rows: { workload: [narrow, square, wide] }, x: workload }
      - { title: updates, rows: { workload: [insert, delete] }, x: workload }
      - { title: space, rows: { workload: load }, measure: index_pages }
