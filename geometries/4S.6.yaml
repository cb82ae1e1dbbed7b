title: "Problem 4S.6: tapered column"
parameters:
  a: 0.3  # stated: width of the top
  b: 0.6  # stated: width of the bottom
  H: 0.3  # assumed: height
k: 62.7  # AISI 1010 steel at the mean temperature, 323 K
boundaries: {hot: 100, cold: 0}
outline:
  polygon: [[-b/2, 0], [b/2, 0], [a/2, H], [-a/2, H]]
  boundary: [cold, insulated, hot, insulated]
plot: {increments: 8}

exercise:
  stated: >-
    The column is of AISI 1010 steel, with insulated sides. Its top is 0.3 m wide and at 100 °C; its
    bottom is 0.6 m wide and at 0 °C.
  assumed: The height is 0.3 m (H).
  sketch: {S_per_length: 1.25}
  questions:
    - ask: (a) What is the heat rate per unit length, q′?
      answer: q_per_length / 1000
      unit: kW/m
    - ask: (b) How high is a rectangular bar, as wide as the top, with the same resistance?
      answer: a / S_per_length
      unit: m
