"""What is laid on or in the solid: holes, patches, slits and regions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..errors import GeometryError
from . import checks
from .checks import Point
from .conditions import INSULATED, Boundary, as_boundary
from .frozen import settle
from .material import Conductivity, Material, as_contact_resistance, tidy_material
from .measures import Stated, settle_stated
from .shapes import Placed, Polygon, Rectangle, Shape, as_shape

_UNSTATED: Any = None  # the k of a region that names its material, until a Problem looks it up
BOUNDARY_OR_CONTACT = (
    "The slit has both a boundary and a contact resistance. Keep the boundary for a cut or a "
    "plate, or the resistance for a joint that heat crosses."
)


@dataclass(frozen=True)
class Patch(Placed):
    """A stretch of the surface with a condition of its own.

    Args:
        start: One end, as (x, y) in the problem's `units`. An end of a straight patch may be
            infinite in x or in y.
        end: The other end.
        boundary: A boundary's name, a temperature or a condition.
        through: A point between the ends, if the patch lies on an arc.

    >>> from fluxplot import Patch, Problem, Rectangle
    >>> plate = Rectangle(x=(0, 4), y=(0, 1), boundary={"bottom": 20})
    >>> problem = Problem(plate, patches=[Patch((1, 1), (3, 1), boundary=80)])
    >>> problem.boundaries["patch1"]
    Isothermal(temperature=80.0)
    """

    start: Point
    end: Point
    boundary: Boundary
    through: Point | None = None

    def _tidy(self) -> None:
        check = checks.unbounded if self.through is None else checks.number
        settle(self, start=checks.pair(self.start, "The start of a patch", check))
        settle(self, end=checks.pair(self.end, "The end of a patch", check))
        settle(self, boundary=as_boundary(self.boundary))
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
    """A cut or a plate without thickness, along a polyline in the solid.

    Args:
        points: Two or more (x, y), in the problem's `units`. The first and the last may be
            infinite in x or in y, as in (inf, 0).
        boundary: A boundary's name, a temperature or a condition, for both faces.
        contact_resistance: In m²·K/W, in place of a boundary. Heat then crosses the slit.

    >>> from fluxplot import Problem, Rectangle, Slit, solve
    >>> block = Rectangle(x=(0, 1), y=(0, 1), boundary={"left": "hot", "right": "cold"})
    >>> cracked = Problem(block, slits=[Slit([(0.5, 0), (0.5, 0.5)])])
    >>> solve(cracked).S < 1
    True
    """

    points: Sequence[Point]
    boundary: Boundary = INSULATED
    contact_resistance: float | None = field(default=None, kw_only=True)

    def _tidy(self) -> None:
        if self.contact_resistance is not None:
            settle(self, contact_resistance=as_contact_resistance(self.contact_resistance))
            if self.boundary != INSULATED:
                raise GeometryError(BOUNDARY_OR_CONTACT)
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
            "A slit goes to infinity only along x or y, but this one runs "
            f"from ({neighbor[0]:g}, {neighbor[1]:g}) to ({end[0]:g}, {end[1]:g}). "
            f"Give both points the same {'xy'[finite_axis]}."
        )


@dataclass(frozen=True)
class Region(Placed):
    """A part of the solid with its own conductivity. A later region covers an earlier one.

    Args:
        shape: Any shape, or a shapely polygon. What lies outside the solid does not count.
        k: The conductivity in W/(m·K), or the two principal ones of an anisotropic material.
        k_angle: The direction of the first principal conductivity, in degrees from x.
        name: What figures call the material.
        material: In place of `k`, the name of one of the problem's `materials` or of a built-in
            one. The problem fills in its properties. Beside a `k`, it is only the `name`.
        generation: The heat generated in it, in W/m³.
        contact_resistance: Between it and all solid that it touches, in m²·K/W.
        permittivity: In electrostatics, the relative permittivity, in place of `k`.
        resistivity: For a current, in Ω·m, in place of `k`.
        conductivity: The same as its inverse, in S/m.
        sheet_resistance: The same for a thin sheet, in Ω per square.
        looked_up: What `material` was found to be. The problem sets it.
        stated: What `k` was worked out from. The region sets it.

    >>> from fluxplot import Problem, Rectangle, Region, solve
    >>> wall = Rectangle(x=(0, 0.2), y=(0, 1), boundary={"left": 21, "right": 0})
    >>> wool = Region(Rectangle(x=(0.1, 0.2), y=(0, 1)), k=0.05, name="wool")
    >>> round(solve(Problem(wall, regions=[wool], k=1)).q, 2)
    10.0
    """

    shape: Shape
    k: Conductivity = _UNSTATED
    k_angle: float = 0.0
    name: str = ""
    material: str = field(default="", kw_only=True)
    generation: float = field(default=0.0, kw_only=True)
    contact_resistance: float = field(default=0.0, kw_only=True)
    permittivity: Conductivity | None = field(default=None, kw_only=True)
    resistivity: Conductivity | None = field(default=None, kw_only=True)
    conductivity: Conductivity | None = field(default=None, kw_only=True)
    sheet_resistance: Conductivity | None = field(default=None, kw_only=True)
    looked_up: Material | None = field(default=None, compare=False, repr=False, kw_only=True)
    stated: Stated | None = field(default=None, compare=False, repr=False, kw_only=True)

    def _tidy(self) -> None:
        settle(self, shape=as_shape(self.shape, "A region's shape"))
        settle(self, name=checks.text(self.name, "A region's name"))
        self._tidy_material()
        if isinstance(self.shape, Polygon) and self.shape.interiors:
            raise GeometryError(
                "A region cannot have interior rings. Cover its inside with a later region."
            )

    def _tidy_material(self) -> None:
        settle(self, material=checks.text(self.material, "A region's material").strip())
        settle_stated(self, _UNSTATED)
        if self.k is _UNSTATED:
            if not self.material:
                raise GeometryError("A region has no conductivity. Give it a k or a material.")
            return
        tidy_material(self)
        if self.looked_up is None:
            settle(self, name=self.name or self.material, material="")
        elif self.k != self.looked_up.k or not self.material:  # changed by `replace`
            settle(self, material="", looked_up=None)


def as_hole(value: Any) -> Shape:
    hole = as_shape(value, "A hole")
    if isinstance(hole, Polygon) and hole.interiors:
        raise GeometryError(
            "A hole cannot have interior rings. Cut it into polygons that have none.", hole.where
        )
    if isinstance(hole, Rectangle) and _is_unbounded(hole):
        raise GeometryError(
            "A hole must be finite. Only the outline and regions may reach to inf.", hole.where
        )
    return hole


def _is_unbounded(rectangle: Rectangle) -> bool:
    ranges = [ends for ends in (rectangle.x, rectangle.y) if ends is not None]
    return any(math.isinf(end) for ends in ranges for end in ends)
