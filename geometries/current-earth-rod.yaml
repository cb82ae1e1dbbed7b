title: "Current: earth rod in two layers of soil"
notes: >-
  A fault current enters the ground by a driven rod, whose tip reaches wet clay under dry topsoil.
  Most of the voltage is lost close to the rod.
physics: current
axisymmetric: true
parameters:
  L: 2.4    # depth of the rod
  a: 8 mm   # its radius
  h: 1      # thickness of the topsoil
resistivity: 60  # the clay
far: earth
boundaries:
  rod: {current: 100 A}
  earth: 0
outline: {rectangle: {x: [0, inf], y: [-inf, 0]}}
regions:
  - {name: topsoil, rectangle: {x: [0, inf], y: [-h, 0]}, resistivity: 200}
holes:
  - {rectangle: {x: [0, a], y: [-L, 0]}, boundary: rod}
probes: {near: [1, 0], further: [2, 0]}
plot:
  increments: 10
  window: {x: [-3.5, 3.5], y: [-4, 0]}

exercise:
  assumed: The soil is an example, and does not ionise near the rod.
  questions:
    - ask: What is the rod's resistance to earth?
      answer: current.resistance
      unit: Ω
    - ask: What voltage does a step span, from 1 m to 2 m away from the rod?
      answer: probes.near - probes.further
      unit: V
