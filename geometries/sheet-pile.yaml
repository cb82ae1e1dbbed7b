title: Flow net under a sheet pile (1 °C stands for 1 m of head)
notes: >-
  Seepage obeys the same equation as conduction. Read each degree as a metre of head, and the lanes
  as flow channels.
parameters:
  T: 10   # thickness of the permeable layer
  d: 7.5  # depth of the pile
boundaries: {upstream: 6, downstream: 0}
outline:
  rectangle: {x: [-inf, inf], y: [-T, 0]}
patches:
  - {from: [-inf, 0], to: [0, 0], boundary: upstream}
  - {from: [0, 0], to: [inf, 0], boundary: downstream}
slits:
  - points: [[0, 0], [0, -d]]
plot:
  increments: 12
  window: {x: [-1.8*T, 1.8*T], y: [-T, 0]}

exercise:
  questions:
    - ask: What is the ratio of flow channels to drops in head?
      answer: S_per_length
    - ask: >-
        How much seeps under each metre of pile in a day, at 6 m of head and a permeability of
        1e-5 m/s?
      answer: 1e-5 * 86400 * 6 * S_per_length
      unit: m³
