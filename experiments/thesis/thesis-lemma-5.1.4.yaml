# Ramaswamy (1995), Lemma 5.1.4.
version: 1
title: The three-sided metablock tree as it grows by inserts, in five orders
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume
    - A tree that grows starts empty, so the mean of its inserts includes every reorganisation
    - The sizes are 3 B^2 and 3 B^3, so that each B, and each half of the sweep over n, has a metablock tree that has just gained a level. B = 4 makes it deep enough for inner nodes to split often
    - A rebuild has all its items in memory and counts each page once, where the thesis has room for O(B^2) items
    - A query with its corner on the falling diagonal has a long path, with siblings on its right, and almost no answer
    - A strip is a thin query of any depth, whose path is long and whose answer is small

kind: points
storage: { layout: { oid: 56 } }
data: { keys: 1000000000 }
indexes:
  - { index: three-sided-metablock-tree, bulkLoad: false }
  - priority-search-tree
  - x-btree
workloads:
  grow: { type: build }
  query:
    type: mixed
    sweep:
      t:
        corner:
          count: 1
          parts:
            - { type: two-sided, width: 63%, depth: 37% }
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
    alternating: { data.order: alternating }
    rising-diagonal: { data.order: sorted, data.distribution: correlated, data.correlation: 1 }
    near-diagonal: { data.order: sorted, data.distribution: correlated, data.correlation: 0.999 }
    falling-diagonal: { data.order: reversed, data.distribution: correlated, data.correlation: -1 }
  B:
    4: { storage.pageSize: 272 }
    8: { storage.pageSize: 528 }
    16: { storage.pageSize: 1040 }
    32: { storage.pageSize: 2064 }
  n:
    192: { data.objects: 192 }
    1536: { data.objects: 1536 }
    3072: { data.objects: 3072 }
    12288: { data.objects: 12288 }
