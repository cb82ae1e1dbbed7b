"""The surface sides under a film, a given flux or radiation, ready to integrate over."""

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Indices, Reals
from ..problem.laws import SEALED, STEFAN_BOLTZMANN, Inflow, Law, temperature_of
from .sides import SPARE_POINTS, Sides
from .surface import Surface


@dataclass(frozen=True)
class Exposed:
    """Surface sides under an `Inflow`. Its terms are at the Gauss points: (sides, points).

    `ambient` and `surroundings` count from each side's `level`, which keeps their digits.
    """

    sides: Sides
    on_surface: Indices  # (sides,): their places in the Surface
    level: Reals  # (sides, 1): the law's `temperature_of`, or 0
    flux: Reals
    h: Reals
    ambient: Reals
    emissivity: Reals
    surroundings: Reals

    def __len__(self) -> int:
        return len(self.on_surface)

    @property
    def resistances(self) -> Reals:
        """1 / (h·area), and 0 where there is no film."""
        conductances = self.h * self.sides.areas
        return np.divide(1, conductances, out=np.zeros_like(conductances), where=self.h > 0)

    def above_level(self, temperature: Reals) -> Reals:
        """A field T, (elements, functions), less `level` at the Gauss points."""
        coefficients = self.sides.coefficients(temperature)
        coefficients[:, :2] -= self.level  # first, since a strong film leaves only the last digits
        return coefficients @ self.sides.values

    def tangent(self, above_level: Reals, base: float) -> "Exposed":
        """The linear law that touches this one at these temperatures; `base` is as in Units."""
        shortfall = self.surroundings - above_level
        surface = base + self.level + above_level  # absolute, as is the next
        surroundings = surface + shortfall
        strength = STEFAN_BOLTZMANN * self.emissivity
        h_radiation = 4 * strength * surface**3
        # This is Ts⁴ − T⁴ − 4T³(Ts − T), without the cancellation.
        rest = shortfall**2 * (surroundings**2 + 2 * surroundings * surface + 3 * surface**2)

        h = self.h + h_radiation
        pull = self.h * self.ambient + h_radiation * self.surroundings
        return replace(
            self,
            flux=self.flux + strength * rest,
            h=h,
            ambient=np.divide(pull, h, out=np.zeros_like(h), where=h > 0),
            emissivity=np.zeros_like(h),
        )


def exposed_sides(
    surface: Surface, laws: list[Law], order: int, spare: int = SPARE_POINTS
) -> Exposed:
    """`laws` has one for each piece of the surface."""
    open_pieces = [
        (piece, law)
        for piece, law in zip(surface.pieces, laws, strict=True)
        if isinstance(law, Inflow) and law != SEALED
    ]
    on_surface = surface.numbers([piece for piece, _ in open_pieces])
    sides = surface.sides(on_surface, order, order + spare)

    levels = np.zeros((len(sides), 1))
    flux, h, ambient, emissivity, surroundings = np.zeros((5, len(sides), sides.points))
    first = 0
    for piece, law in open_pieces:
        rows = slice(first, first + piece.size)
        first = rows.stop
        levels[rows] = level = temperature_of(law) or 0.0
        flux[rows] = sides.at_points(law.flux, rows)
        if law.h:
            h[rows] = law.h
            ambient[rows] = sides.at_points(law.ambient, rows) - level
        if law.emissivity:
            emissivity[rows] = law.emissivity
            surroundings[rows] = sides.at_points(law.surroundings, rows) - level
    return Exposed(sides, on_surface, levels, flux, h, ambient, emissivity, surroundings)


def given_heats(surface: Surface, exposed: Exposed) -> Reals:
    """The heat that a given flux brings through each side of the surface."""
    heats = np.zeros(len(surface.element))
    if len(exposed):
        heats[exposed.on_surface] = (exposed.flux * exposed.sides.areas) @ exposed.sides.weights
    return heats
