# A core workload of the Yahoo! Cloud Serving Benchmark. docs/classes.md says where ours departs from it.
version: 1
title: YCSB's workload E, short scans, and some inserts

storage: { fill: 90%, bufferPool: 4MiB }
hierarchy: { classes: 10 }
data: { objects: 100000, keys: 100000, overlap: disjoint } # One object to a key.
table: { rowBytes: 1000 }
indexes: [single-index, composite-index, ch-tree, h-tree, hcc-tree, cg-tree]
workloads:
  mix:
    type: mixed
    count: 2000
    warmup: 2000
    perPart: true
    parts:
      - name: scan
        type: range
        range: 1% # More than the longest scan.
        limit: { upTo: 100 }
        level: 1
        fetch: true
        distribution: zipf
        skew: 0.99
        weight: 95
      - { type: insert, weight: 5 }
