# Draw it with: oodb-index explain tiny-class-division --out pages.html
# Operation 1 is a range on one class, 2 a range on all, and 3 an insert.
version: 1
title: Class-division on the same people
storage:
  pageSize: 32
  layout:
    {
      pageHeader: 0,
      key: 2,
      oid: 2,
      pointer: 2,
      classId: 1,
      counter: 1,
      offset: 1,
      recordHeader: 0,
    }
hierarchy: { tree: { Person: { Student: {}, Teacher: {} } } }
data: { file: people.csv }
indexes: [class-division]
workloads:
  tour: { type: file, file: people-operations.csv }
