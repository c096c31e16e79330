# Run this with: oodb-index advise advice-example
# Each of three teams queries its own classes, which cut across the hierarchy.
version: 1
title: A workload where tuning beats every index at its defaults
storage: { bufferPool: 32 }
hierarchy: { shape: balanced, classes: 13, fanout: 3 }
data: { objects: 60000, keys: 20000 }
workloads:
  north: { type: range, range: 0.5%, classes: [c2, c5, c8, c11], weight: 45 }
  south: { type: range, range: 0.5%, classes: [c3, c6, c9, c12], weight: 30 }
  east: { type: range, range: 2%, classes: [c4, c7, c10, c13], weight: 20 }
  hires: { type: insert, weight: 5 }
