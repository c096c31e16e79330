kind: paths
data: { objects: 1000 }
indexes:
  - { module: ./paths.mjs }
  - multiindex
workloads:
  lookups: { type: complex }
  updates: { type: update }
