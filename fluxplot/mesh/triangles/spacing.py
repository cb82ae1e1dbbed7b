"""Space the vertices along the edges of a section that has thin layers.

Well-shaped triangles in a foil would be as small as the foil is thin. Long ones do as well,
provided that none has an angle near 180°: so the vertices on the two faces must lie opposite each
other. Sizes then follow the corners and the curves alone, and not the distance between two edges.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ...arrays import Indices, Points, Reals
from ..edges import NO_EDGE, EdgeTable
from ..outline.chords import Outline, as_lines, as_points
from ..skew import seen, unseen

_THIN = 1 / 6  # a point this near to a chord, over the chord's length, needs a vertex opposite
_ASKEW = 1.2  # a vertex is opposite a point if off by less than this, over the distance across
_GRADING = 2.0  # a chord is at most this times as long as a vertex's size plus its distance
_MOST_ASPECT = 2e5  # rounding in an element's matrix grows as the square of length over width
_ALWAYS_SHORT = 2e-2  # of the section's size: no aspect is worth more elements than this gives
_MOST_ROUNDS = 200


@dataclass(frozen=True)
class Spacing:
    """Cuts the chords of outlines. Lengths are taken as a material of this skew sees them."""

    edges: EdgeTable
    skew: complex
    axisymmetric: bool

    def seen(self, z: Points) -> Points:
        return seen(z, self.skew)

    def unseen(self, z: Points) -> Points:
        return unseen(z, self.skew)

    def lengths(self, outline: Outline) -> Reals:
        ends = self.seen(outline.points[outline.chords])
        return abs(ends[:, 1] - ends[:, 0])

    def graded(self, outline: Outline, most_chords: int) -> Outline:
        """The outline with vertices opposite each other, and chords that grow steadily."""
        for _ in range(_MOST_ROUNDS):
            chords, s = self._opposite(outline)
            if not len(chords):
                chords = self._too_long(outline)
                s = outline.span[chords].mean(axis=1)
            if not len(chords) or len(outline.chords) > most_chords:
                break
            outline = outline.split(self.edges, chords, s)
        return outline

    def with_cuts(self, outline: Outline, cuts: Mapping[int, Sequence[float]]) -> Outline:
        """The outline cut at these values of s on each edge, unless a vertex is close by."""
        while True:
            chords, s = _chords_at(outline, cuts)
            chords, s = most_central(outline, chords, s, margin=0.1)
            if not len(chords):
                return outline
            outline = outline.split(self.edges, chords, s)

    def sizes(self, outline: Outline) -> Reals:
        """For each vertex, the size of the elements that belong round it."""
        count = len(outline.points)
        vertex = outline.chords.ravel()
        length = self.lengths(outline).repeat(2)
        edge = outline.edge.repeat(2)
        longest = np.zeros(count)
        np.maximum.at(longest, vertex, length)

        # The rim across a cusp or a sharp wedge is the thickness of a layer, and no size.
        counts = ~outline.is_narrow_rim.repeat(2)
        shortest = longest.copy()
        np.minimum.at(shortest, vertex[counts], length[counts])
        if self.axisymmetric:
            radius = outline.points.real * abs(1 + self.skew)
            shortest = np.where(outline.is_on_axis, shortest, np.minimum(shortest, radius))

        # Along an edge one short chord is an accident of the cuts. Where edges or rims meet, it
        # is a feature.
        any_edge = np.empty(count, dtype=int)
        any_edge[vertex] = edge
        is_other_edge = (edge != any_edge[vertex]) | (edge == NO_EDGE)
        is_corner = np.bincount(vertex, is_other_edge, count) > 0
        return np.where(is_corner, shortest, longest)

    def _too_long(self, outline: Outline) -> Indices:
        points = self.seen(outline.points)
        lengths = self.lengths(outline)
        lines = as_lines(points[outline.chords])
        vertices = as_points(points)
        chord, vertex = shapely.STRtree(vertices).query(
            lines, predicate="dwithin", distance=lengths / _GRADING
        )
        distances = shapely.distance(lines[chord], vertices[vertex])
        allowed = _GRADING * (self.sizes(outline)[vertex] + distances)
        within_rounding = np.maximum(_MOST_ASPECT * distances, _ALWAYS_SHORT)
        allowed = np.where(distances > 0, np.minimum(allowed, within_rounding), allowed)
        too_long = (lengths[chord] > 1.001 * allowed) & (outline.edge[chord] != NO_EDGE)
        return np.unique(chord[too_long])

    def _opposite(self, outline: Outline) -> tuple[Indices, Reals]:
        """The chords that lack a vertex opposite another, and a value of s at which to cut each."""
        lengths = self.lengths(outline)
        ends = self.seen(outline.points[outline.chords])
        points = self.seen(outline.points)
        reach = _THIN * lengths + 2 * outline.sags(self.edges)
        chord, point = shapely.STRtree(as_points(points)).query(
            as_lines(ends), predicate="dwithin", distance=reach
        )
        is_own_end = (ends[chord] == points[point, None]).any(axis=1)
        may_be_cut = (outline.edge[chord] != NO_EDGE) & ~is_own_end
        chord = chord[may_be_cut]
        z = points[point[may_be_cut]]

        s = self.nearest(outline, chord, z)
        foot = self.seen(self.edges.at(outline.edge[chord], s))
        across = abs(z - foot)
        along = abs(ends[chord] - foot[:, None]).min(axis=1)
        lacking = (across < _THIN * lengths[chord]) & (along > _ASKEW * across + 1e-14)
        return most_central(outline, chord[lacking], s[lacking], margin=0.0)

    def nearest(self, outline: Outline, chord: Indices, z: Points) -> Reals:
        """The s at which each chord's stretch of its edge comes nearest to z (Newton's method)."""
        edge = outline.edge[chord]
        low, high = outline.span[chord].T
        s = (low + high) / 2
        for _ in range(5 if self.edges.is_arc[edge].any() else 1):
            miss = z - self.seen(self.edges.at(edge, s))
            step = (miss / self.seen(self.edges.velocity(edge, s))).real
            s = np.clip(s + step, low, high)
        return s


def _chords_at(outline: Outline, cuts: Mapping[int, Sequence[float]]) -> tuple[Indices, Reals]:
    """For each cut, the last chord of its edge that starts before it; and its s."""
    edge = np.array([edge for edge, stops in cuts.items() for _ in stops], dtype=int)
    s = np.array([s for stops in cuts.values() for s in stops], dtype=float)
    starts = outline.edge + 1j * outline.span[:, 0]  # complex numbers sort by their real part first
    order = starts.argsort()
    chord = order[starts[order].searchsorted(edge + 1j * s) - 1]
    found = outline.edge[chord] == edge
    return chord[found], s[found]


def most_central(
    outline: Outline, chord: Indices, s: Reals, margin: float
) -> tuple[Indices, Reals]:
    """The most central cut of each chord, for the others may be its twins.

    A cut within `margin` of an end, as a fraction of the chord, is left out.
    """
    low, high = outline.span[chord].T
    off_center = abs((s - low) / (high - low) - 0.5)
    order = off_center.argsort(kind="stable")
    order = order[off_center[order] < 0.5 - margin]
    chords, first = np.unique(chord[order], return_index=True)
    return chords, s[order][first]
