title: Twin insulated pipes of a heating network
notes: >-
  With three temperatures and two materials there is no shape factor, but each pipe has its heat
  rate and every lane carries the same heat.
parameters:
  d: 0.1   # diameter of each pipe
  D: 0.2   # diameter of its insulation
  s: 0.35  # distance between the axes
  z: 0.5   # depth of the axes
k: 1.6  # the soil
boundaries: {ground: 8, supply: 90, return: 50}
outline:
  rectangle: {x: [-inf, inf], y: [-inf, 0]}
  boundary: ground
regions:
  - name: foam
    circle: {center: [-s/2, -z], diameter: D}
    k: 0.03
  - name: foam
    circle: {center: [s/2, -z], diameter: D}
    k: 0.03
holes:
  - circle: {center: [-s/2, -z], diameter: d}
    boundary: supply
  - circle: {center: [s/2, -z], diameter: d}
    boundary: return
plot:
  increments: 4
  window: {x: [-0.6, 0.6], y: [-0.85, 0]}

exercise:
  questions:
    - ask: How much does the supply pipe lose per unit length?
      answer: heat_rates.supply / length
      unit: W/m
    - ask: How much does the return pipe lose?
      answer: heat_rates.return / length
      unit: W/m
    - ask: How much reaches the surface?
      answer: -heat_rates.ground / length
      unit: W/m
