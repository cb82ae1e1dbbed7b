"""Shapes as the user gives them, in the problem's own length unit.

A new shape joins the `Shape` union; mypy then shows each match that lacks it.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, assert_never, get_args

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
    """Data that checks itself when it is made.

    `where` is its place in the input, such as "block.yaml, line 7", for messages.
    """

    where: str = field(default="", compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        with checks.at(self.where):
            self._tidy()

    def _tidy(self) -> None:
        """Check the fields, and put them in their one frozen form."""


@dataclass(frozen=True, kw_only=True)
class Rectangle(Placed):
    """A rectangle with level and upright sides. Lengths are in the problem's `units`.

    Give a size with a center or a corner, or else x and y. It is kept as `center` and `size`,
    or as `x` and `y`.

    Args:
        center: Its middle (x, y). The default is the origin.
        size: (width, height).
        x: The range (left, right). In an outline or a region, either end may be infinite.
        y: The range (bottom, top), likewise.
        boundary: A boundary's name, a temperature or a condition; or a mapping that gives one
            to some of "left", "right", "top" and "bottom". The rest are insulated.
        corner: The lower left corner (x, y), in place of `center`.
        side: The side of a square, in place of `size`.

    >>> from fluxplot import Rectangle
    >>> wall = Rectangle(corner=(0, 0), size=(0.2, 1), boundary={"left": "hot", "right": "cold"})
    >>> wall.x
    (0.0, 0.2)
    """

    center: Point | None = None
    size: Point | None = None
    x: Point | None = None
    y: Point | None = None
    boundary: Boundary | Mapping[str, Boundary] = INSULATED
    corner: Point | None = field(default=None, repr=False)
    side: float | None = field(default=None, repr=False)

    def _tidy(self) -> None:
        keys = ("center", "corner", "size", "side", "x", "y")
        given = [key for key in keys if getattr(self, key) is not None]
        match given:
            case ["size" | "side"]:
                settle(self, center=ORIGIN, size=self._checked_size(), side=None)
            case ["center", "size" | "side"]:
                center = checks.pair(self.center, "A rectangle's center")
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
    """A circle. Lengths are in the problem's `units`.

    Args:
        center: (x, y). The default is the origin.
        radius: It must be given, and positive.
        boundary: A boundary's name, a temperature or a condition.

    >>> from fluxplot import Circle, Problem, solve
    >>> tube = Problem(Circle(radius=2, boundary="cold"), holes=[Circle(radius=1, boundary="hot")])
    >>> round(solve(tube).S, 2)  # 2π / ln 2
    9.06
    """

    center: Point = ORIGIN
    radius: float = _REQUIRED
    boundary: Boundary = INSULATED

    def _tidy(self) -> None:
        settle(self, center=checks.pair(self.center, "A circle's center"))
        settle(self, boundary=as_boundary(self.boundary))
        settle(self, radius=checks.positive(self.radius, "A circle's radius"))


@dataclass(frozen=True)
class Ellipse(Placed):
    """An ellipse. Lengths are in the problem's `units`.

    Args:
        center: (x, y). The default is the origin.
        semi_axes: Half its length and half its width. They must be given, and positive.
        angle: The direction of the first semi-axis, in degrees anticlockwise from x.
        boundary: A boundary's name, a temperature or a condition.

    >>> from fluxplot import Ellipse
    >>> Ellipse(semi_axes=(2, 1), angle=30, boundary="hot")
    Ellipse(center=(0.0, 0.0), semi_axes=(2.0, 1.0), angle=30.0, boundary='hot')
    """

    center: Point = ORIGIN
    semi_axes: Point = _REQUIRED
    angle: float = 0.0
    boundary: Boundary = INSULATED

    def _tidy(self) -> None:
        settle(self, center=checks.pair(self.center, "An ellipse's center"))
        settle(self, boundary=as_boundary(self.boundary))
        semi_axes = checks.pair(self.semi_axes, "An ellipse's semi_axes", checks.positive)
        settle(self, semi_axes=semi_axes)
        settle(self, angle=checks.number(self.angle, "An ellipse's angle"))


@dataclass(frozen=True)
class Polygon(Placed):
    """A shape with straight edges, which closes by itself.

    Args:
        points: Three or more corners (x, y) in the problem's `units`, either way round: a list,
            an array of shape (n, 2), or a shapely polygon.
        boundary: A boundary's name, a temperature or a condition; or a list with one for each
            edge. Edge i runs from point i to point i + 1.
        interiors: Rings of points, of which a Problem makes holes. A shapely polygon brings
            its own.

    >>> from fluxplot import Polygon, Problem, solve
    >>> corners = [(0, 0), (2, 0), (2, 1), (0, 1)]
    >>> slab = Polygon(corners, boundary=["hot", "insulated", "cold", "insulated"])
    >>> round(solve(Problem(slab)).S, 3)
    2.0
    """

    points: Sequence[Point]
    boundary: Boundary | Sequence[Boundary] = INSULATED
    interiors: Sequence[Sequence[Point]] = field(default=(), repr=False, kw_only=True)

    def _tidy(self) -> None:
        given: Any = self.points
        if hasattr(given, "geoms"):
            raise GeometryError(
                "A shapely geometry of several parts is not one polygon. "
                "Give each of its .geoms alone."
            )
        if hasattr(given, "exterior"):
            settle(self, points=given.exterior, interiors=given.interiors)
        rings = checks.items(self.interiors, "A polygon's interiors")
        settle(self, points=_ring(self.points))
        settle(self, interiors=tuple(map(_ring, rings)))
        if _is_list(self.boundary):
            settle(self, boundary=self._edge_boundaries())
        else:
            settle(self, boundary=as_boundary(self.boundary))

    def _edge_boundaries(self) -> tuple[str, ...]:
        labels = tuple(map(as_boundary, checks.items(self.boundary, "A polygon's boundary")))
        if self.interiors:
            raise GeometryError(
                "A polygon with interior rings takes one boundary name. Give the rings as holes."
            )
        edges = polygon_edges(self.points)
        if len(labels) not in (edges, len(self.points)):
            raise GeometryError(
                f"The polygon has {edges} edges but {len(labels)} boundary names. "
                "Give one name for all, or one for each edge, "
                "with the edge that closes the polygon last."
            )
        # A repeated first point leaves a last edge of no length, whose name does not matter.
        if len(labels) < len(self.points):
            return (*labels, labels[-1])
        return labels


def _is_list(value: Any) -> bool:
    return hasattr(value, "__iter__") and not isinstance(value, str)


def _ring(given: Any) -> tuple[Point, ...]:
    points = checks.points(given, "a polygon", least=3)
    is_closed_shapely_ring = hasattr(given, "coords") and points[0] == points[-1]
    return points[:-1] if is_closed_shapely_ring else points


def polygon_edges(points: Sequence[Point]) -> int:
    """The number of edges. A last point that repeats the first, to within rounding, adds none."""
    size = max(math.dist(points[0], point) for point in points)
    repeats_first = math.dist(points[0], points[-1]) <= 1e-12 * size
    return len(points) - 1 if repeats_first else len(points)


@dataclass(frozen=True)
class Step:
    """One edge of a Path, from where the step before it ended.

    Args:
        to: Its end (x, y), in the problem's `units`.
        through: A point on the way, which makes it an arc. Without one it is straight.
        boundary: A boundary's name, a temperature or a condition. The default is the path's.
        along: The Ellipse that the arc follows. Without one the arc is circular.

    >>> from fluxplot import Path, Step
    >>> dome = Step(to=(-1, 0), through=(0, 1), boundary="hot")
    >>> half_disk = Path(start=(1, 0), steps=[dome], boundary="cold")
    >>> half_disk.steps[0].to
    (-1.0, 0.0)
    """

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
    """A shape of lines and arcs. A straight edge closes it if it is left open.

    Args:
        start: Its first point (x, y), in the problem's `units`.
        steps: Its edges in order, each a Step.
        boundary: A boundary's name, a temperature or a condition, for the closing edge and
            the steps that give none.

    >>> from fluxplot import Path, Problem, Step, solve
    >>> steps = [
    ...     Step((2, 0)),
    ...     Step((0, 2), through=(1.2, 1.6), boundary="cold"),
    ...     Step((0, 1)),
    ...     Step((1, 0), through=(0.6, 0.8), boundary="hot"),
    ... ]
    >>> round(solve(Problem(Path((1, 0), steps))).S, 2)  # a quarter of a tube
    2.27
    """

    start: Point
    steps: Sequence[Step]
    boundary: Boundary = INSULATED

    def _tidy(self) -> None:
        settle(self, start=checks.pair(self.start, "A path's start"))
        settle(self, boundary=as_boundary(self.boundary))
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
    kinds = ", ".join(kind.__name__ for kind in get_args(Shape))
    raise GeometryError(f"{what} must be a {kinds} or shapely polygon, not {checks.shown(value)}.")


def breadth(shape: Shape) -> float:
    """Roughly how far a shape reaches across."""
    match shape:
        case Circle():
            return 2 * shape.radius
        case Ellipse():
            return 2 * max(shape.semi_axes)
        case Rectangle():
            ranges = [ends for ends in (shape.x, shape.y) if ends is not None]
            return max(shape.size or [high - low for low, high in ranges])
        case Polygon():
            return max(math.dist(shape.points[0], point) for point in shape.points)
        case Path():
            return max(math.dist(shape.start, step.through or step.to) for step in shape.steps)
        case _:
            assert_never(shape)
