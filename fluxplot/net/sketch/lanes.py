"""Count M as a teacher would: a narrow lane at an edge as its fraction, and any other as one."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...arrays import Points, Reals
from .. import scorer
from ..drawn import Kind
from ..polylines import as_one, as_points, as_string, distances_to
from .cells import MeasuredCells
from .hand import Hand, sampled
from .paper import SLIT_WIDTH, Paper

_WHOLE_WITHIN = 0.05  # a lane that is this near to a whole one is one
_AT_EDGE = 0.15  # cells: a lane is at an edge even if a sliver this wide lies between


@dataclass(frozen=True)
class _Lane:
    """A chain of cells, or a stretch of surface from which none starts.

    `width` is its heat, in whole lanes. Unless it `may_be_narrow`, it counts as one. It may hold
    `unseen` adiabats, which nobody need draw: mirrors, and the one on which the heat forks.
    """

    width: float
    may_be_narrow: bool
    unseen: int


@dataclass(frozen=True)
class LaneCount:
    """`M` lanes meet the `surface`. `fractions` is (cells,): what each cell's lane counts as."""

    M: float
    surface: Kind
    fractions: Reals


@dataclass(frozen=True, eq=False)
class _Mouth:
    """Where a lane meets a surface. `lane` is its number among all the lanes."""

    surface: Kind
    points: Points
    lane: int


def count_lanes(
    cells: MeasuredCells, strips_per_lane: float, paper: Paper, hand: Hand
) -> LaneCount:
    lanes = _chains(cells, paper, hand)
    mouths = []
    for number, face in enumerate(cells.cut.faces):
        for side in face.sides:
            if side.kind not in (Kind.HOT, Kind.COLD):
                continue
            if number < len(cells.cut.lane):
                mouths.append(_Mouth(side.kind, side.points, cells.cut.lane[number]))
            else:
                mouths.append(_Mouth(side.kind, side.points, len(lanes)))
                lanes.append(_without_cells(side.points, strips_per_lane, paper, hand))

    for number in _left_over(mouths, lanes, paper):
        lanes[number] = replace(lanes[number], may_be_narrow=True)
    on_surface = {
        surface: [mouth.lane for mouth in mouths if mouth.surface is surface]
        for surface in (Kind.HOT, Kind.COLD)
        if paper.share_of(surface)
    }
    in_body = max(len(own) / paper.share_of(surface) for surface, own in on_surface.items())
    usual = _usual_width(lanes, are_several=in_body > paper.truth.reduction.parallel + 1e-9)
    counts = np.array([_count(lane, usual) for lane in lanes])

    # Some lanes may leave the page or stop short, so count them where most can be seen.
    M = {surface: counts[own].sum() / strips_per_lane for surface, own in on_surface.items()}
    surface = max(M, key=lambda surface: M[surface] / paper.share_of(surface))
    return LaneCount(float(M[surface]), surface, counts[cells.cut.lane])


def _chains(cells: MeasuredCells, paper: Paper, hand: Hand) -> list[_Lane]:
    cut = cells.cut
    mirrors = paper.inner_mirrors(Kind.ADIABAT)
    edges = shapely.multilinestrings(shapely.get_parts([paper.edges(Kind.ADIABAT), mirrors]))
    flanks = cut.sides[:, [scorer.AB, scorer.CD], 2::4].reshape(-1, 3)
    is_at_edge = hand.cells_from(edges, flanks).reshape(-1, 2).min(axis=1) < _AT_EDGE
    surfaces = as_one(paper.outline.isothermal)
    odd_faces = [face for face in cut.faces[len(cut.lane) :] if not face.is_open]
    forks = {side.key for face in odd_faces for side in face.sides if side.kind is Kind.ISOTHERM}

    lanes = []
    for number in np.unique(cut.lane):
        own = np.flatnonzero(cut.lane == number)
        entry = cut.sides[own[0], scorer.AC]
        way_out = cut.sides[own[-1], scorer.BD]
        middles = np.array([entry[len(entry) // 2], way_out[len(way_out) // 2]])
        # A lane that parts, as round a hole, goes on as narrower ones.
        parts = distances_to(surfaces, middles).max() > SLIT_WIDTH
        meets_a_fork = any(side.key in forks for cell in own for side in cut.faces[cell].sides)
        unseen = max(_mirrors_across(entry, paper), int(meets_a_fork))
        may_be_narrow = bool(is_at_edge[own].any() or parts or unseen)
        lanes.append(_Lane(float(np.median(cells.widths[own])), may_be_narrow, unseen))
    return lanes


def _without_cells(mouth: Points, strips_per_lane: float, paper: Paper, hand: Hand) -> _Lane:
    [w] = hand.straightened(sampled([mouth]))
    return _Lane(strips_per_lane * abs(w[-1].imag), True, _mirrors_across(mouth, paper))


def _mirrors_across(isotherm: Points, paper: Paper) -> int:
    rays = shapely.get_parts(paper.inner_mirrors(Kind.ADIABAT))
    return int(shapely.intersects(rays, as_string(isotherm)).sum())


def _left_over(mouths: list[_Mouth], lanes: list[_Lane], paper: Paper) -> list[int]:
    """The narrowest lane on each closed surface. With no edge there, it takes what is left."""
    edges = paper.outline.hot + paper.outline.cold
    tree = shapely.STRtree([as_string(edge) for edge in edges])
    on_loop = defaultdict(list)
    for mouth in mouths:
        edge = tree.nearest(as_points(mouth.points[:2].mean()))
        if edges[edge][0] == edges[edge][-1]:
            on_loop[edge].append(mouth.lane)
    return [min(own, key=lambda lane: lanes[lane].width) for own in on_loop.values()]


def _usual_width(lanes: list[_Lane], are_several: bool) -> float:
    """The width that the student has taken for a whole lane.

    The lanes `are_several` if each minimal section has more than one.
    """
    if plain := [lane.width for lane in lanes if not lane.may_be_narrow]:
        return float(np.median(plain))
    # Every lane is at an edge. Each section may have one narrow lane, but of two, one is whole.
    widths = [min(lane.width, max(1, lane.width / (1 + lane.unseen))) for lane in lanes]
    widest = max(widths, default=1.0)
    return widest if are_several else max(widest, 1.0)


def _count(lane: _Lane, usual: float) -> float:
    """What a lane adds to M. Among lanes that are all too narrow, one like the rest is whole."""
    if not lane.may_be_narrow:
        return 1.0
    if abs(usual - 1) <= scorer.SQUARE_WITHIN:
        usual = 1.0
    narrow = lane.width / np.clip(usual, 1e-9, 1)
    wide = lane.width / max(usual, 1)
    if narrow < 1 - _WHOLE_WITHIN:
        return max(narrow, 1e-9)
    return min(wide, 1 + lane.unseen) if wide > 1 + _WHOLE_WITHIN else 1.0
