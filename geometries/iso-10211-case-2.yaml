title: "ISO 10211, case 2: thermal bridge in a roof"
notes: >-
  The standard tests thermal-bridge programs on this section. Their temperatures must agree with its
  own within 0.1 K. The plot shows the bridge, which is the first 110 mm of 500.
units: mm
parameters:
  w: 500  # width of the section
  t: 1.5  # thickness of the aluminium
k: 0.029  # the insulation, wherever no region lies
boundaries:
  outside: {ambient: 0, resistance: 0.06}
  inside: {ambient: 20, resistance: 0.11}
outline:
  rectangle: {x: [0, w], y: [0, 47.5]}
  boundary: {top: outside, bottom: inside}
regions:
  - name: concrete
    rectangle: {x: [0, w], y: [41.5, 47.5]}
    k: 1.15
  - name: wood
    rectangle: {x: [0, 15], y: [36.5, 41.5]}
    k: 0.12
  - name: aluminium
    polygon: [[0, 0], [w, 0], [w, t], [t, t], [t, 36.5 - t], [15, 36.5 - t], [15, 36.5], [0, 36.5]]
    k: 230
probes:
  A: [0, 47.5]
  B: [w, 47.5]
  C: [0, 41.5]
  D: [15, 41.5]
  E: [w, 41.5]
  F: [0, 36.5]
  G: [15, 36.5]
  H: [0, 0]
  I: [w, 0]
plot:
  increments: 10
  window: {x: [0, 110], y: [0, 47.5]}

exercise:
  stated: >-
    Everything. An aluminium profile crosses the insulation to a wooden batten under a concrete
    skin. The air is at 20 °C inside and 0 °C outside.
  questions:
    - ask: What is the heat rate per unit length? The standard has 9.5 W/m.
      answer: q_per_length
      unit: W/m
    - ask: How warm is A? The standard has 7.1 °C.
      answer: probes.A
      unit: °C
    - ask: How warm is B? The standard has 0.8 °C.
      answer: probes.B
      unit: °C
    - ask: How warm is C? The standard has 7.9 °C.
      answer: probes.C
      unit: °C
    - ask: How warm is D? The standard has 6.3 °C.
      answer: probes.D
      unit: °C
    - ask: How warm is E? The standard has 0.8 °C.
      answer: probes.E
      unit: °C
    - ask: How warm is F? The standard has 16.4 °C.
      answer: probes.F
      unit: °C
    - ask: How warm is G? The standard has 16.3 °C.
      answer: probes.G
      unit: °C
    - ask: How warm is H? The standard has 16.8 °C.
      answer: probes.H
      unit: °C
    - ask: How warm is I? The standard has 18.3 °C.
      answer: probes.I
      unit: °C
