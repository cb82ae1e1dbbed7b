title: "Table 4.1, case 8: edge of two walls"
parameters:
  L: 0.1  # thickness
  a: 0.3  # inside length of each wall
length: 1  # the table's D
outline:
  polygon: [[0, 0], [a, 0], [a, -L], [-L, -L], [-L, a], [0, a]]
  boundary: [hot, insulated, cold, cold, insulated, hot]
plot: {increments: 5}

exercise:
  assumed: The table holds for any size. The dimensions here are only an example.
  questions:
    - ask: What is the shape factor?
      answer: S
      unit: m
    - ask: What does the edge add to the two plane walls, per unit length? The table has 0.54.
      answer: S_per_length - 2*a/L
