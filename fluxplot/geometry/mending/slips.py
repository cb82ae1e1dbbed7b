"""Mend the slips of a last digit: loops left ajar, circles off centre and corners off an edge."""

import math
from dataclasses import replace

from ..curves import Arc, Box, Curve, Segment
from ..frame import Frame
from ..layers import FAR, Layer, Role
from ..nodes import Nodes
from .meant_gaps import is_plainly_apart
from .snapping import SNAP, CurveIndex, moved_warning, snapped

_Moves = dict[complex, complex]  # from where a corner was typed to where it goes


def mend_slips(layers: list[Layer], frame: Frame, box: Box) -> tuple[list[Layer], list[str]]:
    """The mended layers, and a warning for each move."""
    warnings: list[str] = []  # each step adds its own
    layers = [_closed_up(layer, frame, warnings) for layer in layers]
    layers = _with_circles_matched(layers, frame, warnings)
    layers = _with_corners_snapped(layers, frame, box, warnings)
    return layers, warnings


def _closed_up(layer: Layer, frame: Frame, warnings: list[str]) -> Layer:
    """The layer with its last point joined to its first, where it all but repeats it."""
    if layer.role is Role.SLIT:
        return _closed_slit(layer, frame, warnings)
    curves = layer.curves
    # The closing edge comes last, or first in a layer that was turned round.
    for index in (-1, 0):
        stub = curves[index]
        if stub.length > SNAP or len(curves) < 4:
            continue
        before = curves[index - 1]
        shortest_other = min(curve.length for curve in curves if curve is not stub)
        if stub.length < 1e-3 * shortest_other and isinstance(before, Segment):
            warnings.append(moved_warning(layer.name, stub.start, stub.end, "its neighbour", frame))
            mended = list(curves)
            names = list(layer.boundaries)
            mended[index - 1] = Segment(before.start, curves[index + 1].start)
            del mended[index], names[index]
            return replace(layer, curves=mended, boundaries=names)
    return layer


def _closed_slit(slit: Layer, frame: Frame, warnings: list[str]) -> Layer:
    first, last = slit.curves[0], slit.curves[-1]
    gap = abs(last.end - first.start)
    if len(slit.curves) < 3 or not frame.rounding < gap <= SNAP:
        return slit
    warnings.append(moved_warning(slit.name, last.end, first.start, "its first point", frame))
    return replace(slit, curves=[*slit.curves[:-1], Segment(last.start, first.start)])


def _with_circles_matched(layers: list[Layer], frame: Frame, warnings: list[str]) -> list[Layer]:
    """Lay a circle on an earlier one that it all but repeats: where they cross is only rounding."""
    matched = list(layers)
    centers = Nodes(SNAP)
    first_of_kind: dict[tuple[int, float], tuple[Layer, Arc]] = {}
    for index, layer in enumerate(layers):
        circle = _whole_circle(layer)
        if circle is None:
            continue
        radius = abs(circle.u)
        kind = (centers.number(circle.center), round(math.log(radius), 4))
        earlier, twin = first_of_kind.setdefault(kind, (layer, circle))
        off_center = abs(circle.center - twin.center)
        wider = abs(radius - abs(twin.u))
        if max(frame.rounding, 2 * wider) < off_center < 1e-4 * radius:
            matched[index] = replace(layer, curves=earlier.curves)
            onto = f"the centre of {earlier.name}"
            warnings.append(moved_warning(layer.name, circle.center, twin.center, onto, frame))
    return matched


def _whole_circle(layer: Layer) -> Arc | None:
    """The first half of a layer that is a circle."""
    match layer.curves:
        case [Arc() as first, Arc() as second] if first.is_circular:
            are_alike = (first.u, first.sweep) == (second.u, second.sweep)
            return first if are_alike and abs(first.sweep) == math.pi else None
    return None


def _with_corners_snapped(
    layers: list[Layer], frame: Frame, box: Box, warnings: list[str]
) -> list[Layer]:
    """Move each straight corner that all but lies on an earlier layer onto it."""
    corners = [
        (index, z, shorter_edge)
        for index in range(1, len(layers))
        for z, shorter_edge in _straight_corners(layers[index]).items()
    ]
    if not corners:
        return layers
    near_corners = CurveIndex(layers).near([z for _, z, _ in corners], SNAP)
    left, bottom, right, top = box
    size = min(1.0, max(right - left, top - bottom))
    reach = 0.999 * SNAP * size  # a layer that is just SNAP of the size thick is still a layer

    moves: list[_Moves] = [{} for _ in layers]
    for (index, z, shorter_edge), near in zip(corners, near_corners, strict=True):
        layer = layers[index]
        earlier = [
            _moved(curve, moves[other])
            for other, curve in near
            if other < index and not is_plainly_apart(z, layer, curve, layers[other], frame)
        ]
        target = snapped(z, earlier, min(reach, 1e-3 * shorter_edge))
        if abs(target - z) > frame.rounding:
            moves[index][z] = target
            onto = "an edge that it nearly met"
            warnings.append(moved_warning(layer.name, z, target, onto, frame))
    return [_moved_layer(layer, own) for layer, own in zip(layers, moves, strict=True)]


def _straight_corners(layer: Layer) -> dict[complex, float]:
    """The corners that only segments meet, each with the length of its shorter one."""
    curves = layer.curves
    lengths: dict[complex, float] = {}
    for index, curve in enumerate(curves):
        if not isinstance(curve, Segment) or layer.boundaries[index] == FAR:
            continue
        before = curves[index - 1]
        after = curves[(index + 1) % len(curves)]
        for corner, neighbour in ((curve.start, before), (curve.end, after)):
            if isinstance(neighbour, Segment):
                lengths[corner] = min(lengths.get(corner, math.inf), curve.length)
    return lengths


def _moved_layer(layer: Layer, moves: _Moves) -> Layer:
    if not moves:
        return layer
    return replace(layer, curves=[_moved(curve, moves) for curve in layer.curves])


def _moved(curve: Curve, moves: _Moves) -> Curve:
    if isinstance(curve, Arc) or not moves:
        return curve
    return Segment(moves.get(curve.start, curve.start), moves.get(curve.end, curve.end))
