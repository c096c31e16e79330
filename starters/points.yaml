kind: points
data: { objects: 2000 }
indexes:
  - { module: ./points.mjs }
  - x-btree
workloads:
  windows: { type: three-sided }
  inserts: { type: insert }
  removals: { type: delete }
