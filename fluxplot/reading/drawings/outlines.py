"""From a contour to a loop of few lines and arcs, with sharp corners."""

from itertools import pairwise

import numpy as np
import shapely

from ...arrays import Points
from .adjusting import adjust
from .contours import Contour
from .fits import fit_circle, whole_circle, whole_ellipse, within
from .joints import join
from .pieces import Loop, Piece, sample
from .spans import divide


def outline(contour: Contour, tolerance: float) -> Loop:
    z = contour.points
    if corners := _square_corners(contour):
        return _polygon(corners)
    if within((circle := fit_circle(z)).offset(z), 1.2 * tolerance):
        return whole_circle(circle)
    if ellipse := whole_ellipse(z, 1.2 * tolerance):
        return ellipse
    for closeness in (tolerance, 0.7 * tolerance):
        spans = divide(z, closeness)
        if len(spans) == 1 and not spans[0].fit.bend:
            break
        loop = whole_circle(spans[0].fit) if len(spans) == 1 else adjust(join(spans), closeness)
        if _follows(loop, z):
            return loop
    return plain_outline(contour, tolerance)


def plain_outline(contour: Contour, tolerance: float) -> Loop:
    """A polygon on the contour itself, for a shape too thin or ragged for its fits to keep clear of each other."""
    ring = _ring(contour.points)
    ring = shapely.simplify(ring if ring.is_simple else _ring(contour.steps), tolerance)
    return _polygon((shapely.get_coordinates(ring)[:-1] @ [1, 1j]).tolist())


def _square_corners(contour: Contour) -> list[complex]:
    """The corners of a shape that is drawn along the sides of the pixels, with no stairs. It needs no fitting."""
    z = contour.steps
    if abs(contour.points - z).max() > 0.05:
        return []
    upright = z.real == np.round(z.real)
    turns = np.flatnonzero(upright != np.roll(upright, 1))
    if np.diff(turns, append=turns[0] + len(z)).min() < 3:
        return []
    return [complex(z[n - 1 + upright[n]].real, z[n - upright[n]].imag) for n in turns.tolist()]


def _polygon(corners: list[complex]) -> Loop:
    return [Piece(start, end) for start, end in pairwise([*corners, corners[0]])]


def _ring(z: Points) -> shapely.LinearRing:
    return shapely.linearrings(z.real, z.imag)


def _follows(loop: Loop, z: Points) -> bool:
    """Whether a loop is sound, and close to its points but for specks."""
    if not all(piece.chord > 0.05 and abs(piece.half) < 3.1 for piece in loop) or len(fitted := sample(loop)) < 5:
        return False
    ring, traced = _ring(fitted), _ring(z)
    shapely.prepare([ring, traced])
    near = shapely.dwithin(ring, shapely.points(z.real, z.imag), 4).all()
    return bool(near and ring.is_simple and shapely.dwithin(traced, shapely.points(fitted.real, fitted.imag), 15).all())
