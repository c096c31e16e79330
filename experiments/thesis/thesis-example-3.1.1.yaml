# Ramaswamy (1995), Example 3.1.1.
version: 1
title: Rectangles as constraint tuples, each joined with those that it meets on one axis
parameters:
  stated:
    - A rectangle is the tuple z = n and a <= x <= c and b <= y <= d
  assumed:
    - The rectangles, since Figure 3.1 gives no coordinates

kind: intervals
storage: { pageSize: 80 }
data: { file: rectangles.csv, variable: x }
indexes: [metablock-tree, endpoint-btree]
workloads:
  pairs: { type: join }
sweep:
  data.variable: [x, y]
