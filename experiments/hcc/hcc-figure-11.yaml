# Sreenath and Seshadri (1994), Figure 11.
version: 1
title: Point and range queries on all of 50 classes, complete overlap
parameters:
  stated:
    - 4K pages; 1.5 million objects in 50 classes of 30,000; complete overlap
    - Queries on all 50 classes
  assumed:
    - 30,000 keys for 50 classes, so one object for each class and key
    - The hierarchy of 50 classes is balanced and binary
    - 100 queries for each figure, at random keys
    - Figure 11 has both query types, since the text varies the range of what it calls a point query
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
  point: { type: point, classes: 50 }
  range:
    type: range
    classes: 50
    sweep:
      range: [0.01%, 0.1%, 1%, 2%, 5%, 10%, 20%, 40%]
