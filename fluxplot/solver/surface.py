"""The mesh's surface, as loops of pieces with one condition each, in the solver's units.

Those are kelvins above the coldest driving temperature, local lengths, and watts per `depth` metres.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

import numpy as np

from ..arrays import Indices, Points, Reals
from ..errors import GeometryError
from ..geometry.layers import ADIABAT, FAR
from ..geometry.section import Section
from ..mesh import basis
from ..mesh.edges import CURVE_ORDER
from ..mesh.mesh import Mesh
from ..problem import (
    Condition,
    Convection,
    HeatFlux,
    HeatRate,
    Insulated,
    Isothermal,
    driving_temperature,
)


@dataclass(frozen=True)
class Units:
    coldest: float
    kelvins: float  # in one of the file's degrees
    metres: float  # in one local length
    depth: float

    def convert(self, condition: Condition) -> Condition:
        match condition:
            case Isothermal(temperature):
                return Isothermal(self.rise(temperature))
            case Convection(ambient, h):
                return Convection(self.rise(ambient), h * self.metres)
            case HeatFlux(flux):
                return HeatFlux(flux * self.metres)
            case HeatRate(rate):
                return HeatRate(rate / self.depth)
        return condition

    def rise(self, temperature: float) -> float:
        return (temperature - self.coldest) * self.kelvins

    def temperature(self, rise: Reals | float) -> Reals:
        return np.add(self.coldest, rise / self.kelvins)


@dataclass(frozen=True)
class Piece:
    """A run of surface sides, with the solid on their left.

    At the far edge the two fields differ, each so that it can be carried on to infinity: the temperature is
    `held` uniform, while the heat stops there or leaves through more resistance than the true one. They differ too
    where the temperature is `held` by a convection that the heat is sealed against.
    """

    name: str
    sides: slice
    loop: int
    component: int
    condition: Condition
    held: Condition
    conductor: str  # pieces under HeatRate with the same conductor are one body


@dataclass(frozen=True)
class Surface:
    """Surface side n is side `side[n]` of `element[n]`; `forward` is whether that runs with the loop."""

    mesh: Mesh
    axisymmetric: bool
    element: Indices
    side: Indices
    forward: Reals  # ±1
    start: Indices  # the vertex at which each begins
    pieces: tuple[Piece, ...]
    endless_clash: bool = False  # hot and cold run to infinity side by side

    @cached_property
    def ends(self) -> Indices:
        """The local numbers of each side's two vertices, in the loop's direction."""
        ends = np.array(basis.SIDES)[self.side]
        return np.where(self.forward[:, None] > 0, ends, ends[:, ::-1])

    @cached_property
    def radii(self) -> Reals:
        """The x of each side's two vertices, in the side's own direction: shape (sides, 2)."""
        return self.mesh.radii[self.element[:, None], np.array(basis.SIDES)[self.side]]

    def areas(self, sides: slice | Indices, count: int) -> Reals:
        """Area per unit of each side's own parameter, at Gauss points."""
        mesh, element, side = self.mesh, self.element[sides], self.side[sides]
        rows = np.arange(len(element))
        shape: Points = np.column_stack(
            [
                mesh.corners[element[:, None], np.array(basis.SIDES)[side]],
                mesh.bulge[mesh.curve[element]].reshape(len(rows), 3, -1)[rows, side],
            ]
        )
        values, slopes, _ = basis.side_rule(CURVE_ORDER, count)
        radius = (mesh.anchor[element, None] + shape @ values).real
        return abs(shape @ slopes) * (math.tau * radius if self.axisymmetric else 1)


