# Run this spec with: oodb-index bench <this file>
version: 1
seed: 1

storage:
  pageSize: 4KiB
  bufferPool: 128 # pages, or a size such as 500KiB; 0 is no pool

# Or {shape: balanced, classes: 10, fanout: 2}, or {file: hierarchy.csv} with columns class,parent.
hierarchy:
  tree:
    Person:
      Student: { Graduate: {} }
      Employee: { Professor: {}, Clerk: {} }

# Or your own objects: {file: objects.csv} with columns class,key.
data:
  objects: 100000
  keys: 10000
  overlap: complete # complete, partial, disjoint or independent
  distribution: uniform # uniform, normal or zipf

# Write "indexes: all" to run every one. "oodb-index list indexes" names them.
indexes: [single-index, ch-tree, h-tree, hcc-tree]

# These run in order, on the same index.
workloads:
  lookups: { type: point, scope: subtree, target: random, count: 100 }
  scans:
    type: range
    scope: subtree
    sweep:
      target: [Person, Employee, Graduate]
      range: [1%, 5%, 10%]
  hires: { type: insert, count: 1000 }

# Any setting above the workloads can be swept by its dotted path:
# sweep:
#   storage.bufferPool: [0, 128, 1024]
