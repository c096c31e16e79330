# Ramaswamy (1995), Lemmas 5.1.1 and 5.1.3.
version: 1
title: Three-sided queries on uniform points, by B and t
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume

kind: points
storage: { layout: { oid: 56 } }
data: { keys: 1000000000 }
indexes:
  - three-sided-metablock-tree
  - priority-search-tree
  - x-btree
workloads:
  query:
    type: three-sided
    count: 20
    sweep:
      t:
        strip: { width: 0.001%, depth: 100% }
        flat: { width: 30%, depth: 0.003% }
        medium: { width: 3%, depth: 30% }
        large: { width: 30%, depth: 50% }
sweep:
  B:
    8: { storage.pageSize: 528 }
    16: { storage.pageSize: 1040 }
    64: { storage.pageSize: 4112 }
    256: { storage.pageSize: 16400 }
  n:
    98304: { data.objects: 98304 }
