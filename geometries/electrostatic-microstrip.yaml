title: "Electrostatics: microstrip on a circuit board"
notes: >-
  A copper track lies over a ground plane, with open air above. The field is partly in the board and
  partly in the air, so the wave sees a permittivity between the two.
physics: electrostatic
units: mm
parameters:
  w: 1.52   # width of the track
  t: 0.035  # its thickness
  h: 0.8    # thickness of the board
  er: 4.3   # its relative permittivity
boundaries: {track: 1 V, ground: 0}
outline:
  rectangle: {x: [-inf, inf], y: [0, inf]}
  boundary: {bottom: ground}
regions:
  - {name: board, rectangle: {x: [-inf, inf], y: [0, h]}, permittivity: er}
holes:
  - boundary: track  # its edges are rounded, since the field at a sharp corner is infinite
    path:
      - [-(w - t)/2, h]
      - [(w - t)/2, h]
      - {through: [w/2, h + t/2], to: [(w - t)/2, h + t]}
      - [-(w - t)/2, h + t]
      - {through: [-w/2, h + t/2], to: [-(w - t)/2, h]}
plot:
  increments: 10
  window: {x: [-3, 3], y: [0, 3]}

exercise:
  assumed: The dimensions are an example. Losses and dispersion are left out.
  questions:
    - ask: What is the line's impedance?
      answer: electrostatic.impedance
      unit: Ω
    - ask: How long does a signal take to travel 100 mm?
      answer: 0.1 * sqrt(electrostatic.effective_permittivity) / 299792458 * 1e12
      unit: ps