def find_surface(section: Section, mesh: Mesh, units: Units) -> Surface:
    element, side = np.nonzero(mesh.facing < 0)
    forward = mesh.handedness[element] * np.array([1, -1, 1])[side]
    ends = mesh.vertices[element[:, None], np.array(basis.SIDES)[side]]
    start, end = np.where(forward[:, None] > 0, ends, ends[:, ::-1]).T
    names = [edge.boundary or ADIABAT for edge in section.edges] + [ADIABAT]
    named = [names[n] for n in mesh.edge[element, side].tolist()]
    labels = list(zip(named, _sealed(section, mesh, units, named), strict=True))
    order: list[int] = []
    pieces: list[Piece] = []
    clash = False
    for n, loop in enumerate(_loops(start.tolist(), end.tolist(), labels)):
        in_loop = []
        for (name, sealed), run in groupby(loop, key=labels.__getitem__):
            first = len(order)
            order += run
            condition, component = (
                units.convert(section.conditions[name]),
                int(mesh.component[element[loop[0]]]),
            )
            sides = slice(first, len(order))
            in_loop.append(
                Piece(
                    name, sides, n, component, Insulated() if sealed else condition, condition, name
                )
            )
        for k, piece in enumerate(in_loop):
            if piece.name == FAR:
                beside = [
                    p for p in (in_loop[k - 1], in_loop[(k + 1) % len(in_loop)]) if p.name != FAR
                ]
                piece = _far_piece(section, mesh, piece, beside)
                clash |= isinstance(piece.held, Insulated)
            pieces.append(piece)
    return Surface(
        mesh,
        section.axisymmetric,
        element[order],
        side[order],
        forward[order],
        start[order],
        tuple(pieces),
        clash,
    )


def _sealed(section: Section, mesh: Mesh, units: Units, names: list[str]) -> list[bool]:
    """The surface sides under convection so deep in a corner that they pass next to no heat.

    ψ is better off passing none: their resistance would swamp the digits of everything else.
    """
    sealed = np.zeros(len(names), dtype=bool)
    weakest = min(material.k for material in section.materials)
    for name in section.boundaries:
        if isinstance(condition := units.convert(section.conditions[name]), Convection):
            lengths = abs(np.diff(mesh.corners[:, basis.SIDES]))[mesh.facing < 0, 0]
            own = np.array([other == name for other in names])
            sealed |= own & (lengths < 1e-11 * min(1.0, lengths[own].sum(), weakest / condition.h))
    return sealed.tolist()


def _loops(start: list[int], end: list[int], labels: list[tuple[str, bool]]) -> list[list[int]]:
    """The sides in order round each loop, beginning where the label changes."""
    leaving = {vertex: n for n, vertex in enumerate(start)}
    loops = []
    while leaving:
        loop = [leaving.pop(next(reversed(leaving)))]
        while end[loop[-1]] in leaving:
            loop.append(leaving.pop(end[loop[-1]]))
        first = next((k for k, n in enumerate(loop) if labels[n] != labels[loop[k - 1]]), 0)
        loops.append(loop[first:] + loop[:first])
    return loops


def _far_piece(section: Section, mesh: Mesh, piece: Piece, beside: list[Piece]) -> Piece:
    temperatures = {
        t for p in (piece, *beside) if (t := driving_temperature(p.condition)) is not None
    }
    conductors = {p.name: p.condition for p in beside if isinstance(p.condition, HeatRate)}
    for p in beside:
        if isinstance(p.condition, HeatFlux) and p.condition.heat_flux:
            raise GeometryError(
                f"The heat flux of '{p.name}' runs to infinity, so there is no finite answer. Apply it to a patch."
            )
    if conductors and len(conductors) + len(temperatures) > 1:
        raise GeometryError(
            f"'{next(iter(conductors))}' runs to infinity beside another temperature, so no finite heat rate can "
            "part the two. Give it a temperature, or make it finite."
        )
    if len(temperatures) > 1:
        return replace(piece, condition=Insulated(), held=Insulated())
    if not temperatures:
        name, rate = next(iter(conductors.items()), (f"{FAR} {piece.sides.start}", HeatRate(0.0)))
        return replace(piece, held=rate, conductor=name)
    held = Isothermal(temperatures.pop())
    if isinstance(piece.condition, Insulated):
        return replace(piece, held=held)
    # Heat can leave along rays from the axis through no more resistance than this h stands for.
    weakest = min(min(material.k1, material.k2) for material in section.materials)
    return replace(
        piece,
        held=held,
        condition=Convection(held.temperature, weakest / (10 * abs(mesh.corners).max())),
    )
