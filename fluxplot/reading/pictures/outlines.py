"""From a contour to a loop of few lines and arcs, with sharp corners."""

from itertools import pairwise

import numpy as np
import shapely

from ...arrays import Points, dot
from ..traced.pieces import Loop, Piece, sample
from .adjusting import adjust
from .contours import Contour
from .fits import fit_circle, fit_line, whole_circle, whole_ellipse, within
from .joints import join
from .spans import divide

_THINNEST = 0.5  # pixels


def outline(contour: Contour, tolerance: float) -> Loop:
    z = contour.points
    if corners := _square_corners(contour):
        return _polygon(corners)
    if strip := _strip(contour, tolerance):
        return strip
    if within((circle := fit_circle(z)).offset(z), 1.2 * tolerance):
        return whole_circle(circle)
    if ellipse := whole_ellipse(z, 1.2 * tolerance):
        return ellipse
    for closeness in (tolerance, 0.7 * tolerance):
        spans = divide(z, closeness)
        if len(spans) == 1 and not spans[0].fit.bend:
            break
        loop = whole_circle(spans[0].fit) if len(spans) == 1 else adjust(join(spans), closeness)
        if _follows(loop, z, _overshoot(contour)):
            return loop
    return plain_outline(contour, tolerance)


def plain_outline(contour: Contour, tolerance: float) -> Loop:
    """A polygon on the contour itself, for a shape too thin or ragged for its fits to keep clear of each other."""
    ring = _ring(contour.points)
    ring = shapely.simplify(ring if ring.is_simple else _ring(contour.steps), tolerance)
    return _polygon((shapely.get_coordinates(ring)[:-1] @ [1, 1j]).tolist())


def _square_corners(contour: Contour) -> list[complex]:
    """The corners of a shape that is drawn along the sides of the pixels, with no stairs.

    It needs no fitting.
    """
    z = contour.steps
    if abs(contour.points - z).max() > 0.05:
        return []
    upright = z.real == np.round(z.real)
    turns = np.flatnonzero(upright != np.roll(upright, 1))
    corners = np.array(
        [complex(z[n - 1 + upright[n]].real, z[n - upright[n]].imag) for n in turns.tolist()]
    )
    sides = np.roll(corners, -1) - corners
    # The sides before and after a stair run the same way. At the end of a thin strip they do not.
    before, after = np.roll(sides, 1), np.roll(sides, -1)
    is_short = (abs(sides) < 2) | ((abs(sides) < 3) & (np.minimum(abs(before), abs(after)) < 3))
    is_stair = is_short & (dot(before, after) > 0)
    return [] if is_stair.any() else corners.tolist()


def _strip(contour: Contour, tolerance: float) -> Loop | None:
    """The rectangle that a straight line is, if it is too thin for its two sides to be told apart."""
    line = fit_line(contour.points)
    z = (contour.points - line.origin) / (-1j * line.normal)  # along the line, and across it
    first, last = z.real.min(), z.real.max()
    half = max(abs(contour.area) / (last - first) / 2, _THINNEST / 2)
    if half > 1 or last - first < 8 * half or abs(z.imag).max() > half + tolerance:
        return None
    corners = [
        complex(first, -half),
        complex(last, -half),
        complex(last, half),
        complex(first, half),
    ]
    corners = [line.origin - 1j * line.normal * corner for corner in corners]
    return _polygon(corners[::-1] if contour.is_hole else corners)


def _polygon(corners: list[complex]) -> Loop:
    return [Piece(start, end) for start, end in pairwise([*corners, corners[0]])]


def _ring(z: Points) -> shapely.LinearRing:
    return shapely.linearrings(z.real, z.imag)


def _overshoot(contour: Contour) -> float:
    """How far, in pixels, a corner may lie beyond the points.

    A wedge's tip fades early; a thin line just ends.
    """
    mean_width = 2 * abs(contour.area) / len(contour.points)
    return 15 if mean_width > 4 else 1.5


def _follows(loop: Loop, z: Points, overshoot: float) -> bool:
    """Whether a loop is sound, and close to its points but for specks."""
    if (
        not all(piece.chord > 0.05 and abs(piece.half) < 3.1 for piece in loop)
        or len(fitted := sample(loop)) < 5
    ):
        return False
    ring, traced = _ring(fitted), _ring(z)
    shapely.prepare([ring, traced])
    near = shapely.dwithin(ring, shapely.points(z.real, z.imag), 4).all()
    within_reach = shapely.dwithin(
        traced, shapely.points(fitted.real, fitted.imag), overshoot
    ).all()
    return bool(near and ring.is_simple and within_reach)
