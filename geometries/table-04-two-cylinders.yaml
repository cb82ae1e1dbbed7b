title: "Table 4.1, case 4: two cylinders"
parameters:
  D1: 0.3   # diameter of the hot cylinder
  D2: 0.15  # diameter of the cold one
  w: 0.5    # distance between the axes
outline:
  rectangle: {x: [-inf, inf], y: [-inf, inf]}
holes:
  - circle: {center: [0, 0], diameter: D1}
    boundary: hot
  - circle: {center: [w, 0], diameter: D2}
    boundary: cold

exercise:
  assumed: The table holds for any size. The dimensions here are only an example.
  questions:
    - ask: What is the shape factor?
      answer: S
      unit: m
    - ask: What does the table's formula give?
      answer: table.S
      unit: m
