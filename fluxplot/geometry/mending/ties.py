"""Find where arcs touch other curves, or would if they had been typed with more digits."""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass

from ...arrays import cross, dot
from ...problem import Condition
from ..crossings import near_pairs
from ..curves import Arc, Curve, distance, foot
from ..frame import Frame
from ..layers import Layer
from .clearance import Approach, approach, approaches, direction, offset
from .linkage import Link, Linkage, LinkKind
from .slack import HAIRLINE, Slack
from .snapping import NEAR

_OF_ROOM = 0.03  # the widest miss, as a part of the smaller radius
_OF_EDGE = 0.2  # the widest at a corner, of its shorter edge: a thin layer keeps its thickness
_WIDEST_ANGLE = 0.05  # radians, between curves that were meant to be tangent
_STATIONS = [n / 8 for n in range(9)]
_START, _END = 0.0, 1.0  # the s of a curve's corners

Misses = Callable[[Curve, Curve], list[float]]  # lengths that are zero when two curves meet


@dataclass(frozen=True)
class Tie:
    """Two curves that are to meet near `place`."""

    first: Link
    second: Link
    place: complex
    slack: float  # how far the typed digits leave them free to move
    misses: Misses

    @property
    def slots(self) -> set[int]:
        return {*self.first.slots, *self.second.slots}

    def missed(self, numbers: list[float]) -> list[float]:
        """The misses when the linkage hangs on these numbers."""
        return self.misses(self.first.curve(numbers), self.second.curve(numbers))


@dataclass(frozen=True)
class Gap:
    """A gap that may be only rounding, but that parts surfaces at different temperatures.

    Closing it would make S infinite.
    """

    layers: tuple[Layer, Layer]
    place: complex
    width: float


