title: "Problem 4S.1: long furnace"
parameters:
  W: 2.5  # assumed: outside width
  H: 2    # assumed: outside height
  w: 1.5  # assumed: width of the opening
  h: 1    # assumed: height of the opening
k: 1.2
boundaries: {hot: 600, cold: 60}
outline:
  rectangle: {center: [0, 0], size: [W, H]}
  boundary: cold
holes:
  - rectangle: {center: [0, 0], size: [w, h]}
    boundary: hot
plot: {increments: 4}

exercise:
  stated: The wall has k = 1.2 W/(m·K), and is at 600 °C inside and 60 °C outside.
  assumed: >-
    All four dimensions. The furnace is 2.5 m by 2 m (W, H), round an opening of 1.5 m by 1 m (w,
    h).
  questions:
    - ask: What is the shape factor per unit length, S′?
      answer: S_per_length
    - ask: What is the heat rate per unit length, q′?
      answer: q_per_length / 1000
      unit: kW/m
