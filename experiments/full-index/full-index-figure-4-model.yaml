# Lee, Chang and Yang, Figures 4 and 10.
version: 1
title: Retrieval and storage at each K(1), by the model
parameters:
  stated:
    - N(1) = 200,000; UIDL = 8, kl = 2, ol = 6, pp = 4, f = 218 and 4K pages
    - n = 3, m(i) = 1, K(2) = K(3) = 10, and K(1) from 1 to 50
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
data: { objects: 200000, sharing: [1, 10, 10] }
indexes: [multiindex, nested-index, path-index, full-index]
workloads:
  query: { type: simple }
sweep:
  model.lookups: [each-object, each-index]
  # prettier-ignore
  data.sharing.0: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25,
    26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50]
