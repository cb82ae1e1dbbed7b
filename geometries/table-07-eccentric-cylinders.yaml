title: "Table 4.1, case 7: eccentric cylinders"
parameters:
  D: 1     # outside diameter
  d: 0.4   # inside diameter
  z: 0.18  # distance between the axes
outline:
  circle: {center: [0, 0], diameter: D}
  boundary: cold
holes:
  - circle: {center: [z, 0], diameter: d}
    boundary: hot

exercise:
  assumed: The table holds for any size. The dimensions here are only an example.
  questions:
    - ask: What is the shape factor?
      answer: S
      unit: m
    - ask: What does the table's formula give?
      answer: table.S
      unit: m
