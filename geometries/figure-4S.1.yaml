title: "Example in Figure 4S.1: square channel"
notes: The book teaches the method on this section.
parameters:
  w: 1      # inside; S′ does not depend on the scale
  W: 2.8*w  # assumed: outside
outline:
  rectangle: {center: [0, 0], size: [W, W]}
  boundary: cold
holes:
  - rectangle: {center: [0, 0], size: [w, w]}
    boundary: hot
plot: {increments: 6}

exercise:
  stated: >-
    A square channel has one temperature inside and another outside. The figure gives no dimensions.
  assumed: W/w = 2.8, which reproduces the book's net of five lanes and six increments.
  sketch: {N: 6, M: 5}
  questions:
    - ask: How many lanes does one eighth hold, at six increments?
      answer: M
    - ask: What is the shape factor per unit length, S′?
      answer: S_per_length
