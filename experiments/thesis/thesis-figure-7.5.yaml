# Ramaswamy (1995), Figure 7.5.
version: 1
title: The QE ratio on H1 by page size and pool, sorted input, small queries
parameters:
  stated:
    - The hierarchies H1 to H6 and their collections; classes of equal size
    - 200 queries on random subtrees, the same for both indexes; each index starts with an empty pool
    - The QE ratio is taken for each query, from its disk reads, and then averaged
    - For the figures by page size and pool, 20,000 objects in each class, pages of 512 bytes to 64K and pools of 100K to 5M
  assumed:
    - The trees hold the objects, which take 80 bytes ("less than 100"); keys are from 1 to 1,000,000
    - A query's width is uniform up to 10% of the keys if it is small, and up to all of them if it is large
    - Each tree has an LRU pool of that size, as in Berkeley DB, and the queries come in random order
    - The average is the arithmetic mean, and a query that the pool serves whole counts as one read
    - The steps between the least and greatest page size and pool

storage: { poolPer: tree, split: append, layout: { oid: 80 } }
hierarchy:
  tree: { c4: { c3: { c2: { c1: {} } } } }
data: { objects: 80000, keys: 1000000, order: sorted }
baseline: single-index
indexes:
  - single-index
  - index: class-division
    plan: [c1, c3, { subtree: c2 }, { subtree: c4 }]
workloads:
  queries: { type: range, range: { upTo: 10% }, count: 200 }
sweep:
  storage.pageSize: [512, 1KiB, 2KiB, 4KiB, 8KiB, 16KiB, 32KiB, 64KiB]
  poolKiB:
    100: { storage.bufferPool: 100KiB }
    250: { storage.bufferPool: 250KiB }
    500: { storage.bufferPool: 500KiB }
    1000: { storage.bufferPool: 1000KiB }
    2000: { storage.bufferPool: 2000KiB }
    3000: { storage.bufferPool: 3000KiB }
    4000: { storage.bufferPool: 4000KiB }
    5000: { storage.bufferPool: 5000KiB }
