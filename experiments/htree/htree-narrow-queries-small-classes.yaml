# Ooi, Han, Lu and Tan (1996), section 2, with the class size of Figure 14.
version: 1
title: Narrow ranges on classes whose trees have two levels
parameters:
  stated:
    - 4K pages and the field widths of Table 2
  assumed:
    - A page header of 16 bytes and a record header of 6; insertion in random order
    - Figure 14's 10,000 objects in each of 10 classes, with 10,000 keys
    - Three subclasses to a class; classes are queried from the top
    - A narrow range is 1% of the keys

storage:
  pageSize: 4096
  layout: { key: 4, oid: 12, pointer: 12, classId: 4, counter: 2, offset: 2 }
hierarchy: { shape: balanced, classes: 10, fanout: 3 }
data: { objects: 100000, keys: 10000 }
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
