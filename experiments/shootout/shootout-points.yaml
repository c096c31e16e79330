# No paper ran this: the thesis proves these structures' bounds, and measures none of them.
version: 1
title: The trees for three-sided queries, on a million points in pages of 4K

kind: points
data: { objects: 1000000, keys: 1000000000 }
indexes:
  - priority-search-tree
  - { index: three-sided-pst, levels: 1, label: one-level }
  - three-sided-pst
  - three-sided-metablock-tree
workloads:
  query:
    type: three-sided
    count: 25
    sweep:
      width: [0.001%, 1%, 30%]
      depth: [0.001%, 1%, 100%]
