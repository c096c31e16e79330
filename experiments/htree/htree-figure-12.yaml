# Ooi, Han, Lu and Tan (1996), Figure 12.
version: 1
title: The size of a class on each level, by the model
parameters:
  stated:
    - 5,000,000 objects; 150 entries to a node, 67% full; three subclasses to a class
    - 5 levels
  assumed:
    - p from 0.1 to 0.9

method: model
model: { entries: 150, occupancy: 0.67 }
indexes: [h-tree]
hierarchy: { shape: balanced, levels: 5, fanout: 3 }
data: { objects: 5000000 }
workloads:
  descent:
    type: point
    sweep:
      level: [1, 2, 3, 4, 5]
sweep:
  data.classSizes.byLevel: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
