"""The mesh's surface, as loops of pieces with one law each, in the solver's units."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from ..arrays import Indices, Mask, Reals
from ..geometry.layers import ADIABAT, FAR
from ..geometry.section import Section
from ..mesh import basis
from ..mesh.mesh import Mesh
from ..problem.laws import SEALED, Inflow, Law, formulas_of, has_film, law_of
from .pieces import Piece, at_infinity
from .resting import levelled
from .sides import SIDE_VERTICES, Sides, directions
from .units import Units

_NEGLIGIBLE = 1e-11  # a film this short, beside its boundary and beside k/h, passes no heat


@dataclass(frozen=True)
class Surface:
    """The sides with no neighbour, in order round their loops. The arrays are (sides,)."""

    section: Section
    mesh: Mesh
    element: Indices
    side: Indices  # which of the element's three it is
    forward: Reals  # +1 if the side's own direction is the loop's, and else −1
    start: Indices  # the vertex at which it begins, going round the loop
    pieces: tuple[Piece, ...]

    @property
    def endless_clash(self) -> bool:
        """Whether hot and cold run to infinity side by side."""
        return any(piece.name == FAR and piece.temperature_law == SEALED for piece in self.pieces)

    @cached_property
    def ends(self) -> Indices:
        """The element's own numbers for each side's vertices, in the loop's order: (sides, 2)."""
        ends = SIDE_VERTICES[self.side]
        return np.where(self.forward[:, None] > 0, ends, ends[:, ::-1])

    def first_vertex(self, piece: Piece) -> tuple[int, int]:
        """The element at which a piece begins, and its own number for that vertex."""
        first = piece.sides.start
        return self.element[first], self.ends[first, 0]

    def place(self, side: int, along: float) -> complex:
        """The point so far along a side, from 0 to 1 in the side's own direction."""
        mesh = self.mesh
        element = self.element[side]
        ends = SIDE_VERTICES[self.side[side]]
        if mesh.curve[element] and 0 < along < 1:
            start, end = basis.CORNERS[ends]
            at = np.array([[start + along * (end - start)]])
            return complex(mesh.places(np.array([element]), at)[0, 0])
        start, end = mesh.corners[element, ends]
        return complex(mesh.anchor[element] + start + along * (end - start))

    def numbers(self, pieces: list[Piece]) -> Indices:
        """The places, in the arrays above, of all these pieces' sides."""
        runs = [range(piece.sides.start, piece.sides.stop) for piece in pieces]
        return np.fromiter(chain.from_iterable(runs), dtype=int)

    def sides(self, numbers: Indices | slice, order: int, points: int) -> Sides:
        """Some of the sides, ready to integrate over."""
        is_revolved = self.section.axisymmetric
        return Sides(
            self.mesh, is_revolved, self.element[numbers], self.side[numbers], order, points
        )


class _Label(NamedTuple):
    """What all the sides of a piece have in common."""

    name: str
    is_sealed: bool


def find_surface(section: Section, mesh: Mesh, units: Units) -> Surface:
    """Chain the mesh's open sides into loops, and cut those into pieces."""
    element, side = np.nonzero(mesh.facing < 0)
    forward = directions(mesh, element, side)
    ends = mesh.vertices[element[:, None], SIDE_VERTICES[side]]
    start, end = np.where(forward[:, None] > 0, ends, ends[:, ::-1]).T

    # A side on no edge, which has the number −1, is the gap left where hot touches cold.
    edge_names = [edge.boundary or ADIABAT for edge in section.edges] + [ADIABAT]
    names = [edge_names[edge] for edge in mesh.edge[element, side].tolist()]
    laws = {name: _law(section, name, units) for name in set(names)}
    is_sealed = _negligible_films(section, mesh, laws, names)
    labels = list(map(_Label, names, is_sealed.tolist()))

    order: list[int] = []
    pieces: list[Piece] = []
    for number, loop in enumerate(_loops(start.tolist(), end.tolist(), labels)):
        component = int(mesh.component[element[loop[0]]])
        in_loop = []
        for label, run in groupby(loop, key=labels.__getitem__):
            first = len(order)
            order += run
            law = laws[label.name]
            piece = Piece(
                name=label.name,
                sides=slice(first, len(order)),
                loop=number,
                component=component,
                temperature_law=law,
                stream_law=SEALED if label.is_sealed else law,
                conductor=label.name,
            )
            in_loop.append(piece)
        pieces += _with_far_laws(section, mesh, in_loop)
    return Surface(
        section, mesh, element[order], side[order], forward[order], start[order], tuple(pieces)
    )


def _law(section: Section, name: str, units: Units) -> Law:
    law = units.convert(law_of(section.conditions[name]))
    if not (section.far_nodes and isinstance(law, Inflow) and has_film(law)) or formulas_of(law):
        return law
    ends = {n for edge in section.edges if edge.boundary == name for n in (edge.start, edge.end)}
    return levelled(law, units) if ends & section.far_nodes else law


def _negligible_films(section: Section, mesh: Mesh, laws: dict[str, Law], names: list[str]) -> Mask:
    """The surface sides under a film so deep in a corner that they pass next to no heat.

    ψ is better off passing none: their resistance would swamp the digits of everything else.
    """
    negligible = np.zeros(len(names), dtype=bool)
    films = {name: law.h for name, law in laws.items() if isinstance(law, Inflow) and has_film(law)}
    if not films:
        return negligible
    lengths = abs(np.diff(mesh.corners[:, basis.SIDES]))[mesh.facing < 0, 0]
    weakest = min(material.k for material in section.materials)
    for name, h in films.items():
        is_own = np.array([other == name for other in names])
        scale = min(1.0, lengths[is_own].sum(), weakest / h if h else math.inf)
        negligible |= is_own & (lengths < _NEGLIGIBLE * scale)
    return negligible


def _loops(start: list[int], end: list[int], labels: list[_Label]) -> list[list[int]]:
    """The sides in order round each loop, beginning where the label changes."""
    side_from = {vertex: side for side, vertex in enumerate(start)}
    loops = []
    while side_from:
        _, side = side_from.popitem()
        loop = [side]
        while end[loop[-1]] in side_from:
            loop.append(side_from.pop(end[loop[-1]]))
        changes = (n for n, side in enumerate(loop) if labels[side] != labels[loop[n - 1]])
        first = next(changes, 0)
        loops.append(loop[first:] + loop[:first])
    return loops


def _with_far_laws(section: Section, mesh: Mesh, loop: list[Piece]) -> list[Piece]:
    pieces = list(loop)
    for n, piece in enumerate(loop):
        if piece.name == FAR:
            neighbours = (loop[n - 1], loop[(n + 1) % len(loop)])
            beside = [other for other in neighbours if other.name != FAR]
            pieces[n] = at_infinity(section, mesh, piece, beside)
    return pieces
