# Kilger and Moerkotte (1994), Figure 4.
version: 1
title: Grouping by key against grouping by set
parameters:
  stated:
    - Pages of 4,008 bytes; keys and pointers of 4 bytes; 600,000 entries of 12 bytes
    - 50 queries for each figure; a range covers 10% of the keys
    - 8 sets and 20,000 keys
  assumed:
    - Counters and set ids of 2 bytes, a record header of 6 and a page header of 16. A set's counter takes the place of its offset in the paper's Figure 2
    - Insertion in random order
    - The left-deep hierarchy of 8 sets, whose figure is lost, is c1(c2(c4(c6(c8), c7), c5), c3)
    - Sets and keys are drawn separately
    - Figure 4's sets are queried from the top

storage:
  pageSize: 4008
  layout: { key: 4, oid: 12, pointer: 4, offset: 0 }
hierarchy: { tree: { c1: { c2: { c4: { c6: { c8: {} }, c7: {} }, c5: {} }, c3: {} } } }
data: { objects: 600000, keys: 20000 }
indexes: [ch-tree, h-tree]
workloads:
  exact:
    type: point
    count: 50
    sweep:
      classes: [1, 2, 3, 4, 6, 8]
  range:
    type: range
    count: 50
    range: 10%
    sweep:
      classes: [1, 2, 3, 4, 6, 8]
