# Run this spec with: oodb-index bench <this file> --audit
version: 1
hierarchy: { classes: 4 }
data: { objects: 4000, keys: 1000 }
indexes:
  - { module: ./class-lists.mjs }
  - sc-index
workloads:
  lookups: { type: point, scope: class }
  removals: { type: delete }
  scans: { type: range, range: 50% }
