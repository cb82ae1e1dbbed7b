"""The whole body's heat rates, from the temperatures of its nodes."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Reals
from ..problem import Insulated
from ..problem.laws import formulas_of, law_of
from .network import Network


@dataclass(frozen=True)
class NetworkRates:
    """In W. What enters equals what leaves only once the iteration has converged."""

    q: float
    heat_rates: dict[str, float]  # into the solid, by boundary
    generated: float


def network_rates(network: Network, T: Reals, length: float) -> NetworkRates:
    """`T` is (nodes,), with any finite value in a sealed pocket. `length` is in metres."""
    section = network.section
    faces = network.volumes.faces
    laws = network.laws
    # As in the book, a node of given temperature exchanges heat with the fluid on its other face.
    inflow = laws.supply + laws.film * (laws.ambient - T[faces.node])
    through_fixed = _through_fixed_faces(network, T)

    watts = network.kelvins * length
    by_boundary = np.bincount(faces.boundary, inflow + through_fixed) * watts
    heat_rates = {
        name: float(rate)
        for name, rate in zip(section.boundaries, by_boundary, strict=True)
        if not isinstance(section.conditions[name], Insulated)
    }
    generated = float(network.volumes.generated.sum() * length)
    absorbed = network.volumes.absorbed * length

    # As in the solver's q, each boundary counts by its net heat, unless some condition varies.
    # Then each step from node to node does.
    varies = any(formulas_of(law_of(section.conditions[name])) for name in section.boundaries)
    group = np.arange(len(inflow)) // 2 if varies else faces.boundary
    direct = np.append(np.bincount(group, inflow) * watts, [generated + absorbed, -absorbed])
    q = _total(direct, np.bincount(group, through_fixed) * watts)
    return NetworkRates(q, heat_rates, generated)


def _total(direct: Reals, of_fixed: Reals) -> float:
    """All the heat that enters, or all that leaves: whichever rests less on fixed surfaces.

    Their heat comes from small differences of temperature, which an early stop spoils most.
    """
    way = 1 if of_fixed.sum() <= 0 else -1
    return float(np.maximum(way * np.append(direct, of_fixed), 0).sum())


def _through_fixed_faces(network: Network, T: Reals) -> Reals:
    """The heat that enters by each face of fixed temperature, and 0 for the others."""
    faces = network.volumes.faces
    is_fixed = ~np.isnan(network.laws.temperature)
    lengths = np.where(is_fixed, faces.length, 0)
    node_lengths = np.where(network.is_given, network.over_faces(lengths), np.inf)
    needed = _needed(network, T)

    # A corner's heat is split between two boundaries by the flux at the next node along each.
    flux = needed / node_lengths
    is_corner = (network.volumes.eighths % 4 != 0) & ~network.is_clash
    expected = np.where(is_corner[faces.node], lengths * flux[faces.next], 0)
    flux_left_over = (needed - network.over_faces(expected)) / node_lengths
    return expected + lengths * flux_left_over[faces.node]


def _needed(network: Network, T: Reals) -> Reals:
    """The heat that each node needs, to close its balance."""
    links = network.volumes.conductances.tocoo()
    conducted = links.data * (T[links.row] - T[links.col])
    # The mean temperature where two fixed ones meet is a convention, and drives no heat along them.
    at_clash = network.is_clash[links.row] | network.is_clash[links.col]
    conducted[at_clash & network.is_given[links.row] & network.is_given[links.col]] = 0
    return np.bincount(links.row, conducted, network.count) + network.film * T - network.source
