charts:
  - experiments: shootout-points
    draw:
      - { x: width, xLabel: Share of the x values }
      - { title: space, rows: { width: 0.01, depth: 0.01 }, measure: index_pages }
