# No paper ran this: the queries of an application, which asks for a few objects and wants their rows.
version: 1
title: The class indexes on listings, and with rows fetched

storage: { fill: 90% }
hierarchy: { shape: balanced, classes: 364, fanout: 3 }
data: { objects: 100000, keys: 50000 }
table: { rowBytes: 200 }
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
  - rake-and-contract
workloads:
  newest:
    type: range
    range: 100%
    limit: 20
    direction: descending
    select: subtree
    sweep: &subtrees { fetch: [false, true], classes: [1, 4, 13, 40, 364] }
  next: { type: range, range: 50%, limit: 20, select: subtree, sweep: *subtrees }
  range: { type: range, range: 10%, select: subtree, count: 20, sweep: *subtrees }
sweep:
  case:
    unclustered: { table.order: load }
    by-class: { table.order: class }
    by-key: { table.order: key }
    own-keys: { data.overlap: disjoint, data.contiguous: true }
