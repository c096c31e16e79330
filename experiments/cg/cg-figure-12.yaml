# Kilger and Moerkotte (1994), Figure 12.
version: 1
title: Exact matches and ranges on sets of equal size
parameters:
  stated:
    - Pages of 4,008 bytes; keys and pointers of 4 bytes; 600,000 entries of 12 bytes
    - 50 queries for each figure; a range covers 10% of the keys
    - 8 or 40 sets; 600,000 unique keys, or 100 keys that are in every set
    - All sets have the same size
  assumed:
    - Counters and set ids of 2 bytes, a record header of 6 and a page header of 16. A set's counter takes the place of its offset in the paper's Figure 2
    - Insertion in random order
    - Figure 12's ranges get 200 queries, to steady their means
    - The left-deep hierarchy of 8 sets, whose figure is lost, is c1(c2(c4(c6(c8), c7), c5), c3)
    - The balanced hierarchy of 40 sets is a ternary tree

storage:
  pageSize: 4008
  layout: { key: 4, oid: 12, pointer: 4, offset: 0 }
data: { objects: 600000 }
indexes: [ch-tree, h-tree, cg-tree]
workloads:
  exact:
    type: point
    count: 50
    sweep:
      select: [down, up]
      classes: [1, 2, 3, 4, 6, 8, 12, 20, 30, 40]
  range:
    type: range
    count: 200
    range: 10%
    sweep:
      select: [down, up]
      classes: [1, 2, 3, 4, 6, 8, 12, 20, 30, 40]
sweep:
  sets:
    8:
      hierarchy: { tree: { c1: { c2: { c4: { c6: { c8: {} }, c7: {} }, c5: {} }, c3: {} } } }
    40: { hierarchy: { shape: balanced, classes: 40, fanout: 3 } }
  keys:
    unique: { data.keys: 600000, data.overlap: disjoint }
    100: { data.keys: 100, data.overlap: complete }
