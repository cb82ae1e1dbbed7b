title: "Example 4S.1: hole in a square block"
parameters:
  w: 1     # side of the block
  D: 0.25  # diameter of the hole
k: 150
length: 2
boundaries: {hot: 75, cold: 25}
outline:
  rectangle: {center: [0, 0], size: [w, w]}
  boundary: cold
holes:
  - circle: {center: [0, 0], diameter: D}
    boundary: hot
plot: {increments: 6}

exercise:
  stated: >-
    Everything. A hole 0.25 m across runs through the middle of a block 1 m square and 2 m long,
    with k = 150 W/(m·K). The hole is at 75 °C and the outside at 25 °C.
  sketch: {N: 6, M: 3, S_per_length: 4}
  questions:
    - ask: How many lanes does one eighth hold, at six increments? The book's sketch has 3.
      answer: M
    - ask: What is the shape factor? The book counts 8 m, and takes 8.59 m from the table.
      answer: S
      unit: m
    - ask: What is the heat rate through the block? The book has 64.4 kW.
      answer: q / 1000
      unit: kW
