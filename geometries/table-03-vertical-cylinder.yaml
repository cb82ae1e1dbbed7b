title: "Table 4.1, case 3: vertical cylinder"
notes: >-
  The surface is insulated, and the ground is cold far away. A cold surface would touch the
  cylinder, and make S infinite.
parameters:
  D: 0.5  # diameter
  L: 10   # depth
axisymmetric: true
far: cold
outline:
  rectangle: {x: [0, inf], y: [-inf, 0]}
holes:
  - rectangle: {x: [-D/2, D/2], y: [-L, 0]}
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
    - ask: How far is the formula from the converged value?
      answer: 100 * table.deviation
      unit: "%"
