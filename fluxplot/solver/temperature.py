"""The temperature: continuous, and right on every isothermal surface. Its energy bounds the truth from above."""

import numpy as np

from ..arrays import Reals
from ..problem import HeatRate, Isothermal
from .elements import Elements
from .films import Exposed
from .surface import Surface
from .system import minimise
from .unknowns import FIXED, FREE, number_unknowns


def solve_temperature(
    surface: Surface, elements: Elements, exposed: Exposed, order: int, idle: set[int]
) -> Reals:
    """The coefficients in each element. Components in `idle` touch no temperature, and are left at zero."""
    mesh = surface.mesh
    ties, vertex_value = np.full(mesh.vertex_count, FREE), np.zeros(mesh.vertex_count)
    side_is_free = np.ones(mesh.side_count, dtype=bool)
    load = np.zeros((len(mesh), 3 * order))
    ends = mesh.vertices[surface.element[:, None], surface.ends]
    sides = mesh.sides[surface.element, surface.side]
    conductors: dict[str, int] = {}
    for piece in surface.pieces:
        first = piece.sides.start
        if piece.component in idle:
            continue
        if isinstance(piece.held, Isothermal):
            ties[ends[piece.sides]], vertex_value[ends[piece.sides]] = FIXED, piece.held.temperature
        elif isinstance(piece.held, HeatRate):
            if piece.conductor not in conductors:
                conductors[piece.conductor] = len(conductors)
                load[surface.element[first], surface.ends[first, 0]] += piece.held.heat_rate
            ties[ends[piece.sides]] = conductors[piece.conductor]
        else:
            continue
        side_is_free[sides[piece.sides]] = False
    if idle:
        ties[mesh.vertices[np.isin(mesh.component, list(idle))]] = FIXED
    films = None
    if len(exposed.sides):
        inflow = (exposed.flux + exposed.h * exposed.ambient) * exposed.areas * exposed.weights
        np.add.at(load, (exposed.element[:, None], exposed.columns), inflow @ exposed.values.T)
        films = exposed.films(exposed.values, exposed.h * exposed.areas)
    given = np.zeros_like(load)
    given[:, :3] = vertex_value[mesh.vertices]
    unknowns = number_unknowns(mesh, order, ties, side_is_free)
    return elements.completed(
        minimise(elements.stiffness(), films, unknowns, given, unknowns.gathered(load))[0]
    )
