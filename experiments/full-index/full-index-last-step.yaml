# Lee, Chang and Yang, section 4.5, whose reason for Figures 4 and 5 names K(3) and m(3).
version: 1
title: Retrieval as K(3) or m(3) rises, by the model
parameters:
  stated:
    - N(1) = 200,000; UIDL = 8, kl = 2, ol = 6, pp = 4, f = 218 and 4K pages
  assumed:
    - Figures 4 and 5 vary the last step, and not the first

kind: paths
storage:
  pageSize: 4096
  layout: { oid: 8, key: 2, counter: 6, pointer: 4 }
method: model
model: { fanout: 218 }
data: { objects: 200000 }
indexes: [multiindex]
workloads:
  query: { type: simple }
sweep:
  model.lookups: [each-object, each-index]
  last:
    K(3) = 1: { data.sharing: [10, 10, 1] }
    K(3) = 50: { data.sharing: [10, 10, 50] }
    m(3) = 1: { data.sharing: [10, 10, 10] }
    m(3) = 5: { data.sharing: [10, 10, 10], data.setSize: [1, 1, 5] }
