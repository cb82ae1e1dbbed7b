title: Clad fuel rod of a pressurised-water reactor
notes: >-
  The fuel generates heat, so there are no squares and no shape factor. Each flow line delivers the
  same heat. The gas gap is a joint, across which the temperature jumps.
units: mm
parameters:
  a: 4.1   # radius of the pellet
  b: 4.75  # outer radius of the cladding
  g: 340 MW/m³
  gap: 1.6e-4  # contact resistance, m²·K/W
  h: 34000
k: 16  # zirconium alloy
boundaries:
  water: {ambient: 305, h: h}
outline: {circle: {center: [0, 0], radius: b}, boundary: water}
regions:
  - name: fuel
    circle: {center: [0, 0], radius: a}
    k: 2.8
    generation: g
    contact_resistance: gap

exercise:
  stated: >-
    Everything. The conductivities are taken as constant, though that of real fuel falls as it warms.
  questions:
    - ask: What is the rod's power per unit length?
      answer: generated / length / 1000
      unit: kW/m
    - ask: How hot is the cladding's outer surface?
      answer: surfaces.water.mean
      unit: °C
    - ask: How hot is the centre?
      answer: extremes.max
      unit: °C
    - ask: >-
        What does the closed form give there? Add the drops across the film, the cladding, the gap and
        the fuel.
      answer: >-
        305 + g * (a/1000)^2 / 2 * (1000/(h*b) + ln(b/a)/16 + 1000*gap/a + 1/(2*2.8))
      unit: °C
