title: "Problem 4S.5: conduit with one cold face"
notes: One line of symmetry is left, through the cold face.
units: mm
parameters:
  w: 120  # assumed: side of the square
  D: 40   # assumed: diameter of the bore
k: 1
boundaries: {hot: 50, cold: 20}
outline:
  rectangle: {center: [0, 0], size: [w, w]}
  boundary: {bottom: cold}  # assumed; the rest is insulated
holes:
  - circle: {center: [0, 0], diameter: D}
    boundary: hot
plot: {increments: 8}

exercise:
  stated: >-
    A square conduit with k = 1 W/(m·K) has a round bore at 50 °C. Each outer face is at 20 °C or
    insulated.
  assumed: >-
    The square is 120 mm (w) and the bore 40 mm (D). Which faces are cold is not known, so each of
    the five possible layouts has a file.
  questions:
    - ask: What is the shape factor per unit length, S′?
      answer: S_per_length
    - ask: What is the heat rate per unit length, q′?
      answer: q_per_length
      unit: W/m
