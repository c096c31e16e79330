# Sreenath and Seshadri (1994), the end of section 4.1.2, which argues this case and does not measure it.
version: 1
title: Range queries on one class that find nothing, with disjoint keys, 8 classes
parameters:
  assumed:
    - For disjoint keys, 8 classes with 30,000 consecutive keys each, and each is queried for the range of another
  fitted:
    - The field widths, which the paper does not give, to Table 1
    - Loading in random order, to Table 1. Section 4.1.2 calls the H-trees of all classes identical under complete overlap, which needs each key's objects loaded together, but that fits the table less well

storage:
  pageSize: 4096
  layout: { key: 4, oid: 4, counter: 4, classId: 2, offset: 0, recordHeader: 0, pageHeader: 16 }
hierarchy: { shape: balanced, classes: 8, fanout: 2 }
data: { objects: 240000, keys: 240000, overlap: disjoint, contiguous: true }
indexes: [h-tree, ch-tree, hcc-tree]
workloads:
  empty: { type: file, file: empty-ranges.csv }
