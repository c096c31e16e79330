# Lee, Chang and Yang, Figure 7.
version: 1
title: Mean retrieval on the first class, by any attribute
parameters:
  stated:
    - N(1) = 200,000; UIDL = 8, kl = 2, ol = 6, pp = 4, f = 218 and 4K pages
    - n from 2 to 10, m(i) = 1 and K(i) = 2
  assumed:
    - D(i) is N(i) / K(i), rounded up, and N(i + 1) = D(i)
    - The formulas for the multiindex, nested index and path index are derived here
    - The measurement has objects of 100 bytes besides their references, a page header of 16, and 100 queries

kind: paths
storage:
  pageSize: 4096
  layout: { oid: 8, key: 2, counter: 6, pointer: 4 }
model: { fanout: 218 }
data: { objects: 200000, sharing: 2 }
indexes: [multiindex, full-index]
workloads:
  query: { type: simple, to: random }
sweep:
  method: [model, simulate]
  data.length: [2, 4, 7, 10]
