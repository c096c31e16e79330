# Ooi, Han, Lu and Tan (1996), Figure 15.
version: 1
title: Storage as objects migrate to new classes
parameters:
  stated:
    - 4K pages and the field widths of Table 2
    - Total inclusion
    - A new class adds an H-tree to the live index, and a directory entry to the CH records that it gets
  assumed:
    - A page header of 16 bytes and a record header of 6; insertion in random order
    - Figure 16's 500,000 objects and 10,000 keys, and Figure 14's 50 classes
    - The objects start in one class, and are spread evenly over more at each step
    - A new class's H-tree is nested empty, and its objects then migrate one by one

storage:
  pageSize: 4096
  layout: { key: 4, oid: 12, pointer: 12, classId: 4, counter: 2, offset: 2 }
hierarchy: { shape: balanced, classes: 50, fanout: 7 }
data: { objects: 500000, keys: 10000, classSizes: { c1: 1 } }
indexes: [{ index: h-tree, liveClasses: true }, ch-tree]
workloads:
  migration:
    type: migrate
    sweep:
      classes: [2, 5, 10, 15, 20, 30, 40, 50]
