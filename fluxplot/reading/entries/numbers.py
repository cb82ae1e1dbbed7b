"""Reads numbers and points, each in the form that its key calls for."""

import re
from collections.abc import Callable
from dataclasses import replace

from ...errors import GeometryError, located
from ...problem import Point, checks
from ..amounts.arithmetic import NAME
from ..amounts.parameters import Parameters, plain_number
from ..amounts.quantity import MIXED_SCALES
from ..amounts.units import ANGLE, BARE, CONDUCTIVITY, LENGTH, TEMPERATURE, Dimension
from ..syntax.tree import DECIMAL_COMMA, Node
from .keys import XY, Fields

Check = Callable[[float, str], float]


class Numbers:
    """Lengths and temperatures come out in the file's units, angles in degrees, and all else in SI.

    `taken_as_si` gathers the values that had no unit, and whose unit the file's own units do not settle.
    """

    def __init__(self, parameters: Parameters) -> None:
        self.parameters = parameters
        self.system = parameters.system
        self.warn = parameters.warn
        self.taken_as_si: list[tuple[Node, Dimension]] = []

    def kind(self, node: Node, what: str) -> Dimension:
        """What the value's units make it; BARE if it has none."""
        return self.parameters.quantity(node, what).dimension

    def number(self, node: Node, what: str, kind: Dimension, check: Check = checks.number) -> float:
        value = plain_number(node)
        if value is None:
            value = self._calculate(node, what, kind)
        if kind.W and value and self.kind(node, what) == BARE:
            self.taken_as_si.append((node, kind))
        try:
            return check(value, what)
        except GeometryError as error:
            raise located(error, node.where) from None

    def _calculate(self, node: Node, what: str, kind: Dimension) -> float:
        quantity = self.parameters.quantity(node, what)
        if quantity.dimension not in (BARE, kind):
            raise self._wrong_kind(node, what, kind, quantity.dimension)
        if kind == TEMPERATURE and quantity.shifted and abs(quantity.levels - 1) > 1e-9:
            raise node.error(f"{checks.shown(node.value)} is ambiguous: {MIXED_SCALES}.")
        return self.system.to_bare(quantity)

    def _wrong_kind(
        self, node: Node, what: str, kind: Dimension, found: Dimension
    ) -> GeometryError:
        way_out = "Check its units, and those of any parameter in it."
        if (kind, found) == (TEMPERATURE, ANGLE):
            way_out = "Write °C, °F or K."
        elif (product := re.search(rf"([\d.]+)\s*({NAME})", node.text(what))) and product[
            2
        ] in self.parameters:
            way_out = f"After a number, {product[2]} is a unit; for the parameter, write {product[1]}*{product[2]}."
        return node.error(
            f"{what} must be {kind}, but {checks.shown(node.value)} is {found}. {way_out}"
        )

    def pair(
        self, node: Node, what: str, kind: Dimension = LENGTH, check: Check = checks.number
    ) -> Point:
        items = _in_round_brackets(node) or node.value
        if not isinstance(items, list):
            raise node.unexpected(
                what, "two numbers in square brackets, such as [0, 1.5]", _bracket_hint(node)
            )
        if len(items) != 2:
            raise node.error(
                f"{what} must be two numbers, but has {len(items)}. {_bracket_hint(node)}".strip()
            )
        first, second = items
        if second.after_comma and re.match(r"0\d", second.text(what)):
            raise node.error(
                f"{what} looks like one number with a comma in it. Give two. {DECIMAL_COMMA}"
            )
        return self.number(first, what, kind, check), self.number(second, what, kind, check)

    def point(self, node: Node, what: str, check: Check = checks.number) -> Point:
        if node.is_mapping:
            fields = Fields(node, "a point", XY)
            return self.number(fields["x"], what, LENGTH, check), self.number(
                fields["y"], what, LENGTH, check
            )
        return self.pair(node, what, LENGTH, check)

    def points(self, node: Node, what: str, check: Check = checks.number) -> list[Point]:
        items = node.items(f"The points of {what}", "a list such as [[0, 0], [1, 0]]")
        return [self.point(item, f"A point of {what}", check) for item in items]

    def angle(self, fields: Fields, key: str) -> float:
        if key not in fields:
            return 0.0
        node = fields[key]
        angle = self.number(node, f"'{key}'", ANGLE)
        if 0 < abs(angle) < 7 and re.search(
            r"(?i)\bpi\b|π|radians\(|\ba(sin|cos|tan)\(", node.text(key)
        ):
            self.warn(
                node,
                f"'{key}' is in degrees, and comes to {angle:g}°. If it is in radians, write 'rad' after it.",
            )
        return angle

    def conductivity(self, node: Node) -> float | Point:
        what = "The conductivity k"
        if not node.is_list:
            return self.number(node, what, CONDUCTIVITY, checks.positive)
        k1, k2 = self.pair(node, what, CONDUCTIVITY, checks.positive)
        if node.items(what)[1].after_comma:
            self.warn(node, f"k is read as two conductivities, {k1:g} and {k2:g}. {DECIMAL_COMMA}")
        return k1, k2


def _in_round_brackets(node: Node) -> list[Node] | None:
    """The two values of a point that came as the text "(0, 1)"."""
    both = (
        re.fullmatch(r"\(([^,]+), ([^,]+)\)", node.value) if isinstance(node.value, str) else None
    )
    return [replace(node, value=text.strip()) for text in both.groups()] if both else None


def _bracket_hint(node: Node) -> str:
    if isinstance(node.value, list):
        return DECIMAL_COMMA if len(node.value) > 2 else "Put a comma between them."
    if isinstance(node.value, str) and node.value.startswith("("):
        return "Put a comma between them, and close the bracket."
    return ""
