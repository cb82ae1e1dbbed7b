title: "Current: thin-film meander resistor"
notes: >-
  The film is seen from above. The current cuts each corner, so a corner counts for only about 0.56 of
  a square, and crowds at its inside.
physics: current
units: um
parameters:
  w: 10  # width of the track
  g: 10  # gap between its legs
  H: 60  # height of the meander
sheet_resistance: 100
boundaries: {supply: 3 V, return: 0}
outline:
  path:
    - [0, 0]
    - {to: [w, 0], boundary: supply}
    - [w, H - w]
    - [w + g, H - w]
    - [w + g, 0]
    - [3*w + 2*g, 0]
    - [3*w + 2*g, H]
    - {to: [2*w + 2*g, H], boundary: return}
    - [2*w + 2*g, w]
    - [2*w + g, w]
    - [2*w + g, H]
    - [0, H]
plot:
  increments: 60

exercise:
  assumed: The dimensions are an example. The contacts cover the two ends, and have no resistance.
  questions:
    - ask: How many squares has the meander?
      answer: current.squares
    - ask: How many would its centre line suggest?
      answer: (3*H + 2*g) / w
    - ask: What is its resistance?
      answer: current.resistance
      unit: Ω
