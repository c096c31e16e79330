# Ramaswamy (1995), Examples 7.3.1 to 7.3.6.
version: 1
title: The factors of the thesis's six plans, beside the binary and the optimized ones
parameters:
  stated:
    - The hierarchies H1 to H6 and their collections; classes of equal size
  assumed:
    - For the examples, 1,000 objects in each class, which does not affect the factors

data: { keys: 1000000 }
indexes:
  - { index: class-division, label: thesis }
  - { index: class-division, label: binary, plan: binary }
  - { index: class-division, label: optimized }
  - { index: class-division, label: optimized-1, maxQueryFactor: 1 }
workloads:
  load: { type: build }
sweep:
  example:
    H1:
      hierarchy: { tree: { c4: { c3: { c2: { c1: {} } } } } }
      data.objects: 4000
      indexes.0.plan: [c1, c3, { subtree: c2 }, { subtree: c4 }]
    H2:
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
      data.objects: 15000
      indexes.0.plan:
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
    H3:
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
      data.objects: 13000
      indexes.0.plan:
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
    H4:
      hierarchy:
        {
          tree: { c10: { c7: { c1: {}, c2: {} }, c8: { c3: {}, c4: {} }, c9: { c6: { c5: {} } } } },
        }
      data.objects: 10000
      indexes.0.plan:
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
    H5:
      hierarchy:
        {
          tree:
            {
              c13:
                {
                  c8: {},
                  c10: { c9: { c1: {} }, c2: {} },
                  c11: { c3: {}, c4: {} },
                  c12: { c5: {}, c6: {}, c7: {} },
                },
            },
        }
      data.objects: 13000
      indexes.0.plan:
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
    H6:
      hierarchy: { tree: { c6: { c5: { c1: {}, c2: {} }, c4: { c3: {} } } } }
      data.objects: 6000
      indexes.0.plan: [c1, c2, c3, c4, { subtree: c5 }, { subtree: c6 }]
