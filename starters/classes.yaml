hierarchy: { classes: 4 }
data: { objects: 4000, keys: 1000 }
indexes:
  - { module: ./classes.mjs }
  - sc-index
  - ch-tree
workloads:
  scans: { type: range, range: 50% }
  newest: { type: range, range: 100%, limit: 20, direction: descending }
  inserts: { type: insert }
  removals: { type: delete }
