# Lee, Chang and Yang, Figure 9 at n = 7.
version: 1
title: An update of each step of a path of seven, modelled and measured
parameters:
  stated:
    - N(1) = 200,000; UIDL = 8, kl = 2, ol = 6, pp = 4, f = 218 and 4K pages
    - n from 2 to 10, m(i) = 1 and K(i) = 4
  assumed:
    - D(i) is N(i) / K(i), rounded up, and N(i + 1) = D(i)
    - The formulas for the multiindex, nested index and path index are derived here
    - Objects keep reverse references, since the paper's backward traversal visits only the referrers
    - An object is fetched through a B+-tree on its oid
    - The measurement has objects of 100 bytes besides their references, a page header of 16, and 100 updates

kind: paths
storage:
  pageSize: 4096
  layout: { oid: 8, key: 2, counter: 6, pointer: 4 }
model: { fanout: 218 }
data: { objects: 200000, sharing: 4, length: 7, reverseReferences: true }
indexes: [multiindex, nested-index, path-index, full-index]
workloads:
  query: { type: simple }
  update: { type: update, sweep: { step: [1, 2, 4, 7, random] } }
sweep:
  # The objects alone have no model.
  figures:
    modelled: { method: model }
    measured: { indexes: [multiindex, nested-index, path-index, full-index, traversal] }
