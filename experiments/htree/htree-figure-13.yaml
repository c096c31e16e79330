# Ooi, Han, Lu and Tan (1996), Figure 13.
version: 1
title: The expected cost of reaching an object's class, by the model
parameters:
  stated:
    - 5,000,000 objects; 150 entries to a node, 67% full; three subclasses to a class
  assumed:
    - p from 0.1 to 0.9, and 2 to 8 levels
    - No tree is lower than one page, though the printed formula can say so

method: model
model: { entries: 150, occupancy: 0.67 }
indexes: [h-tree]
hierarchy: { shape: balanced, fanout: 3 }
data: { objects: 5000000 }
workloads:
  descent: { type: point }
sweep:
  data.classSizes.byLevel: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
  hierarchy.levels: [2, 3, 4, 5, 6, 7, 8]
