# Ramaswamy (1995), Figure 7.13.
version: 1
title: The QE ratio for each class of H3
parameters:
  stated:
    - The hierarchies H1 to H6 and their collections; classes of equal size
    - 200 queries on random subtrees, the same for both indexes; each index starts with an empty pool
    - The QE ratio is taken for each query, from its disk reads, and then averaged
    - For the figures by class, 10,000 objects in each class, 4K pages and a pool of 500K
  assumed:
    - The trees hold the objects, which take 80 bytes ("less than 100"); keys are from 1 to 1,000,000
    - A query's width is uniform up to 10% of the keys if it is small, and up to all of them if it is large
    - Each tree has an LRU pool of that size, as in Berkeley DB, and the queries come in random order
    - The average is the arithmetic mean, and a query that the pool serves whole counts as one read

storage: { bufferPool: 500KiB, poolPer: tree, split: append, layout: { oid: 80 } }
hierarchy:
  tree:
    {
      c13:
        {
          c10: { c1: {}, c2: {}, c3: {} },
          c11: { c4: {}, c5: {}, c6: {} },
          c12: { c7: {}, c8: {}, c9: {} },
        },
    }
data: { objects: 130000, keys: 1000000 }
baseline: single-index
indexes:
  - single-index
  - index: class-division
    plan:
      [
        c1,
        c2,
        c3,
        c4,
        c5,
        c6,
        c7,
        c8,
        c9,
        { subtree: c10 },
        { subtree: c11 },
        { subtree: c12 },
        { subtree: c13 },
      ]
workloads:
  queries:
    type: range
    count: 200
    perClass: true
    sweep:
      range.upTo: [10%, 100%]
sweep:
  data.order: [random, sorted]
