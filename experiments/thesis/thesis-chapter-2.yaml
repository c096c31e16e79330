# Ramaswamy (1995), chapter 2: the survey's "standard case" for general-purpose structures.
version: 1
title: One row or one column of a grid, by n and B
parameters:
  stated:
    - The grid has a point at each place with whole coordinates, and a query asks for a straight line of them
  assumed:
    - An R*-tree stands for the survey's structures that divide the plane into rectangles
    - The line is the top row or any column, which are the lines that a three-sided query can ask for
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume

kind: points
storage: { layout: { oid: 56 } }
data: { distribution: grid }
indexes:
  - r-tree
  - { index: r-tree, label: r-tree-grown, bulkLoad: false }
  - three-sided-metablock-tree
  - { index: three-sided-pst, levels: 1 }
workloads:
  row: { type: three-sided, width: 100%, depth: 0.001%, count: 1 }
  column: { type: three-sided, width: 0.001%, depth: 100%, count: 80 }
sweep:
  B:
    16: { storage.pageSize: 1040 }
    64: { storage.pageSize: 4112 }
    256: { storage.pageSize: 16400 }
  n:
    16384: { data.objects: 16384, data.keys: 128 }
    65536: { data.objects: 65536, data.keys: 256 }
    262144: { data.objects: 262144, data.keys: 512 }
