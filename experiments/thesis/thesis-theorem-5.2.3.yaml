# Ramaswamy (1995), Theorems 3.2.4 and 5.2.3.
version: 1
title: Rake and contract, and binary class-division, by n
parameters:
  assumed:
    - The thesis proves the bounds and measures nothing, so every setting is ours
    - Seven classes in a binary tree, and pages of 256 bytes, so that B = 17

storage: { pageSize: 256 }
hierarchy: { levels: 3, fanout: 2 }
data: { keys: 1000000000 }
indexes:
  - { index: rake-and-contract, countBounds: true }
  - { index: class-division, plan: binary, countBounds: true }
  - single-index
workloads:
  query:
    type: range
    sweep:
      range: [0.0001%, 0.01%, 1%, 10%]
  insert: { type: insert, count: 10000 }
sweep:
  data.objects: [1000, 10000, 100000, 1000000]
