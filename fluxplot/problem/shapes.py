"""Shapes as the user gives them, in the problem's own length unit.

`where` on each is its place in the file ("block.yaml, line 7"), for messages.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

Point = tuple[float, float]
INSULATED = "insulated"
SIDES = ("bottom", "right", "top", "left")


@dataclass(frozen=True)
class Placed:
    where: str = field(default="", compare=False, repr=False, kw_only=True)


@dataclass(frozen=True, kw_only=True)
class Rectangle(Placed):
    """Either `center` and `size`, or the ranges `x` and `y`, which may be infinite.

    `boundary` is one name, or a name for each of some of `left`, `right`, `top` and `bottom`.
    """

    center: Point | None = None
    size: Point | None = None
    x: Point | None = None
    y: Point | None = None
    boundary: str | Mapping[str, str] = INSULATED


@dataclass(frozen=True)
class Circle(Placed):
    center: Point
    radius: float
    boundary: str = INSULATED


@dataclass(frozen=True)
class Ellipse(Placed):
    """`angle` turns the first semi-axis from x, in degrees."""

    center: Point
    semi_axes: Point
    angle: float = 0.0
    boundary: str = INSULATED


@dataclass(frozen=True)
class Polygon(Placed):
    """`boundary` is one name, or a name for each edge; edge i runs from point i to point i + 1."""

    points: Sequence[Point]
    boundary: str | Sequence[str] = INSULATED


@dataclass(frozen=True)
class Step:
    """One edge of a path: straight, or an arc by way of `through`; circular unless it runs `along` an ellipse."""

    to: Point
    through: Point | None = None
    boundary: str | None = None
    along: Ellipse | None = None


@dataclass(frozen=True)
class Path(Placed):
    """Lines and arcs, closed by a straight edge if left open. `boundary` serves the steps that name none."""

    start: Point
    steps: Sequence[Step]
    boundary: str = INSULATED


Shape = Rectangle | Circle | Ellipse | Polygon | Path


@dataclass(frozen=True)
class Patch(Placed):
    """A stretch of the surface with a condition of its own: straight, or an arc by way of `through`."""

    start: Point
    end: Point
    boundary: str
    through: Point | None = None


@dataclass(frozen=True)
class Slit(Placed):
    """A polyline without thickness."""

    points: Sequence[Point]
    boundary: str = INSULATED


@dataclass(frozen=True)
class Region(Placed):
    """A part of the solid with its own conductivity."""

    shape: Shape
    k: float | tuple[float, float]
    k_angle: float = 0.0
    name: str = ""
