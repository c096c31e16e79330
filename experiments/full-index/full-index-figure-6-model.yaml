# Lee, Chang and Yang, Figures 6 to 8.
version: 1
title: Retrieval at each length, by the model
parameters:
  stated:
    - N(1) = 200,000; UIDL = 8, kl = 2, ol = 6, pp = 4, f = 218 and 4K pages
    - n from 2 to 10, m(i) = 1 and K(i) = 2
  assumed:
    - D(i) is N(i) / K(i), rounded up, and N(i + 1) = D(i)
    - The formulas for the multiindex, nested index and path index are derived here
    - Section 4.5 charges one lookup in each index. A real query needs one for each object found, so both are given

kind: paths
storage:
  pageSize: 4096
  layout: { oid: 8, key: 2, counter: 6, pointer: 4 }
method: model
model: { fanout: 218 }
data: { objects: 200000, sharing: 2 }
indexes: [multiindex, nested-index, path-index, full-index]
workloads:
  query: { type: simple }
  first-class: { type: simple, to: random }
  any-class: { type: simple, subpaths: all }
sweep:
  model.lookups: [each-object, each-index]
  data.length: [2, 3, 4, 5, 6, 7, 8, 9, 10]
