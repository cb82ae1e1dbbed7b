title: "Problem 4S.3 (a–c): strut heated at one end"
notes: The diagonal mirrors the hot end onto the cold one, so it is the isotherm of their mean.
parameters:
  a: 0.2  # stated: the long faces
  b: 0.1  # stated: the end faces
  p: 0.1  # assumed: P is at (p, p), on the diagonal
k: 75
boundaries: {hot: 100, cold: 0}
outline:
  polygon: [[0, 0], [a, 0], [a, b], [b, a], [0, a]]
  boundary: [insulated, hot, insulated, cold, insulated]
probes:
  P: [p, p]
plot: {increments: 8}

exercise:
  stated: >-
    The strut has k = 75 W/(m·K), faces of 0.1 m and 0.2 m, and one at 45°. Its end faces are at
    100 °C and 0 °C.
  assumed: >-
    The section is the pentagon that those faces imply, and P lies on its diagonal, 0.1 m from each
    long face (p).
  sketch: {S_per_length: 0.53}
  questions:
    - ask: (a) What is the temperature at P? The book's answer is 50 °C.
      answer: probes.P
      unit: °C
    - ask: (b) What is the shape factor per unit length, S′?
      answer: S_per_length
    - ask: (b) What is the heat rate per unit length, q′?
      answer: q_per_length / 1000
      unit: kW/m
    - ask: (c) Where are the 25, 50 and 75 °C isotherms?
      isotherms: [25, 50, 75]
