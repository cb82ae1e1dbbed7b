"""The hydraulic gradient and the outflow along the surfaces that water can cross."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Indices, Mask, Points, Reals, dot
from ...geometry.layers import FAR, MEAN_ISOTHERM
from ...geometry.reduction import Copy
from ...mesh import basis
from ...problem.laws import SEALED
from ...solver.analysis import Analysis
from ...solver.energies import gradient
from ...solver.fields import Fields
from ...solver.sides import SIDE_VERTICES
from ...solver.tensors import conductivities, tensors

_ALONG = np.linspace(0, 1, 65)  # each side of an element


@dataclass(frozen=True)
class OpenSides:
    """The sides of the minimal section's surface that water can cross.

    The arrays are (sides, samples), but for `names`, which is (sides,).
    """

    names: np.ndarray
    places: Points
    gradients: Reals  # the size of ∇h, from ψ across the side and from the head along it
    doubts: Reals  # how far the head alone differs from that
    outflows: Reals  # the discharge velocity out of the soil

    def leaves(self, copy: Copy) -> Mask:
        """Where water leaves in a copy. One with its heads exchanged has the flow reversed."""
        return self.outflows < 0 if copy.swapped else self.outflows > 0


def open_sides(analysis: Analysis) -> OpenSides:
    fields = analysis.fields
    metres = analysis.units.metres
    surface = fields.surface
    mesh = fields.mesh
    pieces = [
        piece
        for piece in surface.pieces
        if piece.temperature_law != SEALED
        and piece.name not in (FAR, MEAN_ISOTHERM)
        and not fields.idle[surface.element[piece.sides.start]]
    ]
    numbers = surface.numbers(pieces)
    elements = surface.element[numbers]
    forward = surface.forward[numbers, None]

    start, end = basis.CORNERS[SIDE_VERTICES[surface.side[numbers]]].T[:, :, None]
    step = end - start  # (sides, 1), in the reference triangle
    at = start + _ALONG * step
    places = mesh.places(elements, at)
    tangents = mesh.tangents(elements, at)
    by_xi, by_eta = tangents
    velocities = forward * (by_xi * step.real + by_eta * step.imag)
    speeds = abs(velocities)
    along = velocities / speeds
    outwards = -1j * along

    head_slopes = _on_sides(fields, fields.temperature, numbers)  # (2, sides, samples)
    stream_slopes = _on_sides(fields, fields.stream, numbers)
    fall_along = -forward * (head_slopes[0] * step.real + head_slopes[1] * step.imag) / speeds
    outflows = -forward * (stream_slopes[0] * step.real + stream_slopes[1] * step.imag) / speeds
    is_off_axis = np.ones(places.shape, dtype=bool)
    if fields.section.axisymmetric:
        is_off_axis = places.real > fields.section.frame.rounding
        outflows = outflows * is_off_axis / np.where(is_off_axis, 2 * np.pi * places.real, 1)

    # Darcy's law across the side: outflow = k_nn·fall_across + k_nt·fall_along.
    k = conductivities(fields.section, mesh)[elements, None]
    k_across = k * tensors(fields.section, mesh)[elements].times(outwards)
    fall_across = (outflows - dot(k_across, along) * fall_along) / dot(k_across, outwards)
    gradients = np.hypot(fall_across, fall_along)
    from_head = abs(gradient(head_slopes, tangents))
    return OpenSides(
        names=np.repeat([piece.name for piece in pieces], [piece.size for piece in pieces]),
        places=places,
        gradients=gradients / metres,
        doubts=abs(from_head - gradients) * is_off_axis / metres,
        outflows=outflows / metres,
    )


def _on_sides(fields: Fields, field: Reals, numbers: Indices) -> Reals:
    """A field's slopes along the two reference axes, at the samples: (2, sides, samples)."""
    surface = fields.surface
    slopes = np.empty((2, len(numbers), len(_ALONG)))
    for side, (start, end) in enumerate(basis.CORNERS[SIDE_VERTICES]):
        is_own = surface.side[numbers] == side
        at = (start + _ALONG * (end - start))[None]
        if is_own.any():
            slopes[:, is_own] = fields.slopes(field, surface.element[numbers[is_own]], at)
    return slopes
