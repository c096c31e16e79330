# Lee, Chang and Yang, Figure 10.
version: 1
title: Storage by K(1)
parameters:
  stated:
    - N(1) = 200,000; UIDL = 8, kl = 2, ol = 6, pp = 4, f = 218 and 4K pages
    - n = 3, m(i) = 1, K(2) = K(3) = 10, and K(1) from 1 to 50
  assumed:
    - D(i) is N(i) / K(i), rounded up, and N(i + 1) = D(i)
    - The formulas for the multiindex, nested index and path index are derived here

kind: paths
storage:
  pageSize: 4096
  layout: { oid: 8, key: 2, counter: 6, pointer: 4 }
model: { fanout: 218 }
data: { objects: 200000, sharing: [1, 10, 10] }
indexes: [multiindex, nested-index, path-index, full-index]
workloads:
  load: { type: build }
sweep:
  method: [model, simulate]
  data.sharing.0: [1, 10, 25, 50]
