# No paper ran this: it sets the class indexes against the two that a relational database has.
version: 1
title: The class indexes against single-index and composite-index

storage: { fill: 90% }
hierarchy: { shape: balanced, classes: 13, fanout: 3 }
data: { objects: 100000, keys: 50000 }
indexes:
  - single-index
  - composite-index
  - sc-index
  - full-extent
  - ch-tree
  - h-tree
  - hcc-tree
  - cg-tree
  - class-division
  - { index: rake-and-contract, until: insert } # It cannot delete.
workloads:
  load: { type: build }
  subtree-point:
    type: point
    select: subtree
    count: 200
    warmup: 200
    sweep: { classes: [1, 4, 13, 40, 121, 364] }
  subtree-range:
    type: range
    range: 10%
    select: subtree
    count: 100
    warmup: 100
    sweep: { classes: [1, 4, 13, 40, 121, 364] }
  root-alone: { type: range, range: 10%, scope: class, target: c1, count: 100, warmup: 100 }
  insert: { type: insert, count: 10000 }
  delete: { type: delete, count: 1000 }
sweep:
  case:
    few-classes: { hierarchy.classes: 13 }
    many-classes: { hierarchy.classes: 364 }
    few-keys: { data.keys: 100 }
    own-keys: { data.overlap: disjoint, data.contiguous: true }
