# Ramaswamy (1995), Theorem 3.2.4 and Lemma 5.1.2.
version: 1
title: Binary class-division, and a tree for each full extent, by n, B, c and t
parameters:
  assumed:
    - The thesis proves its bounds and measures nothing, so every setting of their experiments is ours
    - An object takes 14 bytes, and classes of equal size form a full binary tree
    - The query with no answer asks for a single key. A narrow range would cross from one page to the next too rarely for every case to see it

hierarchy: { fanout: 2 }
data: { keys: 1000000000 }
indexes:
  - { index: class-division, plan: binary }
  - full-extent
  - single-index
workloads:
  grow: { type: build }
  query:
    type: range
    sweep:
      t:
        none: { range: 0.0000001%, count: 200 }
        leaf: { range: 10%, classes: 1, select: subtree, count: 10 }
        half: { range: 10%, level: 2, count: 5 }
        all: { range: 50%, level: 1, count: 2 }
sweep:
  data.order: [random, sorted]
  c:
    3: { hierarchy.levels: 2 }
    15: { hierarchy.levels: 4 }
    127: { hierarchy.levels: 7 }
  B:
    5: { storage.pageSize: 86 }
    15: { storage.pageSize: 226 }
    45: { storage.pageSize: 646 }
  n:
    2000: { data.objects: 2000 }
    6000: { data.objects: 6000 }
    18000: { data.objects: 18000 }
