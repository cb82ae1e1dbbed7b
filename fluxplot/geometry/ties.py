"""Find where arcs touch other curves, or would if they had been typed with more digits."""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass

from ..arrays import cross, dot
from ..problem import Condition, HeatRate, Isothermal
from .clearance import Approach, approach, approaches, direction, offset
from .crossings import near_pairs
from .curves import Arc, Curve, foot
from .frame import Frame
from .layers import Layer, Role
from .linkage import Kind, Link, Linkage

NEAR = 2e-3  # of the size: nothing further apart was meant to touch
HAIRLINE = (
    5e-7  # of the size: nothing nearer was meant to be apart, unless heat can crowd through the gap
)
_OF_ROOM = 0.03  # the widest miss, as a part of the smaller radius
_OF_EDGE = 0.2  # the widest miss at a corner, as a part of its shorter edge; a thin layer keeps its thickness
_WIDEST_ANGLE = 0.05  # radians, between curves that were meant to be tangent
_STATIONS = [n / 8 for n in range(9)]


@dataclass(frozen=True)
class Tie:
    """Two curves that are to meet near `place`. `misses` takes them to lengths that are zero when they do.

    `slack` is how far the typed digits leave them free to move.
    """

    first: Link
    second: Link
    place: complex
    slack: float
    misses: Callable[[Curve, Curve], list[float]]

    @property
    def slots(self) -> set[int]:
        return {*self.first.slots, *self.second.slots}

    def missed(self, numbers: list[float]) -> list[float]:
        return self.misses(self.first.curve(numbers), self.second.curve(numbers))


@dataclass(frozen=True)
class Gap:
    """A gap between surfaces at different temperatures that may be only rounding. Closing it would make S infinite."""

    layers: tuple[Layer, Layer]
    place: complex
    width: float


