# Sreenath and Seshadri (1994), Figure 6, with the identical H-trees of section 4.1.2.
version: 1
title: Point queries on subtrees, complete overlap, 10 classes, with each key's objects loaded together
parameters:
  stated:
    - 4K pages; 1.5 million objects in 10 classes of 150,000; complete overlap
    - The 10 classes are 4 levels deep, with at most two subclasses to a class
  assumed:
    - 150,000 keys for 10 classes, so one object for each class and key
    - The tree of 10 classes, drawn to have subtrees of Table 1's sizes
    - 1,000 queries for each figure, at random keys
  fitted:
    - The field widths, which the paper does not give, to Table 1

storage:
  pageSize: 4096
  layout: { key: 4, oid: 4, counter: 4, classId: 2, offset: 0, recordHeader: 0, pageHeader: 16 }
hierarchy:
  tree: { c1: { c2: { c3: { c4: { c5: {} }, c6: {} }, c7: {} }, c8: { c9: {}, c10: {} } } }
data: { objects: 1500000, keys: 150000, overlap: complete, order: by-key }
indexes: [{ index: h-tree, countOverflow: true }, ch-tree, hcc-tree]
workloads:
  point:
    type: point
    count: 1000
    select: subtree
    sweep:
      classes: [1, 2, 3, 4, 6, 10]
