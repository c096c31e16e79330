kind: intervals
data: { objects: 2000 }
indexes:
  - { module: ./intervals.mjs }
  - endpoint-btree
workloads:
  overlaps: { type: intersect }
  inserts: { type: insert }
  removals: { type: delete }
