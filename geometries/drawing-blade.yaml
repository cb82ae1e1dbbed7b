title: Cooled turbine blade, from a DXF file
notes: >-
  The section comes from CAD as a spline, arcs and an ellipse. The layer that a curve is drawn on
  gives its boundary, and the file's header gives the unit, millimetres.
drawing:
  file: drawing-blade.dxf
  layers: {GAS: gas side, AIR: air side}
k: 25
length: 80 mm
boundaries: {gas side: 950, air side: 850}

exercise:
  questions:
    - ask: How much heat must the cooling air carry away?
      answer: q
      unit: W
