title: "Problem 4S.7: bar with a round hole"
units: mm
temperature_units: K
parameters:
  w: 100  # assumed: side of the bar
  D: 35   # assumed: diameter of the hole
k: 56.7  # plain carbon steel at the mean temperature, 400 K
length: 1 m
boundaries: {hot: 500, cold: 300}
outline:
  rectangle: {center: [0, 0], size: [w, w]}
  boundary: {left: cold, right: cold}
holes:
  - circle: {center: [0, 0], diameter: D}
    boundary: hot  # assumed
plot: {increments: 8}

exercise:
  stated: >-
    A hollow bar of plain carbon steel, 1 m long, is insulated on top and below. Its other surfaces
    are at 500 K and 300 K.
  assumed: >-
    The bar is 100 mm square (w), with a round hole 35 mm across (D). The hole is the hot side.
  questions:
    - ask: What is the shape factor?
      answer: S
      unit: m
    - ask: What is the heat rate per unit length, q′?
      answer: q_per_length / 1000
      unit: kW/m
