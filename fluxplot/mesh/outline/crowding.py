"""Find the curved chords that are too long for the gap beside them."""

import numpy as np
import shapely

from ...arrays import Indices, Mask
from ..edges import NO_EDGE, EdgeTable
from .chords import Outline, as_lines

_BESIDE = 0.3  # of a chord's length: another is beside it if both their ends are this near


def crowded(edges: EdgeTable, outline: Outline, in_layers: bool) -> Indices:
    """The chords whose curves bulge too near to another chord for a triangle to fit between.

    `in_layers` allows two edges to run side by side, for the triangles between them will be bent.
    """
    curved = np.flatnonzero(edges.is_arc[outline.edge])
    if not len(curved):
        return curved
    lines = as_lines(outline.points[outline.chords])
    reach = 2 * outline.sags(edges, curved)
    found, other = shapely.STRtree(lines).query(lines[curved], predicate="dwithin", distance=reach)
    chord = curved[found]

    same_vertex = outline.chords[chord, :, None] == outline.chords[other, None, :]  # (pairs, 2, 2)
    in_the_way = ~same_vertex.any(axis=(1, 2))
    if in_layers:
        crossing = shapely.intersects(lines[chord], lines[other])
        in_the_way &= crossing | ~_runs_beside(outline, chord, other)
    return np.flatnonzero(np.bincount(chord[in_the_way]))


def _runs_beside(outline: Outline, chord: Indices, other: Indices) -> Mask:
    """For pairs of chords: whether the other's edge has a chord beside the first, end to end."""
    ends = outline.points[outline.chords[chord]]  # (pairs, 2)
    other_ends = outline.points[outline.chords[other]]
    apart_forwards = abs(ends - other_ends).max(axis=1)
    apart_backwards = abs(ends - other_ends[:, ::-1]).max(axis=1)
    length = abs(ends[:, 1] - ends[:, 0])
    is_close = np.minimum(apart_forwards, apart_backwards) < _BESIDE * length

    other_edge = outline.edge[other]
    is_beside = is_close & (chord != other) & (other_edge != NO_EDGE)
    chord_and_edge = chord + 1j * other_edge  # one number for the two
    return np.isin(chord_and_edge, chord_and_edge[is_beside])
