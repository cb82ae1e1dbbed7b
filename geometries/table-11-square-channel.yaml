title: "Table 4.1, case 11: square channel"
parameters:
  W: 2  # outside
  w: 1  # inside
outline:
  rectangle: {center: [0, 0], size: [W, W]}
  boundary: cold
holes:
  - rectangle: {center: [0, 0], size: [w, w]}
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
    - ask: How good are the two formulas, which meet at W/w = 1.4, from a thin wall to a thick one?
      vary: W=1.05:4:60
