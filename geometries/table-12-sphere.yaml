title: "Table 4.1, case 12: sphere in an infinite medium"
parameters:
  D: 1  # diameter
axisymmetric: true
far: cold
outline:
  rectangle: {x: [0, inf], y: [-inf, inf]}
holes:
  - circle: {center: [0, 0], diameter: D}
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
