# Ramaswamy (1995), Theorem 4.1.2.
version: 1
title: The metablock tree by n, at B = 16
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes
    - Dense intervals start on a bell curve, so answers run from empty to 5% of them. The hard input is ten very long intervals among short ones

kind: intervals
storage: { pageSize: 272 }
data: { keys: 1000000000 }
indexes: [metablock-tree, endpoint-btree]
workloads:
  stab: { type: stab, count: 200 }
  intersect: { type: intersect, range: { upTo: 1% }, count: 50 }
sweep:
  input:
    dense: { data.starts: normal, data.length: 20000000 }
    hard: { data.length: 100, data.long: 10 }
  data.objects: [1000, 10000, 100000, 1000000]
