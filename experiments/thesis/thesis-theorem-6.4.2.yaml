# Ramaswamy (1995), Theorem 6.4.2.
version: 1
title: The three-sided priority search tree as it grows by inserts, in three orders, and then takes deletes too
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume
    - A tree that grows starts empty, so the mean of its inserts includes every reorganisation
    - A rebuild has all its items in memory and counts each page once, where the thesis has room for O(B^2) items
    - A query with its corner on the falling diagonal has a long path, with siblings on its right, and almost no answer
    - A strip is a thin query of any depth, whose path is long and whose answer is small
    - The tree without caches beside a growing one is loaded in bulk, so it starts perfectly balanced

kind: points
storage: { layout: { oid: 56 } }
data: { keys: 1000000000 }
indexes:
  - { index: three-sided-pst, bulkLoad: false }
  - { index: three-sided-pst, caching: false, label: uncached }
workloads:
  grow: { type: build }
  churn: { type: mixed, count: 1000, parts: [{ type: insert }, { type: delete }] }
  query:
    type: mixed
    sweep:
      t:
        corner:
          count: 5
          parts:
            - { type: two-sided, width: 42%, depth: 58% }
            - { type: two-sided, width: 55%, depth: 45% }
            - { type: two-sided, width: 63%, depth: 37% }
            - { type: two-sided, width: 71%, depth: 29% }
            - { type: two-sided, width: 78%, depth: 22% }
        strip:
          {
            count: 100,
            parts: [{ type: three-sided, width: { upTo: 0.001% }, depth: { upTo: 100% } }],
          }
        medium: { count: 1, parts: [{ type: two-sided, width: 51%, depth: 51% }] }
        large: { count: 3, parts: [{ type: three-sided, width: 90%, depth: 70% }] }
sweep:
  input:
    random: { data.order: random }
    rising-diagonal: { data.order: sorted, data.distribution: correlated, data.correlation: 1 }
    falling-diagonal:
      { data.order: alternating, data.distribution: correlated, data.correlation: -1 }
  B:
    4: { storage.pageSize: 272 }
    32: { storage.pageSize: 2064 }
    128: { storage.pageSize: 8208 }
  n:
    24: { data.objects: 24 }
    768: { data.objects: 768 }
    3072: { data.objects: 3072 }
    12288: { data.objects: 12288 }
