# Lee, Chang and Yang, Figure 5.
version: 1
title: Retrieval at each m(1), by the model
parameters:
  stated:
    - N(1) = 200,000; UIDL = 8, kl = 2, ol = 6, pp = 4, f = 218 and 4K pages
    - n = 3, K(i) = 10, m(2) = m(3) = 1, and m(1) from 1 to 5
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
data: { objects: 200000, sharing: 10, setSize: [1, 1, 1] }
indexes: [multiindex, nested-index, path-index, full-index]
workloads:
  query: { type: simple }
sweep:
  model.lookups: [each-object, each-index]
  data.setSize.0: [1, 2, 3, 4, 5]
