"""What is laid on or in the solid: holes, patches, slits and regions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..errors import GeometryError
from . import checks
from .checks import Point
from .conditions import INSULATED, Boundary, as_boundary
from .frozen import settle
from .shapes import Placed, Polygon, Rectangle, Shape, as_shape


@dataclass(frozen=True)
class Patch(Placed):
    """A stretch of the surface with a condition of its own: straight, or an arc by way of `through`."""

    start: Point
    end: Point
    boundary: Boundary
    through: Point | None = None

    def _tidy(self) -> None:
        check = checks.unbounded if self.through is None else checks.number
        settle(self, start=checks.pair(self.start, "The start of a patch", check))
        settle(
            self,
            end=checks.pair(self.end, "The end of a patch", check),
            boundary=as_boundary(self.boundary),
        )
        if self.through is not None:
            through = checks.pair(self.through, "A patch's 'through'")
            checks.arc(self.start, through, self.end)
            settle(self, through=through)
        if self.start == self.end:
            raise GeometryError(
                f"The patch starts and ends at {self.start}. Give it two different ends."
            )
        if any(math.isinf(x) and math.isinf(y) for x, y in (self.start, self.end)):
            raise GeometryError(
                "An end of the patch is infinite in both x and y. Keep one finite, as in [inf, 0]."
            )


@dataclass(frozen=True)
class Slit(Placed):
    """A polyline without thickness. Its first and last points may be infinite in x or in y, as in (inf, 0)."""

    points: Sequence[Point]
    boundary: Boundary = INSULATED

    def _tidy(self) -> None:
        settle(self, points=checks.points(self.points, "a slit", least=2, check=checks.unbounded))
        settle(self, boundary=as_boundary(self.boundary))
        if any(map(_is_infinite, self.points[1:-1])):
            raise GeometryError(
                "Only the first and last points of a slit may be infinite. Keep the others finite."
            )
        _check_slit_end(self.points[0], self.points[1])
        _check_slit_end(self.points[-1], self.points[-2])
        if len(set(self.points)) == 1:
            raise GeometryError(
                "The slit has no length. Give it two different points.", point=self.points[0]
            )


def _is_infinite(point: Point) -> bool:
    return math.isinf(point[0]) or math.isinf(point[1])


def _check_slit_end(end: Point, neighbor: Point) -> None:
    """Refuse an infinite end that is not reached straight along x or y."""
    if not _is_infinite(end):
        return
    if math.isinf(end[0]) and math.isinf(end[1]):
        raise GeometryError(
            "An end of the slit is infinite in both x and y. Keep one finite, as in [inf, 0]."
        )
    finite_axis = 1 if math.isinf(end[0]) else 0
    if not math.isclose(end[finite_axis], neighbor[finite_axis], rel_tol=1e-12):
        raise GeometryError(
            f"A slit goes to infinity only along x or y, but this one runs from ({neighbor[0]:g}, {neighbor[1]:g}) "
            f"to ({end[0]:g}, {end[1]:g}). Give both points the same {'xy'[finite_axis]}."
        )


@dataclass(frozen=True)
class Region(Placed):
    """A part of the solid with its own conductivity."""

    shape: Shape
    k: float | tuple[float, float]
    k_angle: float = 0.0
    name: str = ""

    def _tidy(self) -> None:
        settle(self, shape=as_shape(self.shape, "A region's shape"), k=checks.conductivity(self.k))
        settle(
            self,
            k_angle=checks.number(self.k_angle, "k_angle"),
            name=checks.text(self.name, "A region's name"),
        )
        if isinstance(self.shape, Polygon) and self.shape.interiors:
            raise GeometryError(
                "A region cannot have interior rings. Cover its inside with a later region."
            )


def as_hole(value: Any) -> Shape:
    hole = as_shape(value, "A hole")
    if isinstance(hole, Polygon) and hole.interiors:
        raise GeometryError(
            "A hole cannot have interior rings. Cut it into polygons that have none.", hole.where
        )
    if isinstance(hole, Rectangle) and any(map(math.isinf, (*(hole.x or ()), *(hole.y or ())))):
        raise GeometryError(
            "A hole must be finite. Only the outline and regions may reach to inf.", hole.where
        )
    return hole
