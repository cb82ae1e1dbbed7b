"""The temperature, which gives the upper bound: continuous but at joints, and right where held."""

from dataclasses import dataclass
from typing import assert_never

import numpy as np

from ..arrays import Reals
from ..mesh.mesh import Mesh
from ..problem.laws import Conductor, Fixed, Inflow, temperature_of
from .elements import BodyLoad, Elements, temperature_load
from .films import Exposed
from .generation import Generation
from .joints import Joints
from .pieces import Piece
from .surface import Surface
from .system import Couplings, minimise
from .unknowns import FIXED, FREE, Unknowns, number_unknowns
from .varying import Held


@dataclass(frozen=True)
class TemperatureEquations:
    """All but the films, which radiation changes from step to step."""

    mesh: Mesh  # cut at any joints
    elements: Elements
    unknowns: Unknowns
    given: Reals  # (elements, outer functions), as is the next
    load: Reals
    couplings: Couplings | None
    body_load: BodyLoad | None

    def solve(self, exposed: Exposed) -> Reals:
        """The coefficients, (elements, functions). `exposed` must not radiate."""
        load = self.load.copy()
        films = None
        if len(exposed):
            sides = exposed.sides
            inflow = exposed.flux + exposed.h * (exposed.level + exposed.ambient)
            sides.add_load(load, (inflow * sides.areas * sides.weights) @ sides.values.T)
            films = sides.temperature_films(exposed.h * sides.areas)
        on_unknowns = self.unknowns.gathered(load)
        outer, _ = minimise(
            self.elements, films, self.unknowns, self.given, on_unknowns, self.couplings
        )
        return self.elements.completed(outer, self.body_load)


def temperature_equations(
    surface: Surface,
    elements: Elements,
    idle: set[int],
    held: Held | None,
    joints: Joints | None,
    generation: Generation | None,
) -> TemperatureEquations:
    """The `idle` parts of the solid are left at zero."""
    section = surface.section
    mesh = joints.cut_mesh() if joints else surface.mesh
    unknowns, given = _held_values(surface, mesh, elements.order, idle, held)
    load = np.zeros_like(given)
    for piece, rate in conductor_rates(surface):
        load[surface.first_vertex(piece)] += rate
    body_load = None
    if generation:
        body_load = temperature_load(section, surface.mesh, elements, generation.loads)
        load += body_load.outer
    couplings = joints.couplings() if joints else None
    return TemperatureEquations(mesh, elements, unknowns, given, load, couplings, body_load)


def conductor_rates(surface: Surface) -> list[tuple[Piece, float]]:
    """One piece of each conductor, with the heat of the whole conductor."""
    found: dict[str, tuple[Piece, float]] = {}
    for piece in surface.pieces:
        if isinstance(piece.temperature_law, Conductor):
            found.setdefault(piece.conductor, (piece, piece.temperature_law.rate))
    return list(found.values())


def _held_values(
    surface: Surface, mesh: Mesh, order: int, idle: set[int], held: Held | None
) -> tuple[Unknowns, Reals]:
    """The unknowns, and the given coefficients: (elements, 3·order)."""
    ends = mesh.vertices[surface.element[:, None], surface.ends]
    sides = mesh.sides[surface.element, surface.side]
    ties = np.full(mesh.vertex_count, FREE)
    vertex_value = np.zeros(mesh.vertex_count)
    side_is_free = np.ones(mesh.side_count, dtype=bool)
    given = np.zeros((len(mesh), 3 * order))
    if held:
        element = held.sides.element[:, None]
        vertex_value[mesh.vertices[element, held.sides.columns[:, :2]]] = held.coefficients[:, :2]
        given[element, held.sides.columns[:, 2:]] = held.coefficients[:, 2:]

    conductors: dict[str, int] = {}
    for piece in surface.pieces:
        if piece.component in idle:
            continue
        match law := piece.temperature_law:
            case Fixed():
                ties[ends[piece.sides]] = FIXED
                if (temperature := temperature_of(law)) is not None:
                    vertex_value[ends[piece.sides]] = temperature
            case Conductor():
                ties[ends[piece.sides]] = conductors.setdefault(piece.conductor, len(conductors))
            case Inflow():
                continue
            case _:
                assert_never(law)
        side_is_free[sides[piece.sides]] = False
    if idle:
        ties[mesh.vertices[np.isin(surface.mesh.component, list(idle))]] = FIXED

    given[:, :3] = vertex_value[mesh.vertices]
    return number_unknowns(mesh, order, ties, side_is_free), given
