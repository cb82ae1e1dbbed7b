"""The surface sides under a film or a given flux, ready to integrate over."""

from dataclasses import dataclass
from typing import assert_never

import numpy as np

from ..arrays import Indices, Reals
from ..mesh import basis
from ..problem.laws import Conductor, Fixed, Inflow, Law
from .surface import Surface
from .system import Films

SPARE_POINTS = 6  # more than a straight side in the plane needs


@dataclass(frozen=True)
class Exposed:
    """Surface sides into which flows `flux` + `h`·(`ambient` − T), and a Gauss rule along them."""

    sides: Indices  # (sides,): their places in the Surface
    element: Indices  # (sides,)
    columns: Indices  # (sides, order + 1): the element's functions that are not zero there
    flux: Reals  # (sides, 1), as are the next two
    h: Reals
    ambient: Reals
    areas: Reals  # (sides, points)
    values: Reals  # (order + 1, points): of those functions
    slopes: Reals  # (order + 1, points)
    weights: Reals  # (points,)

    def __len__(self) -> int:
        return len(self.sides)

    @property
    def resistances(self) -> Reals:
        """1 / (h·area), and 0 where there is no film: (sides, points)."""
        conductances = self.h * self.areas
        return np.divide(1, conductances, out=np.zeros_like(self.areas), where=self.h > 0)

    def coefficients(self, field: Reals) -> Reals:
        """Those of a field along each side: (sides, order + 1)."""
        return field[self.element[:, None], self.columns]

    def films(self, table: Reals, density: Reals) -> Films:
        """The matrices of ∫ density·u·v, where `table` is `values` or `slopes`."""
        weighted = table * (density * self.weights)[:, None, :]
        return Films(self.element, self.columns, weighted @ table.T)


def exposed_sides(
    surface: Surface, laws: list[Law], order: int, spare: int = SPARE_POINTS
) -> Exposed:
    """`laws` has one for each piece of the surface."""
    table = np.zeros((len(surface.element), 3))
    for piece, law in zip(surface.pieces, laws, strict=True):
        match law:
            case Inflow():
                table[piece.sides] = law.flux, law.h, law.ambient
            case Fixed() | Conductor():
                pass
            case _:
                assert_never(law)
    sides = np.flatnonzero(table.any(axis=1))
    flux, h, ambient = table[sides].T[:, :, None]

    points = order + spare
    values, slopes, weights = basis.side_rule(order, points)
    return Exposed(
        sides=sides,
        element=surface.element[sides],
        columns=basis.side_columns(order)[surface.side[sides]],
        flux=flux,
        h=h,
        ambient=ambient,
        areas=surface.areas(sides, points) if len(sides) else np.zeros((0, points)),
        values=values,
        slopes=slopes,
        weights=weights,
    )


def given_heats(surface: Surface, exposed: Exposed) -> Reals:
    """The heat that a given flux brings through each side of the surface."""
    heats = np.zeros(len(surface.element))
    heats[exposed.sides] = (exposed.flux * exposed.areas) @ exposed.weights
    return heats
