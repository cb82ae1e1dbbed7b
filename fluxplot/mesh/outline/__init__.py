"""The straight-sided figure that the triangulator fills.

chords.py has the `Outline` itself. cutter.py makes it from the section's edges, with a rim
(rims.py) round each corner's fan. crowding.py finds the chords that are still too long.
"""
