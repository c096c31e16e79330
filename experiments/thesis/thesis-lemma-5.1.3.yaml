# Ramaswamy (1995), Lemmas 5.1.1 and 5.1.3.
version: 1
title: Three-sided queries by n, at B = 16
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes
    - The hard input is a grid, with flat queries

kind: points
storage: { pageSize: 272 }
data: { keys: 1000000000 }
indexes: [three-sided-metablock-tree, priority-search-tree, x-btree]
workloads:
  query:
    type: three-sided
    count: 25
    sweep:
      width: [0.001%, 1%, 30%]
      depth: [0.001%, 1%, 100%]
sweep:
  data.distribution: [uniform, grid]
  data.objects: [1000, 10000, 100000, 1000000]
