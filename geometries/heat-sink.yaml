title: Extruded heat sink under a power module
notes: >-
  The air film takes most of the temperature difference, so the net spans the aluminium's own range.
  Square cells would give too few lanes for five fins, so each is subdivided.
units: mm
parameters:
  t: 3   # thickness of a fin
  g: 7   # gap between fins
  b: 6   # thickness of the base
  H: 32  # overall height
  c: 14  # width of the module
length: 100 mm
k: 160  # aluminium alloy
boundaries:
  module: {heat_rate: 60}
  air: {ambient: 30, h: 45}
outline:
  rectangle: {x: [-2.5*t - 2*g, 2.5*t + 2*g], y: [0, H]}
  boundary: {left: air, right: air, top: air}
holes:
  - {rectangle: {x: [-1.5*t - 2*g, -1.5*t - g], y: [b, 2*H]}, boundary: air}
  - {rectangle: {x: [-0.5*t - g, -0.5*t], y: [b, 2*H]}, boundary: air}
  - {rectangle: {x: [0.5*t, 0.5*t + g], y: [b, 2*H]}, boundary: air}
  - {rectangle: {x: [1.5*t + g, 1.5*t + 2*g], y: [b, 2*H]}, boundary: air}
patches:
  - {from: [-c/2, 0], to: [c/2, 0], boundary: module}
plot:
  increments: 12

exercise:
  stated: >-
    Everything. A module gives 60 W to a sink 100 mm long, in a stream of air at 30 °C.
  questions:
    - ask: How hot is the base under the module?
      answer: temperatures.module
      unit: °C
    - ask: What is the sink's thermal resistance?
      answer: (temperatures.module - 30) / 60
      unit: K/W
    - ask: How warm is the coolest tip of a fin?
      answer: extremes.min
      unit: °C
    - ask: What is the overall efficiency of the finned surface?
      answer: 100 * (surfaces.air.mean - 30) / (temperatures.module - 30)
      unit: "%"
