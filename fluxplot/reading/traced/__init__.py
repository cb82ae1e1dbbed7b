"""What DXF files and pictures are both read into: loops of lines and arcs.

A reader is handed a `source`, and writes what it has to say in `notes`. It makes `pieces`, with
`splines` turned into arcs, and `nesting` tells the outline from the holes. `planar` gives them to
shapely, for questions of distance and area.
"""
