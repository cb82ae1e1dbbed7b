"""What a handle is: a place, and the numbers of the text that change when it is dragged.

A handle moves in one or two directions. Each changes some numbers in proportion, and changes none
if one of them is arithmetic. So `[w/2, 1]` still moves up and down.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...problem import Point
from ...problem.checks import unbounded
from ...reading.amounts.units import LENGTH
from ...reading.entries import keys
from ...reading.entries.keys import Fields
from ...reading.entries.numbers import Numbers, in_round_brackets
from ...reading.syntax.tree import Node

WHOLE = "whole"  # the name of the handle that moves all of a part
AXES = ((1.0, 0.0), (0.0, 1.0))


class Number(NamedTuple):
    """A length in the text. Those of a `center` that is left out have no node."""

    node: Node | None
    value: float


Pair = tuple[Number, Number]


class Motion(NamedTuple):
    """A step of `direction` adds its factor to each number."""

    direction: Point
    terms: Sequence[tuple[Number, float]]


@dataclass(frozen=True)
class Handle:
    """What can be dragged. One that sets a radius has the `center` that it is measured from."""

    name: str
    at: Point
    motions: Sequence[Motion]
    center: Point | None = None


@dataclass(frozen=True)
class Lengths:
    """Reads lengths with their nodes, from text that the reader has passed."""

    numbers: Numbers

    def number(self, node: Node) -> Number:
        return Number(node, self.numbers.number(node, "A length", LENGTH, unbounded))

    def point(self, node: Node) -> Pair:
        if node.is_mapping:
            fields = Fields(node, "a point", keys.XY)
            return self.number(fields["x"]), self.number(fields["y"])
        first, second = in_round_brackets(node) or node.items("A point")
        return self.number(first), self.number(second)

    def points(self, node: Node) -> list[Pair]:
        return [self.point(item) for item in node.items("The points")]

    def center(self, fields: dict[str, Node]) -> Pair:
        if "center" in fields:
            return self.point(fields["center"])
        return Number(None, 0.0), Number(None, 0.0)


def place_of(point: Pair) -> Point:
    return point[0].value, point[1].value


def is_finite(point: Point) -> bool:
    return math.isfinite(point[0]) and math.isfinite(point[1])


def together(coordinates: Sequence[Sequence[Number]]) -> list[Motion]:
    """The motions that shift these xs and these ys."""
    return [
        Motion(axis, [(number, 1.0) for number in numbers if math.isfinite(number.value)])
        for axis, numbers in zip(AXES, coordinates, strict=True)
    ]


def _middle(numbers: Sequence[Number]) -> float:
    finite = [number.value for number in numbers if math.isfinite(number.value)]
    return (min(finite) + max(finite)) / 2 if finite else 0.0


def whole(points: Sequence[Pair]) -> Handle:
    """The handle, in the middle of these points, that moves them all."""
    xs, ys = zip(*points, strict=True)
    return Handle(WHOLE, (_middle(xs), _middle(ys)), together([xs, ys]))
