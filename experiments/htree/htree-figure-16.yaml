# Ooi, Han, Lu and Tan (1996), Figure 16.
version: 1
title: Range queries by range and by the classes queried
parameters:
  stated:
    - 4K pages and the field widths of Table 2
    - 500,000 objects with random keys from 1 to 10,000, in 10 classes on 3 levels
    - Ranges of 10% to 100% on all classes; 1 to 10 classes at 20% and 100%
  assumed:
    - A page header of 16 bytes and a record header of 6; insertion in random order
    - The classes are of equal size
    - Three subclasses to a class; classes are queried from the top
    - 200 queries for each figure by range, and 50 by classes

storage:
  pageSize: 4096
  layout: { key: 4, oid: 12, pointer: 12, classId: 4, counter: 2, offset: 2 }
hierarchy: { shape: balanced, classes: 10, fanout: 3 }
data: { objects: 500000, keys: 10000 }
indexes: [{ index: h-tree, countOverflow: true }, ch-tree]
workloads:
  by-range:
    type: range
    count: 200
    classes: 10
    sweep:
      range: [10%, 20%, 30%, 40%, 50%, 60%, 70%, 80%, 90%, 100%]
  by-classes:
    type: range
    count: 50
    sweep:
      classes: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
      range: [20%, 100%]
