# Ramaswamy (1995), Lemmas 5.1.1 and 5.1.3.
version: 1
title: Three-sided queries by B, on 100,000 points
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes

kind: points
data: { objects: 100000, keys: 1000000000 }
indexes: [three-sided-metablock-tree, priority-search-tree, x-btree]
workloads:
  query:
    type: three-sided
    count: 25
    sweep:
      width: [0.001%, 1%, 30%]
      depth: [0.001%, 1%, 100%]
sweep:
  B:
    4: { storage.pageSize: 80 }
    8: { storage.pageSize: 144 }
    32: { storage.pageSize: 528 }
    64: { storage.pageSize: 1040 }
    255: { storage.pageSize: 4096 }
