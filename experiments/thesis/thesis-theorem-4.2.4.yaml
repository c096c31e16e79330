# Ramaswamy (1995), Theorem 4.2.4.
version: 1
title: The metablock tree as it grows by inserts alone
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes
    - Each row is the mean of the inserts that take the tree to n, so it includes every reorganisation

kind: intervals
data: { objects: 0, keys: 1000000000, starts: normal, length: 20000000 }
indexes: [{ index: metablock-tree }, { index: endpoint-btree }]
workloads:
  grow:
    type: insert
    sweep:
      n: { 1000: { count: 1000 }, 10000: { count: 9000 }, 100000: { count: 90000 } }
  query: { type: stab }
  grow-on:
    type: insert
    sweep:
      n: { 1000000: { count: 900000 } }
  query-again: { type: stab }
sweep:
  B:
    4: { storage.pageSize: 80 }
    16: { storage.pageSize: 272, indexes.0.until: query, indexes.1.until: query }
