"""The surface sides under convection or a heat flux, ready to integrate over."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Reals
from ..mesh import basis
from ..problem import Condition, Convection, HeatFlux
from .surface import Surface
from .system import Films

SPARE_POINTS = 6  # more than a straight side in the plane needs


@dataclass(frozen=True)
class Exposed:
    """Row n is a surface side, into which flows `flux` + `h`·(`ambient` − T). Columns are Gauss points."""

    sides: Indices
    element: Indices
    columns: Indices
    h: Reals
    ambient: Reals
    flux: Reals
    areas: Reals
    values: Reals
    slopes: Reals
    weights: Reals

    def coefficients(self, field: Reals) -> Reals:
        return field[self.element[:, None], self.columns]

    def films(self, table: Reals, density: Reals) -> Films:
        """The matrices of ∫ density·u·v, for functions with these values at the Gauss points."""
        return Films(
            self.element, self.columns, (table * (density * self.weights)[:, None, :]) @ table.T
        )

    @property
    def resistances(self) -> Reals:
        """1 / (h·area), and 0 where there is no convection."""
        return np.divide(1, self.h * self.areas, out=np.zeros_like(self.areas), where=self.h > 0)


def exposed_sides(
    surface: Surface, conditions: list[Condition], order: int, spare: int = SPARE_POINTS
) -> Exposed:
    """`conditions` has one for each piece."""
    table = np.zeros((len(surface.element), 3))
    for piece, condition in zip(surface.pieces, conditions, strict=True):
        if isinstance(condition, Convection):
            table[piece.sides, :2] = condition.h, condition.ambient
        elif isinstance(condition, HeatFlux):
            table[piece.sides, 2] = condition.heat_flux
    sides = np.flatnonzero(table.any(axis=1))
    h, ambient, flux = table[sides].T[:, :, None]
    count = order + spare
    areas = surface.areas(sides, count) if len(sides) else np.zeros((0, count))
    columns = basis.side_columns(order)[surface.side[sides]]
    return Exposed(
        sides,
        surface.element[sides],
        columns,
        h,
        ambient,
        flux,
        areas,
        *basis.side_rule(order, count),
    )
