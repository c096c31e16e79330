# Lee, Chang and Yang, Figure 11.
version: 1
title: Storage for large K(1), modelled and measured
parameters:
  stated:
    - N(1) = 200,000; UIDL = 8, kl = 2, ol = 6, pp = 4, f = 218 and 4K pages
    - n = 3, m(i) = 1, K(2) = K(3) = 1, and K(1) from 50 to 80
  assumed:
    - D(i) is N(i) / K(i), rounded up, and N(i + 1) = D(i)
    - The formulas for the multiindex, nested index and path index are derived here

kind: paths
storage:
  pageSize: 4096
  layout: { oid: 8, key: 2, counter: 6, pointer: 4 }
model: { fanout: 218 }
data: { objects: 200000, sharing: [50, 1, 1] }
indexes: [path-index, full-index]
workloads:
  load: { type: build }
sweep:
  method: [model, simulate]
  data.sharing.0: [50, 57, 65, 73, 80]
