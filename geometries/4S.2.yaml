title: "Problem 4S.2: eccentric pipe in a rod"
units: mm
parameters:
  D: 100  # assumed: diameter of the rod
  d: 20   # assumed: diameter of the pipe
  z: 20   # assumed: distance between their axes
k: 0.5
boundaries: {hot: 150, cold: 35}
outline:
  circle: {center: [0, 0], diameter: D}
  boundary: cold
holes:
  - circle: {center: [0, z], diameter: d}
    boundary: hot
plot: {increments: 4}

exercise:
  stated: The rod has k = 0.5 W/(m·K). The pipe is at 150 °C and the rod's surface at 35 °C.
  assumed: >-
    All three dimensions. The rod is 100 mm across (D) and the pipe 20 mm (d), 20 mm off centre (z).
  sketch: {N: 4, S_per_length: 4.26, q_per_length: 245}
  questions:
    - ask: What is the shape factor per unit length, S′?
      answer: S_per_length
    - ask: What is the heat rate per unit length, q′?
      answer: q_per_length
      unit: W/m
    - ask: What S′ does the flux plot give, by counting?
      answer: net.S / length
    - ask: What is the plot's error against the exact formula, case 7 of Table 4.1?
      answer: 100 * (net.S / table.S - 1)
      unit: "%"
