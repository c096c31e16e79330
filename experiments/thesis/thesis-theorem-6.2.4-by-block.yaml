# Ramaswamy (1995), Theorems 6.2.4 and 6.2.5.
version: 1
title: Segment and interval trees by B
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume
    - There are 1,000 keys for each interval. Short lengths follow Pareto's law, so that answers stay small and all levels of a tree hold intervals

kind: intervals
storage: { layout: { oid: 56 } }
data: { lengths: pareto, length: 1000 }
indexes:
  - segment-tree
  - { index: segment-tree, caching: false, label: segment-uncached }
  - interval-tree
  - { index: interval-tree, caching: false, label: interval-uncached }
workloads:
  stab: { type: stab, count: 50 }
sweep:
  B:
    8: { storage.pageSize: 528 }
    16: { storage.pageSize: 1040 }
    64: { storage.pageSize: 4112 }
    256: { storage.pageSize: 16400 }
  n:
    49152: { data.objects: 49152, data.keys: 49152000 }
