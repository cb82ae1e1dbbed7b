title: "Table 4.1, case 1: buried container"
parameters:
  D: 2   # diameter
  z: 10  # depth of the centre
axisymmetric: true
k: 0.52
boundaries:
  ground: 20
  container: {heat_rate: 500}
outline:
  rectangle: {x: [0, inf], y: [-inf, 0]}
  boundary: {top: ground}
holes:
  - circle: {center: [0, -z], diameter: D}
    boundary: container

exercise:
  stated: >-
    Everything. A sphere 2 m across gives off 500 W, with its centre 10 m down in soil of
    k = 0.52 W/(m·K). The surface of the ground is at 20 °C.
  questions:
    - ask: How hot is the container's surface? The worked answer is 92.7 °C.
      answer: temperatures.container
      unit: °C
    - ask: What is the shape factor?
      answer: S
      unit: m
    - ask: How far is the formula from the converged value?
      answer: 100 * table.deviation
      unit: "%"
