# Ramaswamy (1995), Lemma 6.2.1 and Theorems 6.2.2, 6.3.3 and 6.3.4.
version: 1
title: Two-sided priority search trees by B, on 100,000 points
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes

kind: points
data: { objects: 100000, keys: 1000000000 }
indexes:
  - { index: two-sided-pst, levels: 1, caching: false, label: uncached }
  - { index: two-sided-pst, levels: 1, caches: path, label: path-caches }
  - { index: two-sided-pst, levels: 1, label: segment-caches }
  - { index: two-sided-pst, label: two-levels }
  - { index: two-sided-pst, levels: 3, label: three-levels }
  - three-sided-metablock-tree
  - x-btree
workloads:
  query:
    type: two-sided
    count: 25
    sweep:
      width.upTo: [0.001%, 1%, 30%]
      depth.upTo: [0.001%, 1%, 100%]
sweep:
  B:
    8: { storage.pageSize: 144 }
    32: { storage.pageSize: 528 }
    255: { storage.pageSize: 4096 }
