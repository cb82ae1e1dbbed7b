title: Flow net under a sheet pile
notes: >-
  A sheet pile holds back 6 m of water on a layer of silty sand. The tailwater is at ground level.
physics: seepage
parameters:
  T: 10   # thickness of the permeable layer
  d: 7.5  # depth of the pile
k: 1e-5 m/s
boundaries: {upstream: {head: 6}, downstream: {head: 0}}
outline:
  rectangle: {x: [-inf, inf], y: [-T, 0]}
patches:
  - {from: [-inf, 0], to: [0, 0], boundary: upstream}
  - {from: [0, 0], to: [inf, 0], boundary: downstream}
slits:
  - points: [[0, 0], [0, -d]]
probes: {P: [-4, -0.6*T]}
plot:
  increments: 12
  window: {x: [-1.8*T, 1.8*T], y: [-T, 0]}

exercise:
  questions:
    - ask: What is the ratio of flow channels to equipotential drops?
      answer: S_per_length
    - ask: How much seeps under each metre of pile in a day?
      answer: 86400 * seepage.flow_per_length
      unit: m³
    - ask: What is the exit gradient beside the pile?
      answer: seepage.exit_gradient
    - ask: What is the pore pressure at P?
      answer: seepage.pressures.P / 1000
      unit: kPa
