"""All that geometry knows of each kind of shape: its edges, its extent and its typed numbers."""

import cmath
import math
from dataclasses import dataclass
from typing import assert_never

from ..errors import GeometryError
from ..problem import INSULATED, SIDES, Circle, Ellipse, Path, Point, Polygon, Rectangle, Shape
from .curves import Arc, Box, Curve, Segment, clamped, segments_round
from .frame import Frame

NamedCurve = tuple[Curve, str | None]  # with its boundary's name, or None if it is at infinity

AS_TYPED = Frame(origin=0j, scale=1.0, rounding=0.0)


@dataclass(frozen=True)
class TypedNumbers:
    """The lengths that gave a shape, in the file's unit. Radii may have been typed as diameters."""

    pairs: tuple[Point, ...] = ()
    radii: tuple[float, ...] = ()


def edges_of(shape: Shape, frame: Frame, horizon: Box) -> list[NamedCurve]:
    """The shape's edges end to end, in local coordinates. Endless ones stop at the `horizon`."""
    match shape:
        case Rectangle():
            corners = [clamped(z, horizon) for z in _corners(shape, frame)]
            return list(zip(segments_round(corners), _side_names(shape, frame), strict=True))
        case Polygon():
            return _polygon_edges(shape, frame)
        case Path():
            return _path_edges(shape, frame)
        case Circle() | Ellipse():
            return [(half, shape.boundary) for half in _whole_ellipse(shape, frame).halves()]
        case _:
            assert_never(shape)


def extremes_of(shape: Shape) -> list[Point]:
    """Points in the file's coordinates that have the same bounding box as the shape."""
    match shape:
        case Rectangle():
            return [(z.real, z.imag) for z in _corners(shape, AS_TYPED)]
        case Polygon():
            return list(shape.points)
        case Path() | Circle() | Ellipse():
            boxes = [curve.box for curve, _ in edges_of(shape, AS_TYPED, horizon=(0, 0, 0, 0))]
            return [corner for box in boxes for corner in (box[:2], box[2:])]
        case _:
            assert_never(shape)


def numbers_of(shape: Shape) -> TypedNumbers:
    """The numbers whose digits tell how exactly the shape was meant."""
    match shape:
        case Rectangle():
            pairs = (shape.center, shape.size, shape.x, shape.y)
            return TypedNumbers(tuple(pair for pair in pairs if pair))
        case Polygon():
            return TypedNumbers(tuple(shape.points))
        case Path():
            points = [point for step in shape.steps for point in (step.to, step.through) if point]
            return TypedNumbers((shape.start, *points))
        case Circle():
            return TypedNumbers((shape.center,), radii=(shape.radius,))
        case Ellipse():
            return TypedNumbers((shape.center,), radii=shape.semi_axes)
        case _:
            assert_never(shape)


def _corners(shape: Rectangle, frame: Frame) -> list[complex]:
    """Anticlockwise from the lower left; they may be infinite."""
    if shape.center is not None and shape.size is not None:
        center = frame.local(shape.center)
        width, height = shape.size
        half_diagonal = complex(width / frame.scale / 2, height / frame.scale / 2)
        low = center - half_diagonal
        high = center + half_diagonal
    else:
        assert shape.x is not None and shape.y is not None
        low = frame.local((min(shape.x), min(shape.y)))
        high = frame.local((max(shape.x), max(shape.y)))
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


def _side_names(shape: Rectangle, frame: Frame) -> list[str | None]:
    """The boundary of each of SIDES, or None for one at infinity."""
    low, _, high, _ = _corners(shape, frame)
    places = (low.imag, high.real, high.imag, low.real)
    if isinstance(shape.boundary, str):
        return [None if math.isinf(place) else shape.boundary for place in places]

    names = []
    for side, place in zip(SIDES, places, strict=True):
        name = shape.boundary.get(side, INSULATED)
        if math.isinf(place) and name != INSULATED:
            raise GeometryError(
                f"The rectangle's {side} side is at infinity, so it cannot be '{name}'. "
                "Make that side finite or, in an axisymmetric problem, use 'far'.",
                shape.where,
            )
        names.append(None if math.isinf(place) else name)
    return names


def _polygon_edges(shape: Polygon, frame: Frame) -> list[NamedCurve]:
    segments = segments_round([frame.local(point) for point in shape.points])
    if isinstance(shape.boundary, str):
        return [(segment, shape.boundary) for segment in segments]
    # A last point that repeats the first adds an edge of no length, which needs no name.
    return list(zip(segments, shape.boundary, strict=False))


def _path_edges(shape: Path, frame: Frame) -> list[NamedCurve]:
    edges: list[NamedCurve] = []
    start = frame.local(shape.start)
    here = start
    for step in shape.steps:
        end = frame.local(step.to)
        curve: Curve
        if step.through is None:
            curve = Segment(here, end)
        elif step.along is None:
            curve = Arc.circular(here, frame.local(step.through), end)
        else:
            ellipse = _whole_ellipse(step.along, frame)
            curve = ellipse.by_way_of(here, frame.local(step.through), end)
        edges.append((curve, step.boundary or shape.boundary))
        here = end
    return [*edges, (Segment(here, start), shape.boundary)]


def _whole_ellipse(shape: Circle | Ellipse, frame: Frame) -> Arc:
    if isinstance(shape, Circle):
        first = second = shape.radius
        angle = 0.0
    else:
        first, second = shape.semi_axes
        angle = math.radians(shape.angle)
    axis = cmath.rect(1 / frame.scale, angle)
    return Arc.ellipse(frame.local(shape.center), first * axis, 1j * second * axis)
