# Draw it with: oodb-index explain tiny-two-sided-pst --out pages.html
# Both operations are two-sided queries.
version: 1
title: A priority search tree with path caches on 14 points, with B = 2
kind: points
storage:
  pageSize: 64
  layout: { pageHeader: 0, key: 1, oid: 30, pointer: 1 }
data: { file: points.csv }
indexes: [{ index: two-sided-pst, levels: 1 }]
workloads:
  tour: { type: file, file: points-operations.csv }
