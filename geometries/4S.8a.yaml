title: "Problem 4S.8 (a): square cooled on part of its top"
parameters:
  L: 1    # stated: side of the square
  h: L    # assumed: length of the hot part
  c: L/2  # assumed: length of the cold part
k: 50
boundaries: {hot: 100, cold: 0}
outline:
  rectangle: {x: [0, L], y: [0, L]}
patches:  # assumed: which parts these are
  - {from: [0, 0], to: [h, 0], boundary: hot}
  - {from: [L - c, L], to: [L, L], boundary: cold}
plot: {increments: 10}

exercise:
  stated: >-
    A square of side 1 m has k = 50 W/(m·K). One part of its edge is at 100 °C and another at 0 °C.
  assumed: >-
    Which parts those are. Here the whole bottom is hot (h), the right half of the top is cold (c),
    and the rest is insulated.
  questions:
    - ask: What is the heat rate per unit length, q′?
      answer: q_per_length / 1000
      unit: kW/m
