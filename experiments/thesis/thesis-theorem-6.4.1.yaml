# Ramaswamy (1995), Theorem 6.4.1.
version: 1
title: The two-sided priority search tree as it grows by inserts alone, and shrinks
parameters:
  assumed:
    - The thesis proves the bound and measures nothing, so every setting is ours. An item takes 16 bytes
    - Each row is the mean of the updates that take the tree to n, so it includes every rebuild

kind: points
data: { objects: 0, keys: 1000000000 }
indexes: [{ index: two-sided-pst }, { index: x-btree }]
workloads:
  grow:
    type: insert
    sweep:
      n: { 1000: { count: 1000 }, 10000: { count: 9000 }, 100000: { count: 90000 } }
  query: { type: two-sided, width: { upTo: 10% }, depth: { upTo: 10% } }
  churn: { type: mixed, count: 20000, parts: [{ type: insert }, { type: delete }] }
  grow-on:
    type: insert
    sweep:
      n: { 1000000: { count: 900000 } }
  query-again: { type: two-sided, width: { upTo: 10% }, depth: { upTo: 10% } }
  shrink: { type: delete, count: 100000 }
sweep:
  B:
    4: { storage.pageSize: 80 }
    16: { storage.pageSize: 272, indexes.0.until: churn, indexes.1.until: churn }
