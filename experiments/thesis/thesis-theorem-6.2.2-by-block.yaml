# Ramaswamy (1995), Lemma 6.2.1 and Theorems 6.2.2, 6.3.3 and 6.3.4.
version: 1
title: Two-sided priority search trees on uniform points, with one level and two, by B
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume

kind: points
storage: { layout: { oid: 56 } }
data: { keys: 1000000000 }
indexes:
  - { index: two-sided-pst, levels: 1, label: segment-caches }
  - { index: two-sided-pst, label: two-levels }
workloads:
  query:
    type: two-sided
    count: 1
    sweep:
      t:
        strip: { width: 0.001%, depth: 100% }
        flat: { width: 30%, depth: 0.003% }
        medium: { width: 3%, depth: 30% }
        large: { width: 30%, depth: 50% }
sweep:
  B:
    16: { storage.pageSize: 1040 }
    128: { storage.pageSize: 8208 }
    1024: { storage.pageSize: 65552 }
  n:
    786432: { data.objects: 786432 }
