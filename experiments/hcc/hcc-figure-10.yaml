# Sreenath and Seshadri (1994), Figure 10.
version: 1
title: Range queries of 1% on subtrees, partial overlap, 8 classes
parameters:
  stated:
    - 4K pages; 1.2 million objects in 8 classes; each of 300,000 keys in 4 random classes
    - The 8 classes are 3 levels deep, with at most two subclasses to a class
    - A range of 1% for Figure 10
  assumed:
    - The hierarchy of 8 classes is balanced, and its levels count edges
    - 400 queries for each figure, at random keys
    - Figure 10 has subtrees of up to 8 classes, where the text says up to 10
  fitted:
    - The field widths, which the paper does not give, to Table 1
    - Loading in random order, to Table 1. Section 4.1.2 calls the H-trees of all classes identical under complete overlap, which needs each key's objects loaded together, but that fits the table less well

storage:
  pageSize: 4096
  layout: { key: 4, oid: 4, counter: 4, classId: 2, offset: 0, recordHeader: 0, pageHeader: 16 }
hierarchy: { shape: balanced, classes: 8, fanout: 2 }
data: { objects: 1200000, keys: 300000, overlap: partial, share: 50% }
indexes: [{ index: h-tree, countOverflow: true }, ch-tree, hcc-tree]
workloads:
  range:
    type: range
    count: 400
    range: 1%
    select: subtree
    sweep:
      classes: [1, 2, 3, 4, 8]
