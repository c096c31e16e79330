# Draw it with: oodb-index explain tiny-metablock-tree --out pages.html
# Operation 1 is a stabbing query, 2 an intersection, and 3 an insert.
version: 1
title: A metablock tree on 12 intervals, with B = 2
kind: intervals
storage:
  pageSize: 32
  layout: { pageHeader: 0, key: 2, oid: 8, pointer: 2, counter: 1 }
data: { file: stays.csv }
indexes: [metablock-tree]
workloads:
  tour: { type: file, file: stays-operations.csv }
