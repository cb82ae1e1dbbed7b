"""The two bounds, from the fields' energies and the work of all that drives them."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Reals
from ..problem.laws import SEALED, Inflow, formulas_of, has_film, temperature_of
from .energies import Energies, Integrator, rounding_error
from .films import exposed_sides
from .joints import Joints
from .radiation import linear_at
from .temperature import conductor_rates
from .units import Units
from .varying import Held, missed_fluxes, missed_temperatures


class Bounds(NamedTuple):
    """As in `Fields`."""

    lower: float
    upper: float
    energy: Reals
    gap: Reals


class _Work(NamedTuple):
    """Given heat times the field T, and given temperatures times the heat that ψ lets in."""

    of_heat: float
    of_temperatures: float


def find_bounds(
    integrator: Integrator, heats: Reals, units: Units, held: Held | None, joints: Joints | None
) -> Bounds:
    """`heats` enters through each piece of the surface."""
    surface = integrator.surface
    energies, in_films = _with_films(integrator, integrator.in_elements(), units)
    if joints:
        energies = _with_joints(energies, joints, integrator.in_joints(joints))
    elsewhere = _work_beyond_films(integrator, heats, held)
    gap = energies.gap
    if held:
        gap = gap + missed_temperatures(surface, held, integrator.inflows(held.sides))

    slack = rounding_error(surface.section, surface.mesh, energies.primal + energies.dual)
    of_heat = elsewhere.of_heat + in_films.of_heat
    of_temperatures = elsewhere.of_temperatures + in_films.of_temperatures
    return Bounds(
        lower=float(2 * of_temperatures - energies.dual.sum()) - slack,
        upper=float(energies.primal.sum() - 2 * of_heat) + slack,
        energy=energies.primal,
        gap=gap,
    )


def _work_beyond_films(integrator: Integrator, heats: Reals, held: Held | None) -> _Work:
    """That of conductors and generation, of held temperatures, and of each piece's one level."""
    surface = integrator.surface
    temperature = integrator.temperature
    conductors = conductor_rates(surface)
    of_heat = sum(rate * temperature[surface.first_vertex(piece)] for piece, rate in conductors)
    if integrator.generation:
        of_heat += np.vdot(integrator.generation.loads, temperature)

    levels = np.array([temperature_of(piece.stream_law) or 0.0 for piece in surface.pieces])
    of_temperatures = heats @ levels
    if held:
        sides = held.sides
        along = sides.coefficients(temperature) @ sides.values
        of_temperatures += ((along * integrator.inflows(sides)) @ sides.weights).sum()
    return _Work(of_heat, of_temperatures)


def _with_films(integrator: Integrator, energies: Energies, units: Units) -> tuple[Energies, _Work]:
    """The energies with those of the films, and the work that is done along the exposed sides."""
    surface = integrator.surface
    # Where only one field feels a film, the other has no energy in it.
    laws = [
        piece.temperature_law if has_film(piece.temperature_law) else piece.stream_law
        for piece in surface.pieces
    ]
    inflows = [law for law in laws if isinstance(law, Inflow) and law != SEALED]
    if not inflows:
        return energies, _Work(0.0, 0.0)

    temperature = integrator.temperature
    exposed, in_films = integrator.in_films(
        lambda spare: linear_at(
            exposed_sides(surface, laws, integrator.order, spare), temperature, units
        )
    )
    sides = exposed.sides
    energies = energies.plus(sides.element, in_films)
    if any(map(formulas_of, inflows)):
        missed = missed_fluxes(surface, exposed, integrator.inflows(sides), temperature)
        energies = replace(energies, gap=energies.gap + missed)

    given = exposed.flux * sides.areas
    of_heat = given * (sides.coefficients(temperature) @ sides.values)
    # A film's `level` has been counted with the whole of its piece's heat.
    of_temperatures = exposed.ambient * integrator.inflows(sides)
    of_temperatures -= np.where(exposed.h > 0, given * (exposed.level + exposed.ambient), 0)
    return energies, _Work((of_heat @ sides.weights).sum(), (of_temperatures @ sides.weights).sum())


def _with_joints(energies: Energies, joints: Joints, in_joints: Energies) -> Energies:
    """The elements on either side share each joint's energies."""
    half = Energies(in_joints.primal / 2, in_joints.dual / 2, in_joints.gap / 2)
    return energies.plus(joints.sides.element, half).plus(joints.other, half)
