# Ooi, Han, Lu and Tan (1996), Figure 11.
version: 1
title: The share of the objects on each level, by the model
parameters:
  stated:
    - 5,000,000 objects; 150 entries to a node, 67% full; three subclasses to a class
    - p = 0.7, and 8 levels

method: model
model: { entries: 150, occupancy: 0.67 }
indexes: [h-tree]
hierarchy: { shape: balanced, levels: 8, fanout: 3 }
data: { objects: 5000000, classSizes: { byLevel: 0.7 } }
workloads:
  descent:
    type: point
    sweep:
      level: [1, 2, 3, 4, 5, 6, 7, 8]
