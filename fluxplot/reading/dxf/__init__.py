"""From a DXF file to the loops of its section. `dxf_reader` is the way in.

1. `dxf_file` opens it, and `picking` finds the entities that count, with blocks expanded.
2. `flattening` makes them `contents` in one plane, by `entities`, `planes`, `clips` and `symbols`.
3. `selection` finds the section: `network` and `gaps` join the pieces, `loops` chains them, and
   `annotation`, `frames` and `hatches` tell what is no edge.
4. `openings` explains a loop that does not close, and `leftovers` warns of what was left out.
"""
