# Ooi, Han, Lu and Tan (1996), section 5.2.
version: 1
title: Queries on disjoint keys when every class has 10,000 keys of its own
parameters:
  stated:
    - 4K pages and the field widths of Table 2
    - With disjoint keys, a range tells which classes can have it
  assumed:
    - A page header of 16 bytes and a record header of 6; insertion in random order
    - Seven subclasses to a class
    - The 10,000 keys are those of one class, which has an object for each; 10 classes
    - A range that is not very large is 1% to 20% of the keys

storage:
  pageSize: 4096
  layout: { key: 4, oid: 12, pointer: 12, classId: 4, counter: 2, offset: 2 }
hierarchy: { shape: balanced, classes: 10, fanout: 7 }
data: { objects: 100000, keys: 100000, overlap: disjoint, contiguous: true }
indexes: [{ index: h-tree }, ch-tree, sc-index]
workloads:
  point: { type: point, classes: 10 }
  hierarchy:
    type: range
    classes: 10
    sweep:
      range: [1%, 10%, 20%]
  one-class:
    type: range
    scope: class
    sweep:
      range: [1%, 10%, 20%]