class TieFinder:
    """Finds the `ties` of a linkage, exact ones too, and the `gaps` that it leaves open."""

    def __init__(self, linkage: Linkage, conditions: Mapping[str, Condition], frame: Frame) -> None:
        self.layers, self.conditions, self.frame = linkage.layers, conditions, frame
        self.ties: list[Tie] = []
        self.gaps: list[Gap] = []
        self._tangencies: dict[Hashable, list[tuple[Approach, Link, Link]]] = {}
        self._names: dict[Link, str] = {}
        self._corner_reach: dict[tuple[Link, float], float] = {}
        for layer, links in zip(self.layers, linkage.links, strict=True):
            self._names.update(zip(links, layer.boundaries, strict=False))
            for before, after in zip(links[-1:] + links[:-1], links, strict=True):
                reach = _OF_EDGE * min(before.typed.length, after.typed.length)
                self._corner_reach[before, 1.0] = self._corner_reach[after, 0.0] = reach
                if Kind.ARC in (before.kind, after.kind):
                    self._tie_cusp(before, after)
        links = list(self._names)
        for i, j in near_pairs([link.typed for link in links], NEAR):
            if links[i].layer != links[j].layer and (links[i].slots or links[j].slots):
                self._tie_pair(links[i], links[j])
        for rivals in self._tangencies.values():
            self._tie_tangency(*min(rivals, key=lambda rival: self._rank(rival[0])))

    def _rank(self, near: Approach) -> tuple[bool, float]:
        """Of the concentric layers that come near a place, one that touches it counts, or else the first to."""
        return abs(near.gap) > self.frame.rounding, near.gap

    def _point_slack(self, a: Link, b: Link) -> float:
        """How far apart rounding to the typed digits can have put a point of each that are the same."""
        first, second = self.layers[a.layer].digits, self.layers[b.layer].digits
        both = first | second
        # A shape with fewer digits than the other, such as a circle round (0, -1), is exact.
        rounded = sum(
            own.decimals == both.decimals or own.significant == both.significant
            for own in (first, second)
        )
        # Short numbers such as 0.07 may have been rounded one place sooner than their size suggests.
        by_decimals = min(both.step, 10 * both.coarsest_step, 0.5 * NEAR * self.frame.scale)
        return rounded * max(both.coarsest_step, by_decimals) / self.frame.scale

    def _rounding_slack(self, a: Link, b: Link) -> float:
        """The same for two curves that touch. An arc strays further between its three points than at them."""
        return min(NEAR, self._point_slack(a, b) * (2 if Kind.ARC in (a.kind, b.kind) else 1))

    def _slack(self, a: Link, b: Link) -> float:
        return max(HAIRLINE, self._rounding_slack(a, b))

    def _is_rounding(self, miss: float, a: Link, b: Link) -> bool:
        """Whether the typed digits explain a miss. One that is itself a round number, as 0.001 is, was meant."""
        if abs(miss) <= self.frame.rounding:
            return True
        half_step = (
            (self.layers[a.layer].digits | self.layers[b.layer].digits).step / self.frame.scale / 2
        )
        noise = 1e-3 * self.frame.rounding
        is_round = half_step > 100 * noise and abs(math.remainder(miss, half_step)) <= noise
        return abs(miss) <= self._rounding_slack(a, b) and not is_round

    def _is_unmeant(self, miss: float, a: Link, b: Link) -> bool:
        return self._is_rounding(miss, a, b) or (
            abs(miss) <= HAIRLINE and not self._may_be_a_neck(a, b)
        )

    def _may_be_a_neck(self, a: Link, b: Link) -> bool:
        """Whether heat can crowd between the two, so that even a hairline gap tells."""
        if Role.REGION in (self.layers[a.layer].role, self.layers[b.layer].role):
            return False
        first, second = (self.conditions.get(self._names[link]) for link in (a, b))
        return not (isinstance(first, Isothermal) and first == second)

    def _would_short(self, a: Link, b: Link) -> bool:
        """Whether both are surfaces that are held, each at a temperature of its own."""
        if Role.REGION in (self.layers[a.layer].role, self.layers[b.layer].role):
            return False
        names = self._names[a], self._names[b]
        first, second = (self.conditions.get(name) for name in names)
        if isinstance(first, Isothermal) and isinstance(second, Isothermal):
            return first != second
        return names[0] != names[1] and all(
            isinstance(side, Isothermal | HeatRate) for side in (first, second)
        )

    def _tie(
        self, a: Link, b: Link, place: complex, misses: Callable[[Curve, Curve], list[float]]
    ) -> None:
        self.ties.append(Tie(a, b, place, self._slack(a, b), misses))

    def _tie_cusp(self, before: Link, after: Link) -> None:
        """Edges that leave a corner together, as a fillet's do, cross each other unless they are exactly tangent."""
        if dot(before.typed.velocity(1), after.typed.velocity(0)) < 0:
            self._tie_directions(after, 0.0, before)

    def _tie_pair(self, a: Link, b: Link) -> None:
        shorter, longer = sorted((a, b), key=lambda link: link.typed.length)
        is_along = self._tie_along(shorter, longer)
        corners = []
        for one, other in ((a, b), (b, a)):
            for s in () if one.kind is Kind.ROUND else (0.0, 1.0):
                if self._tie_corner(one, s, other):
                    corners.append(one.typed.at(s))
                    if not is_along:
                        self._tie_directions(one, s, other)
        if not is_along:
            self._note_tangencies(a, b, corners)

    def _tie_along(self, link: Link, other: Link) -> bool:
        """An arc that runs along another."""
        arc, carrier = link.typed, other.typed
        if not (
            isinstance(arc, Arc)
            and isinstance(carrier, Arc)
            and arc.is_circular
            and carrier.is_circular
        ):
            return False
        if abs(arc.center - carrier.center) > 0.2 * abs(arc.u) or link.slots == other.slots:
            return False
        stations = [*map(arc.at, _STATIONS), *(foot(arc, z) for z in (carrier.start, carrier.end))]
        beside = [
            z
            for z in stations
            if abs(foot(carrier, z) - z) <= abs(offset(carrier, z)) + self._slack(link, other)
        ]
        if not beside or max(abs(z - beside[0]) for z in beside) < 0.05 * arc.length:
            return False
        offsets = [abs(offset(carrier, z)) for z in beside]
        if min(offsets) > max(HAIRLINE, self._point_slack(link, other)):
            return False  # a thin layer lies between them
        miss = max(offsets)
        if link.kind is Kind.ROUND:
            # Circles that are one within the other, however closely, are a thin layer.
            reach = 2 * abs(arc.center - carrier.center)
        else:
            reach = min(self._corner_reach[link, 0.0], self._corner_reach[link, 1.0])
        if miss > min(reach, _OF_ROOM * abs(arc.u)) or not self._is_unmeant(miss, link, other):
            return False
        places = (0.0, 1 / 3, 2 / 3) if link.kind is Kind.ROUND else (0.0, 0.5, 1.0)
        self._tie(
            link, other, beside[len(beside) // 2], lambda a, b: [offset(b, a.at(s)) for s in places]
        )
        return True

    def _tie_corner(self, link: Link, s: float, other: Link) -> bool:
        """The corner at one end of a curve that lies on another curve, or on its corner."""
        z = link.typed.at(s)
        reach = min(self._corner_reach[link, s], _OF_EDGE * other.typed.length)
        if other.kind is not Kind.ARC:
            reach = min(reach, max(HAIRLINE, self._point_slack(link, other)))
        if (link.kind, other.kind) == (Kind.FIXED, Kind.ROUND) or self._would_short(link, other):
            reach = self.frame.rounding
        for t in () if other.kind is Kind.ROUND else (0.0, 1.0):
            miss = abs(other.typed.at(t) - z)
            if miss <= min(reach, self._corner_reach[other, t]) and self._is_unmeant(
                miss, link, other
            ):
                self._tie(link, other, z, _corners_apart(s, t))
                return True
        miss = abs(foot(other.typed, z) - z)
        if miss > reach or not self._is_unmeant(miss, link, other):
            return False
        self._tie(link, other, z, lambda a, b: [offset(b, a.at(s))])
        return True

    def _tie_directions(self, link: Link, s: float, other: Link) -> None:
        """A curve that leaves another along its tangent."""
        arcs = [curve for curve in (link.typed, other.typed) if isinstance(curve, Arc)]
        if not arcs:
            return
        lever = min(link.typed.length, other.typed.length, *(abs(arc.u) for arc in arcs)) / 4

        def misses(a: Curve, b: Curve) -> list[float]:
            return [lever * cross(direction(a, a.at(s)), direction(b, a.at(s)))]

        [miss] = misses(link.typed, other.typed)
        if abs(miss) <= min(self._slack(link, other), _WIDEST_ANGLE * lever):
            self._tie(link, other, link.typed.at(s), misses)

    def _note_tangencies(self, a: Link, b: Link, corners: list[complex]) -> None:
        """Places between their ends where two curves all but touch. One by a tied corner is that corner's affair."""
        link, other = (a, b) if isinstance(a.typed, Arc) else (b, a)
        if not isinstance(link.typed, Arc):
            return
        slack = self._slack(a, b)
        for near in approaches(link.typed, other.typed):
            if abs(near.gap) > min(slack, _OF_ROOM * near.room):
                continue
            beyond = max(
                abs(foot(curve, near.point) - near.point) for curve in (link.typed, other.typed)
            )
            spread = 3 * math.sqrt(slack * abs(link.typed.u))
            if beyond > 1.01 * abs(near.gap) + self.frame.rounding or any(
                abs(z - near.point) < spread for z in corners
            ):
                continue
            bodies = [one.slots if one.kind is Kind.ROUND else one for one in (link, other)]
            bearing = round(4 * near.normal.real), round(4 * near.normal.imag)
            self._tangencies.setdefault((*bodies, bearing), []).append((near, link, other))

    def _tie_tangency(self, near: Approach, link: Link, other: Link) -> None:
        if not (self._is_unmeant(near.gap, link, other) or -HAIRLINE <= near.gap <= 0):
            return
        if near.gap > self.frame.rounding and self._would_short(link, other):
            self.gaps.append(
                Gap((self.layers[link.layer], self.layers[other.layer]), near.point, near.gap)
            )
            return

        def misses(a: Curve, b: Curve) -> list[float]:
            assert isinstance(a, Arc)
            return [approach(a, b, near.normal, near.nested).gap]

        self._tie(link, other, near.point, misses)


def _corners_apart(s: float, t: float) -> Callable[[Curve, Curve], list[float]]:
    def misses(a: Curve, b: Curve) -> list[float]:
        apart = a.at(s) - b.at(t)
        return [apart.real, apart.imag]

    return misses
