"""A problem as a stack of layers, each a list of labelled curves in local coordinates."""

import cmath
import math
from dataclasses import dataclass, field, replace
from enum import Enum

import numpy as np

from ..errors import GeometryError
from ..problem import (
    INSULATED,
    SIDES,
    Circle,
    Ellipse,
    Path,
    Point,
    Polygon,
    Problem,
    Rectangle,
    Shape,
)
from .curves import Arc, Box, Curve, Segment, signed_area
from .digits import Digits, digits_of
from .frame import ROUNDING, Frame

# Boundaries of our own making. The file's names never hold a NUL.
AXIS, FAR, ADIABAT, MEAN_ISOTHERM = "\0axis", "\0far", "\0adiabat", "\0mean isotherm"


class Role(Enum):
    CLIP = "cut"
    OUTLINE = "outline"
    HOLE = "hole"
    REGION = "region"
    SLIT = "slit"
    PATCH = "patch"


@dataclass(frozen=True)
class Layer:
    """Curves end to end, with a boundary name for each. A closed layer runs anticlockwise."""

    role: Role
    curves: list[Curve]
    boundaries: list[str]
    number: int = 0  # among the problem's holes, regions, slits or patches, from 1
    where: str = ""
    digits: Digits = field(default_factory=Digits)

    @property
    def is_closed(self) -> bool:
        return self.role not in (Role.SLIT, Role.PATCH)

    @property
    def name(self) -> str:
        return f"{self.role.value} {self.number}" if self.number else f"the {self.role.value}"


