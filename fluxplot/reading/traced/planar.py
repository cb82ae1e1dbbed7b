"""Points, pieces and loops as shapely's geometries, with arcs as short chords."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely

from ...arrays import Indices, Points
from .pieces import Loop, Piece, sample


def spot(z: complex) -> Any:
    """One shapely point."""
    return shapely.Point(z.real, z.imag)


def spots(points: Points | Sequence[complex]) -> Any:
    """An array of shapely points."""
    return shapely.points(np.real(points), np.imag(points))


def multipoint(points: Iterable[complex]) -> Any:
    """All the points as one geometry, which may be empty."""
    return shapely.MultiPoint([(z.real, z.imag) for z in points])


def ring(points: Points) -> Any:
    """The closed line through the points."""
    return shapely.linearrings(points.real, points.imag)


def polygon(loop: Loop) -> Any:
    return shapely.polygons(ring(sample(loop)))


def area_of(loop: Loop) -> Any:
    """What a loop encloses, even if it crosses itself."""
    return shapely.make_valid(polygon(loop))


def linework(pieces: Iterable[Piece]) -> Any:
    """All the pieces as one geometry."""
    lines = [shapely.linestrings(piece.samples.real, piece.samples.imag) for piece in pieces]
    return shapely.multilinestrings(lines)


def tree_of(pieces: Iterable[Piece]) -> shapely.STRtree:
    """A search tree, whose queries give indices into `pieces`."""
    return shapely.STRtree(shapely.get_parts(linework(pieces)))


def enclosed_cells(lines: Any) -> Any:
    """The array of polygons that lines enclose, where they meet end to end."""
    return shapely.get_parts(shapely.polygonize([lines]))


def nearest(candidates: Points | Sequence[complex], points: Points | Sequence[complex]) -> Indices:
    """For each point, the index of the nearest candidate."""
    return shapely.STRtree(spots(candidates)).nearest(spots(points))
