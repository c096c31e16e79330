# Ramaswamy (1995), Theorem 4.1.2.
version: 1
title: The metablock tree by B, on intervals that start on a bell curve
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume

kind: intervals
storage: { layout: { oid: 56 } }
data: { objects: 49152, keys: 1000000000, starts: normal, length: 20000000 }
indexes:
  - metablock-tree
  - endpoint-btree
workloads:
  stab: { type: stab, count: 100 }
  intersect: { type: intersect, range: { upTo: 1% }, count: 50 }
sweep:
  B:
    8: { storage.pageSize: 528 }
    16: { storage.pageSize: 1040 }
    64: { storage.pageSize: 4112 }
    256: { storage.pageSize: 16400 }
