"""An outline: the section's edges as straight chords, less a fan at each corner."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import shapely

from ...arrays import Indices, Mask, Points, Reals, cross
from ..edges import NO_EDGE, EdgeTable


class SectorSide(NamedTuple):
    """The stretch of an edge along one side of a sector."""

    edge: int
    s_at_corner: float
    s_at_rim: float


INNER_SIDE = SectorSide(NO_EDGE, 0.0, 0.0)  # between two sectors of one wedge


@dataclass(frozen=True)
class Sector:
    """One triangle of a fan, from the corner at `node` out to its rim."""

    node: int
    material: int
    sides: tuple[SectorSide, SectorSide]  # in anticlockwise order
    clash: bool  # hot touches cold across its wedge
    is_narrow: bool  # its wedge is sharp


@dataclass(frozen=True)
class Outline:
    """Chords between `points`. Each follows an `edge`, or has NO_EDGE and is a sector's rim."""

    points: Points  # (points,)
    is_on_axis: Mask  # (points,)
    chords: Indices  # (chords, 2)
    edge: Indices  # (chords,)
    span: Reals  # (chords, 2): the values of s at the ends
    left: Indices  # (chords,): the material on that side, or VOID
    right: Indices
    sectors: list[Sector]  # those of the last chords, in order

    @property
    def first_rim(self) -> int:
        """The number of the first sector's chord."""
        return len(self.chords) - len(self.sectors)

    @property
    def is_narrow_rim(self) -> Mask:
        """For each chord, whether it closes a sharp wedge."""
        is_narrow = np.zeros(len(self.chords), dtype=bool)
        is_narrow[self.first_rim :] = [sector.is_narrow for sector in self.sectors]
        return is_narrow

    def sags(self, edges: EdgeTable, chords: Indices | slice = slice(None)) -> Reals:
        """How far the middle of each chord's curve is from the chord."""
        edge = self.edge[chords]
        start, end = self.points[self.chords[chords]].T
        low, high = self.span[chords].T
        middle = edges.at(edge, (low + high) / 2)
        along = end - start
        return abs(cross(middle - start, along)) / abs(along) * edges.is_arc[edge]

    def split(self, edges: EdgeTable, chords: Indices, s: Reals) -> "Outline":
        """The outline with each of these different chords, which follow edges, cut at its s."""
        # The first halves go in front, so that the rims stay last.
        source = np.concatenate([chords, np.arange(len(self.chords))])
        first_halves = np.arange(len(chords))
        second_halves = len(chords) + chords

        ends = self.chords[source]
        ends[first_halves, 1] = ends[second_halves, 0] = len(self.points) + first_halves
        span = self.span[source]
        span[first_halves, 1] = span[second_halves, 0] = s

        edge = self.edge[chords]
        along_axis = self.is_on_axis[self.chords[chords]].all(axis=1) & ~edges.is_arc[edge]
        return replace(
            self,
            points=np.concatenate([self.points, edges.at(edge, s)]),
            is_on_axis=np.concatenate([self.is_on_axis, along_axis]),
            chords=ends,
            edge=self.edge[source],
            span=span,
            left=self.left[source],
            right=self.right[source],
        )


def as_lines(ends: Points) -> Any:
    """Shapely's lines, for ends of shape (n, 2)."""
    coordinates = np.ascontiguousarray(ends, dtype=complex).view(float)
    return shapely.linestrings(coordinates.reshape(-1, 2, 2))


def as_points(z: Points) -> Any:
    """Shapely's points, for z of shape (n,)."""
    return shapely.points(z.real, z.imag)
