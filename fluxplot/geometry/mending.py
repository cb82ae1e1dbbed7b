"""Close the gaps that typing to a few digits leaves, and say so."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import shapely

from ..arrays import cross, dot
from ..errors import GeometryError
from ..problem import Condition, Isothermal, Patch
from .curves import Arc, Box, Curve, Segment, foot
from .frame import Frame
from .layers import FAR, Layer, Role, clamped, grown
from .nodes import Nodes

SNAP = 1e-6  # a corner this near to another shape was meant to be on it
NEAR = 2e-3  # a patch this near to the surface is on it; a slit this near earns a warning


class _Index:
    """Finds the curves of a stack that pass near given points."""

    def __init__(self, layers: list[Layer]) -> None:
        self.items = [(n, c) for n, layer in enumerate(layers) for c in layer.curves]
        self.tree = shapely.STRtree(
            shapely.box(*np.array([curve.box for _, curve in self.items]).T)
        )

    def near(self, points: list[complex], reach: float) -> list[list[tuple[int, Curve]]]:
        z = np.array(points, dtype=complex)
        found: list[list[tuple[int, Curve]]] = [[] for _ in points]
        boxes = shapely.box(z.real - reach, z.imag - reach, z.real + reach, z.imag + reach)
        for i, j in self.tree.query(boxes).T.tolist():
            found[i].append(self.items[j])
        return found


def mend(
    layers: list[Layer], conditions: Mapping[str, Condition], frame: Frame, box: Box
) -> tuple[list[Layer], list[str]]:
    """Move each straight corner that all but lies on an earlier layer onto it."""
    warnings: list[str] = []
    layers = _matched_circles([_close(layer, frame, warnings) for layer in layers], frame, warnings)
    corners = [
        (n, z, size)
        for n, layer in enumerate(layers)
        if n
        for z, size in _straight_corners(layer).items()
    ]
    if not corners:
        return layers, warnings
    index = _Index(layers)
    # A layer that is just SNAP of the size thick is still a layer.
    reach = 0.999 * SNAP * min(1.0, max(box[2] - box[0], box[3] - box[1]))
    moves: dict[int, dict[complex, complex]] = {}
    for (n, z, size), near in zip(
        corners, index.near([z for _, z, _ in corners], SNAP), strict=True
    ):
        earlier = [
            _moved(curve, moves.get(m, {}))
            for m, curve in near
            if m < n and not _plainly_apart(z, layers[n], curve, layers[m], frame)
        ]
        target = _snapped(z, earlier, min(reach, 1e-3 * size))
        if abs(target - z) > frame.rounding:
            moves.setdefault(n, {})[z] = target
            warnings.append(
                _moved_warning(layers[n].name, z, target, "an edge that it nearly met", frame)
            )
    layers = [
        replace(layer, curves=[_moved(curve, moves[n]) for curve in layer.curves])
        if n in moves
        else layer
        for n, layer in enumerate(layers)
    ]
    return layers, warnings + _slits_that_stop_short(layers, conditions, frame)


def lay_patches(
    patches: list[Patch], layers: list[Layer], frame: Frame, box: Box
) -> tuple[list[Layer], list[str]]:
    """A layer for each patch, exactly on the curves that it was typed along."""
    laid, warnings = [], []
    surfaces = _Index(
        [layer for layer in layers if layer.role in (Role.OUTLINE, Role.HOLE, Role.SLIT)]
    )
    for n, patch in enumerate(patches, 1):
        start, end = (
            clamped(frame.local(point), grown(box, 1)) for point in (patch.start, patch.end)
        )
        if abs(end - start) <= frame.rounding:
            raise GeometryError(
                f"Patch {n} has no length. Give it two different ends.", patch.where
            )
        curve = _patch_curve(
            start, patch.through and frame.local(patch.through), end, surfaces, frame.rounding
        )
        laid.append(Layer(Role.PATCH, [curve], [patch.boundary], n, patch.where))
        for typed, used in ((start, curve.start), (end, curve.end)):
            if abs(typed - used) > frame.rounding:
                warnings.append(_moved_warning(f"patch {n}", typed, used, "the surface", frame))
    return laid, warnings


def _patch_curve(
    start: complex, through: complex | None, end: complex, surfaces: _Index, rounding: float
) -> Curve:
    reach = min(NEAR, 0.02 * abs(end - start))
    near = [
        [curve for _, curve in found]
        for found in surfaces.near([start, end, through or start], reach)
    ]
    if through is None:
        along = (end - start) / abs(end - start)
        near = [[c for c in found if _runs_along(c, along)] for found in near]
    ends = []
    for z, curves in zip((start, end), near, strict=False):
        miss = min((abs(foot(curve, z) - z) for curve in curves), default=0.0)
        ends.append(
            _snapped(z, curves, min(reach, max(SNAP, 3 * miss)))
            if miss > rounding
            else _snapped(z, curves, SNAP)
        )
    if through is None:
        return Segment(*ends)
    arcs = [curve for curve in near[2] if isinstance(curve, Arc)]
    arc = min(arcs, key=lambda arc: abs(foot(arc, through) - through), default=None)
    if arc and abs(foot(arc, through) - through) <= reach:
        on_surface = arc.by_way_of(ends[0], through, ends[1])
        if max(abs(on_surface.start - start), abs(on_surface.end - end)) <= reach:
            return on_surface
    straight = abs(cross(through - start, end - start)) <= rounding
    return Segment(*ends) if straight else Arc.circular(start, through, end)


def _runs_along(curve: Curve, direction: complex) -> bool:
    return (
        isinstance(curve, Segment)
        and abs(cross(curve.velocity(0), direction)) < 0.05 * curve.length
    )


def _snapped(z: complex, curves: list[Curve], reach: float) -> complex:
    """The nearest corner within reach, or else the nearest point of a curve, or else z."""
    for places in ([end for c in curves for end in (c.start, c.end)], [foot(c, z) for c in curves]):
        best = min(places, key=lambda place: abs(place - z), default=None)
        if best is not None and abs(best - z) <= reach:
            return best
    return z


def _close(layer: Layer, frame: Frame, warnings: list[str]) -> Layer:
    """Join a last point to the first where it all but repeats it."""
    curves = layer.curves
    if layer.role is Role.SLIT:
        gap = abs(curves[-1].end - curves[0].start)
        if len(curves) < 3 or not frame.rounding < gap <= SNAP:
            return layer
        warnings.append(
            _moved_warning(layer.name, curves[-1].end, curves[0].start, "its first point", frame)
        )
        return replace(layer, curves=[*curves[:-1], Segment(curves[-1].start, curves[0].start)])
    # The closing edge comes first in a layer that was turned round.
    for stub, before, after in ((-1, -2, 0), (0, -1, 1)):
        others = (
            [curve.length for curve in curves if curve is not curves[stub]]
            if curves[stub].length <= SNAP
            else []
        )
        if (
            len(others) > 2
            and curves[stub].length < 1e-3 * min(others)
            and isinstance(curves[before], Segment)
        ):
            warnings.append(
                _moved_warning(
                    layer.name, curves[stub].start, curves[stub].end, "its neighbour", frame
                )
            )
            mended, names = list(curves), list(layer.boundaries)
            mended[before] = Segment(curves[before].start, curves[after].start)
            del mended[stub], names[stub]
            return replace(layer, curves=mended, boundaries=names)
    return layer


def _matched_circles(layers: list[Layer], frame: Frame, warnings: list[str]) -> list[Layer]:
    """Lay a circle on an earlier one that it all but repeats: where the two cross is mostly rounding."""
    centers, matched = Nodes(SNAP), list(layers)
    first: dict[tuple[int, float], tuple[Layer, Arc]] = {}
    for n, layer in enumerate(layers):
        if circle := _whole_circle(layer):
            key = centers.number(circle.center), round(math.log(abs(circle.u)), 4)
            earlier, twin = first.setdefault(key, (layer, circle))
            apart, wider = abs(circle.center - twin.center), abs(abs(circle.u) - abs(twin.u))
            if max(frame.rounding, 2 * wider) < apart < 1e-4 * abs(circle.u):
                matched[n] = replace(layer, curves=earlier.curves)
                onto = f"the centre of {earlier.name}"
                warnings.append(_moved_warning(layer.name, circle.center, twin.center, onto, frame))
    return matched


def _whole_circle(layer: Layer) -> Arc | None:
    match layer.curves:
        case [Arc() as a, Arc() as b] if a.is_circular and (a.u, a.sweep) == (b.u, b.sweep):
            return a if abs(a.sweep) == math.pi else None
    return None


def _straight_corners(layer: Layer) -> dict[complex, float]:
    """The corners that only segments meet, each with the length of its shorter one."""
    sizes: dict[complex, float] = {}
    for i, curve in enumerate(layer.curves):
        neighbours = (layer.curves[i - 1], layer.curves[(i + 1) % len(layer.curves)])
        for z, neighbour in zip((curve.start, curve.end), neighbours, strict=True):
            if (
                isinstance(curve, Segment)
                and isinstance(neighbour, Segment)
                and layer.boundaries[i] != FAR
            ):
                sizes[z] = min(sizes.get(z, math.inf), curve.length)
    return sizes


def _moved(curve: Curve, moves: dict[complex, complex]) -> Curve:
    if isinstance(curve, Arc) or not moves:
        return curve
    return Segment(moves.get(curve.start, curve.start), moves.get(curve.end, curve.end))


def _moved_warning(name: str, old: complex, new: complex, onto: str, frame: Frame) -> str:
    return f"The point {frame.describe(old)} of {name} was moved by {abs(new - old) * frame.scale:.2g} onto {onto}."


def _plainly_apart(z: complex, layer: Layer, curve: Curve, other: Layer, frame: Frame) -> bool:
    """Whether a corner's gap to a curve is small only beside the whole size, as between very long strips."""
    nearest = foot(curve, z)
    gap = abs(nearest - z)
    if gap <= 100 * frame.rounding:
        return False
    if gap > 0.01 * sum(curve.length for curve in other.curves):
        return True
    if other.role is Role.CLIP:
        return _ends_a_bore(z, layer)
    if layer.role is not Role.SLIT or not (other.role is Role.SLIT or FAR in other.boundaries):
        return False
    # Strips side by side may be as long as you like, so only their coordinates tell how large a slip can be.
    own = (
        layer.curves[0]
        if abs(layer.curves[0].start - z) < abs(layer.curves[-1].end - z)
        else layer.curves[-1]
    )
    coordinates = max(abs(dot(frame.to_file(point), (nearest - z) / gap)) for point in (z, nearest))
    return (
        _runs_along(curve, own.velocity(0) / own.length) and gap * frame.scale > 0.1 * coordinates
    )


