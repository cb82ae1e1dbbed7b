"""Integrate the energies of the two fields, erring upwards, since the bounds rest on them.

The integrals are taken from the fields themselves and not from their matrices, so a poor solve cannot make them false.
"""

import math
import sys
from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Points, Reals, cross, dot
from ..geometry.section import Section
from ..mesh.mesh import Mesh
from ..mesh.plan import PLAIN
from ..problem import Condition
from .elements import batches, conductivities, relative, square_roots, times
from .films import SPARE_POINTS, Exposed, exposed_sides
from .quadrature import Rule, radius_ratios, rule, shortfall, spares_needed
from .surface import Surface

_CURVED_SPARE = 2  # points more each way, for a curved element
_FINER = 3  # points more again, for the rule that checks it


class FoldedElementError(ArithmeticError):
    """A curved element's map turns over, so its energy would prove nothing. The argument lists the elements."""


@dataclass(frozen=True)
class Energies:
    """For each element or side: ∫ k|∇T|², ∫ |q|²/k, and ∫ |k∇T + q|²/k, which is its share of the bounds' gap."""

    primal: Reals
    dual: Reals
    gap: Reals

    def plus(self, elements: Indices, more: "Energies") -> "Energies":
        """These, with each of `more` added to its element."""
        count = len(self.primal)
        return Energies(
            self.primal + np.bincount(elements, more.primal, count),
            self.dual + np.bincount(elements, more.dual, count),
            self.gap + np.bincount(elements, more.gap, count),
        )


def gradient(slopes: Reals, along: Points) -> Points:
    """From a field's slopes and the mesh's tangents along the reference axes."""
    return 1j * (slopes[1] * along[0] - slopes[0] * along[1]) / cross(*along)


def in_elements(
    section: Section, mesh: Mesh, order: int, fields: tuple[Reals, Reals], allowed: float
) -> Energies:
    """`fields` are the coefficients of T and ψ. The weight 1/r may add the fraction `allowed` to the dual energy."""
    is_curved = mesh.curve > 0
    spare = _CURVED_SPARE * is_curved
    apex = np.full(len(mesh), 2)
    shortfalls = np.zeros(len(mesh))
    if section.axisymmetric:
        ratios = radius_ratios(mesh.radii)
        spare = spares_needed(ratios, allowed)
        shortfalls = shortfall(ratios, spare)
        apex = np.where(mesh.radii.all(axis=1), apex, mesh.radii.argmin(axis=1))

    integrals = np.empty((3, len(mesh)))
    changes = np.zeros((3, len(mesh)))
    kinds = 3 * spare + apex
    for kind in np.unique(kinds).tolist():
        elements = np.flatnonzero(kinds == kind)
        own_spare, own_apex = divmod(kind, 3)
        integrals[:, elements] = _integrate(
            section, mesh, elements, rule(order, own_spare, own_apex), fields
        )
        if len(curved := elements[is_curved[elements]]):
            finer = _integrate(
                section, mesh, curved, rule(order, own_spare + _FINER, own_apex), fields
            )
            changes[:, curved] = abs(finer - integrals[:, curved])
            integrals[:, curved] = finer
    return _widened(integrals, changes, shortfalls)


def in_films(
    surface: Surface,
    conditions: list[Condition],
    order: int,
    fields: tuple[Reals, Reals],
    allowed: float,
) -> tuple[Indices, Energies, float]:
    """The elements under convection or a flux; the same integrals across their films; and the work of the fluxes."""
    exposed = exposed_sides(surface, conditions, order)
    shortfalls = np.zeros(len(exposed.sides))
    spare = SPARE_POINTS
    if surface.axisymmetric and len(exposed.sides):
        ratios = radius_ratios(surface.radii[exposed.sides])
        spare = max(spare, int(spares_needed(ratios, allowed).max()))
        shortfalls = shortfall(ratios, spare)
        exposed = exposed_sides(surface, conditions, order, spare)
    integrals, work = _across_films(surface, exposed, fields)
    finer = integrals
    if surface.mesh.curve[exposed.element].any():
        finer, work = _across_films(
            surface, exposed_sides(surface, conditions, order, 2 * spare), fields
        )
    return exposed.element, _widened(finer, abs(finer - integrals), shortfalls), work


