"""How fine a mesh to make."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..geometry.layers import FAR
from ..geometry.section import Section
from ..problem.laws import SEALED, is_isothermal, law_of
from .corners import Corner
from .wedges import CUSP, SHARP

# An element's focus is the node whose fan it is in, or one of these.
PLAIN = -1
AT_INFINITY = -2  # in a ring

RATIO = 0.3  # of one layer's size to the last, towards a corner
GROWTH = 3.0  # of one ring's size to the last, towards infinity
MAX_RINGS = 36
BY_THE_GAP = 12  # the innermost layers where hot touches cold, whose error has no limit
_CLASH_LAYERS = 18  # leaves a gap of about 1e-10 of the size between hot and cold
_MOST_LAYERS = 12_000  # in all the fans of a first mesh; more would leave no memory for the order
_HIGHEST_FIRST_ORDER = 12
_NO_FAN = -1  # as a count of layers; a fan of 0 layers still has its tip


@dataclass(frozen=True)
class Plan:
    """What to mesh. `layers` has the nodes that get a fan, and how many layers each.

    Refinement adds the rest: `splits` divides the sectors, and the fan's radius, at a node or
    AT_INFINITY, and `cuts` (values of s on an edge) and `points` are more vertices.
    """

    order: int
    layers: Mapping[int, int]
    rings: int
    splits: Mapping[int, int] = field(default_factory=dict)
    cuts: Mapping[int, tuple[float, ...]] = field(default_factory=dict)
    points: tuple[complex, ...] = ()
    is_layered: bool = False  # an earlier mesh found thin layers


class _Convergence(NamedTuple):
    """The usual width of the bounds at order 6, and what each further order divides it by."""

    width: float
    gain: float


def first_plan(
    section: Section,
    corners: Mapping[int, Corner],
    tolerance: float,
    metres: float,
    extra_order: int,
) -> Plan:
    """A guess that usually reaches the tolerance in one pass. One local length is `metres` long."""
    order = min(_HIGHEST_FIRST_ORDER, _order_wanted(section, corners, tolerance) + extra_order)
    layers = _layers(section, corners, tolerance, metres, order)
    return Plan(order, layers, _rings_wanted(section, tolerance))


def max_layers(corner: Corner) -> int:
    """The most layers that a fan can have. A cusp's width is soon lost in rounding."""
    if corner.narrowest > CUSP:
        return 250
    return 6 if corner.clash else 12


def _order_wanted(section: Section, corners: Mapping[int, Corner], tolerance: float) -> int:
    usual = _convergence(section, corners)
    order = 6 + math.ceil(math.log(usual.width / tolerance, usual.gain))
    # Values at points need more than S does, and in a small section more costs next to nothing.
    lowest = 6 if tolerance <= 1e-4 and len(section.edges) < 64 else 4
    return max(lowest, order)


def _convergence(section: Section, corners: Mapping[int, Corner]) -> _Convergence:
    """What is usual in a section of this kind."""
    if any(corner.clash for corner in corners.values()):
        return _Convergence(5e-5, 8.5)
    if section.far_nodes and not section.is_strip:
        return _Convergence(1e-5, 8.5)
    exponents = [corner.exponent for corner in corners.values() if corner.strength]
    exponent = min(exponents, default=math.inf)
    has_logarithm = exponent == 1  # for a whole exponent has no strength without one
    if section.far_nodes or exponent < 0.6 or has_logarithm:
        return _Convergence(8e-7, 8.5)
    if exponent < 6 or section.axisymmetric:
        return _Convergence(8e-8, 10.0)
    return _Convergence(1.8e-8, 18.0)


def _layers(
    section: Section, corners: Mapping[int, Corner], tolerance: float, metres: float, order: int
) -> dict[int, int]:
    """The nodes that get a fan, and how many layers each."""
    singular_count = sum(corner.exponent < 1 for corner in corners.values())
    allowed = tolerance * (0.25 if singular_count < 3 else 0.1)
    wanted = {}
    for node, corner in corners.items():
        count = _layers_wanted(section, corner, order, allowed)
        biot = corner.film * metres * corner.shortest
        if biot > 1:  # the fan must first reach down to k/h
            count = max(0, count) + math.floor(math.log(biot, 1 / RATIO))
        wanted[node] = count

    fan_count = sum(count != _NO_FAN for count in wanted.values())
    affordable = _MOST_LAYERS // max(1, fan_count) - 1
    layers = {}
    for node, corner in corners.items():
        count = min(wanted[node], affordable)
        if corner.is_pinpoint:  # the heat that its tip would carry goes as the tip's size
            tip_size = max(tolerance, 1e-10) / 100
            layers[node] = math.ceil(math.log(tip_size, RATIO))
        elif corner.clash:
            layers[node] = min(_CLASH_LAYERS, max_layers(corner))
        elif count != _NO_FAN:
            layers[node] = min(count, max_layers(corner))
        elif corner.narrowest < SHARP:
            layers[node] = 0
    return layers


def _layers_wanted(section: Section, corner: Corner, order: int, allowed: float) -> int:
    """The layers that leave no more than the `allowed` error in the energy, or _NO_FAN."""
    if corner.exponent > order:
        return _NO_FAN
    # An element of size h on the corner leaves an error of about (h / order²)^(2·exponent).
    power = 2 * corner.exponent
    error = 0.3 * corner.strength**2 * _share(section, corner) * (1.5 / order**2) ** power
    if error < allowed:
        return _NO_FAN
    shrinkings = math.log(allowed / error) / (power * math.log(RATIO))
    return max(0, math.ceil(shrinkings) - 1)  # the fan itself is the first


def _share(section: Section, corner: Corner) -> float:
    """A guess at the part of the energy round a corner: by its size, unless it draws the heat."""
    if corner.exponent <= 0.5:
        names = [spoke.boundary for spoke in corner.spokes if spoke.boundary is not None]
        if any(is_isothermal(law_of(section.conditions[name])) for name in names):
            return 1.0
    return min(1.0, 4 * corner.shortest)


def _rings_wanted(section: Section, tolerance: float) -> int:
    if not section.far_nodes:
        return 0
    if section.is_strip:
        return 3  # the field dies away exponentially
    no_heat_escapes = law_of(section.conditions[FAR]) == SEALED
    reach = 10 / math.sqrt(tolerance) if no_heat_escapes else 100 / tolerance
    return min(MAX_RINGS, math.ceil(math.log(reach) / math.log(GROWTH)))
