# Ramaswamy (1995), Theorems 6.2.4 and 6.2.5.
version: 1
title: Segment and interval trees by n, at B = 64
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes
    - Lengths follow Pareto's law and shrink with n, so that answers stay small and every level has a few intervals

kind: intervals
storage: { pageSize: 1040 }
data: { keys: 1000000000, lengths: pareto }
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
  n:
    1000: { data.objects: 1000, data.length: 4000000 }
    10000: { data.objects: 10000, data.length: 400000 }
    100000: { data.objects: 100000, data.length: 40000 }
    1000000: { data.objects: 1000000, data.length: 4000 }
