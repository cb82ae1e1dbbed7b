"""The steepest gradient of the potential anywhere in the body, or the corners where it has none.

Within one material that generates nothing, the gradient is greatest on the rim. So it is sought
along the surfaces and on both faces of each interface.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Indices, Points, Reals, cross
from ..errors import GeometryError
from ..mesh import basis
from ..mesh.plan import AT_INFINITY
from .analysis import Analysis
from .energies import gradient
from .fields import Fields
from .refine import solve_section
from .sharp_corners import sharp_corners

PROMISED = 1e-3  # the relative error of a steepest gradient

_AIMED_AT = PROMISED / 4
_TOLERANCES = (1e-7, 1e-9, 1e-11, 1e-12)
_SAMPLES = np.linspace(0, 1, 33)  # along a side
_NO_FIELD = 1e-18  # of the energy: a part with less is at one potential, but for rounding
_PINCHED = 0.02  # of the area that the triangle between an element's vertices has
_SAME_PLACE = 1e-12


@dataclass(frozen=True)
class Steepest:
    """The size of the gradient, for each metre, and its place in the minimal section."""

    size: float
    place: complex
    error: float  # an estimate, relative to the size


def infinite_places(analysis: Analysis) -> list[complex]:
    """The sharp corners of the minimal section, but for those in a part that has no field."""
    places = list(dict.fromkeys(corner.place for corner in sharp_corners(analysis)))
    fields = analysis.fields
    mesh = fields.mesh
    energies = np.bincount(mesh.component, fields.energy)
    has_field = energies > _NO_FIELD * energies.sum()
    if has_field.all():
        return places
    # A corner's own elements are anchored at it, even where its very tip is left out.
    vertices = mesh.anchor[:, None] + mesh.corners
    live = np.column_stack([vertices, mesh.anchor])[has_field[mesh.component]]
    return [place for place in places if abs(live - place).min() < _SAME_PLACE]


def find_steepest(analysis: Analysis) -> Steepest:
    """For a body with no `infinite_places`. It is solved more tightly until the peak is sure.

    The energy's bounds do not see to that: a small fillet has the peak, and little of the energy.
    """
    metres = analysis.units.metres
    steepest = _steepest_in(analysis.fields, metres)
    section = analysis.reduction.section_to_solve
    for tolerance in (each for each in _TOLERANCES if each < analysis.tolerance):
        if steepest.error <= _AIMED_AT:
            break
        try:
            refined = solve_section(section, analysis.units, tolerance)
        except GeometryError:
            break
        finer = _steepest_in(refined.fields, metres)
        change = abs(steepest.size / finer.size - 1)
        if finer.error < steepest.error / 3 and change <= _AIMED_AT:  # the estimate is cautious
            return replace(finer, error=min(finer.error, change))
        steepest = min(steepest, finer, key=lambda each: each.error)
        if refined.width > tolerance:  # the solver has reached its limit
            break
    return steepest


def _steepest_in(fields: Fields, metres: float) -> Steepest:
    mesh = fields.mesh
    elements, sides = np.nonzero((mesh.edge >= 0) & ~fields.idle[:, None])
    sizes = np.empty(len(elements))  # the greatest on each side
    for side in range(3):
        own = sides == side
        sizes[own] = _sizes(fields, elements[own], _along(side, _SAMPLES)).max(axis=1)

    # Where the field is as strong far away, as between endless plates, a near place is named.
    is_far = mesh.focus[elements] == AT_INFINITY
    best = int(np.argmax(sizes * np.where(is_far, 1 - _AIMED_AT, 1)))
    size, place = _peak_on_side(fields, elements[best], sides[best])

    # An element's gap is the square of its mean error, and the error on a side is some times more.
    energies = np.maximum(fields.energy[elements], np.finfo(float).tiny)
    errors = fields.order * np.sqrt(np.minimum(abs(fields.gap[elements]), energies) / energies)
    at_most = float((sizes * (1 + errors)).max())
    error = max(at_most / size - 1, errors[best]) if size else math.inf
    return Steepest(size / metres, place, float(error))


def _peak_on_side(fields: Fields, element: int, side: int) -> tuple[float, complex]:
    """The greatest gradient and its place, from samples between the best two of the first."""
    elements = np.array([element])
    best = _sizes(fields, elements, _along(side, _SAMPLES)).argmax()
    before, after = _SAMPLES[np.clip([best - 1, best + 1], 0, len(_SAMPLES) - 1)]
    at = _along(side, before + (after - before) * _SAMPLES)
    [sizes] = _sizes(fields, elements, at)
    [places] = fields.mesh.places(elements, at)
    return float(sizes.max()), complex(places[sizes.argmax()])


def _along(side: int, shares: Reals) -> Points:
    """Reference points along one side of the triangle, (1, points)."""
    start, end = basis.CORNERS[list(basis.SIDES[side])]
    return (start + (end - start) * shares)[None]


def _sizes(fields: Fields, elements: Indices, at: Points) -> Reals:
    """The size of the gradient in the solver's units, (elements, points).

    It is 0 in the very tip of a cusp, where an element has no width left to divide by.
    """
    mesh = fields.mesh
    tangents = mesh.tangents(elements, at)
    chords = mesh.corners[elements, 1:] - mesh.corners[elements, :1]
    is_pinched = abs(cross(*tangents)) < _PINCHED * abs(cross(*chords.T))[:, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        sizes = abs(gradient(fields.slopes(fields.temperature, elements, at), tangents))
    return np.where(is_pinched, 0.0, sizes)
