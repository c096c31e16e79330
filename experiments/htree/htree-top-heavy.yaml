# Ooi, Han, Lu and Tan (1996), section 5.1.
version: 1
title: The expected cost when nearly all objects are in the top class, by the model
parameters:
  stated:
    - 5,000,000 objects; 150 entries to a node, 67% full; three subclasses to a class
  assumed:
    - A heavy skew toward the top is p = 0.01
    - No tree is lower than one page, though the printed formula can say so

method: model
model: { entries: 150, occupancy: 0.67 }
indexes: [h-tree]
hierarchy: { shape: balanced, fanout: 3 }
data: { objects: 5000000 }
workloads:
  descent: { type: point }
sweep:
  data.classSizes.byLevel: [0.01, 0.7]
  hierarchy.levels: [1, 2, 4, 8]
