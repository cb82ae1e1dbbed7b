title: A dam with a cut-off and an apron, on two layers
notes: >-
  The cut-off at the heel lowers the uplift, and the short one at the toe keeps the exit gradient
  finite. The lower layer is bedded: water passes four times as easily along it as across.
physics: seepage
parameters:
  H: 8     # depth of the reservoir
  heel: 6  # depth of the cut-off at the heel
  toe: 3   # and of that at the toe
k: 4e-5 m/s
boundaries:
  reservoir: {head: H}
  tailwater: {head: 1.5}
  base: impermeable
  apron: impermeable
outline:
  rectangle: {x: [-inf, inf], y: [-15, 0]}
holes:
  - {rectangle: {x: [0, 14], y: [-1, 1]}, boundary: base}
patches:
  - {from: [-inf, 0], to: [0, 0], boundary: reservoir}
  - {from: [14, 0], to: [22, 0], boundary: apron}
  - {from: [22, 0], to: [inf, 0], boundary: tailwater}
slits:
  - points: [[1, -1], [1, -heel]]
  - points: [[22, 0], [22, -toe]]
regions:
  - {rectangle: {x: [-inf, inf], y: [-15, -9]}, k: [4e-5, 1e-5]}
probes: {P: [18, -5]}
plot:
  increments: 13
  window: {x: [-18, 40], y: [-15, 0]}

exercise:
  questions:
    - ask: How much seeps under each metre of the dam in a day?
      answer: 86400 * seepage.flow_per_length
      unit: m³
    - ask: What is the uplift on the dam's base?
      answer: seepage.uplift.base / 1000
      unit: kN/m
    - ask: What is the factor of safety against piping at the toe, if the critical gradient is 1?
      answer: 1 / seepage.exit_gradient
