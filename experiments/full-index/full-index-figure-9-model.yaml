# Lee, Chang and Yang, Figure 9.
version: 1
title: Mean update cost at each length, by the model
parameters:
  stated:
    - N(1) = 200,000; UIDL = 8, kl = 2, ol = 6, pp = 4, f = 218 and 4K pages
    - n from 2 to 10, m(i) = 1 and K(i) = 4
  assumed:
    - D(i) is N(i) / K(i), rounded up, and N(i + 1) = D(i)
    - The formulas for the multiindex, nested index and path index are derived here
    - Objects keep reverse references, since the paper's backward traversal visits only the referrers
    - An object is fetched through a B+-tree on its oid

kind: paths
storage:
  pageSize: 4096
  layout: { oid: 8, key: 2, counter: 6, pointer: 4 }
method: model
model: { fanout: 218 }
data: { objects: 200000, sharing: 4, reverseReferences: true }
indexes: [multiindex, nested-index, path-index, full-index]
workloads:
  update: { type: update }
sweep:
  data.length: [2, 3, 4, 5, 6, 7, 8, 9, 10]
  data.unreferenced: [0, 0.75]
