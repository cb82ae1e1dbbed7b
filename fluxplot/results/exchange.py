"""A surface's heat rate in its parts: convection, radiation and the flux that is given."""

from dataclasses import replace
from typing import NamedTuple

from ..problem.laws import Inflow
from ..solver.analysis import Analysis
from ..solver.sides import SPARE_POINTS
from ..solver.units import inflow_of


class Exchange(NamedTuple):
    """In W into the whole body."""

    convection: float
    radiation: float
    given: float


def exchange_through(analysis: Analysis, name: str, law: Inflow) -> Exchange:
    """That of a boundary of finite area, whose law in the file's units is `law`."""
    parts = (
        replace(law, flux=0.0, emissivity=0.0),
        replace(law, flux=0.0, h=0.0),
        replace(law, h=0.0, emissivity=0.0),
    )
    return Exchange(*(_heat_rate(analysis, name, part) for part in parts))


def _heat_rate(analysis: Analysis, name: str, law: Inflow) -> float:
    """What a law would let in through the boundary, at the temperatures that it has."""
    fields = analysis.fields
    surface = fields.surface
    units = analysis.units
    total = 0.0
    for copy in analysis.reduction.copies:
        pieces = [piece for piece in surface.pieces if copy.names.get(piece.name) == name]
        numbers = surface.numbers(pieces)
        sides = surface.sides(numbers, fields.order, 2 * fields.order + SPARE_POINTS)
        temperature = units.temperature(sides.coefficients(fields.temperature) @ sides.values)
        flux = inflow_of(law, copy.place(sides.places), temperature, units)
        total += float((flux * sides.areas * sides.weights).sum())
    return total * units.metres * units.depth
