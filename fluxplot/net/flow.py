"""The heat flux of a solid that generates heat, in the terms of each element."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Indices, Mask, Points, Reals, cross
from ..geometry.layers import FAR
from ..mesh import basis
from ..mesh.plan import AT_INFINITY
from ..problem.laws import SEALED, Law
from ..solver.analysis import Analysis
from ..solver.energies import gradient
from ..solver.fields import Fields
from ..solver.tensors import conductivities, tensors

_NEAR_RINGS = 4  # they reach about a hundred times the size
_SIDE_VERTICES = np.array(basis.SIDES)


@dataclass(frozen=True)
class Spots:
    """Points, each given by an element and a reference point. Both are (points,)."""

    element: Indices
    at: Points

    def __len__(self) -> int:
        return len(self.element)

    def __getitem__(self, rows: Indices | Mask) -> "Spots":
        return Spots(self.element[rows], self.at[rows])

    @property
    def nearest_sides(self) -> Indices:
        return np.argmin(basis.barycentric(self.at), axis=0)


class Flow:
    """The heat flux of a solid that generates heat, in the solver's units.

    If the solid has sinks and no source, `sign` is −1, and flux and generation are given negated.
    """

    def __init__(self, analysis: Analysis) -> None:
        self.fields = analysis.fields
        self.mesh = analysis.fields.mesh
        section = self.fields.section
        by_material = np.array([material.generation for material in section.materials])
        generation = by_material[self.mesh.material] * analysis.units.metres**2
        self.sign = 1 if generation.max() > 0 else -1
        self.generation = self.sign * generation  # (elements,)
        self.is_sink = (self.generation < 0) | _is_far_field(self.fields)
        self._k = conductivities(section, self.mesh)
        self._tensors = tensors(section, self.mesh)

    def flux(self, element: Indices, at: Points) -> Points:
        """At reference points of shape (elements, points)."""
        return self._flux(element, at, self.mesh.tangents(element, at))

    def velocity(self, spots: Spots) -> Points:
        """The flux as a vector of the reference triangle."""
        tangents = self.mesh.tangents(spots.element, spots.at[:, None])
        flux = self._flux(spots.element, spots.at[:, None], tangents)
        by_xi, by_eta = tangents
        return ((cross(flux, by_eta) + 1j * cross(by_xi, flux)) / cross(by_xi, by_eta))[:, 0]

    def obeys(self, law: Law) -> Mask:
        """Whether each side of each element, (elements, 3), is a surface with this law."""
        surface = self.fields.surface
        obeys = np.zeros(self.mesh.facing.shape, dtype=bool)
        for piece in surface.pieces:
            obeys[surface.element[piece.sides], surface.side[piece.sides]] = piece.stream_law == law
        return obeys

    def across(self, spots: Spots, side: Indices) -> Spots:
        """Points on these sides of their elements, in the terms of the elements beyond."""
        element, new_side = np.divmod(self.mesh.facing[spots.element, side], 3)
        weights = np.array(basis.barycentric(spots.at))
        along = weights[_SIDE_VERTICES[side, 1], np.arange(len(side))]
        start, end = basis.CORNERS[_SIDE_VERTICES[new_side]].T
        return Spots(element, start + along * (end - start))

    @cached_property
    def surface_inflow(self) -> Reals:
        """The heat that enters by each side of each element, (elements, 3); 0 off the surface."""
        surface = self.fields.surface
        at_ends = self.fields.stream[surface.element[:, None], surface.ends]
        inflow = np.zeros(self.mesh.facing.shape)
        inflow[surface.element, surface.side] = self.sign * np.diff(at_ends)[:, 0]
        inflow[self.obeys(SEALED)] = 0
        return inflow

    def _flux(self, element: Indices, at: Points, tangents: Points) -> Points:
        uphill = gradient(self.fields.slopes(self.fields.temperature, element, at), tangents)
        return -self.sign * self._k[element, None] * self._tensors[element].times(uphill)


def _is_far_field(fields: Fields) -> Mask:
    """The outer rings, if heat passes to infinity. They count as a sink, of no generation.

    At their far edge the fields give the total heat, but not how it is spread.
    """
    in_rings = fields.mesh.focus == AT_INFINITY
    heats = zip(fields.surface.pieces, fields.heats, strict=True)
    if not any(heat and piece.name == FAR for piece, heat in heats):
        return np.zeros_like(in_rings)
    rings = fields.mesh.from_tip[in_rings].max()
    return in_rings & (fields.mesh.from_tip <= max(rings - _NEAR_RINGS, rings // 2))
