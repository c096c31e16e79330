# Ramaswamy (1995), Theorem 4.1.2.
version: 1
title: The metablock tree by B, on 100,000 intervals
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes

kind: intervals
data: { objects: 100000, keys: 1000000000, starts: normal, length: 20000000 }
indexes: [metablock-tree, endpoint-btree]
workloads:
  stab: { type: stab, count: 200 }
  intersect: { type: intersect, range: { upTo: 1% }, count: 50 }
sweep:
  B:
    4: { storage.pageSize: 80 }
    8: { storage.pageSize: 144 }
    32: { storage.pageSize: 528 }
    64: { storage.pageSize: 1040 }
    255: { storage.pageSize: 4096 }
