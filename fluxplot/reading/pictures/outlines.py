"""From a contour to a loop of few lines and arcs, with sharp corners."""

from itertools import pairwise

import numpy as np
import shapely

from ...arrays import Points, dot
from ..traced.pieces import Loop, Piece, sample
from ..traced.planar import ring, spots
from .adjusting import adjust
from .contours import Contour
from .fits import fit_circle, fit_line, whole_circle, whole_ellipse, within
from .joints import join
from .spans import divide

_THINNEST = 0.5  # pixels


def outline(contour: Contour, tolerance: float) -> Loop:
    """The simplest loop that is within the tolerance of a contour."""
    points = contour.points
    if corners := _square_corners(contour):
        return _polygon(corners)
    if strip := _strip(contour, tolerance):
        return strip
    circle = fit_circle(points)
    if within(circle.offset(points), 1.2 * tolerance):
        return whole_circle(circle)
    if ellipse := whole_ellipse(points, 1.2 * tolerance):
        return ellipse
    for closeness in (tolerance, 0.7 * tolerance):
        spans = divide(points, closeness)
        if len(spans) == 1 and not spans[0].fit.bend:
            break
        loop = whole_circle(spans[0].fit) if len(spans) == 1 else adjust(join(spans), closeness)
        if _follows(loop, points, _overshoot(contour)):
            return loop
    return plain_outline(contour, tolerance)


def plain_outline(contour: Contour, tolerance: float) -> Loop:
    """A polygon on the contour itself, for a shape so thin or ragged that its fits would cross."""
    line = ring(contour.points)
    if not line.is_simple:
        line = ring(contour.steps)
    corners = shapely.get_coordinates(shapely.simplify(line, tolerance))[:-1] @ [1, 1j]
    return _polygon(corners.tolist())


def _square_corners(contour: Contour) -> list[complex]:
    """The corners of a shape that is drawn along the pixels' sides with no stairs; else none."""
    steps = contour.steps
    if abs(contour.points - steps).max() > 0.05:
        return []
    is_upright = steps.real == np.round(steps.real)
    turns = np.flatnonzero(is_upright != np.roll(is_upright, 1))
    # Of the steps before and after a turn, the upright one gives x, and the level one y.
    upright = steps[np.where(is_upright[turns], turns, turns - 1)]
    level = steps[np.where(is_upright[turns], turns - 1, turns)]
    corners = upright.real + 1j * level.imag

    sides = np.roll(corners, -1) - corners
    before = np.roll(sides, 1)
    after = np.roll(sides, -1)
    has_short_neighbour = np.minimum(abs(before), abs(after)) < 3
    is_short = (abs(sides) < 2) | ((abs(sides) < 3) & has_short_neighbour)
    # The sides before and after a stair run the same way. At the end of a thin strip they do not.
    is_stair = is_short & (dot(before, after) > 0)
    return [] if is_stair.any() else corners.tolist()


def _strip(contour: Contour, tolerance: float) -> Loop | None:
    """The rectangle that a straight line is, if it is too thin to tell its two sides apart."""
    line = fit_line(contour.points)
    along = -1j * line.normal
    local = (contour.points - line.origin) / along  # along the line, and across it
    first = local.real.min()
    last = local.real.max()
    half_width = max(abs(contour.area) / (last - first), _THINNEST) / 2
    is_thin = half_width <= 1 and last - first >= 8 * half_width
    if not is_thin or abs(local.imag).max() > half_width + tolerance:
        return None
    side = 1j * half_width
    local_corners = [first - side, last - side, last + side, first + side]
    corners = [line.origin + along * complex(corner) for corner in local_corners]
    return _polygon(corners[::-1] if contour.is_hole else corners)


def _polygon(corners: list[complex]) -> Loop:
    return [Piece(start, end) for start, end in pairwise([*corners, corners[0]])]


def _overshoot(contour: Contour) -> float:
    """How far, in pixels, a corner may lie beyond the points.

    A wedge's tip fades early; a thin line just ends.
    """
    mean_width = 2 * abs(contour.area) / len(contour.points)
    return 15 if mean_width > 4 else 1.5


def _follows(loop: Loop, points: Points, overshoot: float) -> bool:
    """Whether a loop is sound, and close to its points but for specks."""
    if not all(piece.chord > 0.05 and abs(piece.half) < 3.1 for piece in loop):
        return False
    samples = sample(loop)
    if len(samples) < 5:
        return False
    fitted = ring(samples)
    traced = ring(points)
    shapely.prepare([fitted, traced])
    misses_no_point = shapely.dwithin(fitted, spots(points), 4).all()
    stays_near = shapely.dwithin(traced, spots(samples), overshoot).all()
    return bool(misses_no_point and fitted.is_simple and stays_near)
