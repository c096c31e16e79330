# No paper ran this: each measured only its own rivals.
version: 1
title: Every class index on the same data

hierarchy: { shape: balanced, classes: 10, fanout: 2 }
data: { objects: 1000000, keys: 300000 }
indexes:
  - sc-index
  - full-extent
  - single-index
  - ch-tree
  - h-tree
  - hcc-tree
  - cg-tree
  - class-division
  - { index: rake-and-contract, until: insert } # It cannot delete, and is built in one pass.
workloads:
  load: { type: build }
  class-point: { type: point, scope: class, count: 200 }
  subtree-point: { type: point, scope: subtree, count: 200 }
  class-range: { type: range, scope: class, range: 5%, count: 200 }
  subtree-range: { type: range, scope: subtree, range: 5%, count: 200 }
  insert: { type: insert, count: 2000 }
  delete: { type: delete, count: 2000 }
