"""Find the curves near a point, and the place on them that it was meant to be."""

import numpy as np
import shapely

from ...arrays import cross
from ..curves import Curve, Segment, foot
from ..frame import Frame
from ..layers import Layer

SNAP = 1e-6  # of the size: a corner this near to another shape was meant to be on it
NEAR = 2e-3  # of the size: nothing further apart was meant to touch


class CurveIndex:
    """Finds the curves of some layers that pass near given points."""

    def __init__(self, layers: list[Layer]) -> None:
        self._curves = [(n, curve) for n, layer in enumerate(layers) for curve in layer.curves]
        boxes = np.array([curve.box for _, curve in self._curves])  # (curves, 4)
        self._tree = shapely.STRtree(shapely.box(*boxes.T))

    def near(self, points: list[complex], reach: float) -> list[list[tuple[int, Curve]]]:
        """For each point, the curves whose boxes are within reach, each after its layer's index."""
        z = np.array(points, dtype=complex)
        squares = shapely.box(z.real - reach, z.imag - reach, z.real + reach, z.imag + reach)
        found: list[list[tuple[int, Curve]]] = [[] for _ in points]
        for point, curve in self._tree.query(squares).T.tolist():
            found[point].append(self._curves[curve])
        return found


def snapped(z: complex, curves: list[Curve], reach: float) -> complex:
    """The nearest corner within reach, or else the nearest point of a curve, or else z."""
    corners = [end for curve in curves for end in (curve.start, curve.end)]
    feet = [foot(curve, z) for curve in curves]
    for places in (corners, feet):
        nearest = min(places, key=lambda place: abs(place - z), default=None)
        if nearest is not None and abs(nearest - z) <= reach:
            return nearest
    return z


def runs_along(curve: Curve, direction: complex) -> bool:
    """Whether the curve is straight, and within about 3° of a unit direction or its opposite."""
    if not isinstance(curve, Segment):
        return False
    return abs(cross(curve.velocity(0), direction)) < 0.05 * curve.length


def moved_warning(name: str, old: complex, new: complex, onto: str, frame: Frame) -> str:
    moved = abs(new - old) * frame.scale
    return f"The point {frame.describe(old)} of {name} was moved by {moved:.2g} onto {onto}."
