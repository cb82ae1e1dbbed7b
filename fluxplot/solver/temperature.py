"""The temperature: continuous, and right on every isothermal surface. It gives the upper bound."""

from typing import assert_never

import numpy as np

from ..arrays import Reals
from ..problem.laws import Conductor, Fixed, Inflow
from .elements import Elements
from .films import Exposed
from .pieces import Piece
from .surface import Surface
from .system import minimise
from .unknowns import FIXED, FREE, Unknowns, number_unknowns


def solve_temperature(
    surface: Surface, elements: Elements, exposed: Exposed, order: int, idle: set[int]
) -> Reals:
    """The coefficients, (elements, functions). The `idle` parts of the solid are left at zero."""
    unknowns, given = _held_values(surface, order, idle)
    load = np.zeros_like(given)
    for piece, rate in conductor_rates(surface):
        load[surface.first_vertex(piece)] += rate
    films = None
    if len(exposed):
        inflow = (exposed.flux + exposed.h * exposed.ambient) * exposed.areas * exposed.weights
        np.add.at(load, (exposed.element[:, None], exposed.columns), inflow @ exposed.values.T)
        films = exposed.films(exposed.values, exposed.h * exposed.areas)
    outer, _ = minimise(elements, films, unknowns, given, unknowns.gathered(load))
    return elements.completed(outer)


def conductor_rates(surface: Surface) -> list[tuple[Piece, float]]:
    """One piece of each conductor, with the heat of the whole conductor."""
    found: dict[str, tuple[Piece, float]] = {}
    for piece in surface.pieces:
        if isinstance(piece.temperature_law, Conductor):
            found.setdefault(piece.conductor, (piece, piece.temperature_law.rate))
    return list(found.values())


def _held_values(surface: Surface, order: int, idle: set[int]) -> tuple[Unknowns, Reals]:
    """The unknowns, and the given coefficients: (elements, 3·order)."""
    mesh = surface.mesh
    ends = mesh.vertices[surface.element[:, None], surface.ends]
    sides = mesh.sides[surface.element, surface.side]
    ties = np.full(mesh.vertex_count, FREE)
    vertex_value = np.zeros(mesh.vertex_count)
    side_is_free = np.ones(mesh.side_count, dtype=bool)
    conductors: dict[str, int] = {}
    for piece in surface.pieces:
        if piece.component in idle:
            continue
        match law := piece.temperature_law:
            case Fixed():
                ties[ends[piece.sides]] = FIXED
                vertex_value[ends[piece.sides]] = law.temperature
            case Conductor():
                ties[ends[piece.sides]] = conductors.setdefault(piece.conductor, len(conductors))
            case Inflow():
                continue
            case _:
                assert_never(law)
        side_is_free[sides[piece.sides]] = False
    if idle:
        ties[mesh.vertices[np.isin(mesh.component, list(idle))]] = FIXED

    given = np.zeros((len(mesh), 3 * order))
    given[:, :3] = vertex_value[mesh.vertices]
    return number_unknowns(mesh, order, ties, side_is_free), given
