"""Lay each patch exactly on the surface that it was typed along."""

from collections.abc import Sequence

from ...arrays import cross
from ...errors import GeometryError
from ...problem import Patch
from ..curves import Arc, Box, Curve, Segment, clamped, distance
from ..frame import Frame
from ..layers import Layer, Role, grown
from .snapping import NEAR, SNAP, CurveIndex, moved_warning, runs_along, snapped


def lay_patches(
    patches: Sequence[Patch], layers: list[Layer], frame: Frame, box: Box
) -> tuple[list[Layer], list[str]]:
    """A layer for each patch, and a warning for each end that had to be moved."""
    if not patches:
        return [], []
    surface_roles = (Role.OUTLINE, Role.HOLE, Role.SLIT)
    surfaces = CurveIndex([layer for layer in layers if layer.role in surface_roles])
    horizon = grown(box, 1)
    laid = []
    warnings = []
    for number, patch in enumerate(patches, 1):
        start = clamped(frame.local(patch.start), horizon)
        end = clamped(frame.local(patch.end), horizon)
        if abs(end - start) <= frame.rounding:
            raise GeometryError(
                f"Patch {number} has no length. Give it two different ends.", patch.where
            )
        curve: Curve
        if patch.through is None:
            curve = _straight_patch(start, end, surfaces, frame.rounding)
        else:
            curve = _curved_patch(start, frame.local(patch.through), end, surfaces, frame.rounding)
        layer = Layer(Role.PATCH, [curve], [patch.boundary], number, patch.where)
        laid.append(layer)
        for typed, used in ((start, curve.start), (end, curve.end)):
            if abs(typed - used) > frame.rounding:
                warnings.append(moved_warning(layer.name, typed, used, "the surface", frame))
    return laid, warnings


def _straight_patch(start: complex, end: complex, surfaces: CurveIndex, rounding: float) -> Segment:
    reach = _reach(start, end)
    direction = (end - start) / abs(end - start)
    ends = []
    for z, near in zip((start, end), surfaces.near([start, end], reach), strict=True):
        parallel = [curve for _, curve in near if runs_along(curve, direction)]
        ends.append(_on_surface(z, parallel, reach, rounding))
    return Segment(*ends)


def _curved_patch(
    start: complex, through: complex, end: complex, surfaces: CurveIndex, rounding: float
) -> Curve:
    """Part of the arc that passes by all three points; failing that, the curve as it was typed."""
    reach = _reach(start, end)
    by_start, by_end, by_middle = (
        [curve for _, curve in near] for near in surfaces.near([start, end, through], reach)
    )
    first = _on_surface(start, by_start, reach, rounding)
    last = _on_surface(end, by_end, reach, rounding)

    arcs = [curve for curve in by_middle if isinstance(curve, Arc)]
    carrier = min(arcs, key=lambda arc: distance(arc, through), default=None)
    if carrier and distance(carrier, through) <= reach:
        part = carrier.by_way_of(first, through, last)
        if max(abs(part.start - start), abs(part.end - end)) <= reach:
            return part
    is_straight = abs(cross(through - start, end - start)) <= rounding
    return Segment(first, last) if is_straight else Arc.circular(start, through, end)


def _reach(start: complex, end: complex) -> float:
    """How far a patch with these ends may be from its surface."""
    return min(NEAR, 0.02 * abs(end - start))


def _on_surface(z: complex, curves: list[Curve], reach: float, rounding: float) -> complex:
    """Where a patch's end was meant. The more it misses the surface, the more it may a corner."""
    miss = min((distance(curve, z) for curve in curves), default=0.0)
    if miss <= rounding:
        return snapped(z, curves, SNAP)
    return snapped(z, curves, min(reach, max(SNAP, 3 * miss)))
