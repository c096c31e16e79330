# No paper ran this: it sets every path index against an index on each foreign key.
version: 1
title: The path indexes against multiindex

kind: paths
storage: { fill: 90% }
data: { objects: 50000, sharing: 3 }
indexes:
  - multiindex
  - join-index
  - nested-index
  - path-index
  - access-support-relation
  - full-index
  - split-path
workloads:
  load: { type: build }
  whole-path: { type: simple, count: 200, warmup: 200 }
  mid-path: { type: simple, step: 2, count: 100, warmup: 100 }
  first-step: { type: simple, to: 1, count: 50, warmup: 150 }
  update: { type: update, count: 50, sweep: { step: [1, 2, 4, 6] } }
  insert: { type: insert, step: 1, count: 100 }
  delete: { type: delete, step: 1, count: 100 }
sweep:
  data.length: [2, 4, 6]
