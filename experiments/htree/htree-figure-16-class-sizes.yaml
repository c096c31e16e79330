# Ooi, Han, Lu and Tan (1996), Figure 16, with the class sizes of section 5.1.
version: 1
title: Overflow of L pointers when most objects are in the lowest classes
parameters:
  stated:
    - 4K pages and the field widths of Table 2
    - 500,000 objects with random keys from 1 to 10,000, in 10 classes on 3 levels
  assumed:
    - A page header of 16 bytes and a record header of 6; insertion in random order
    - Class sizes by the model of section 5.1, with p = 0.7 and p = 0.9
    - Three subclasses to a class; classes are queried from the top

storage:
  pageSize: 4096
  layout: { key: 4, oid: 12, pointer: 12, classId: 4, counter: 2, offset: 2 }
hierarchy: { shape: balanced, classes: 10, fanout: 3 }
data: { objects: 500000, keys: 10000 }
indexes: [{ index: h-tree, countOverflow: true }]
workloads:
  load: { type: build }
sweep:
  data.classSizes.byLevel: [0.7, 0.9]
