title: "Electrostatics: belted three-core cable"
notes: >-
  An 11 kV cable at the instant when the first phase is at its crest, and the other two are at half of
  that below earth. The cores share one sheath, so each is coupled to the others.
physics: electrostatic
units: mm
parameters:
  d: 12      # diameter of a core
  a: 10.5    # from the cable's axis to a core's
  D: 42      # inside diameter of the sheath
  crest: 9 kV
permittivity: 3.6  # impregnated paper
boundaries: {L1: crest, L2: -crest/2, L3: -crest/2, sheath: 0}
outline: {circle: {center: [0, 0], diameter: D}, boundary: sheath}
holes:
  - {circle: {center: [0, a], diameter: d}, boundary: L1}
  - {circle: {center: [-a*sqrt(3)/2, -a/2], diameter: d}, boundary: L2}
  - {circle: {center: [a*sqrt(3)/2, -a/2], diameter: d}, boundary: L3}
plot:
  increments: 6

exercise:
  assumed: The dimensions are an example. The cores are smooth, and the paper fills all the rest.
  questions:
    - ask: What is the greatest stress in the paper?
      answer: electrostatic.peak_field / 1e6
      unit: kV/mm
    - ask: What is the capacitance of one phase under a balanced load?
      answer: >-
        (electrostatic.capacitance_matrix.L1.L1 - electrostatic.capacitance_matrix.L1.L2) * 1e12
      unit: pF/m
