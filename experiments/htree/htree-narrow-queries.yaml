# Ooi, Han, Lu and Tan (1996), sections 2 and 5.2, on the database of Figure 16.
version: 1
title: Points and narrow ranges, beside a B+-tree for each class
parameters:
  stated:
    - 4K pages and the field widths of Table 2
    - 500,000 objects with random keys from 1 to 10,000, in 10 classes on 3 levels
  assumed:
    - A page header of 16 bytes and a record header of 6; insertion in random order
    - The classes are of equal size
    - Three subclasses to a class; classes are queried from the top
    - A narrow range is 1% of the keys

storage:
  pageSize: 4096
  layout: { key: 4, oid: 12, pointer: 12, classId: 4, counter: 2, offset: 2 }
hierarchy: { shape: balanced, classes: 10, fanout: 3 }
data: { objects: 500000, keys: 10000 }
indexes: [{ index: h-tree, countOverflow: true }, ch-tree, sc-index]
workloads:
  point:
    type: point
    sweep:
      classes: [1, 10]
  range:
    type: range
    range: 1%
    sweep:
      classes: [1, 10]
