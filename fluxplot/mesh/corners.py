"""How sharply the field behaves at each corner of a section."""

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..arrays import Mask, Points, cross
from ..errors import GeometryError
from ..geometry.curves import Arc, Curve, foot
from ..geometry.section import VOID, Material, Section
from ..problem import Condition, Convection, HeatFlux, HeatRate, Isothermal, driving_temperature

PIECE = math.radians(30)  # the most that one side of an element may turn
CUSP = 1e-4  # radians: a narrower wedge lies between curves that are tangent
SHARP = math.radians(40)  # the triangulator would refine a sharper corner without end


@dataclass(frozen=True)
class Spoke:
    """An edge as it leaves a corner, with the material anticlockwise of it."""

    edge: int
    forward: bool
    curve: Curve
    material: int
    boundary: str | None


@dataclass(frozen=True)
class Wedge:
    """The solid between two spokes. Its angle is measured where its material is isotropic."""

    first: Spoke
    last: Spoke
    angle: float
    clash: bool = False  # hot touches cold across it


@dataclass(frozen=True)
class Corner:
    """Close by, the field holds about `strength` times r^`exponent` that no polynomial can follow.

    `film` is h/k, in 1/m, where a film parts two temperatures: farther off than k/h, hot seems to touch cold.
    """

    node: int
    wedges: tuple[Wedge, ...]
    exponent: float
    strength: float
    shortest: float
    film: float
    is_on_axis: bool

    @property
    def clash(self) -> bool:
        return any(wedge.clash for wedge in self.wedges)

    @property
    def is_pinpoint(self) -> bool:
        """Whether hot touches cold at the tip of a cone. The ring that they share shrinks, so the heat is finite."""
        return self.clash and self.is_on_axis and self.narrowest > CUSP

    @property
    def narrowest(self) -> float:
        return min(wedge.angle for wedge in self.wedges)


def find_corners(section: Section) -> dict[int, Corner]:
    spokes: dict[int, list[Spoke]] = defaultdict(list)
    for n, edge in enumerate(section.edges):
        spokes[edge.start].append(Spoke(n, True, edge.curve, edge.left, edge.boundary))
        spokes[edge.end].append(Spoke(n, False, edge.curve.reversed(), edge.right, edge.boundary))
    return {
        node: _corner(section, node, met)
        for node, met in spokes.items()
        if node not in section.far_nodes and not (len(met) == 2 and met[0].edge == met[1].edge)
    }


def clearances(section: Section, corners: list[Corner]) -> list[float]:
    """The radius round each corner within which there is nothing but its own spokes."""
    z = np.array([section.nodes[corner.node] for corner in corners], dtype=complex)
    radii = [corner.shortest for corner in corners]
    if section.axisymmetric:
        radii = np.where(is_on_axis(z, section), radii, np.minimum(radii, z.real)).tolist()
    tree = shapely.STRtree(shapely.box(*np.array([edge.curve.box for edge in section.edges]).T))
    for i, j in tree.query(
        shapely.box(z.real - radii, z.imag - radii, z.real + radii, z.imag + radii)
    ).T.tolist():
        edge, node = section.edges[j], corners[i].node
        if node not in (edge.start, edge.end):
            radii[i] = min(
                radii[i], abs(foot(edge.curve, section.nodes[node]) - section.nodes[node])
            )
    return radii


def is_on_axis(z: Points, section: Section) -> Mask:
    return (z.real <= 2 * section.frame.rounding) & section.axisymmetric


def turning(curve: Curve, s0: float, s1: float) -> float:
    """How far a stretch turns, in direction or round its centre, whichever is more."""
    if not isinstance(curve, Arc):
        return 0.0
    sweep = abs(curve.sweep * (s1 - s0))
    return (
        sweep
        if curve.is_circular
        else max(sweep, abs(cmath.phase(curve.velocity(s1) / curve.velocity(s0))))
    )


def unskewed(v: complex, material: Material) -> complex:
    return v + material.skew * v.conjugate()


def _corner(section: Section, node: int, spokes: list[Spoke]) -> Corner:
    shortest = min(_first_piece(spoke.curve) for spoke in spokes)
    spokes = sorted(spokes, key=lambda spoke: cmath.phase(_heading(spoke.curve, 1e-2 * shortest)))
    wedges = [
        _wedge(first, last, section.materials[first.material], shortest)
        for first, last in zip(spokes, spokes[1:] + spokes[:1], strict=True)
        if first.material != VOID
    ]
    fans = _fans(wedges)
    exponent, strength = min(_singularity(section, fan) for fan in fans)
    marked = [
        replace(wedge, clash=True) if _clashes(section, node, fan) else wedge
        for fan in fans
        for wedge in fan
    ]
    film = max(_film(section, fan) for fan in fans)
    on_axis = bool(is_on_axis(np.array(section.nodes[node]), section))
    return Corner(node, tuple(marked), exponent, strength, shortest, film, on_axis)


