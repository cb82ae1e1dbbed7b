"""Give each face of a sketch its mark, and gather neighbours with one complaint into a fault."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ...arrays import Indices, Mask, Reals
from .. import scorer
from ..polylines import points_of
from . import advice
from .cells import MeasuredCells
from .faults import Fault, FaultKind
from .hand import Hand
from .lanes import LaneCount

# A cell has full marks up to the first figure, plus what wobble explains, and none once it is
# further out by the second.
_SQUARE = scorer.SQUARE_WITHIN, 0.15
_RIGHT_ANGLE = 6.0, 10.0  # degrees

_MOST_FROM_WOBBLE = 0.3  # of a cell's side
_CELLS_TO_A_WAVE = 3  # neighbours along a line that one wobble moves together
_WORTH_ADVICE = 0.75  # a better mark than this is not remarked on
_LARGEST_ODD_FACE = 4.0  # true cells in a face without four sides, as where a lane parts


@dataclass(frozen=True)
class Marks:
    """`mean` is from 0 to 1, over the faces that are marked, weighted by their true cells."""

    mean: float
    faults: list[Fault]


def mark_cells(cells: MeasuredCells, lanes: LaneCount, N: int, S_error: float, hand: Hand) -> Marks:
    words = hand.truth.reduction.whole.words
    faces = cells.cut.faces
    count = len(cells.cut.lane)
    mismatch = _milder(
        scorer.mismatches(cells.on_paper, lanes.fractions),
        scorer.mismatches(cells.straightened, lanes.fractions),
    )
    slant = _milder(_slants(cells.on_paper), _slants(cells.straightened))
    shortest_side = np.maximum(np.minimum(cells.on_paper.dx, cells.on_paper.dy), 1e-300)
    wobble = np.minimum(hand.wobble / shortest_side, _MOST_FROM_WOBBLE)  # of a side
    # In a sliver of a lane, the least wobble is much of the width.
    wobble /= np.minimum(2 * lanes.fractions, 1)
    for_shape = _marks(_beyond_wobble(mismatch, 2 * wobble, cells.rows), *_SQUARE)
    for_angles = _marks(slant - np.degrees(wobble), *_RIGHT_ANGLE)

    is_closed = np.array([not face.is_open for face in faces], dtype=bool)
    is_blank = is_closed & (cells.areas > _LARGEST_ODD_FACE)
    is_blank[:count] = False
    weights = cells.areas[:count]
    total = weights.sum() + cells.areas[is_blank].sum()
    mean = (weights * np.minimum(for_shape, for_angles)).sum() / total if total else 0.0

    def oblong(group: Indices, worst: int) -> str:
        ratio = (2 + mismatch[worst]) / max(2 - mismatch[worst], 1e-3)
        return advice.not_square(words, len(group), ratio, S_error, N)

    def slanted(group: Indices, worst: int) -> str:
        return advice.not_orthogonal(words, len(group), slant[worst])

    def blank(group: Indices, _: int) -> str:
        return advice.blank(words, cells.areas[group].sum())

    polygons = np.array([face.polygon for face in faces], dtype=object)
    is_oblong = for_shape < _WORTH_ADVICE
    faults = [
        *_faults("not_square", polygons, is_blank, cells.areas, blank),
        *_faults("not_orthogonal", polygons, for_angles < _WORTH_ADVICE, slant, slanted),
        *_faults("not_square", polygons, is_oblong & (mismatch < 0), -mismatch, oblong),
        *_faults("not_square", polygons, is_oblong & (mismatch > 0), mismatch, oblong),
    ]
    return Marks(float(mean), sorted(faults, key=lambda fault: -len(fault.cells)))


def _milder(first: Reals, second: Reals) -> Reals:
    return np.where(abs(first) <= abs(second), first, second)


def _beyond_wobble(mismatch: Reals, wobble: Reals, rows: Indices) -> Reals:
    """Each cell's mismatch, less what wobble explains. It explains less of what a row shares."""
    beyond = abs(mismatch) - wobble
    for row in np.unique(rows):
        own = rows == row
        usual = np.median(mismatch[own])
        shared = np.minimum(np.sign(usual) * mismatch[own], abs(usual))
        averaged_out = min(1.0, np.sqrt(_CELLS_TO_A_WAVE / own.sum()))
        beyond[own] = np.maximum(beyond[own], shared - averaged_out * wobble[own])
    return beyond


def _slants(measures: scorer.Measures) -> Reals:
    """How far each cell's corners are from right angles, as a root mean square in degrees."""
    return np.sqrt(((measures.angles - 90) ** 2).mean(axis=1))


def _marks(errors: Reals, allowed: float, fading: float) -> Reals:
    return np.clip(1 - (errors - allowed) / fading, 0, 1)


def _faults(
    kind: FaultKind,
    polygons: np.ndarray,
    is_bad: Mask,
    badness: Reals,
    advise: Callable[[Indices, int], str],
) -> list[Fault]:
    """One fault for each patch of bad faces that touch, placed in the worst of them."""
    bad = np.flatnonzero(is_bad)
    if not len(bad):
        return []
    touching = shapely.STRtree(polygons[bad]).query(polygons[bad], "intersects")
    graph = coo_array((np.ones(touching.shape[1]), tuple(touching)), shape=(len(bad), len(bad)))
    patch_count, patches = connected_components(graph)
    faults = []
    for patch in range(patch_count):
        group = bad[patches == patch]
        worst = group[np.argmax(badness[group])]
        centre = points_of(shapely.maximum_inscribed_circle(polygons[worst]))[0]
        faults.append(Fault(kind, centre, advise(group, worst), tuple(polygons[group])))
    return faults
