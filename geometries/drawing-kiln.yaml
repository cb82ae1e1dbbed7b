title: Tunnel kiln, from a picture
notes: >-
  The section is traced from a picture of 600 × 450 pixels. Grey is the brickwork, and each of its
  edges takes the boundary of the colour beyond it.
drawing:
  file: drawing-kiln.png
  width: 3  # of the whole picture
  colors: {gray: solid, red: fire, royalblue: shell, white: insulated}
k: 0.3
boundaries: {fire: 1000, shell: 60}

exercise:
  questions:
    - ask: How much heat does each metre of the kiln lose?
      answer: q_per_length
      unit: W/m
