"""A problem as a stack of layers, each a list of labelled curves in local coordinates."""

import math
from dataclasses import dataclass, field, replace
from enum import Enum

import numpy as np

from ..arrays import Reals
from ..errors import GeometryError
from ..problem import Problem, Shape, Slit
from .curves import Box, Curve, clamped, segments_round, signed_area
from .frame import ROUNDING, Frame
from .shape_curves import TypedNumbers, edges_of, extremes_of, numbers_of

# Boundaries of our own making. The file's names never hold a NUL.
AXIS = "\0axis"  # of a body of revolution
FAR = "\0far"  # where an unbounded solid is cut off
ADIABAT = "\0adiabat"  # a mirror that no heat crosses
MEAN_ISOTHERM = "\0mean isotherm"  # a mirror that swaps hot and cold

_RIGHT_OF_AXIS = [-9j, 9 - 9j, 9 + 9j, 9j]  # far larger than any section, which is of size 1


class Role(Enum):
    """What a layer does to the solid. The values are the words in messages."""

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
    typed: TypedNumbers = field(default_factory=TypedNumbers)
    contact: float | None = None  # the resistance round a region, or across a slit that is a joint

    @property
    def is_closed(self) -> bool:
        return self.role not in (Role.SLIT, Role.PATCH)

    @property
    def name(self) -> str:
        return f"{self.role.value} {self.number}" if self.number else f"the {self.role.value}"

    @property
    def length(self) -> float:
        return sum(curve.length for curve in self.curves)


def stack_layers(problem: Problem, frame: Frame, box: Box) -> list[Layer]:
    """Every layer but the patches, which `mending.patches` lays on these."""
    # An endless hole or region reaches beyond an endless outline, so that the two share no edge.
    horizon = grown(box, 1)
    beyond = grown(box, 2)
    layers = [clip(_RIGHT_OF_AXIS, [AXIS] * 4)] if problem.axisymmetric else []
    outline = _closed_layer(Role.OUTLINE, 0, problem.outline, frame, horizon)
    layers.append(replace(outline, contact=problem.contact_resistance))
    for number, hole in enumerate(problem.holes, 1):
        layers.append(_closed_layer(Role.HOLE, number, hole, frame, beyond))
    for number, region in enumerate(problem.regions, 1):
        layer = _closed_layer(Role.REGION, number, region.shape, frame, beyond)
        where = region.where or layer.where
        layers.append(replace(layer, where=where, contact=region.contact_resistance))
    for number, slit in enumerate(problem.slits, 1):
        layers.append(_slit_layer(number, slit, frame, horizon))
    return layers


def clip(corners: list[complex], boundaries: list[str]) -> Layer:
    """A polygon outside which there is no solid."""
    return Layer(Role.CLIP, segments_round(corners), boundaries)


def grown(box: Box, margin: float) -> Box:
    left, bottom, right, top = box
    return left - margin, bottom - margin, right + margin, top + margin


def _closed_layer(role: Role, number: int, shape: Shape, frame: Frame, horizon: Box) -> Layer:
    curves = []
    names = []
    for curve, name in edges_of(shape, frame, horizon):
        if curve.length > frame.rounding:
            curves.append(curve)
            names.append(FAR if name is None else name)
    layer = Layer(role, curves, names, number, shape.where, numbers_of(shape))

    area = signed_area(curves) if curves else 0.0
    there_and_back = len(curves) == 2 and abs(area) <= frame.rounding * curves[0].length
    if len(curves) < 2 or there_and_back:
        raise GeometryError(
            f"{layer.name.capitalize()} encloses nothing. Check its points and size.", shape.where
        )
    if area > 0:
        return layer
    turned_round = [curve.reversed() for curve in reversed(curves)]
    return replace(layer, curves=turned_round, boundaries=names[::-1])


def _slit_layer(number: int, slit: Slit, frame: Frame, horizon: Box) -> Layer:
    points = [clamped(frame.local(point), horizon) for point in slit.points]
    unclosed = segments_round(points)[:-1]
    curves = [segment for segment in unclosed if segment.length > frame.rounding]
    if not curves:
        raise GeometryError(
            f"Slit {number} has no length. Give it two different points.", slit.where
        )
    names = [slit.boundary] * len(curves)
    typed = TypedNumbers(tuple(slit.points))
    return Layer(Role.SLIT, curves, names, number, slit.where, typed, slit.contact_resistance)


def fit_frame(problem: Problem) -> tuple[Frame, Box]:
    """The frame, and the local box round all that is finite in the problem."""
    outline = extremes_of(problem.outline)
    everything = np.array(outline + _extremes_of_features(problem))  # (points, 2)
    is_bounded = np.isfinite(outline).all()
    left, bottom, right, top = _finite_box(everything[: len(outline)] if is_bounded else everything)
    if problem.axisymmetric:
        left = 0.0
        right = max(0.0, right)

    size = max(right - left, top - bottom) or 1.0
    if not 1e-100 < size < 1e100:
        raise GeometryError(
            f"The section is {size:g} across: too large or small to solve. Rescale it.",
            problem.where,
        )
    scale = 2.0 ** round(math.log2(size))  # dividing by a power of two loses nothing

    largest = abs(everything[np.isfinite(everything)]).max(initial=0)
    rounding = max(_finest_rounding(problem, scale), 8 * math.ulp(largest) / scale)
    if rounding > 1e-5:
        raise GeometryError(
            f"The section is {size:g} across, too small for coordinates this large to describe. "
            "Move it nearer to the origin.",
            problem.where,
        )

    origin_x = 0.0 if problem.axisymmetric else (left + right) / 2
    frame = Frame(complex(origin_x, (bottom + top) / 2), scale, rounding)
    low = frame.local((left, bottom))
    high = frame.local((right, top))
    return frame, (low.real, low.imag, high.real, high.imag)


def _extremes_of_features(problem: Problem) -> list[tuple[float, float]]:
    shapes = [*problem.holes, *(region.shape for region in problem.regions)]
    points = [point for shape in shapes for point in extremes_of(shape)]
    points += [point for slit in problem.slits for point in slit.points]
    points += [point for patch in problem.patches for point in (patch.start, patch.end)]
    return points


def _finite_box(points: Reals) -> Box:
    """The box round the finite coordinates of (n, 2) points; at 0 along an axis that has none."""
    xs, ys = (values[np.isfinite(values)].tolist() or [0.0] for values in points.T)
    return min(xs), min(ys), max(xs), max(ys)


def _finest_rounding(problem: Problem, scale: float) -> float:
    """ROUNDING, or less where a short slit beside very long ones would lose its digits."""
    lengths = [sum(map(math.dist, slit.points, slit.points[1:])) for slit in problem.slits]
    shortest = min(lengths, default=scale) / scale
    return min(ROUNDING, max(1e-13, 1e-7 * shortest))
