# Ramaswamy (1995), Figure 7.16.
version: 1
title: The QE ratio for each class of H6
parameters:
  stated:
    - Hierarchy H6 and its collections; 10,000 objects in each class
    - 200 queries on random subtrees; 4K pages; a pool of 500K
  assumed:
    - The trees hold the objects, of 80 bytes; keys are uniform from 1 to 1,000,000
    - A query's width is uniform up to 10% of the keys if it is small, and up to all of them if it is large
    - The pool starts empty, and a query that it serves whole counts as one read

storage: { bufferPool: 500KiB, split: append, layout: { oid: 80 } }
hierarchy:
  tree: { c6: { c5: { c1: {}, c2: {} }, c4: { c3: {} } } }
data: { objects: 60000, keys: 1000000 }
baseline: single-index
indexes:
  - single-index
  - index: class-division
    plan: [c1, c2, c3, c4, { subtree: c5 }, { subtree: c6 }]
workloads:
  queries:
    type: range
    count: 200
    perClass: true
    sweep:
      range.upTo: [10%, 100%]
sweep:
  data.order: [random, sorted]
