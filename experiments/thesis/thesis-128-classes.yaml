# Ramaswamy (1995), section 7.1.
version: 1
title: The storage overhead factor of class-division on hierarchies of 128 classes
parameters:
  stated:
    - For the storage overhead of section 7.1, a hierarchy of 128 classes
  assumed:
    - Its shape is a chain, a binary tree, a star or a random tree, with 100 objects in each class
    - Its collections are all the nodes of a balanced binary tree over the classes, since our text lacks the proof of Theorem 3.2.4

data: { objects: 12800, keys: 1000000 }
indexes:
  - { index: class-division, label: binary, plan: binary }
  - { index: class-division, label: optimized, maxQueryFactor: 7 }
  - { index: class-division, label: full-extents, maxQueryFactor: 1 }
workloads:
  load: { type: build }
sweep:
  shape:
    chain: { hierarchy: { shape: chain, classes: 128 } }
    balanced: { hierarchy: { shape: balanced, classes: 128, fanout: 2 } }
    star: { hierarchy: { shape: star, classes: 128 } }
    random: { hierarchy: { shape: random, classes: 128 } }
