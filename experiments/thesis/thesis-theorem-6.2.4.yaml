# Ramaswamy (1995), Theorems 6.2.4 and 6.2.5.
version: 1
title: Segment and interval trees by n, B and t
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume
    - There are 1,000 keys for each interval. Short lengths follow Pareto's law, so that answers stay small and all levels of a tree hold intervals

kind: intervals
storage: { layout: { oid: 56 } }
indexes:
  - segment-tree
  - { index: segment-tree, caching: false, label: segment-uncached }
  - interval-tree
  - { index: interval-tree, caching: false, label: interval-uncached }
workloads:
  stab: { type: stab, count: 200 }
sweep:
  t:
    small: { data.lengths: pareto, data.length: 1000 }
    medium: { data.lengths: fixed, data.length: 300000 }
    large: { data.lengths: nested }
  B:
    4: { storage.pageSize: 272 }
    32: { storage.pageSize: 2064 }
    256: { storage.pageSize: 16400 }
  n:
    12: { data.objects: 12, data.keys: 12000 }
    768: { data.objects: 768, data.keys: 768000 }
    3072: { data.objects: 3072, data.keys: 3072000 }
    12288: { data.objects: 12288, data.keys: 12288000 }
    49152: { data.objects: 49152, data.keys: 49152000 }
