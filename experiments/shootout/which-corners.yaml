# The data of which-points, for two-sided-pst, which cannot answer its queries.
version: 1
title: The trees for two-sided queries against x-btree and r-tree

kind: points
storage: { fill: 90% }
data: { objects: 100000, keys: 100000000 }
indexes:
  - x-btree
  - r-tree
  - { index: priority-search-tree, until: square } # It is static.
  - two-sided-pst
workloads:
  load: { type: build }
  narrow: { type: two-sided, width: { upTo: 0.02% }, depth: 100%, count: 200, warmup: 50 }
  wide: { type: two-sided, width: 100%, depth: { upTo: 0.02% }, count: 200, warmup: 50 }
  square: { type: two-sided, width: { upTo: 2% }, depth: { upTo: 2% }, count: 200, warmup: 50 }
  insert: { type: insert, count: 10000 }
  delete: { type: delete, count: 1000 }
