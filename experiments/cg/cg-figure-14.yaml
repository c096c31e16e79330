# Kilger and Moerkotte (1994), Figure 14.
version: 1
title: The CG-tree with groups of sets
parameters:
  stated:
    - Pages of 4,008 bytes; keys and pointers of 4 bytes; 600,000 entries of 12 bytes
    - 50 queries for each figure; a range covers 10% of the keys
    - 40 sets and 20,000 keys; no groups, or 4 or 10 runs of sets
  assumed:
    - Counters and set ids of 2 bytes, a record header of 6 and a page header of 16. A set's counter takes the place of its offset in the paper's Figure 2
    - Insertion in random order
    - Figure 14's ranges get 200 queries, to steady their means
    - The balanced hierarchy of 40 sets is a ternary tree
    - Sets and keys are drawn separately

storage:
  pageSize: 4008
  layout: { key: 4, oid: 12, pointer: 4, offset: 0 }
hierarchy: { shape: balanced, classes: 40, fanout: 3 }
data: { objects: 600000, keys: 20000 }
indexes:
  - ch-tree
  - cg-tree
  - { index: cg-tree, groups: 10, label: cg-10 }
  - { index: cg-tree, groups: 4, label: cg-4 }
workloads:
  exact:
    type: point
    count: 50
    sweep:
      select: [down, up]
      classes: [1, 2, 4, 8, 12, 20, 30, 40]
  range:
    type: range
    count: 200
    range: 10%
    sweep:
      select: [down, up]
      classes: [1, 2, 4, 8, 12, 20, 30, 40]
