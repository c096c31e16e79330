# Ooi, Han, Lu and Tan (1996), Figure 14, with a domain for each class.
version: 1
title: Storage when every class has 10,000 keys of its own
parameters:
  stated:
    - 4K pages and the field widths of Table 2
  assumed:
    - A page header of 16 bytes and a record header of 6; insertion in random order
    - Seven subclasses to a class
    - Under partial inclusion each key is in half of the classes
    - The 10,000 keys are those of one class, which has an object for each; 10 classes

storage:
  pageSize: 4096
  layout: { key: 4, oid: 12, pointer: 12, classId: 4, counter: 2, offset: 2 }
hierarchy: { shape: balanced, classes: 10, fanout: 7 }
data: { objects: 100000 }
indexes: [h-tree, ch-tree]
workloads:
  load: { type: build }
sweep:
  inclusion:
    disjoint: { data.overlap: disjoint, data.keys: 100000 }
    partial: { data.overlap: partial, data.keys: 20000 }
    total: { data.overlap: complete, data.keys: 10000 }
  classes:
    10: { hierarchy.classes: 10 }
