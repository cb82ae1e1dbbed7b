"""Fill an outline with triangles. triangulate.py tries the first of two ways, then the second.

Well-shaped triangles: delaunay.py adds vertices until no angle is small, and curving.py moves
those on chords to their curves.

Long triangles, for thin layers: spacing.py puts vertices opposite each other, cloud.py chooses
the inner ones, delaunay.py joins them, and diagonals.py bends the sides within curved layers.
"""
