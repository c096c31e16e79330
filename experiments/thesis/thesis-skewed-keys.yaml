# Ramaswamy (1995), section 7.3, expects a greater gain on skewed data, and does not measure it.
version: 1
title: The QE ratio on H2 when all classes share a skew, and when each has a range of keys to itself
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
    - Skewed keys follow Zipf's law in every class, or lie in a separate range for each class

storage: { bufferPool: 500KiB, poolPer: tree, split: append, layout: { oid: 80 } }
hierarchy: { levels: 4, fanout: 2 }
data: { objects: 150000, keys: 1000000 }
baseline: single-index
indexes: [single-index, { index: class-division, maxQueryFactor: 1 }]
workloads:
  queries:
    type: range
    count: 200
    sweep:
      range.upTo: [10%, 100%]
sweep:
  data.order: [random, sorted]
  skew:
    none: { data.distribution: uniform }
    shared: { data.distribution: zipf }
    by-class: { data.overlap: disjoint, data.contiguous: true }
