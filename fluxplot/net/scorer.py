"""Measure drawn cells with a ruler, as a student would, and judge them by Eq. 4S.1.

Everything here works on polylines alone. It knows nothing of the solver, T or ψ, so it scores a
hand-drawn net as it does a traced one.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Points, Reals

SQUARE_WITHIN = 0.10
POINTS_PER_SIDE = 13

# The sides of a cell. Heat runs from a to b and from c to d, so ac and bd are isotherms.
AB, CD, AC, BD = range(4)

_FLARE = 2  # a cell heads for infinity if it reaches this many times further out than it starts
_TINY = 1e-300


@dataclass(frozen=True)
class DrawnCells:
    """The four-sided cells of a net, lane by lane.

    `sides` is (cells, 4, points), in the order AB, CD, AC, BD, with the points evenly spaced.
    `lane` is (cells,), counted from 0. `broken` is the number of pieces without four sides, as
    where a lane parts round a hole. `fills_lanes` says whether each lane is an unbroken chain of
    cells from the hot surface to the cold.
    """

    sides: Points
    lane: Indices
    broken: int
    fills_lanes: bool


@dataclass(frozen=True)
class Measures:
    """What a ruler and a protractor give for each cell.

    `dx` is along the heat and `dy` across it, and `aspect` is the weighted Δy/Δx; each is
    (cells,). `angles` is (cells, 4): those at a, b, c and d, in degrees.
    """

    dx: Reals
    dy: Reals
    angles: Reals
    aspect: Reals


@dataclass(frozen=True)
class Score:
    """How square a net's cells are. Angles are in degrees off a right angle."""

    cells: int
    passed: int
    median_mismatch: float | None
    median_angle_error: float | None


def measure(sides: Points, weight: Reals | float = 1.0) -> Measures:
    """The sizes and angles of cells. `weight` scales Δy where they are not meant to be square."""
    dx, dy = _mean_sides(sides)
    aspect = weight * dy / np.maximum(dx, _TINY)
    return Measures(dx, dy, _corner_angles(sides), aspect)


def mismatches(measures: Measures, fraction: Reals | float = 1.0) -> Reals:
    """Each cell's Δy − Δx over their mean. A part-lane's Δy is first divided by its `fraction`."""
    ratio = measures.aspect / fraction
    return 2 * (ratio - 1) / (ratio + 1)


def score(measures: Measures, mismatch: Reals, broken: int) -> Score:
    """The verdict on all the cells. The `broken` ones count as failures."""
    if not len(mismatch):
        return Score(broken, 0, None, None)
    return Score(
        cells=len(mismatch) + broken,
        passed=int((abs(mismatch) <= SQUARE_WITHIN).sum()),
        median_mismatch=float(np.median(abs(mismatch))),
        median_angle_error=float(np.median(abs(measures.angles - 90))),
    )


def measured_shape_factor(
    cells: DrawnCells, revolved: bool = False, unbounded: bool = False
) -> float | None:
    """Σ over lanes of 1 / (Σ over the lane's cells of Δx/Δy); None unless cells fill the lanes.

    Cells are resistances in series, and lanes conduct side by side. The result is S for each unit
    of length or, if the cells are `revolved` about x = 0, S itself in the unit of their sides.
    """
    if not cells.fills_lanes:
        return None
    if revolved:
        resistances = _ring_resistances(cells.sides)
    else:
        dx, dy = _mean_sides(_brought_in(cells) if unbounded else cells.sides)
        resistances = dx / np.maximum(dy, _TINY)
    lane_resistances = np.bincount(cells.lane, resistances)
    return float((1 / lane_resistances).sum())


def _side_lengths(sides: Points) -> Reals:
    """The length along each side: (cells, 4)."""
    return abs(np.diff(sides)).sum(axis=2)


def _mean_sides(sides: Points) -> tuple[Reals, Reals]:
    """Δx and Δy of Eq. 4S.1."""
    lengths = _side_lengths(sides)
    dx = (lengths[:, AB] + lengths[:, CD]) / 2
    dy = (lengths[:, AC] + lengths[:, BD]) / 2
    return dx, dy


def _corner_angles(sides: Points) -> Reals:
    """The angles at a, b, c and d in degrees: (cells, 4)."""
    from_start = _leaving_direction(sides)
    from_end = _leaving_direction(sides[..., ::-1])
    corners = [
        (from_start[:, AB], from_start[:, AC]),
        (from_end[:, AB], from_start[:, BD]),
        (from_start[:, CD], from_end[:, AC]),
        (from_end[:, CD], from_end[:, BD]),
    ]
    turns = [np.angle(adiabat * isotherm.conj(), deg=True) for adiabat, isotherm in corners]
    return abs(np.column_stack(turns))


def _leaving_direction(sides: Points) -> Points:
    """The tangent at each side's first point, to second order: (cells, 4)."""
    return 4 * sides[..., 1] - 3 * sides[..., 0] - sides[..., 2]


def _ring_resistances(sides: Points) -> Reals:
    """Δx over the area that the heat crosses, for the ring that each cell sweeps round x = 0.

    The cell's width and radius are taken to vary linearly from one isotherm to the other. That is
    exact for tubes and spherical shells, and so also for the last ring of an unbounded solid.
    """
    isotherms = sides[:, [AC, BD]]
    link_lengths = abs(np.diff(isotherms))
    link_radii = abs(isotherms.real[..., 1:] + isotherms.real[..., :-1]) / 2
    widths = np.maximum(link_lengths.sum(axis=2), _TINY)  # (cells, 2)
    radii = (link_radii * link_lengths).sum(axis=2) / widths
    area = math.tau * _logarithmic_mean(widths[:, 0] * radii[:, 1], widths[:, 1] * radii[:, 0])
    dx, _ = _mean_sides(sides)
    return dx / area


def _logarithmic_mean(a: Reals, b: Reals) -> Reals:
    """(b − a) / ln(b/a), or a where the two are equal."""
    larger = np.maximum(np.maximum(a, b), _TINY)
    smaller = np.maximum(np.minimum(a, b), _TINY)
    log_ratio = np.maximum(np.log(larger) - np.log(smaller), _TINY)
    return larger * (-np.expm1(-log_ratio) / log_ratio)


def _brought_in(cells: DrawnCells) -> Points:
    """The sides, with each cell that heads for infinity replaced by its inverse in a circle.

    No ruler reaches along such a cell. Inversion is conformal, so it keeps the cell's resistance.
    """
    first_of_lane = np.unique(cells.lane, return_index=True)[1]
    hot_surface = cells.sides[first_of_lane, AC, POINTS_PER_SIDE // 2]
    centre = complex(np.median(hot_surface.real), np.median(hot_surface.imag))
    distances = abs(cells.sides - centre)
    nearest = distances.min(axis=(1, 2))
    furthest = distances.max(axis=(1, 2))
    is_far = nearest > abs(hot_surface - centre).max()  # so the centre is not inside the cell

    flaring = np.flatnonzero(is_far & (furthest > _FLARE * nearest))
    inverses = 1 / (cells.sides[flaring] - centre)
    # The end of an endless strip only becomes a cusp, which is no easier to measure.
    is_better = _taper(inverses) < _taper(cells.sides[flaring])
    sides = cells.sides.copy()
    sides[flaring[is_better]] = inverses[is_better]
    return sides


def _taper(sides: Points) -> Reals:
    """How unlike each cell's opposite sides are; 0 for a rectangle."""
    logs = np.log(np.maximum(_side_lengths(sides), _TINY))
    return abs(logs[:, AB] - logs[:, CD]) + abs(logs[:, AC] - logs[:, BD])
