# Ramaswamy (1995), sections 7.2 and 7.4. H5 is left out: like H3, it has 13 classes.
version: 1
title: The QE ratio on H1, H6, H4, H3 and H2 by their number of classes, for uniform and normal keys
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
    - Normal keys have a standard deviation of a sixth of their range, and the queries stay uniform

storage: { bufferPool: 500KiB, poolPer: tree, split: append, layout: { oid: 80 } }
data: { keys: 1000000 }
baseline: single-index
indexes: [single-index, { index: class-division }]
workloads:
  queries:
    type: range
    count: 200
    sweep:
      range.upTo: [10%, 100%]
sweep:
  data.order: [random, sorted]
  data.distribution: [uniform, normal]
  c:
    4:
      hierarchy: { tree: { c4: { c3: { c2: { c1: {} } } } } }
      data.objects: 40000
      indexes.1.plan: [c1, c3, { subtree: c2 }, { subtree: c4 }]
    6:
      hierarchy: { tree: { c6: { c5: { c1: {}, c2: {} }, c4: { c3: {} } } } }
      data.objects: 60000
      indexes.1.plan: [c1, c2, c3, c4, { subtree: c5 }, { subtree: c6 }]
    10:
      hierarchy:
        {
          tree: { c10: { c7: { c1: {}, c2: {} }, c8: { c3: {}, c4: {} }, c9: { c6: { c5: {} } } } },
        }
      data.objects: 100000
      indexes.1.plan:
        [
          c1,
          c2,
          c3,
          c4,
          c5,
          c6,
          { subtree: c7 },
          { subtree: c8 },
          { subtree: c9 },
          { subtree: c10 },
        ]
    13:
      hierarchy:
        {
          tree:
            {
              c13:
                {
                  c10: { c1: {}, c2: {}, c3: {} },
                  c11: { c4: {}, c5: {}, c6: {} },
                  c12: { c7: {}, c8: {}, c9: {} },
                },
            },
        }
      data.objects: 130000
      indexes.1.plan:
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
    15:
      hierarchy:
        {
          tree:
            {
              c15:
                {
                  c13: { c9: { c1: {}, c2: {} }, c10: { c3: {}, c4: {} } },
                  c14: { c11: { c5: {}, c6: {} }, c12: { c7: {}, c8: {} } },
                },
            },
        }
      data.objects: 150000
      indexes.1.plan:
        [
          c1,
          c2,
          c3,
          c4,
          c5,
          c6,
          c7,
          c8,
          { subtree: c9 },
          { subtree: c10 },
          { subtree: c11 },
          { subtree: c12 },
          { subtree: c13 },
          { subtree: c14 },
          { subtree: c15 },
        ]
