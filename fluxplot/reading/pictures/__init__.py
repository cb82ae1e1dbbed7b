"""From a picture to the loops of its section. `picture_reader` is the way in.

`vectorizing` takes these steps:

1. `picture` gives the pixels, `colors` their palette, and `blends` the solid's share of each.
2. `strokes` and `specks` tell thin lines and wires from dirt, by `tints`, `blobs` and `masks`.
3. `contours` finds the edges, and `outlines` fits them, by `spans`, `fits`, `joints`, `adjusting`.
4. `labels` names the pieces, `mirrors` makes them symmetric, and `losses` warns of what was lost.
5. `parts` traces the materials within the solid.
"""
