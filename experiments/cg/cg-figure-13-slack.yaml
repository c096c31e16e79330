# Kilger and Moerkotte (1994), Figure 13 with 100 keys, and slack in the CH-index's records.
version: 1
title: A CH-index with slack, on sets that grow downwards
parameters:
  stated:
    - Pages of 4,008 bytes; keys and pointers of 4 bytes; 600,000 entries of 12 bytes
    - 50 queries for each figure; a range covers 10% of the keys
    - 8 or 40 sets; 600,000 unique keys, or 100 keys that are in every set
    - Of 8 sets each is twice the last; of 40 the i-th is i times the first
  assumed:
    - Counters and set ids of 2 bytes, a record header of 6 and a page header of 16. A set's counter takes the place of its offset in the paper's Figure 2
    - Insertion in random order
    - The left-deep hierarchy of 8 sets, whose figure is lost, is c1(c2(c4(c6(c8), c7), c5), c3)
    - The balanced hierarchy of 40 sets is a ternary tree
  fitted:
    - In the experiments with slack, a CH record's pages are 88% full for 8 sets and 71% for 40. A record then takes the 21 and 26 pages that Figure 12's break-even points for exact matches imply

storage:
  pageSize: 4008
  layout: { key: 4, oid: 12, pointer: 4, offset: 0 }
data: { objects: 600000 }
indexes: [{ index: ch-tree }]
workloads:
  exact:
    type: point
    count: 50
    sweep:
      select: [down, up]
      classes: [1, 2, 3, 4, 6, 8, 12, 20, 30, 40]
  range:
    type: range
    count: 50
    range: 10%
    sweep:
      select: [down, up]
      classes: [1, 2, 3, 4, 6, 8, 12, 20, 30, 40]
sweep:
  sets:
    8:
      hierarchy: { tree: { c1: { c2: { c4: { c6: { c8: {} }, c7: {} }, c5: {} }, c3: {} } } }
      data.classSizes: doubling
      indexes.0.overflowFill: 88%
    40:
      hierarchy: { shape: balanced, classes: 40, fanout: 3 }
      data.classSizes: linear
      indexes.0.overflowFill: 71%
  keys:
    100: { data.keys: 100, data.overlap: complete }
