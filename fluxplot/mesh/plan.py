"""How fine a mesh to make."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..geometry.layers import FAR
from ..geometry.section import Section
from ..problem import HeatRate, Insulated, Isothermal
from .corners import CUSP, SHARP, Corner

PLAIN, AT_INFINITY = -1, -2  # the focus of an element that is in no fan, and of one in a ring
RATIO = 0.3  # of one layer's size to the last, towards a corner
GROWTH = 3.0  # of one ring's size to the last, towards infinity
MAX_RINGS = 36
MOST_LAYERS = 12_000  # in all the fans of a first mesh; more would leave no memory for the order
BY_THE_GAP = 12  # the innermost layers where hot touches cold, whose error has no limit
CLASH_LAYERS = 18  # leaves a gap of about 1e-10 of the size between hot and cold


@dataclass(frozen=True)
class Plan:
    """`layers` has the nodes that get a fan, and how many layers each.

    Refinement adds the rest: `splits` divides the sectors, and the fan's radius, at a node or AT_INFINITY, and `cuts`
    (values of s on an edge) and `points` are more vertices.
    """

    order: int
    layers: Mapping[int, int]
    rings: int
    splits: Mapping[int, int] = field(default_factory=dict)
    cuts: Mapping[int, tuple[float, ...]] = field(default_factory=dict)
    points: tuple[complex, ...] = ()
    is_layered: bool = False  # an earlier mesh found thin layers


def first_plan(
    section: Section,
    corners: Mapping[int, Corner],
    tolerance: float,
    metres: float,
    extra_order: int,
) -> Plan:
    """A guess that usually reaches the tolerance in one pass. `metres` is the size of one local length."""
    width, gain = _convergence(section, corners)
    # Values at points need more than S does, and in a small section more costs next to nothing.
    lowest = 6 if tolerance <= 1e-4 and len(section.edges) < 64 else 4
    order = min(12, max(lowest, 6 + math.ceil(math.log(width / tolerance, gain))) + extra_order)
    allowed = tolerance * (
        0.25 if sum(corner.exponent < 1 for corner in corners.values()) < 3 else 0.1
    )
    wanted = {
        node: _layers_wanted(corner, _share(section, corner), order, allowed)
        for node, corner in corners.items()
    }
    for node, corner in corners.items():
        if (biot := corner.film * metres * corner.shortest) > 1:
            wanted[node] = max(0, wanted[node]) + math.floor(math.log(biot, 1 / RATIO))
    deepest = MOST_LAYERS // max(1, sum(count >= 0 for count in wanted.values())) - 1
    layers = {}
    for node, corner in corners.items():
        if corner.is_pinpoint:  # the heat that its tip would carry goes as the tip's size
            layers[node] = math.ceil(math.log(max(tolerance, 1e-10) / 100, RATIO))
        elif corner.clash:
            layers[node] = min(CLASH_LAYERS, max_layers(corner))
        elif (count := min(wanted[node], deepest)) >= 0 or corner.narrowest < SHARP:
            layers[node] = min(max(count, 0), max_layers(corner))
    return Plan(order, layers, _rings_wanted(section, tolerance))


def max_layers(corner: Corner) -> int:
    """A cusp's width falls as the square of its length, and is soon lost in rounding."""
    return 250 if corner.narrowest > CUSP else 6 if corner.clash else 12


def _convergence(section: Section, corners: Mapping[int, Corner]) -> tuple[float, float]:
    """The width of the bounds that is usual at order 6 in a section of this kind, and what each order divides it by."""
    exponent = min(
        (corner.exponent for corner in corners.values() if corner.strength), default=math.inf
    )
    if any(corner.clash for corner in corners.values()):
        return 5e-5, 8.5
    if section.far_nodes and not section.is_strip:
        return 1e-5, 8.5
    if (
        section.far_nodes or exponent < 0.6 or exponent == 1
    ):  # a whole exponent counts only where it has a logarithm
        return 8e-7, 8.5
    return (8e-8, 10.0) if exponent < 6 or section.axisymmetric else (1.8e-8, 18.0)


def _share(section: Section, corner: Corner) -> float:
    """A guess at the part of the energy that lies round a corner: little if it is small, unless it draws the heat."""
    names = {spoke.boundary for wedge in corner.wedges for spoke in (wedge.first, wedge.last)}
    sides = [section.conditions[name] for name in names if name is not None]
    if corner.exponent <= 0.5 and any(isinstance(side, Isothermal | HeatRate) for side in sides):
        return 1.0
    return min(1.0, 4 * corner.shortest)


def _layers_wanted(corner: Corner, share: float, order: int, allowed: float) -> int:
    """To leave no more than the `allowed` error in the energy. Negative where the corner needs no fan at all."""
    exponent = corner.exponent
    if exponent > order:
        return -1
    # An element of size h on the corner leaves an error of about (h / order²)^(2·exponent).
    error = 0.3 * corner.strength**2 * share * (1.5 / order**2) ** (2 * exponent)
    if error < allowed:
        return -1
    return max(0, math.ceil(math.log(allowed / error) / (2 * exponent * math.log(RATIO))) - 1)


def _rings_wanted(section: Section, tolerance: float) -> int:
    if not section.far_nodes:
        return 0
    if section.is_strip:
        return 3  # the field dies away exponentially
    reach = (
        10 / math.sqrt(tolerance)
        if isinstance(section.conditions[FAR], Insulated)
        else 100 / tolerance
    )
    return min(MAX_RINGS, math.ceil(math.log(reach) / math.log(GROWTH)))