def fit_frame(problem: Problem) -> tuple[Frame, Box]:
    """The frame, and the local box round all that is finite in the problem."""
    shapes = [problem.outline, *problem.holes, *(region.shape for region in problem.regions)]
    outline = np.array(_extremes(problem.outline))
    points = np.array(
        [point for shape in shapes for point in _extremes(shape)]
        + [point for slit in problem.slits for point in slit.points]
        + [point for patch in problem.patches for point in (patch.start, patch.end)]
    )
    framed = outline if np.isfinite(outline).all() else points
    xs, ys = (values[np.isfinite(values)].tolist() or [0.0] for values in framed.T)
    if problem.axisymmetric:
        xs = [0.0, max(0.0, *xs)]
    size = max(max(xs) - min(xs), max(ys) - min(ys)) or 1.0
    if not 1e-100 < size < 1e100:
        raise GeometryError(
            f"The section is {size:g} across: too large or small to solve. Rescale it.",
            problem.where,
        )
    origin = complex(
        0.0 if problem.axisymmetric else (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
    )
    scale = 2.0 ** round(math.log2(size))  # dividing by a power of two loses nothing
    rounding = max(
        _finest_rounding(problem, scale),
        8 * math.ulp(abs(points[np.isfinite(points)]).max(initial=0)) / scale,
    )
    if rounding > 1e-5:
        raise GeometryError(
            f"The section is {size:g} across, too small for coordinates this large to describe. "
            "Move it nearer to the origin.",
            problem.where,
        )
    frame = Frame(origin, scale, rounding)
    low, high = frame.local((min(xs), min(ys))), frame.local((max(xs), max(ys)))
    return frame, (low.real, low.imag, high.real, high.imag)


def _finest_rounding(problem: Problem, scale: float) -> float:
    """Less than usual where a short slit lies beside very long ones, so that it keeps its own digits."""
    lengths = [sum(map(math.dist, slit.points, slit.points[1:])) / scale for slit in problem.slits]
    return min(ROUNDING, max(1e-13, 1e-7 * min(lengths, default=1.0)))


def stack_layers(problem: Problem, frame: Frame, box: Box) -> list[Layer]:
    """Every layer but the patches, which `mending` lays on these."""
    layers = [_closed(Role.OUTLINE, 0, problem.outline, frame, grown(box, 1))]
    if problem.axisymmetric:
        layers.insert(0, clip([-9j, 9 - 9j, 9 + 9j, 9j], [AXIS] * 4))
    layers += [
        _closed(Role.HOLE, n, hole, frame, grown(box, 2)) for n, hole in enumerate(problem.holes, 1)
    ]
    for n, region in enumerate(problem.regions, 1):
        layer = _closed(Role.REGION, n, region.shape, frame, grown(box, 2))
        layers.append(replace(layer, where=region.where or layer.where))
    for n, slit in enumerate(problem.slits, 1):
        points = [clamped(frame.local(point), grown(box, 1)) for point in slit.points]
        curves = [segment for segment in _segments(points)[:-1] if segment.length > frame.rounding]
        if not curves:
            raise GeometryError(
                f"Slit {n} has no length. Give it two different points.", slit.where
            )
        layers.append(
            Layer(Role.SLIT, curves, [slit.boundary] * len(curves), n, slit.where, digits_of(slit))
        )
    return layers


def clip(corners: list[complex], boundaries: list[str]) -> Layer:
    """A polygon outside which there is no solid."""
    return Layer(Role.CLIP, _segments(corners), boundaries)


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def clamped(z: complex, box: Box) -> complex:
    """z, with any infinite coordinate brought in to the box."""
    x, y = z.real, z.imag
    return complex(
        box[2 * (x > 0)] if math.isinf(x) else x, box[1 + 2 * (y > 0)] if math.isinf(y) else y
    )


def _segments(points: list[complex]) -> list[Curve]:
    return [Segment(a, b) for a, b in zip(points, points[1:] + points[:1], strict=True)]


def _extremes(shape: Shape) -> list[Point]:
    if isinstance(shape, Polygon):
        return list(shape.points)
    if isinstance(shape, Rectangle):
        corners = _corners(shape, Frame(0j, 1.0, 0.0))
        return [(z.real, z.imag) for z in corners]
    boxes = [curve.box for curve, _ in _edges(shape, Frame(0j, 1.0, 0.0), (0, 0, 0, 0))]
    return [point for box in boxes for point in (box[:2], box[2:])]


def _closed(role: Role, number: int, shape: Shape, frame: Frame, far: Box) -> Layer:
    edges = [
        (curve, name) for curve, name in _edges(shape, frame, far) if curve.length > frame.rounding
    ]
    curves, names = [curve for curve, _ in edges], [name for _, name in edges]
    layer = Layer(role, curves, names, number, shape.where, digits_of(shape))
    area = signed_area(layer.curves) if edges else 0.0
    there_and_back = len(edges) == 2 and abs(area) <= frame.rounding * layer.curves[0].length
    if len(edges) < 2 or there_and_back:
        raise GeometryError(
            f"{layer.name.capitalize()} encloses nothing. Check its points and size.", shape.where
        )
    if area > 0:
        return layer
    return replace(
        layer, curves=[c.reversed() for c in layer.curves[::-1]], boundaries=layer.boundaries[::-1]
    )


def _edges(shape: Shape, frame: Frame, far: Box) -> list[tuple[Curve, str]]:
    if isinstance(shape, Rectangle):
        return _rectangle(shape, frame, far)
    if isinstance(shape, Polygon):
        segments = _segments([frame.local(point) for point in shape.points])
        names = (
            [shape.boundary] * len(segments) if isinstance(shape.boundary, str) else shape.boundary
        )
        # A last point that repeats the first adds an edge of no length, which needs no name.
        return list(zip(segments, names, strict=False))
    if isinstance(shape, Path):
        return _path(shape, frame)
    whole = _ellipse(shape, frame)
    return [(whole.part(0, 0.5), shape.boundary), (whole.part(0.5, 1), shape.boundary)]


def _corners(shape: Rectangle, frame: Frame) -> list[complex]:
    if shape.center is not None and shape.size is not None:
        center, (width, height) = (
            frame.local(shape.center),
            (side / frame.scale / 2 for side in shape.size),
        )
        low = complex(center.real - width, center.imag - height)
        high = complex(center.real + width, center.imag + height)
    else:
        assert shape.x is not None and shape.y is not None
        low, high = (
            frame.local((min(shape.x), min(shape.y))),
            frame.local((max(shape.x), max(shape.y))),
        )
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


def _rectangle(shape: Rectangle, frame: Frame, far: Box) -> list[tuple[Curve, str]]:
    corners = _corners(shape, frame)
    places = (corners[0].imag, corners[2].real, corners[2].imag, corners[0].real)
    given = (
        dict.fromkeys(SIDES, shape.boundary) if isinstance(shape.boundary, str) else shape.boundary
    )
    names = []
    for side, place in zip(SIDES, places, strict=True):
        names.append(FAR if math.isinf(place) else given.get(side, INSULATED))
        if (
            math.isinf(place)
            and not isinstance(shape.boundary, str)
            and given.get(side, INSULATED) != INSULATED
        ):
            raise GeometryError(
                f"The rectangle's {side} side is at infinity, so it cannot be '{given[side]}'. "
                "Make that side finite or, in an axisymmetric problem, use 'far'.",
                shape.where,
            )
    return list(zip(_segments([clamped(z, far) for z in corners]), names, strict=True))


def _ellipse(shape: Circle | Ellipse, frame: Frame) -> Arc:
    a, b = (shape.radius, shape.radius) if isinstance(shape, Circle) else shape.semi_axes
    axis = cmath.rect(
        1 / frame.scale, 0.0 if isinstance(shape, Circle) else math.radians(shape.angle)
    )
    return Arc.ellipse(frame.local(shape.center), a * axis, 1j * b * axis)


def _path(shape: Path, frame: Frame) -> list[tuple[Curve, str]]:
    edges: list[tuple[Curve, str]] = []
    start = here = frame.local(shape.start)
    for step in shape.steps:
        end, name = frame.local(step.to), step.boundary or shape.boundary
        if step.through is None:
            edges.append((Segment(here, end), name))
        elif step.along is None:
            edges.append((Arc.circular(here, frame.local(step.through), end), name))
        else:
            edges.append(
                (_ellipse(step.along, frame).by_way_of(here, frame.local(step.through), end), name)
            )
        here = end
    return [*edges, (Segment(here, start), shape.boundary)]
