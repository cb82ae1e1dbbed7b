"""Shapes as the user gives them, in the problem's own length unit.

`where` on each is its place in the file ("block.yaml, line 7"), for messages. A `boundary` is a name, a
temperature or a condition.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..errors import GeometryError
from . import checks
from .checks import Point
from .conditions import INSULATED, Boundary, as_boundary
from .frozen import FrozenMap, settle

SIDES = ("bottom", "right", "top", "left")
ORIGIN = (0.0, 0.0)
_REQUIRED: Any = None  # for a field that follows one with a default


@dataclass(frozen=True)
class Placed:
    where: str = field(default="", compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        with checks.at(self.where):
            self._tidy()

    def _tidy(self) -> None:
        """Check the fields, and put them in their one frozen form."""


@dataclass(frozen=True, kw_only=True)
class Rectangle(Placed):
    """A `size` about a `center` or from the lower left `corner`, or the ranges `x` and `y`, which may be infinite.

    `side` is the size of a square. Each rectangle is kept as `center` and `size`, or as `x` and `y`.
    `boundary` is one for all sides, or one for each of some of `left`, `right`, `top` and `bottom`.
    """

    center: Point | None = None
    size: Point | None = None
    x: Point | None = None
    y: Point | None = None
    boundary: Boundary | Mapping[str, Boundary] = INSULATED
    corner: Point | None = field(default=None, repr=False)
    side: float | None = field(default=None, repr=False)

    def _tidy(self) -> None:
        given = [
            key
            for key in ("center", "corner", "size", "side", "x", "y")
            if getattr(self, key) is not None
        ]
        match given:
            case ["size" | "side"] | ["center", "size" | "side"]:
                center = (
                    ORIGIN
                    if self.center is None
                    else checks.pair(self.center, "A rectangle's center")
                )
                settle(self, center=center, size=self._checked_size(), side=None)
            case ["corner", "size" | "side"]:
                left, bottom = checks.pair(self.corner, "A rectangle's corner")
                width, height = self._checked_size()
                self._settle_ranges((left, left + width), (bottom, bottom + height))
            case ["x", "y"]:
                self._settle_ranges(self.x, self.y)
            case _:
                raise GeometryError(
                    "A rectangle needs either a size, with its center or its corner, or x and y; "
                    f"this one has {', '.join(given) or 'none of them'}."
                )
        settle(self, boundary=_sides(self.boundary))

    def _checked_size(self) -> Point:
        if self.side is None:
            return checks.pair(self.size, "A rectangle's size", checks.positive)
        side = checks.positive(self.side, "A square's side")
        return side, side

    def _settle_ranges(self, x: Any, y: Any) -> None:
        settle(self, x=checks.interval(x, "A rectangle's x", checks.unbounded))
        settle(self, y=checks.interval(y, "A rectangle's y", checks.unbounded))
        settle(self, corner=None, size=None, side=None)


def _sides(boundary: Any) -> str | FrozenMap[str]:
    if not isinstance(boundary, Mapping):
        return as_boundary(
            boundary,
            "A rectangle's boundary, unless it is a mapping of left, right, top and bottom,",
        )
    sides = {
        checks.choice(side, "A rectangle's side", SIDES): as_boundary(name)
        for side, name in boundary.items()
    }
    if len(sides) < len(boundary):
        raise GeometryError("A side of the rectangle is given twice. Keep one.")
    return FrozenMap(sides)


@dataclass(frozen=True)
class Circle(Placed):
    center: Point = ORIGIN
    radius: float = _REQUIRED
    boundary: Boundary = INSULATED

    def _tidy(self) -> None:
        settle(
            self,
            center=checks.pair(self.center, "A circle's center"),
            boundary=as_boundary(self.boundary),
        )
        settle(self, radius=checks.positive(self.radius, "A circle's radius"))


@dataclass(frozen=True)
class Ellipse(Placed):
    """`angle` turns the first semi-axis from x, in degrees."""

    center: Point = ORIGIN
    semi_axes: Point = _REQUIRED
    angle: float = 0.0
    boundary: Boundary = INSULATED

    def _tidy(self) -> None:
        settle(
            self,
            center=checks.pair(self.center, "An ellipse's center"),
            boundary=as_boundary(self.boundary),
        )
        settle(
            self, semi_axes=checks.pair(self.semi_axes, "An ellipse's semi_axes", checks.positive)
        )
        settle(self, angle=checks.number(self.angle, "An ellipse's angle"))


@dataclass(frozen=True)
class Polygon(Placed):
    """`boundary` is one name, or a name for each edge; edge i runs from point i to point i + 1.

    `points` may be a shapely polygon. Its `interiors` wait here until a Problem makes holes of them.
    """

    points: Sequence[Point]
    boundary: Boundary | Sequence[Boundary] = INSULATED
    interiors: Sequence[Sequence[Point]] = field(default=(), repr=False, kw_only=True)

    def _tidy(self) -> None:
        given: Any = self.points
        if hasattr(given, "geoms"):
            raise GeometryError(
                "A shapely geometry of several parts is not one polygon. Give each of its .geoms alone."
            )
        if hasattr(given, "exterior"):
            settle(self, points=given.exterior, interiors=given.interiors)
        rings = checks.items(self.interiors, "A polygon's interiors")
        settle(self, points=_ring(self.points), interiors=tuple(map(_ring, rings)))
        settle(
            self, boundary=self._labels() if _is_list(self.boundary) else as_boundary(self.boundary)
        )

    def _labels(self) -> tuple[str, ...]:
        labels = tuple(map(as_boundary, checks.items(self.boundary, "A polygon's boundary")))
        if self.interiors:
            raise GeometryError(
                "A polygon with interior rings takes one boundary name. Give the rings as holes."
            )
        edges = polygon_edges(self.points)
        if len(labels) not in (edges, len(self.points)):
            raise GeometryError(
                f"The polygon has {edges} edges but {len(labels)} boundary names. Give one name for all, or one for "
                "each edge, with the edge that closes the polygon last."
            )
        # A repeated first point leaves a last edge of no length, whose name does not matter.
        return labels + labels[-1:] * (len(self.points) - len(labels))


def _is_list(value: Any) -> bool:
    return hasattr(value, "__iter__") and not isinstance(value, str)


def _ring(given: Any) -> tuple[Point, ...]:
    points = checks.points(given, "a polygon", least=3)
    return points[:-1] if hasattr(given, "coords") and points[0] == points[-1] else points


def polygon_edges(points: Sequence[Point]) -> int:
    """The number of edges: one fewer than the points if the last repeats the first, to within rounding."""
    size = max(math.dist(points[0], point) for point in points)
    return len(points) - (math.dist(points[0], points[-1]) <= 1e-12 * size)


@dataclass(frozen=True)
class Step:
    """One edge of a path: straight, or an arc by way of `through`; circular unless it runs `along` an ellipse."""

    to: Point
    through: Point | None = None
    boundary: Boundary | None = None
    along: Ellipse | None = None

    def __post_init__(self) -> None:
        settle(self, to=checks.pair(self.to, "A step's 'to'"))
        if self.through is not None:
            settle(self, through=checks.pair(self.through, "A step's 'through'"))
        if self.boundary is not None:
            settle(self, boundary=as_boundary(self.boundary))
        if self.along is not None:
            checks.instance(self.along, "A step's 'along'", Ellipse)
            if self.through is None:
                raise GeometryError(
                    "A step along an ellipse needs 'through', to tell which way round it runs."
                )


@dataclass(frozen=True)
class Path(Placed):
    """Lines and arcs, closed by a straight edge if left open. `boundary` serves the steps that name none."""

    start: Point
    steps: Sequence[Step]
    boundary: Boundary = INSULATED

    def _tidy(self) -> None:
        settle(
            self,
            start=checks.pair(self.start, "A path's start"),
            boundary=as_boundary(self.boundary),
        )
        settle(self, steps=checks.instances(self.steps, "steps of a path", Step))
        if len(self.steps) < 2 and all(step.through is None for step in self.steps):
            raise GeometryError(
                "The path encloses nothing. After its start it needs an arc, or at least two steps."
            )
        here = self.start
        for step in self.steps:
            if step.through is not None and step.along is None:
                checks.arc(here, step.through, step.to)
            here = step.to


Shape = Rectangle | Circle | Ellipse | Polygon | Path


def as_shape(value: Any, what: str) -> Shape:
    """A shape as it is; a shapely polygon becomes a Polygon."""
    if isinstance(value, Shape):
        return value
    if hasattr(value, "exterior") or hasattr(value, "geoms"):
        return Polygon(value)
    kinds = "a Rectangle, Circle, Ellipse, Polygon, Path or shapely polygon"
    raise GeometryError(f"{what} must be {kinds}, not {checks.shown(value)}.")
