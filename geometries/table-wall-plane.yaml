title: "Table 4.1, plane wall: slab"
parameters:
  L: 0.2  # thickness
  H: 0.3  # height
outline:
  rectangle: {x: [0, L], y: [0, H]}
  boundary: {left: hot, right: cold}
plot: {increments: 8}

exercise:
  assumed: The table holds for any size. The dimensions here are only an example.
  questions:
    - ask: What is the shape factor?
      answer: S
      unit: m
    - ask: What does the table's formula give?
      answer: table.S
      unit: m
