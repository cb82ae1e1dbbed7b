title: "Example 4S.2: column with one face in air"
notes: >-
  The book solves this by finite differences on a 0.25 m grid. That is too coarse for the two lower
  corners, where the cooled face falls steeply from 500 K.
temperature_units: K
parameters:
  w: 1   # side of the column
  h: 10  # convection coefficient, W/(m²·K)
k: 1
boundaries:
  wall: 500
  air: {ambient: 300, h: h}
outline:
  rectangle: {x: [0, w], y: [0, w]}
  boundary: {left: wall, top: wall, right: wall, bottom: air}
probes:
  centre: [w/2, w/2]
  face: [w/2, 0]
plot: {increments: 10}

exercise:
  stated: >-
    Everything. A column 1 m square has k = 1 W/(m·K). Three faces are at 500 K, and the fourth
    meets air at 300 K with h = 10 W/(m²·K).
  questions:
    - ask: What heat rate per unit length reaches the air? The book's grid gives 882 W/m.
      answer: q_per_length
      unit: W/m
    - ask: How far is the book's value from the converged one?
      answer: 100 * (882 / q_per_length - 1)
      unit: "%"
    - ask: What is the temperature at the centre?
      answer: probes.centre
      unit: K
    - ask: What is the temperature in the middle of the cooled face?
      answer: probes.face
      unit: K
