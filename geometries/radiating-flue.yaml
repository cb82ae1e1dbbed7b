title: Brick chimney under a night sky
notes: >-
  The outside loses heat to the air, and radiates to colder surroundings. Radiation is not linear, so
  there is no conductance, and the results are estimates without bounds.
units: mm
parameters:
  W: 650  # width
  B: 450  # breadth
  D: 230  # diameter of the flue
  e: 0.9  # emissivity of the brick
k: 0.72
boundaries:
  gas: {ambient: 320, h: 40}
  outside: {ambient: 5, h: 6, emissivity: e, surroundings: -10}
outline: {rectangle: {center: [0, 0], size: [W, B]}, boundary: outside}
holes:
  - {circle: {center: [0, 0], diameter: D}, boundary: gas}
plot:
  increments: 6

exercise:
  stated: >-
    Everything. Flue gas at 320 °C heats the bore. The air is at 5 °C, and the surroundings at −10 °C.
  questions:
    - ask: What does the chimney lose per unit height?
      answer: q_per_length
      unit: W/m
    - ask: How hot is the hottest point outside?
      answer: surfaces.outside.max
      unit: °C
    - ask: How much of the loss is radiated?
      answer: (q - 6 * surfaces.outside.area * (surfaces.outside.mean - 5)) / length
      unit: W/m
