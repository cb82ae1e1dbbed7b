title: "Table 4.1, case 13: thin disk in an infinite medium"
parameters:
  D: 1  # diameter
axisymmetric: true
far: cold
outline:
  rectangle: {x: [0, inf], y: [-inf, inf]}
slits:
  - points: [[0, 0], [D/2, 0]]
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
