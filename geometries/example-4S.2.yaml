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
  nodal:
    spacing: w/4
    guess: [480, 470, 440, 430, 400, 390, 370, 350]
    epsilon: 0.2
  questions:
    - ask: What heat rate per unit length reaches the air, on the book's grid? The book has 882 W/m.
      answer: nodal.q_per_length
      unit: W/m
    - ask: What is the converged heat rate?
      answer: q_per_length
      unit: W/m
    - ask: How far is the grid's value from the converged one?
      answer: 100 * nodal.q_error
      unit: "%"
    - ask: What is the temperature at the centre?
      answer: probes.centre
      unit: K
    - ask: What is the temperature in the middle of the cooled face?
      answer: probes.face
      unit: K
