"""Tell the small gaps that were meant, by their surroundings or by the laws on either side."""

from collections.abc import Mapping

from ...arrays import dot
from ...problem import Condition
from ...problem.laws import SEALED, Fixed, Law, law_of
from ..curves import Curve, foot
from ..frame import Frame
from ..layers import FAR, Layer, Role
from .snapping import runs_along


def law_named(name: str, conditions: Mapping[str, Condition]) -> Law:
    """A boundary's law. The axis and the horizon are not among the conditions, and are sealed."""
    return law_of(conditions[name]) if name in conditions else SEALED


def are_fixed_apart(first: Law, second: Law) -> bool:
    """Whether two surfaces are held at different temperatures, so that touching shorts them."""
    return isinstance(first, Fixed) and isinstance(second, Fixed) and first != second


def is_plainly_apart(z: complex, layer: Layer, curve: Curve, other: Layer, frame: Frame) -> bool:
    """Whether a gap is small only beside the whole size, as between very long strips.

    The gap is from the corner z of `layer` to a `curve` of the `other` layer.
    """
    nearest = foot(curve, z)
    gap = abs(nearest - z)
    if gap <= 100 * frame.rounding:
        return False
    if gap > 0.01 * other.length:
        return True
    if other.role is Role.CLIP:
        return _ends_a_bore(z, layer)
    may_be_long = other.role is Role.SLIT or FAR in other.boundaries
    if layer.role is not Role.SLIT or not may_be_long:
        return False

    # Strips side by side may be of any length, so only their coordinates tell the size of a slip.
    first, last = layer.curves[0], layer.curves[-1]
    own = first if abs(first.start - z) < abs(last.end - z) else last
    is_parallel = runs_along(curve, own.velocity(0) / own.length)
    across = (nearest - z) / gap
    coordinate = max(abs(dot(frame.to_file(point), across)) for point in (z, nearest))
    return is_parallel and gap * frame.scale > 0.1 * coordinate


def _ends_a_bore(z: complex, layer: Layer) -> bool:
    """Whether a corner ends an edge beside the axis with its own condition, as of a fine wire."""
    names = layer.boundaries
    for index, curve in enumerate(layer.curves):
        is_beside_axis = curve.start.real == curve.end.real > 0
        if not is_beside_axis or z not in (curve.start, curve.end):
            continue
        neighbours = (names[index - 1], names[(index + 1) % len(names)])
        if not layer.is_closed or names[index] not in neighbours:
            return True
    return False
