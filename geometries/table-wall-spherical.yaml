title: "Table 4.1, spherical wall: hollow sphere"
parameters:
  r1: 1  # inside radius
  r2: 2  # outside radius
axisymmetric: true
outline:
  circle: {center: [0, 0], radius: r2}
  boundary: cold
holes:
  - circle: {center: [0, 0], radius: r1}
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
