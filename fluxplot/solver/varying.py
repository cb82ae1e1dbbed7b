"""Temperatures and fluxes that vary along the surface, and what polynomials miss of them."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Reals, cross
from ..problem.formula import Formula, values_at
from ..problem.laws import Fixed
from .films import Exposed
from .sides import Sides
from .surface import Surface
from .tensors import conductivities


@dataclass(frozen=True)
class Held:
    """The surface sides that are held at a temperature which varies, and a fit of it on each."""

    sides: Sides
    coefficients: Reals  # (sides, order + 1)
    misses: Reals  # (sides, points)


def held_sides(surface: Surface, order: int) -> Held | None:
    """None if no held temperature varies. The fit is exact at each side's ends."""
    varying = [
        (piece, law.temperature)
        for piece in surface.pieces
        if isinstance(law := piece.temperature_law, Fixed) and isinstance(law.temperature, Formula)
    ]
    if not varying:
        return None
    sides = surface.sides(surface.numbers([piece for piece, _ in varying]), order, 2 * order + 2)
    places = np.hstack([sides.ends, sides.places])
    by_piece = np.split(places, np.cumsum([piece.size for piece, _ in varying])[:-1])
    formulas = [formula for _, formula in varying]
    at_ends, along = np.hsplit(np.vstack(list(map(values_at, formulas, by_piece))), [2])

    rest = along - at_ends @ sides.values[:2]
    roots = np.sqrt(sides.weights)
    own = np.linalg.lstsq((sides.values[2:] * roots).T, (rest * roots).T)[0].T
    return Held(sides, np.hstack([at_ends, own]), rest - own @ sides.values[2:])


def missed_temperatures(surface: Surface, held: Held, inflows: Reals) -> Reals:
    """For each element, an estimate of how the energy would change with what the fit misses.

    `inflows` is the heat that enters, as `Integrator.inflows` has it.
    """
    sides = held.sides
    k = conductivities(surface.section, surface.mesh)[sides.element]
    mean_squares = (held.misses**2 * sides.areas / sides.speeds) @ sides.weights
    own_energy = k * mean_squares * _steepness(sides)
    work = abs((held.misses * inflows) @ sides.weights)
    return np.bincount(sides.element, own_energy + 2 * work, len(surface.mesh))


def missed_fluxes(surface: Surface, exposed: Exposed, inflows: Reals, temperature: Reals) -> Reals:
    """The same for a given flux with no film, which ψ follows only up to its own order."""
    sides = exposed.sides
    misses = np.where(exposed.h > 0, 0, exposed.flux * sides.areas - inflows)
    k = conductivities(surface.section, surface.mesh)[sides.element]
    of_stream = (misses**2 * sides.speeds / sides.areas) @ sides.weights / (2 * sides.order) ** 2
    own_energy = of_stream / k * _steepness(sides)

    along = exposed.above_level(temperature)
    work = abs((misses * (along - along[:, :1])) @ sides.weights)  # the misses add up to nothing
    return np.bincount(sides.element, own_energy + 2 * work, len(surface.mesh))


def _steepness(sides: Sides) -> Reals:
    """Each side's length over the depth within which a ripple along it must die away."""
    corners = sides.mesh.corners[sides.element]
    twice_area = abs(cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    lengths = sides.speeds @ sides.weights
    return math.pi * sides.order + lengths**2 / twice_area
