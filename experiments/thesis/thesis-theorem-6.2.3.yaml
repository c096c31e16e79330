# Ramaswamy (1995), Theorems 6.2.3 and 6.3.5.
version: 1
title: Three-sided priority search trees by n, at B = 64
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes

kind: points
storage: { pageSize: 1040 }
data: { keys: 1000000000 }
indexes:
  - { index: three-sided-pst, levels: 1, caching: false, label: uncached }
  - { index: three-sided-pst, levels: 1, label: one-level }
  - { index: three-sided-pst, label: two-levels }
  - { index: three-sided-pst, levels: 3, label: three-levels }
  - three-sided-metablock-tree
  - x-btree
workloads:
  query:
    type: three-sided
    count: 25
    sweep:
      width: [0.001%, 1%, 30%]
      depth: [0.001%, 1%, 100%]
sweep:
  data.objects: [1000, 10000, 100000, 1000000]
