"""The sides inside the solid that have a contact resistance: T jumps there, but heat goes on."""

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Indices, Mask, Reals
from ..geometry.section import Section
from ..mesh import basis
from ..mesh.mesh import Mesh
from .sides import SPARE_POINTS, Sides
from .system import Couplings, Films
from .tensors import conductivities

# A side's resistance, over that of the weaker solid beside it, is within these in the matrices.
# Beyond them it would swamp their digits. The energies are integrated with the true one.
_LEAST_RATIO = 1e-11
_MOST_RATIO = 1e14


@dataclass(frozen=True)
class Joints:
    """Each is a side of one element, and the `other_side` of the `other` that faces it."""

    sides: Sides
    other: Indices  # (joints,), as is the next
    other_side: Indices
    h: Reals  # (joints, 1): the inverse of the contact resistance
    ratio: Reals  # (joints, 1): the side's resistance over that of the weaker solid beside it

    def __len__(self) -> int:
        return len(self.other)

    @property
    def other_columns(self) -> Indices:
        return basis.side_columns(self.sides.order)[self.other_side]

    @property
    def resistances(self) -> Reals:
        """1 / (h·area): (joints, points)."""
        return 1 / (self.h * self.sides.areas)

    def with_spare_points(self, spare: int) -> "Joints":
        return replace(self, sides=replace(self.sides, points=self.sides.order + spare))

    def jumps(self, temperature: Reals) -> Reals:
        """By how much T is higher on the first side than on the other: (joints, points)."""
        beyond = temperature[self.other[:, None], self.other_columns]
        return (self.sides.coefficients(temperature) - beyond) @ self.sides.values

    def cut_mesh(self) -> Mesh:
        """The mesh in which T may jump. Where a joint hardly resists, it need not."""
        is_cut = self.ratio[:, 0] >= _LEAST_RATIO
        return self.sides.mesh.cut(self.sides.element[is_cut], self.sides.side[is_cut])

    def couplings(self) -> Couplings:
        """The matrices of ∫ h·[T]²."""
        films = self.sides.temperature_films(self.h * self.sides.areas)
        return Couplings(films, self.other, self.other_columns)

    def stream_films(self) -> Films:
        """The matrices of the energy that the heat loses in crossing."""
        return self.sides.stream_films(self.resistances * np.minimum(1, _MOST_RATIO / self.ratio))


def is_joint(section: Section, mesh: Mesh) -> Mask:
    """For each side of each element: (elements, 3)."""
    return _contact_resistances(section, mesh) > 0


def find_joints(section: Section, mesh: Mesh, order: int, metres: float) -> Joints:
    """One local length is `metres` long."""
    resistances = _contact_resistances(section, mesh) / metres
    own_slot = np.arange(mesh.facing.size).reshape(mesh.facing.shape)
    element, side = np.nonzero((resistances > 0) & (mesh.facing > own_slot))
    other, other_side = np.divmod(mesh.facing[element, side], 3)
    sides = Sides(mesh, section.axisymmetric, element, side, order, order + SPARE_POINTS)

    k = conductivities(section, mesh)
    resistance = resistances[element, side]
    ratio = resistance * np.minimum(k[element], k[other]) / (sides.speeds @ sides.weights)
    return Joints(sides, other, other_side, 1 / resistance[:, None], ratio[:, None])


def _contact_resistances(section: Section, mesh: Mesh) -> Reals:
    """(elements, 3)."""
    of_edges = [edge.contact for edge in section.edges]
    return np.array([*of_edges, 0.0])[mesh.edge]  # NO_EDGE finds the last
