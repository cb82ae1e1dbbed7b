title: "Problem 4S.3 (d): strut heated on its 45° face"
parameters:
  a: 0.2  # stated: the long faces
  b: 0.1  # stated: the end faces
  p: 0.1  # assumed: P is at (p, p), on the diagonal
k: 75
boundaries: {hot: 100, cold: 0}
outline:
  polygon: [[0, 0], [a, 0], [a, b], [b, a], [0, a]]
  boundary: [cold, insulated, hot, insulated, cold]
probes:
  P: [p, p]
plot: {increments: 8}

exercise:
  stated: >-
    The strut of parts (a) to (c), with its 45° face at 100 °C, its 0.2 m faces at 0 °C and its ends
    insulated.
  assumed: >-
    The section is the pentagon that those faces imply, and P lies on its diagonal, 0.1 m from each
    long face (p).
  questions:
    - ask: (d) What is the temperature at P?
      answer: probes.P
      unit: °C
    - ask: (d) What is the shape factor per unit length, S′?
      answer: S_per_length
    - ask: (d) What is the heat rate per unit length, q′?
      answer: q_per_length / 1000
      unit: kW/m
    - ask: (d) Where are the 25, 50 and 75 °C isotherms?
      isotherms: [25, 50, 75]
    - ask: >-
        Isotherms and adiabats have changed places with those of (b). What S′ does that imply for
        (b)?
      answer: 1 / S_per_length
