title: "ISO 10077-2, case D.4: wooden window frame"
notes: >-
  The standard tests programs for frames on this section, in which an insulating panel stands in for
  the glass. Each cavity is a solid with its equivalent conductivity. In the inside corners, the
  surface resistance is raised from 0.13 to 0.20 m²·K/W.
units: mm
parameters:
  b_f: 110  # width of the frame
  b_p: 190  # visible width of the panel
materials:
  softwood: 0.13
  EPDM: 0.25
  panel: 0.035
  rebate cavity: 0.205
  glazing cavity: 0.1304
  open groove: 0.1428
material: softwood
boundaries:
  outside: {ambient: 0, resistance: 0.04}
  inside: {ambient: 20, resistance: 0.13}
  corners: {ambient: 20, resistance: 0.20}
outline:
  polygon: [[0, 66], [0, 0], [b_f, 0], [b_f, 18], [b_f + b_p, 18], [b_f + b_p, 46], [b_f, 46],
            [b_f, 83], [26, 83], [26, 66]]
  boundary: [insulated, outside, outside, outside, insulated, inside, corners, inside, corners, inside]
patches:
  - {from: [9, 66], to: [26, 66], boundary: corners}
  - {from: [b_f, 46], to: [b_f + 30, 46], boundary: corners}
regions:
  - {material: panel, rectangle: {x: [b_f - 15, b_f + b_p], y: [18, 46]}}
  - {material: EPDM, rectangle: {corner: [b_f - 15, 15], size: [15, 3]}}
  - {material: EPDM, rectangle: {corner: [b_f - 15, 46], size: [15, 3]}}
  - {material: EPDM, rectangle: {corner: [48, 15], size: [15, 3]}}
  - {material: EPDM, rectangle: {corner: [26, 66], size: [16, 3]}}
  - {material: rebate cavity, rectangle: {corner: [42, 15], size: [6, 54]}}
  - {material: glazing cavity, rectangle: {corner: [b_f - 20, 15], size: [5, 34]}}
  - {material: open groove, rectangle: {corner: [63, 0], size: [5, 18]}}
bridge:
  flanks:
    - {at: [b_f + 0.8*b_p, 46], length: b_p}

exercise:
  questions:
    - ask: What is the conductance L2D? The standard has 0.346 W/(m·K).
      answer: bridge.L2D
      unit: W/(m·K)
    - ask: What is the frame's U-value? It is what the panel leaves of L2D, over the frame's width.
      answer: bridge.psi / (b_f / 1000)
      unit: W/(m²·K)
    - ask: What is the temperature factor of the coldest point inside?
      answer: bridge.f_Rsi
