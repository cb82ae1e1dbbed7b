title: "Problem 4S.4: V-groove"
notes: Only S is asked for, so k and the temperature difference are left at 1.
parameters:
  W: 1    # width of the block; S′ does not depend on the scale
  H: W/2  # assumed: height of the block
  w: W/2  # assumed: width of the groove
  d: W/4  # assumed: depth of the groove
outline:
  polygon: [[-W/2, 0], [W/2, 0], [W/2, H], [w/2, H], [0, H - d], [-w/2, H], [-W/2, H]]
  boundary: [cold, insulated, insulated, hot, hot, insulated, insulated]
plot: {increments: 6}

exercise:
  stated: The groove is hot and the bottom is cold. The top and the sides are insulated.
  assumed: >-
    All proportions. The block is half as high (H) as it is wide (W). The groove is W/2 wide (w) and
    W/4 deep (d).
  sketch: {N: 6, S_per_length: 2.34}
  questions:
    - ask: What is the shape factor per unit length, S′?
      answer: S_per_length
