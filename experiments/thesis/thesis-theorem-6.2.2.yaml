# Ramaswamy (1995), Lemma 6.2.1 and Theorems 6.2.2, 6.3.3 and 6.3.4.
version: 1
title: Two-sided priority search trees by n, at B = 64
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes

kind: points
storage: { pageSize: 1040 }
data: { keys: 1000000000 }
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
  data.objects: [1000, 10000, 100000, 1000000]
