# Sreenath and Seshadri (1994), section 3.2.
version: 1
title: Inserts beside a B+-tree's, complete overlap, 10 classes
parameters:
  stated:
    - 4K pages; 1.5 million objects in 10 classes of 150,000; complete overlap
    - The 10 classes are 4 levels deep, with at most two subclasses to a class
  assumed:
    - 150,000 keys for 10 classes, so one object for each class and key
    - The tree of 10 classes, drawn to have subtrees of Table 1's sizes
    - Inserts go into the data of Table 1, since the paper bounds the cost of an insert but does not measure it
  fitted:
    - The field widths, which the paper does not give, to Table 1
    - Loading in random order, to Table 1. Section 4.1.2 calls the H-trees of all classes identical under complete overlap, which needs each key's objects loaded together, but that fits the table less well

storage:
  pageSize: 4096
  layout: { key: 4, oid: 4, counter: 4, classId: 2, offset: 0, recordHeader: 0, pageHeader: 16 }
hierarchy:
  tree: { c1: { c2: { c3: { c4: { c5: {} }, c6: {} }, c7: {} }, c8: { c9: {}, c10: {} } } }
data: { objects: 1500000, keys: 150000, overlap: complete }
indexes: [single-index, h-tree, ch-tree, hcc-tree]
workloads:
  load: { type: build }
  insert: { type: insert, count: 10000 }