def _ends_a_bore(z: complex, layer: Layer) -> bool:
    """Whether a corner ends an edge that runs beside the axis with a condition of its own, as a fine wire does."""
    names = layer.boundaries
    for n, curve in enumerate(layer.curves):
        is_beside_axis = z in (curve.start, curve.end) and curve.start.real == curve.end.real > 0
        if is_beside_axis and (
            not layer.is_closed or names[n] not in (names[n - 1], names[(n + 1) % len(names)])
        ):
            return True
    return False


def _slits_that_stop_short(
    layers: list[Layer], conditions: Mapping[str, Condition], frame: Frame
) -> list[str]:
    """Even a hairline gap carries much heat, so one that was not meant must not pass in silence."""
    tips = [
        (layer, curve)
        for layer in layers
        if layer.role is Role.SLIT
        for curve in (layer.curves[0].reversed(), layer.curves[-1])
    ]
    if not tips:
        return []
    surfaces = [layer for layer in layers if layer.role is not Role.REGION]
    warnings = []
    for (slit, last), near in zip(
        tips, _Index(surfaces).near([last.end for _, last in tips], NEAR), strict=True
    ):
        z = last.end
        others = [(surfaces[m], curve) for m, curve in near if surfaces[m] is not slit]
        if not others:
            continue
        other, curve = min(others, key=lambda item: abs(foot(item[1], z) - z))
        gap = foot(curve, z) - z
        is_small = (
            4 * frame.rounding
            < abs(gap)
            < min(NEAR, 0.01 * sum(curve.length for curve in slit.curves))
        )
        is_ahead = dot(gap, last.velocity(1)) > 0.05 * abs(gap) * last.length
        sides = (
            conditions.get(slit.boundaries[0]),
            conditions.get(other.boundaries[other.curves.index(curve)]),
        )
        would_short = sides[0] != sides[1] and all(isinstance(side, Isothermal) for side in sides)
        if (
            is_small
            and is_ahead
            and not would_short
            and not _plainly_apart(z, slit, curve, other, frame)
        ):
            warnings.append(
                f"Slit {slit.number} ends at {frame.describe(z)}, {abs(gap) * frame.scale:.2g} from a surface. "
                "It is solved as typed; if they should touch, give more digits."
            )
    return warnings
