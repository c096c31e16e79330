# Ooi, Han, Lu and Tan (1996), Figure 15.
version: 1
title: Storage as objects migrate to new classes
parameters:
  stated:
    - 4K pages and the field widths of Table 2
    - Total inclusion
  assumed:
    - A page header of 16 bytes and a record header of 6; insertion in random order
    - Figure 16's 500,000 objects and 10,000 keys, and Figure 14's 50 classes
    - The objects start in one class, and are spread evenly over more at each step
    - Each class exists from the start, so the H-trees have a page for each that is still empty

storage:
  pageSize: 4096
  layout: { key: 4, oid: 12, pointer: 12, classId: 4, counter: 2, offset: 2 }
hierarchy: { shape: balanced, classes: 50, fanout: 7 }
data: { objects: 500000, keys: 10000, classSizes: { c1: 1 } }
indexes: [h-tree, ch-tree]
workloads:
  migration:
    type: migrate
    sweep:
      classes: [2, 5, 10, 15, 20, 30, 40, 50]
