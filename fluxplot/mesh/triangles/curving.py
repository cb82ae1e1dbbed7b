"""Put curves in the place of chords, and find where that would spoil a triangle."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import Indices, Mask, Points, Reals
from ..edges import EdgeTable
from ..graphs import NEXT, PREVIOUS, directed_sides, look_up_both_ways
from .delaunay import Triangulation
from .diagonals import bend_diagonals

# The parts of an angle that must be left once the vertices have moved, and the sides are bent.
_LEFT_BY_MOVING = 0.6
_LEFT_BY_BENDING = 0.35


class Cuts(NamedTuple):
    """Places on the section's edges where the outline needs more vertices. Both are (cuts,)."""

    edge: Indices
    s: Reals


_NO_CUTS = Cuts(np.zeros(0, dtype=int), np.zeros(0))


def angles(corners: Points) -> Reals:
    """The angles of anticlockwise triangles. Both arrays are (triangles, 3)."""
    return np.angle((corners[:, PREVIOUS] - corners) / (corners[:, NEXT] - corners))


def fit_curves(edges: EdgeTable, filled: Triangulation) -> tuple[Triangulation, Cuts]:
    """The triangulation with its new vertices moved onto curves, and the cuts that it needs."""
    edge, span = filled.along_edges
    is_curved = edges.is_arc[edge]
    if not is_curved.any():
        return filled, _NO_CUTS
    starts_anew = is_curved & (filled.span[:, 0] > 0)  # at a vertex that refinement added
    moved = filled
    if starts_anew.any():
        points = filled.points.copy()
        points[filled.lines[starts_anew, 0]] = edges.at(edge[starts_anew], span[starts_anew, 0])
        moved = replace(filled, points=points)
    is_spoilt, side_line = _spoilt_by_curves(edges, filled, moved.points)
    if not is_spoilt.any():
        return moved, _NO_CUTS

    # Make the vertices that refinement added there part of the outline.
    touches_spoilt = is_curved & np.isin(filled.lines, filled.triangles[is_spoilt]).any(axis=1)
    kept = starts_anew & np.isin(filled.chord, filled.chord[touches_spoilt])
    # Halve the chords that it left whole.
    lines = _lines_round(side_line[is_spoilt])
    halved = lines[filled.span[lines, 1] - filled.span[lines, 0] == 1]
    return moved, Cuts(
        edge=np.concatenate([edge[kept], edge[halved]]),
        s=np.concatenate([span[kept, 0], span[halved].mean(axis=1)]),
    )


def bend_layers(edges: EdgeTable, filled: Triangulation) -> tuple[Triangulation, Indices]:
    """The triangulation with its diagonals bent, and the chords that must still be halved."""
    edge, span = filled.along_edges
    if not edges.is_arc[edge].any():
        return filled, filled.chord[:0]
    bulge = edges.bulges(edge, span)
    diagonals = bend_diagonals(filled.points, filled.triangles, filled.lines, bulge)
    is_spoilt, side_line = _spoilt_by_curves(edges, filled, filled.points)
    is_spoilt[diagonals.triangles] = False
    too_long = np.union1d(_lines_round(side_line[is_spoilt]), diagonals.distorted)
    return replace(filled, diagonals=diagonals), filled.chord[too_long]


def _spoilt_by_curves(
    edges: EdgeTable, filled: Triangulation, points: Points
) -> tuple[Mask, Indices]:
    """Which triangles lose too much of an angle, with vertices at `points` and curved lines bent.

    With that comes the curved line on each side, or −1: shape (triangles, 3).
    """
    edge, span = filled.along_edges
    curved = np.flatnonzero(edges.is_arc[edge])
    lines = filled.lines[curved]
    chord = points[lines[:, 1:]] - points[lines[:, :1]]
    tangents = edges.velocity(edge[curved, None], span[curved])
    # How far each curve leans from its chord, at either end, into the triangle on its left.
    lean = np.angle(tangents / chord) * (1, -1)  # (curved, 2)

    found = look_up_both_ways(lines, directed_sides(filled.triangles))
    lean_backwards = -lean[:, ::-1]
    side_lean = np.concatenate([lean, lean_backwards, [[0, 0]]])[found]  # (triangles, 3, 2)
    side_line = np.concatenate([curved, curved, [-1]])[found]

    before = angles(filled.points[filled.triangles])
    moved = before if points is filled.points else angles(points[filled.triangles])
    bent = moved - side_lean[:, :, 0] - side_lean[:, PREVIOUS, 1]
    is_too_small = (moved < _LEFT_BY_MOVING * before) | (bent < _LEFT_BY_BENDING * before)
    return np.asarray(is_too_small.any(axis=1)), side_line


def _lines_round(side_line: Indices) -> Indices:
    """The curved lines among some triangles' sides."""
    return side_line[side_line >= 0]
