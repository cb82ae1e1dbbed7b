"""Fit lines to the paper: trim what overshoots, and carry on what stops a little short."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
import shapely

from ...arrays import Points, Reals
from ..drawn import Kind
from ..polylines import (
    Geometry,
    as_string,
    distances_to,
    lengths_along,
    nearest_on,
    points_of,
)
from .hand import Hand, sampled
from .paper import SLIT_WIDTH, Paper

# In cells. A line that keeps this near to an edge of its own kind only traces that edge.
# An adiabat must be nearer, since the lane beside it may be narrow.
_TRACING = {Kind.ISOTHERM: 0.25, Kind.ADIABAT: 0.04}
_SHORTEST = 0.3  # a shorter line is a slip of the pen


class Landing(Enum):
    """Where a line ends."""

    RIGHT_EDGE = auto()  # an isotherm on an adiabatic edge, or an adiabat on an isothermal one
    WRONG_EDGE = auto()
    LOOSE = auto()


@dataclass(frozen=True, eq=False)
class Line:
    """A line on the paper, with the landings of its first and last points. A loop has none."""

    kind: Kind
    points: Points
    landings: tuple[Landing, ...]

    @property
    def ends(self) -> list[tuple[complex, Landing]]:
        return list(zip(self.points[[0, -1]].tolist(), self.landings, strict=False))


def other_kind(kind: Kind) -> Kind:
    return Kind.ADIABAT if kind is Kind.ISOTHERM else Kind.ISOTHERM


def off_the_edges(lines: list[Points], kind: Kind, paper: Paper, hand: Hand) -> list[Points]:
    """The lines that do not just trace an edge."""
    apart = hand.cells_from(paper.edges(kind), sampled(lines))
    return [line for line, cells in zip(lines, apart, strict=True) if cells > _TRACING[kind]]


def fitted(lines: list[Points], kind: Kind, paper: Paper, hand: Hand) -> list[Line]:
    """What lies on the paper of each line, carried on to the edges that it nearly meets."""
    own_edges = paper.edges(kind)
    right_edges = paper.edges(other_kind(kind))
    inside = shapely.buffer(paper.solid, -5 * SLIT_WIDTH)
    pieces = []
    for line in off_the_edges(lines, kind, paper, hand):
        line = _kept_inside(line, inside, own_edges, right_edges, hand)
        pieces += _pieces_on(paper.solid, line, hand)

    ends = sampled(pieces, 2)
    reaches = hand.reach(ends)
    return [
        _landed(piece, kind, reach, right_edges, own_edges)
        for piece, reach in zip(pieces, reaches, strict=True)
    ]


def _kept_inside(
    line: Points, inside: Geometry, own_edges: Geometry, right_edges: Geometry, hand: Hand
) -> Points:
    """The line, moved in wherever it just wobbles over an edge that it runs along."""
    if not shapely.intersects(own_edges, as_string(line)):
        return line
    spacing = max(hand.wobble, lengths_along(line)[-1] / 2000)
    line = points_of(shapely.segmentize(as_string(line), spacing))
    outside = np.flatnonzero(~shapely.contains_xy(inside, line.real, line.imag))
    depths = distances_to(own_edges, line[outside])
    is_grazing = depths < hand.reach(line[outside]) / 2
    is_grazing &= depths < distances_to(right_edges, line[outside]) - SLIT_WIDTH
    if not inside.is_empty:
        line[outside[is_grazing]] = nearest_on(inside, line[outside[is_grazing]])
    return line


def _pieces_on(solid: Geometry, line: Points, hand: Hand) -> list[Points]:
    """The stretches of a line in the solid, without slips, or overshoots that come back in."""
    string = as_string(line)
    if shapely.contains(solid, string):
        pieces = [line]
    else:
        parts = shapely.get_parts(shapely.intersection(string, solid))
        parts = parts[shapely.length(parts) > 0]
        merged = shapely.line_merge(shapely.multilinestrings(parts), directed=True)
        pieces = [points_of(part) for part in shapely.get_parts(merged)]

    lengths = np.array([lengths_along(piece)[-1] for piece in pieces])
    middles = sampled(pieces, 3)[:, 1]
    is_kept = lengths > _SHORTEST * np.minimum(hand.cell_sizes(middles), hand.reach(middles) * 3)
    if len(pieces) > 1:
        is_kept &= lengths >= np.minimum(hand.reach(middles), lengths.max() / 2)
    return [piece for piece, keep in zip(pieces, is_kept, strict=True) if keep]


def _landed(
    line: Points, kind: Kind, reaches: Reals, right_edges: Geometry, own_edges: Geometry
) -> Line:
    if line[0] == line[-1]:
        return Line(kind, line, ())
    landings: list[Landing] = []
    for reach in reaches[::-1]:  # the last point, and then the first
        end = line[-1:]
        landing = Landing.LOOSE
        for edges, on_these in ((right_edges, Landing.RIGHT_EDGE), (own_edges, Landing.WRONG_EDGE)):
            [nearest] = nearest_on(edges, end)
            miss = abs(nearest - end[0])
            if miss <= reach:
                landing = on_these
                line = np.append(line, nearest) if miss > SLIT_WIDTH / 100 else line
                break
        landings.insert(0, landing)
        line = line[::-1]
    return Line(kind, line, tuple(landings))
