# Ramaswamy (1995), Lemmas 5.1.1 and 5.1.3.
version: 1
title: Three-sided queries on a grid and on the falling diagonal, by n, B and t
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume
    - A query with its corner on the falling diagonal has a long path, with siblings on its right, and almost no answer

kind: points
storage: { layout: { oid: 56 } }
data: { keys: 1000000000 }
indexes:
  - three-sided-metablock-tree
  - priority-search-tree
  - x-btree
workloads:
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
        flat: { count: 10, parts: [{ type: three-sided, width: 30%, depth: 0.003% }] }
        medium: { count: 1, parts: [{ type: two-sided, width: 51%, depth: 51% }] }
        large: { count: 3, parts: [{ type: three-sided, width: 90%, depth: 70% }] }
sweep:
  input:
    grid: { data.distribution: grid }
    falling-diagonal: { data.distribution: correlated, data.correlation: -1 }
  B:
    4: { storage.pageSize: 272 }
    32: { storage.pageSize: 2064 }
    256: { storage.pageSize: 16400 }
  n:
    3072: { data.objects: 3072 }
    12288: { data.objects: 12288 }
    49152: { data.objects: 49152 }
