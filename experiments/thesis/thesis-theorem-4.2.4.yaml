# Ramaswamy (1995), Theorem 4.2.4.
version: 1
title: The metablock tree as it grows by inserts, in seven orders
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An interval or a point takes 64 bytes, so that a page of B of them holds about log B levels of a skeleton, as the proofs assume
    - There are 1,000 keys for each interval. Short lengths follow Pareto's law, so that answers stay small and all levels of a tree hold intervals
    - Among short intervals, one spans most of the keys, which is hard for a B+-tree
    - A tree that grows starts empty, so the mean of its inserts includes every reorganisation
    - The sizes are 3 B^2 and 3 B^3, so that each B, and each half of the sweep over n, has a metablock tree that has just gained a level. B = 4 makes it deep enough for inner nodes to split often
    - A rebuild has all its items in memory and counts each page once, where the thesis has room for O(B^2) items

kind: intervals
storage: { layout: { oid: 56 } }
data: { lengths: pareto, length: 100, long: 1 }
indexes:
  - { index: metablock-tree, bulkLoad: false }
  - endpoint-btree
workloads:
  grow: { type: build }
  query:
    type: mixed
    sweep:
      t:
        stab: { count: 100, parts: [{ type: stab }] }
        medium: { count: 10, parts: [{ type: intersect, range: 1% }] }
        large: { count: 5, parts: [{ type: intersect, range: 30% }] }
sweep:
  input:
    random: { data.order: random }
    rising: { data.order: sorted }
    overlapping: { data.order: sorted, data.lengths: uniform, data.length: 100000 }
    falling: { data.order: reversed }
    alternating: { data.order: alternating }
    inwards: { data.order: sorted, data.lengths: nested, data.long: 0 }
    outwards: { data.order: reversed, data.lengths: nested, data.long: 0 }
  B:
    4: { storage.pageSize: 272 }
    8: { storage.pageSize: 528 }
    16: { storage.pageSize: 1040 }
    32: { storage.pageSize: 2064 }
  n:
    192: { data.objects: 192, data.keys: 192000 }
    1536: { data.objects: 1536, data.keys: 1536000 }
    3072: { data.objects: 3072, data.keys: 3072000 }
    12288: { data.objects: 12288, data.keys: 12288000 }
