title: "Table 4.1, case 2: buried pipe"
parameters:
  D: 0.15  # diameter
  z: 0.2   # depth of the axis
k: 0.8
length: 4
boundaries: {pipe: 75, ground: 5}
outline:
  rectangle: {x: [-inf, inf], y: [-inf, 0]}
  boundary: ground
holes:
  - circle: {center: [0, -z], diameter: D}
    boundary: pipe
plot: {increments: 7}

exercise:
  stated: >-
    Everything. A pipe 0.15 m across and 4 m long is at 75 °C, with its axis 0.2 m down in soil of
    k = 0.8 W/(m·K). The surface of the ground is at 5 °C.
  questions:
    - ask: What is the shape factor?
      answer: S
      unit: m
    - ask: >-
        How much heat does the pipe lose? The worked answer, from S rounded to 15.35 m, is 859.6 W.
      answer: q
      unit: W
