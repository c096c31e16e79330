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
    - The 10,000 keys are those of one class, which has an object for each

storage:
  pageSize: 4096
  layout: { key: 4, oid: 12, pointer: 12, classId: 4, counter: 2, offset: 2 }
hierarchy: { shape: balanced, fanout: 7 }
indexes: [h-tree, ch-tree]
workloads:
  load: { type: build }
sweep:
  classes:
    2: { hierarchy.classes: 2, data.objects: 20000 }
    5: { hierarchy.classes: 5, data.objects: 50000 }
    10: { hierarchy.classes: 10, data.objects: 100000 }
    15: { hierarchy.classes: 15, data.objects: 150000 }
    20: { hierarchy.classes: 20, data.objects: 200000 }
    25: { hierarchy.classes: 25, data.objects: 250000 }
    30: { hierarchy.classes: 30, data.objects: 300000 }
    40: { hierarchy.classes: 40, data.objects: 400000 }
    50: { hierarchy.classes: 50, data.objects: 500000 }
  inclusion:
    disjoint: { data.overlap: disjoint, data.keys: 500000 }
    partial: { data.overlap: partial, data.keys: 20000 }
    total: { data.overlap: complete, data.keys: 10000 }
