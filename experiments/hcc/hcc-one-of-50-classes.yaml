# Sreenath and Seshadri (1994), section 4.2, which describes these results and does not plot them.
version: 1
title: Point and range queries on one of 50 classes, complete overlap
parameters:
  stated:
    - 4K pages; 1.5 million objects in 50 classes of 30,000; complete overlap
  assumed:
    - 30,000 keys for 50 classes, so one object for each class and key
    - The hierarchy of 50 classes is balanced and binary
    - 100 queries for each figure, at random keys
    - Queries on one of 50 classes have the ranges of Figure 7
  fitted:
    - The field widths, which the paper does not give, to Table 1
    - Loading in random order, to Table 1. Section 4.1.2 calls the H-trees of all classes identical under complete overlap, which needs each key's objects loaded together, but that fits the table less well

storage:
  pageSize: 4096
  layout: { key: 4, oid: 4, counter: 4, classId: 2, offset: 0, recordHeader: 0, pageHeader: 16 }
hierarchy: { shape: balanced, classes: 50, fanout: 2 }
data: { objects: 1500000, keys: 30000, overlap: complete }
indexes: [h-tree, ch-tree, hcc-tree]
workloads:
  point: { type: point, scope: class }
  range:
    type: range
    scope: class
    sweep:
      range: [1%, 2%, 5%, 10%, 20%, 40%, 60%, 80%, 100%]