class TieFinder:
    """Finds the `ties` of a linkage, exact ones too, and the `gaps` that it leaves open."""

    def __init__(self, linkage: Linkage, conditions: Mapping[str, Condition], frame: Frame) -> None:
        self.ties: list[Tie] = []
        self.gaps: list[Gap] = []
        self._layers = linkage.layers
        self._rounding = frame.rounding
        self._slack = Slack(linkage, conditions, frame)
        self._corner_reach: dict[tuple[Link, float], float] = {}  # by link, and _START or _END
        self._rival_tangencies: dict[Hashable, list[tuple[Approach, Link, Link]]] = {}

        for links in linkage.links:
            for before, after in zip(links[-1:] + links[:-1], links, strict=True):
                self._note_corner(before, after)
        links = [link for of_layer in linkage.links for link in of_layer]
        for first, second in near_pairs([link.typed for link in links], NEAR):
            a, b = links[first], links[second]
            if a.layer != b.layer and (a.slots or b.slots):
                self._tie_pair(a, b)
        for rivals in self._rival_tangencies.values():
            self._tie_tangency(*min(rivals, key=lambda rival: self._rank(rival[0])))

    def _rank(self, near: Approach) -> tuple[bool, float]:
        """Of concentric layers near a place, one that touches it counts, or else the first to."""
        return abs(near.gap) > self._rounding, near.gap

    def _tie(self, a: Link, b: Link, place: complex, misses: Misses) -> None:
        self.ties.append(Tie(a, b, place, self._slack.of_curves(a, b), misses))

    def _note_corner(self, before: Link, after: Link) -> None:
        """Note how far a layer's corner may move, and tie its two edges if they make a cusp."""
        reach = _OF_EDGE * min(before.typed.length, after.typed.length)
        self._corner_reach[before, _END] = reach
        self._corner_reach[after, _START] = reach
        if LinkKind.ARC not in (before.kind, after.kind):
            return
        # Edges that leave a corner together, as a fillet's do, cross unless exactly tangent.
        if dot(before.typed.velocity(_END), after.typed.velocity(_START)) < 0:
            self._tie_directions(after, _START, before)

    def _tie_pair(self, a: Link, b: Link) -> None:
        """Tie two links of different layers in every way that they all but meet."""
        shorter, longer = sorted((a, b), key=lambda link: link.typed.length)
        is_along = self._tie_along(shorter, longer)
        tied_corners = []
        for link, other in ((a, b), (b, a)):
            for s in _corners_of(link):
                if self._tie_corner(link, s, other):
                    tied_corners.append(link.typed.at(s))
                    if not is_along:
                        self._tie_directions(link, s, other)
        if not is_along:
            self._note_tangencies(a, b, tied_corners)

    def _tie_along(self, link: Link, other: Link) -> bool:
        """Tie a circular arc that runs along another, and say whether it does."""
        arc, carrier = link.typed, other.typed
        if not (isinstance(arc, Arc) and isinstance(carrier, Arc)):
            return False
        if not (arc.is_circular and carrier.is_circular) or link.slots == other.slots:
            return False
        radius = abs(arc.u)
        off_center = abs(arc.center - carrier.center)
        if off_center > 0.2 * radius:
            return False

        beside = _points_beside(arc, carrier, self._slack.of_curves(link, other))
        if not beside or max(abs(z - beside[0]) for z in beside) < 0.05 * arc.length:
            return False
        offsets = [abs(offset(carrier, z)) for z in beside]
        if min(offsets) > max(HAIRLINE, self._slack.of_points(link, other)):
            return False  # a thin layer lies between them

        if link.kind is LinkKind.ROUND:
            # Circles that are one within the other, however closely, are a thin layer.
            reach = 2 * off_center
            places = (0.0, 1 / 3, 2 / 3)
        else:
            reach = min(self._corner_reach[link, _START], self._corner_reach[link, _END])
            places = (_START, 0.5, _END)
        miss = max(offsets)
        if miss > min(reach, _OF_ROOM * radius) or not self._slack.is_unmeant(miss, link, other):
            return False
        self._tie(link, other, beside[len(beside) // 2], _points_off_curve(places))
        return True

    def _tie_corner(self, link: Link, s: float, other: Link) -> bool:
        """Tie the corner at s to the other's corner or curve, and say whether it lies on it."""
        corner = link.typed.at(s)
        reach = self._reach_of_corner(link, s, other)
        for t in _corners_of(other):
            miss = abs(other.typed.at(t) - corner)
            is_in_reach = miss <= min(reach, self._corner_reach[other, t])
            if is_in_reach and self._slack.is_unmeant(miss, link, other):
                self._tie(link, other, corner, _corners_apart(s, t))
                return True
        miss = distance(other.typed, corner)
        if miss > reach or not self._slack.is_unmeant(miss, link, other):
            return False
        self._tie(link, other, corner, _points_off_curve((s,)))
        return True

    def _reach_of_corner(self, link: Link, s: float, other: Link) -> float:
        """How far the corner at s may be from the other link, and still be tied to it."""
        is_polygon_on_circle = link.kind is LinkKind.FIXED and other.kind is LinkKind.ROUND
        if is_polygon_on_circle or self._slack.would_short(link, other):
            return self._rounding
        reach = min(self._corner_reach[link, s], _OF_EDGE * other.typed.length)
        if other.kind is LinkKind.ARC:
            return reach
        return min(reach, max(HAIRLINE, self._slack.of_points(link, other)))

    def _tie_directions(self, link: Link, s: float, other: Link) -> None:
        """Tie the directions, if at its corner s a curve leaves another along the tangent."""
        radii = [abs(curve.u) for curve in (link.typed, other.typed) if isinstance(curve, Arc)]
        if not radii:
            return
        lever = min(link.typed.length, other.typed.length, *radii) / 4  # makes an angle a length

        def misses(a: Curve, b: Curve) -> list[float]:
            corner = a.at(s)
            return [lever * cross(direction(a, corner), direction(b, corner))]

        [miss] = misses(link.typed, other.typed)
        if abs(miss) <= min(self._slack.of_curves(link, other), _WIDEST_ANGLE * lever):
            self._tie(link, other, link.typed.at(s), misses)

    def _note_tangencies(self, a: Link, b: Link, tied_corners: list[complex]) -> None:
        """Note where two curves all but touch between their ends, away from any tied corner."""
        link, other = (a, b) if isinstance(a.typed, Arc) else (b, a)
        arc = link.typed
        if not isinstance(arc, Arc):
            return
        for near in approaches(arc, other.typed):
            if abs(near.gap) > min(NEAR, _OF_ROOM * near.room):
                continue  # spares counting the digits
            slack = self._slack.of_curves(a, b)
            if abs(near.gap) > slack:
                continue
            off_curves = max(distance(arc, near.point), distance(other.typed, near.point))
            is_beyond_an_end = off_curves > 1.01 * abs(near.gap) + self._rounding
            spread = 3 * math.sqrt(slack * abs(arc.u))  # how far the slack can shift a tangency
            if is_beyond_an_end or any(abs(z - near.point) < spread for z in tied_corners):
                continue
            bearing = (round(4 * near.normal.real), round(4 * near.normal.imag))
            place = (_body_of(link), _body_of(other), bearing)
            self._rival_tangencies.setdefault(place, []).append((near, link, other))

    def _tie_tangency(self, near: Approach, link: Link, other: Link) -> None:
        is_hairline_overlap = -HAIRLINE <= near.gap <= 0
        if not (is_hairline_overlap or self._slack.is_unmeant(near.gap, link, other)):
            return
        if near.gap > self._rounding and self._slack.would_short(link, other):
            layers = (self._layers[link.layer], self._layers[other.layer])
            self.gaps.append(Gap(layers, near.point, near.gap))
            return

        def misses(a: Curve, b: Curve) -> list[float]:
            assert isinstance(a, Arc)
            return [approach(a, b, near.normal, near.nested).gap]

        self._tie(link, other, near.point, misses)


def _corners_of(link: Link) -> tuple[float, ...]:
    return () if link.kind is LinkKind.ROUND else (_START, _END)


def _body_of(link: Link) -> Hashable:
    """What moves as one: concentric circles share their slots."""
    return link.slots if link.kind is LinkKind.ROUND else link


def _points_beside(arc: Arc, carrier: Arc, slack: float) -> list[complex]:
    """Points of the arc that lie beside the carrier, and not beyond its ends."""
    points = [*map(arc.at, _STATIONS), foot(arc, carrier.start), foot(arc, carrier.end)]
    return [z for z in points if distance(carrier, z) <= abs(offset(carrier, z)) + slack]


def _points_off_curve(places: tuple[float, ...]) -> Misses:
    """The misses of the first curve's points at these s from the second curve."""
    return lambda a, b: [offset(b, a.at(s)) for s in places]


def _corners_apart(s: float, t: float) -> Misses:
    """The misses in x and y of the first curve's point at s from the second's at t."""

    def misses(a: Curve, b: Curve) -> list[float]:
        apart = a.at(s) - b.at(t)
        return [apart.real, apart.imag]

    return misses
