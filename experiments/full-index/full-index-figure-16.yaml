# Lee, Chang and Yang, Figure 16.
version: 1
title: The best configuration for queries on all subpaths
parameters:
  stated:
    - N(1) = 200,000; UIDL = 8, kl = 2, ol = 6, pp = 4, f = 218 and 4K pages
    - n = 8, m(i) = 1 and K(i) = 2; equally likely queries; a retrieval share R from 1 to 0, and updates for the rest
  assumed:
    - D(i) is N(i) / K(i), rounded up, and N(i + 1) = D(i)
    - The formulas for the multiindex, nested index and path index are derived here
    - All steps are updated alike; objects keep no reverse references
    - Section 5.1 charges one lookup in each index. A real query needs one for each object found, so both are given

kind: paths
storage:
  pageSize: 4096
  layout: { oid: 8, key: 2, counter: 6, pointer: 4 }
method: model
model: { fanout: 218 }
data: { objects: 200000, length: 8, sharing: 2 }
indexes:
  - { index: split-path, configuration: best, label: best }
  - multiindex
  - full-index
workloads:
  mix:
    type: mixed
    parts:
      - { type: simple, subpaths: all }
      - { type: update }
    sweep:
      retrieval:
        100%: { parts.0.weight: 100, parts.1.weight: 0 }
        99%: { parts.0.weight: 99, parts.1.weight: 1 }
        90%: { parts.0.weight: 90, parts.1.weight: 10 }
        80%: { parts.0.weight: 80, parts.1.weight: 20 }
        70%: { parts.0.weight: 70, parts.1.weight: 30 }
        60%: { parts.0.weight: 60, parts.1.weight: 40 }
        50%: { parts.0.weight: 50, parts.1.weight: 50 }
        40%: { parts.0.weight: 40, parts.1.weight: 60 }
        30%: { parts.0.weight: 30, parts.1.weight: 70 }
        20%: { parts.0.weight: 20, parts.1.weight: 80 }
        10%: { parts.0.weight: 10, parts.1.weight: 90 }
        1%: { parts.0.weight: 1, parts.1.weight: 99 }
        0%: { parts.0.weight: 0, parts.1.weight: 100 }
sweep:
  model.lookups: [each-index, each-object]
