# Ramaswamy (1995), Theorems 6.2.4 and 6.2.5.
version: 1
title: Segment and interval trees by B, on 100,000 intervals
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes
    - Intervals start on a bell curve, so answers run from empty to 5% of them

kind: intervals
data: { objects: 100000, keys: 1000000000, starts: normal, length: 20000000 }
indexes:
  - segment-tree
  - { index: segment-tree, caching: false, label: segment-uncached }
  - interval-tree
  - { index: interval-tree, caching: false, label: interval-uncached }
  - metablock-tree
  - endpoint-btree
workloads:
  stab: { type: stab, count: 200 }
  intersect: { type: intersect, range: { upTo: 1% }, count: 50 }
sweep:
  B:
    8: { storage.pageSize: 144 }
    32: { storage.pageSize: 528 }
    255: { storage.pageSize: 4096 }
