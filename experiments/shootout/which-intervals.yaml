# No paper ran this: it sets the thesis's interval indexes against a B+-tree and an R-tree.
version: 1
title: The interval indexes against endpoint-btree and r-tree

kind: intervals
storage: { fill: 90% }
data: { objects: 100000, keys: 100000000 }
indexes:
  - endpoint-btree
  - r-tree
  - { index: r-tree, dimensions: 1, label: r-tree-1d } # An interval as a box on a line
  - { index: metablock-tree, until: insert } # It cannot delete.
  - { index: segment-tree, until: intersect } # These two are static.
  - { index: interval-tree, until: intersect }
workloads:
  load: { type: build }
  stab: { type: stab, count: 300, warmup: 200 }
  intersect: { type: intersect, range: 0.5%, count: 300, warmup: 200 }
  insert: { type: insert, count: 10000 }
  delete: { type: delete, count: 1000 }
sweep:
  lengths:
    short: { data.length: 5000 }
    long: { data.length: 500000 }
    heavy-tailed: { data.lengths: pareto, data.length: 500 }
    mixed: { data.length: 5000, data.long: 100 }
