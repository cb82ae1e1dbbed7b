title: Balcony through an insulated wall, from a DXF file
notes: >-
  A concrete floor runs out through the insulation to make a balcony. Each material is drawn on a
  layer of its own, and so are the inside and outside surfaces. ψ is for outside dimensions.
drawing:
  file: drawing-balcony.dxf
  layers: {BRICK: brick, WOOL: wool, SLAB: concrete, INSIDE: inside, OUTSIDE: outside}
materials: {brick: 0.7, wool: 0.035, concrete: 2.3}
boundaries:
  inside: {ambient: 20, resistance: 0.13}
  outside: {ambient: -5, resistance: 0.04}
bridge:
  Rsi: 0.25
  humidity: 50
  flanks:
    - {at: [0, 1000], length: 2200}

exercise:
  questions:
    - ask: What does each metre of balcony add to the plain wall's loss?
      answer: bridge.psi
      unit: W/(m·K)
    - ask: What is the temperature factor of the coldest point inside?
      answer: bridge.f_Rsi
    - ask: By how much does that point clear the mould limit?
      answer: bridge.coldest - bridge.mould_limit
      unit: K
