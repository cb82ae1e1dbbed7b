title: "Table 4.1, case 10: disk on a half-space"
parameters:
  D: 1  # diameter
axisymmetric: true
far: cold
outline:
  rectangle: {x: [0, inf], y: [-inf, 0]}
patches:
  - {from: [0, 0], to: [D/2, 0], boundary: hot}

exercise:
  assumed: The table holds for any size. The dimensions here are only an example.
  questions:
    - ask: What is the shape factor?
      answer: S
      unit: m
    - ask: What does the table's formula give?
      answer: table.S
      unit: m