def rounding_error(section: Section, mesh: Mesh, energy: Reals) -> float:
    """What floating point may have changed in a sum of these energies, one for each element."""
    in_sums = 1e-13 * energy.sum()

    # A shift of the edges by their last digit tells in a thin gap.
    on_edge = (mesh.edge >= 0).any(axis=1) & (mesh.focus == PLAIN)
    corners = mesh.corners[on_edge]
    sides = corners - corners[:, [1, 2, 0]]
    heights = abs(cross(sides[:, 0], sides[:, 1])) / abs(sides).max(axis=1)
    shifts = 2e-16 * np.maximum(1, abs(mesh.anchor[on_edge]))
    in_edges = energy[on_edge] @ (shifts / heights)

    # So does a turn of a material by its last digit, which mixes a strong direction into a weak one.
    stretches = np.array([abs(m.k1 - m.k2) / m.k for m in section.materials])
    in_materials = 16 * sys.float_info.epsilon * energy @ stretches[mesh.material]
    return float(in_sums + in_edges + in_materials)


def _widened(integrals: Reals, changes: Reals, shortfalls: Reals) -> Energies:
    """`integrals` and their `changes` from a coarser rule are (3, n). The gap takes in all that is added."""
    primal, dual, gap = integrals
    more_primal = changes[0]
    more_dual = changes[1] + shortfalls * dual
    return Energies(primal + more_primal, dual + more_dual, gap + more_primal + more_dual)


def _integrate(
    section: Section, mesh: Mesh, elements: Indices, quadrature: Rule, fields: tuple[Reals, Reals]
) -> Reals:
    """The three integrals by one rule: shape (3, elements)."""
    table = quadrature.slopes.reshape(len(quadrature.slopes), -1)
    k, mean, deviator = conductivities(section, mesh)
    root_mean, root_deviator = square_roots(mean, deviator)
    results = []
    for part in batches(elements, 8 * len(quadrature.weights)):
        along = mesh.tangents(part, quadrature.at)
        weight = k[part, None]
        if section.axisymmetric:
            weight = weight * math.tau * mesh.places(part, quadrature.at).real
        area = cross(*along) * mesh.handedness[part, None] * weight
        if area.min() <= 0:
            raise FoldedElementError(part[area.min(axis=1) <= 0])

        slopes = [
            (relative(field[part]) @ table).reshape(len(part), 2, -1).swapaxes(0, 1)
            for field in fields
        ]
        uphill = gradient(slopes[0], along)
        flux = 1j * gradient(slopes[1], along) / weight
        if root_deviator.any():
            uphill = times(root_mean[part, None], root_deviator[part, None], uphill)
            flux = times(root_mean[part, None], -root_deviator[part, None], flux)
        results.append(
            [(dot(v, v) * area) @ quadrature.weights for v in (uphill, flux, uphill + flux)]
        )
    return np.concatenate(results, axis=1)


def _across_films(
    surface: Surface, exposed: Exposed, fields: tuple[Reals, Reals]
) -> tuple[Reals, float]:
    """The three integrals, (3, sides), and the work of the given fluxes."""
    temperature, stream = fields
    excess = exposed.coefficients(temperature)
    excess[:, :2] -= exposed.ambient  # first, since a strong film leaves only the last digits
    by_temperature = -exposed.h * exposed.areas * (excess @ exposed.values)
    by_stream = (
        exposed.coefficients(relative(stream))
        @ exposed.slopes
        * surface.forward[exposed.sides, None]
    )
    inflows = (by_temperature, by_stream, by_temperature - by_stream)
    integrals = np.array(
        [(inflow**2 * exposed.resistances) @ exposed.weights for inflow in inflows]
    )
    on_surface = exposed.coefficients(temperature) @ exposed.values
    work = (exposed.flux * exposed.areas * on_surface) @ exposed.weights
    return integrals, float(work.sum())
