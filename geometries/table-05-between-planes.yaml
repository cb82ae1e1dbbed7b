title: "Table 4.1, case 5: cylinder between two planes"
parameters:
  D: 0.5  # diameter
  z: 1    # distance from the axis to each plane
outline:
  rectangle: {x: [-inf, inf], y: [-z, z]}
  boundary: {top: cold, bottom: cold}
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
    - ask: How far is the formula from the converged value?
      answer: 100 * table.deviation
      unit: "%"
