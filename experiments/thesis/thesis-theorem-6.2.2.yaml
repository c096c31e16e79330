# Ramaswamy (1995), Lemma 6.2.1 and Theorems 6.2.2, 6.3.3 and 6.3.4.
version: 1
title: Two-sided priority search trees on the falling diagonal, by n, B and t
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume
    - A query with its corner on the falling diagonal has a long path, with siblings on its right, and almost no answer
    - A strip is a thin query of any depth, whose path is long and whose answer is small

kind: points
storage: { layout: { oid: 56 } }
data: { keys: 1000000000, distribution: correlated, correlation: -1 }
indexes:
  - { index: two-sided-pst, levels: 1, caches: path, label: path-caches }
  - { index: two-sided-pst, levels: 1, label: segment-caches }
  - { index: two-sided-pst, label: two-levels }
  - { index: two-sided-pst, levels: 3, label: three-levels }
  - { index: two-sided-pst, levels: 1, caching: false, label: uncached }
  - { index: two-sided-pst, caching: false, label: two-levels-uncached }
  - { index: two-sided-pst, levels: 3, caching: false, label: three-levels-uncached }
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
        strip:
          {
            count: 100,
            parts: [{ type: two-sided, width: { upTo: 0.001% }, depth: { upTo: 100% } }],
          }
        medium: { count: 1, parts: [{ type: two-sided, width: 51%, depth: 51% }] }
        large: { count: 1, parts: [{ type: two-sided, width: 90%, depth: 70% }] }
sweep:
  B:
    4: { storage.pageSize: 272 }
    32: { storage.pageSize: 2064 }
    256: { storage.pageSize: 16400 }
  n:
    24: { data.objects: 24 }
    1536: { data.objects: 1536 }
    6144: { data.objects: 6144 }
    24576: { data.objects: 24576 }
    98304: { data.objects: 98304 }
