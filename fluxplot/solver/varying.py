"""Temperatures and fluxes that vary along the surface, and what polynomials miss of them."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Reals, cross
from ..mesh import basis
from ..problem.formula import Formula, values_at
from ..problem.laws import Fixed
from .films import Exposed
from .sides import SPARE_POINTS, Sides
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


def missed_fluxes(surface: Surface, exposed: Exposed) -> Reals:
    """The same for a given flux with no film, which ψ follows only up to its own order."""
    sides = exposed.sides
    assert sides.points >= sides.order + SPARE_POINTS, "a miss shows only at spare points"
    inflow = np.where(exposed.h > 0, 0, exposed.flux * sides.areas)
    misses = inflow - (inflow @ sides.weights)[:, None]
    misses -= basis.fit_side(sides.order, inflow) @ sides.slopes[2:]

    k = conductivities(surface.section, surface.mesh)[sides.element]
    of_stream = (misses**2 * sides.speeds / sides.areas) @ sides.weights / (2 * sides.order) ** 2
    return np.bincount(sides.element, of_stream / k * _steepness(sides), len(surface.mesh))


def _steepness(sides: Sides) -> Reals:
    """Each side's length over the depth within which a ripple along it must die away."""
    corners = sides.mesh.corners[sides.element]
    twice_area = abs(cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    lengths = sides.speeds @ sides.weights
    return math.pi * sides.order + lengths**2 / twice_area
