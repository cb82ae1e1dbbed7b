title: "Example: plate with one hot edge"
notes: >-
  The classic problem for separation of variables. Hot touches cold at two corners, so the heat rate
  and S are infinite, but the temperatures are well defined.
parameters:
  L: 1  # assumed: width
  W: 1  # assumed: height
boundaries: {hot: 100, cold: 0}
outline:
  rectangle: {x: [0, L], y: [0, W]}
  boundary: {top: hot, left: cold, bottom: cold, right: cold}
probes:
  centre: [L/2, W/2]
  upper: [L/2, 3*W/4]
plot: {increments: 10}

exercise:
  stated: One edge of a rectangular plate is hot, and the other three are cold.
  assumed: The plate is 1 m square (L, W), and the temperatures are 100 °C and 0 °C.
  questions:
    - ask: >-
        What is the temperature at the centre? In a square, superposition makes it a quarter of the
        hot edge's.
      answer: probes.centre
      unit: °C
    - ask: What is it halfway from there to the hot edge?
      answer: probes.upper
      unit: °C
