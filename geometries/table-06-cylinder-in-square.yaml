title: "Table 4.1, case 6: cylinder in a square"
parameters:
  w: 1    # side of the square
  D: 0.6  # diameter
outline:
  rectangle: {center: [0, 0], size: [w, w]}
  boundary: cold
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
    - ask: How good is the formula, from a pinhole to a hole that almost breaks through?
      vary: D=0.05:0.95:19