def _first_piece(curve: Curve) -> float:
    s = 1.0
    while turning(curve, 0, s) > 2 * PIECE:
        s /= 2
    return abs(curve.at(s) - curve.start)


def _heading(curve: Curve, distance: float) -> complex:
    """The direction to the point this far along, which tells tangent curves apart."""
    return curve.velocity(distance / abs(curve.velocity(0)) / 2)


def _wedge(first: Spoke, last: Spoke, material: Material, shortest: float) -> Wedge:
    def between(a: complex, b: complex) -> float:
        return cmath.phase(unskewed(b, material) / unskewed(a, material))

    rough = (
        between(_heading(first.curve, 1e-2 * shortest), _heading(last.curve, 1e-2 * shortest))
        % math.tau
    )
    exact = between(first.curve.velocity(0), last.curve.velocity(0))
    angle = math.tau if first is last else exact + math.tau * round((rough - exact) / math.tau)
    return Wedge(first, last, max(angle, 0.0))


def _fans(wedges: list[Wedge]) -> list[list[Wedge]]:
    """Runs of wedges with only interfaces between them."""
    start = next((n for n, wedge in enumerate(wedges) if wedge.first.boundary is not None), 0)
    fans: list[list[Wedge]] = []
    for wedge in wedges[start:] + wedges[:start]:
        if fans and wedge.first.boundary is None:
            fans[-1].append(wedge)
        else:
            fans.append([wedge])
    return fans


def _sides(section: Section, fan: list[Wedge]) -> list[Condition]:
    return [
        section.conditions[spoke.boundary]
        for spoke in (fan[0].first, fan[-1].last)
        if spoke.boundary is not None
    ]


def _singularity(section: Section, fan: list[Wedge]) -> tuple[float, float]:
    """A first guess is enough: refinement measures the true rate where this one falls short."""
    sides = _sides(section, fan)
    held = [isinstance(side, Isothermal | HeatRate) for side in sides]
    angle = sum(wedge.angle for wedge in fan)
    exponent = math.pi / max(angle, 1e-3) / (2 if held.count(True) == 1 else 1)
    if len(fan) > 1:
        square = (
            len(fan) == 2
            and bool(sides)
            and all(abs(wedge.angle - math.pi / 2) < 1e-9 for wedge in fan)
        )
        if not (square and sides[0] == sides[1]):
            return min(0.7, exponent), 1.0
        if isinstance(sides[0], Convection | HeatFlux):
            return 1.0, 1.0  # the same flux needs a different slope in each material
    strength = min(1.0, 4 * abs(exponent - round(exponent))) if exponent > 0.75 else 1.0
    if (
        any(isinstance(side, Convection | HeatFlux) for side in sides)
        and sides[0] != sides[1]
        and exponent < 1.5
    ):
        return exponent, 1.0  # a whole exponent gains a logarithm
    if _film(section, fan) and exponent < 2.5:
        return exponent, 1.0
    if strength < 1e-3 and abs(angle - math.pi) < 1e-3:
        jump = abs(_curvature(fan[0].first.curve) + _curvature(fan[-1].last.curve))
        if (
            bend := jump * min(_first_piece(fan[0].first.curve), _first_piece(fan[-1].last.curve))
        ) > 1e3 * strength:
            return 2.0, min(1.0, bend)
    return (exponent, strength) if strength > 1e-9 else (math.inf, 0.0)


def _film(section: Section, fan: list[Wedge]) -> float:
    sides = _sides(section, fan)
    temperatures = {driving_temperature(side) for side in sides} - {None}
    if len(temperatures) < 2:
        return 0.0
    weakest = min((side.h for side in sides if isinstance(side, Convection)), default=0.0)
    return weakest / min(section.materials[wedge.first.material].k for wedge in fan)


def _curvature(curve: Curve) -> float:
    if not isinstance(curve, Arc):
        return 0.0
    return cross(curve.u, curve.v) * (curve.sweep / abs(curve.velocity(0))) ** 3


def _clashes(section: Section, node: int, fan: list[Wedge]) -> bool:
    sides, names = _sides(section, fan), (fan[0].first.boundary, fan[-1].last.boundary)
    if names[0] == names[1] or not all(isinstance(side, Isothermal | HeatRate) for side in sides):
        return False
    if any(isinstance(side, HeatRate) for side in sides):
        z = section.nodes[node]
        raise GeometryError(
            f"'{names[0]}' touches '{names[1]}' at {section.frame.describe(z)}, so they are at one temperature and "
            "neither can have a heat rate of its own. Part them with an insulated stretch, or give them one name.",
            point=section.frame.point(z),
        )
    return sides[0] != sides[1]
