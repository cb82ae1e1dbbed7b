"""Chosen sides of a mesh's elements, with a Gauss rule along them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Indices, Points, Reals
from ..mesh import basis
from ..mesh.edges import CURVE_ORDER
from ..mesh.mesh import Mesh
from ..problem.formula import Formula, Value, values_at
from . import axis
from .system import Films

SIDE_VERTICES = np.array(basis.SIDES)
SPARE_POINTS = 6  # more than a straight side in the plane needs

_RUNS_ANTICLOCKWISE = np.array([1, -1, 1])  # for each side of an anticlockwise element


def directions(mesh: Mesh, element: Indices, side: Indices) -> Reals:
    """+1 for each side that has its element on the left of its own direction, and else −1."""
    return mesh.handedness[element] * _RUNS_ANTICLOCKWISE[side]


@dataclass(frozen=True)
class Sides:
    """Side number `side` of each `element`, both (sides,), with so many Gauss `points` on each."""

    mesh: Mesh
    axisymmetric: bool
    element: Indices
    side: Indices
    order: int
    points: int

    def __len__(self) -> int:
        return len(self.element)

    @property
    def values(self) -> Reals:
        """Of the functions that are not zero on a side: (order + 1, points)."""
        return basis.side_rule(self.order, self.points)[0]

    @property
    def slopes(self) -> Reals:
        """Of the same functions, along the side."""
        return basis.side_rule(self.order, self.points)[1]

    @property
    def weights(self) -> Reals:
        return basis.gauss(self.points)[1]

    @cached_property
    def columns(self) -> Indices:
        """Which of the element's functions those are: (sides, order + 1)."""
        return basis.side_columns(self.order)[self.side]

    @cached_property
    def forward(self) -> Reals:
        """As `directions`: (sides, 1)."""
        return directions(self.mesh, self.element, self.side)[:, None]

    @cached_property
    def radii(self) -> Reals:
        """The x of each side's two ends: (sides, 2)."""
        return self.mesh.radii[self.element[:, None], SIDE_VERTICES[self.side]]

    @cached_property
    def ends(self) -> Points:
        """(sides, 2)."""
        return self.mesh.anchor[self.element, None] + self._shape[:, :2]

    @cached_property
    def places(self) -> Points:
        """(sides, points)."""
        values, _, _ = basis.side_rule(CURVE_ORDER, self.points)
        return self.mesh.anchor[self.element, None] + self._shape @ values

    @cached_property
    def velocities(self) -> Points:
        """The change of place per unit of each side's own parameter: (sides, points)."""
        _, slopes, _ = basis.side_rule(CURVE_ORDER, self.points)
        return self._shape @ slopes

    @cached_property
    def speeds(self) -> Reals:
        """Length per unit of each side's own parameter: (sides, points)."""
        return abs(self.velocities)

    @cached_property
    def areas(self) -> Reals:
        """Area per unit of each side's own parameter: (sides, points)."""
        if not self.axisymmetric:
            return self.speeds
        return self.speeds * (math.tau * self.places.real)

    def coefficients(self, field: Reals) -> Reals:
        """Those of a field along each side: (sides, order + 1)."""
        return field[self.element[:, None], self.columns]

    def at_points(self, value: Value, rows: slice | Indices) -> Reals | float:
        """A value at the Gauss points of some of the sides."""
        return values_at(value, self.places[rows]) if isinstance(value, Formula) else value

    def add_load(self, load: Reals, per_side: Reals) -> None:
        """Add forces on each side's functions to those on the elements', (elements, outer)."""
        np.add.at(load, (self.element[:, None], self.columns), per_side)

    def temperature_films(self, conductances: Reals) -> Films:
        """The matrices of ∫ conductance·T²; `conductances` is (sides, points)."""
        return Films(self.element, self.columns, self._products(self.values, conductances))

    def stream_films(self, resistances: Reals) -> Films:
        """The matrices of ∫ resistance·(dψ/ds)², for ψ as it is once flat on the axis."""
        matrices = self._products(self.slopes, resistances)
        if self.axisymmetric:
            matrices = self._projections.swapaxes(1, 2) @ matrices @ self._projections
        return Films(self.element, self.columns, matrices)

    def stream_forces(self, temperatures: Reals) -> Reals:
        """The derivatives of ∫ temperature·inflow by ψ's coefficients: (sides, order + 1)."""
        forces = (self.forward * temperatures * self.weights) @ self.slopes.T
        if self.axisymmetric:
            forces = np.einsum("si,sij->sj", forces, self._projections)
        return forces

    def _products(self, table: Reals, density: Reals) -> Reals:
        return (table * (density * self.weights)[:, None, :]) @ table.T

    @cached_property
    def _projections(self) -> Reals:
        return axis.side_projections(self.order, self.radii == 0)

    @cached_property
    def _shape(self) -> Points:
        """The coefficients of each side's curve, from its element's anchor."""
        mesh = self.mesh
        ends = mesh.corners[self.element[:, None], SIDE_VERTICES[self.side]]
        bulges = mesh.bulge[mesh.curve[self.element]].reshape(len(self), 3, CURVE_ORDER - 1)
        return np.column_stack([ends, bulges[np.arange(len(self)), self.side]])
