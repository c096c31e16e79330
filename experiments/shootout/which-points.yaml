# No paper ran this: it sets the thesis's trees against a B+-tree and an R-tree.
version: 1
title: The trees for three-sided queries against x-btree and r-tree

kind: points
storage: { fill: 90% }
data: { objects: 100000, keys: 100000000 }
indexes:
  - x-btree
  - r-tree
  - { index: priority-search-tree, until: large } # It is static.
  - { index: three-sided-metablock-tree, until: insert } # It cannot delete.
  - three-sided-pst
workloads:
  load: { type: build }
  window: # Each shape covers 0.01% of the plane.
    type: three-sided
    count: 200
    warmup: 200
    sweep:
      shape:
        0.01%: { width: 0.01%, depth: 100% }
        0.1%: { width: 0.1%, depth: 10% }
        1%: { width: 1%, depth: 1% }
        10%: { width: 10%, depth: 0.1% }
        50%: { width: 50%, depth: 0.02% }
  large: { type: three-sided, width: 20%, depth: 20%, count: 200, warmup: 50 }
  insert: { type: insert, count: 10000 }
  delete: { type: delete, count: 1000 }
sweep:
  data.distribution: [uniform, correlated]
