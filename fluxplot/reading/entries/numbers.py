"""Reads numbers and points, each in the form that its key calls for."""

import re
from dataclasses import replace

from ...errors import GeometryError, located
from ...problem import Point, checks
from ...problem.checks import Check
from ...problem.formula import Formula, Value
from ..amounts.arithmetic import NAME, quoting
from ..amounts.parameters import Parameters, plain_number
from ..amounts.quantity import MIXED_SCALES, Quantity, without_rounding_error
from ..amounts.units import ANGLE, BARE, LENGTH, TEMPERATURE, Dimension
from ..amounts.varying import Algebra
from ..syntax.synonyms import Words
from ..syntax.tree import DECIMAL_COMMA, Node
from .heads import formula_in_metres
from .keys import XY, Fields

_SIGN_OF_RADIANS = re.compile(r"(?i)\bpi\b|π|radians\(|\ba(sin|cos|tan)\(")


class Numbers:
    """Reads a file's numbers, with their units and arithmetic.

    Lengths and temperatures come out in the file's units, angles in degrees, and all else in SI.
    A `kind` of heat stands for its like in the file's physics, and a head comes out in metres.
    In each method, `what` names the value in messages and `kind` is the dimension it must have.
    `taken_as_si` gathers the values that had no unit, and that the file's own units do not cover,
    each with its `kind` and `what`.
    """

    def __init__(self, parameters: Parameters) -> None:
        self.parameters = parameters
        self.system = parameters.system
        self.physics = self.system.physics
        self.warn = parameters.warn
        self.taken_as_si: list[tuple[Node, Dimension, str]] = []

    def kind(self, node: Node, what: str) -> Dimension:
        """What the value's units make it; BARE if it has none."""
        return self.parameters.quantity(node, what).dimension

    def number(self, node: Node, what: str, kind: Dimension, check: Check = checks.number) -> float:
        value = plain_number(node)
        if value is None:
            value = self._calculate(node, what, kind)
        if self._is_always_si(kind) and value != 0 and self.kind(node, what) == BARE:
            self.taken_as_si.append((node, kind, what))
        try:
            return check(value, what)
        except GeometryError as error:
            raise located(error, node.where) from None

    def along_edge(self, node: Node, what: str, kind: Dimension) -> Value:
        """A number, or a formula if the value uses x or y."""
        if plain_number(node) is not None:
            return self.number(node, what, kind)
        amount = self.parameters.amount(node, what)
        if isinstance(amount, Quantity):
            return self.number(node, what, kind)
        own = self.system.table.own(kind)
        if amount.kind not in (BARE, own):
            raise self._wrong_kind(node, what, own, amount.kind)
        head = self._is_head(kind) and formula_in_metres(amount, node, what, self.parameters)
        if head:
            amount = head
        elif self._is_always_si(kind) and amount.kind == BARE:
            self.taken_as_si.append((node, kind, what))
        text = " ".join(node.text(what).split())
        with checks.at(node.where), quoting(text):
            return Formula(Algebra(self.system).to_bare(amount), text, node.where)

    def positive(self, node: Node, what: str, kind: Dimension = LENGTH) -> float:
        return self.number(node, what, kind, checks.positive)

    def fields(self, node: Node, what: str, keys: Words) -> Fields:
        """A mapping's values. Advice on a wrong key is in the words of the file's physics."""
        return Fields(node, what, keys, self.physics)

    def _is_head(self, kind: Dimension) -> bool:
        return kind == TEMPERATURE and self.system.table.potential == LENGTH

    def _is_always_si(self, kind: Dimension) -> bool:
        return kind.W != 0 or self._is_head(kind)

    def _calculate(self, node: Node, what: str, kind: Dimension) -> float:
        quantity = self.parameters.quantity(node, what)
        own = self.system.table.own(kind)
        if quantity.dimension not in (BARE, own):
            raise self._wrong_kind(node, what, own, quantity.dimension)
        if self._is_head(kind):
            return without_rounding_error(quantity.value)
        if kind == TEMPERATURE and quantity.shifted and abs(quantity.levels - 1) > 1e-9:
            raise node.error(f"{checks.shown(node.value)} is ambiguous: {MIXED_SCALES}.")
        return self.system.to_bare(quantity)

    def _wrong_kind(
        self, node: Node, what: str, kind: Dimension, found: Dimension
    ) -> GeometryError:
        product = re.search(rf"([\d.]+)\s*({NAME})", node.text(what))
        if kind == TEMPERATURE and found == ANGLE:
            way_out = "Write °C, °F or K."
        elif product and product[2] in self.parameters:
            number, name = product.groups()
            way_out = f"After a number, {name} is a unit; for the parameter, write {number}*{name}."
        else:
            way_out = "Check its units, and those of any parameter in it."
        return node.error(
            f"{what} must be {kind}, but {checks.shown(node.value)} is {found}. {way_out}"
        )

    def pair(
        self, node: Node, what: str, kind: Dimension = LENGTH, check: Check = checks.number
    ) -> Point:
        items = in_round_brackets(node) or node.value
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
        """A point that is given as [x, y] or as {x: …, y: …}."""
        if not node.is_mapping:
            return self.pair(node, what, LENGTH, check)
        fields = self.fields(node, "a point", XY)
        x = self.number(fields["x"], what, LENGTH, check)
        y = self.number(fields["y"], what, LENGTH, check)
        return x, y

    def points(self, node: Node, what: str, check: Check = checks.number) -> list[Point]:
        items = node.items(f"The points of {what}", "a list such as [[0, 0], [1, 0]]")
        return [self.point(item, f"A point of {what}", check) for item in items]

    def angle(self, fields: Fields, key: str) -> float:
        """The key's angle in degrees; 0 if the key is absent."""
        if key not in fields:
            return 0.0
        node = fields[key]
        angle = self.number(node, f"'{key}'", ANGLE)
        is_within_a_turn_of_radians = 0 < abs(angle) < 7
        if is_within_a_turn_of_radians and _SIGN_OF_RADIANS.search(node.text(key)):
            self.warn(
                node,
                f"'{key}' is in degrees, and comes to {angle:g}°. "
                "If it is in radians, write 'rad' after it.",
            )
        return angle


def in_round_brackets(node: Node) -> list[Node] | None:
    """The two values of a point that came as the text "(0, 1)"."""
    if not isinstance(node.value, str):
        return None
    both = re.fullmatch(r"\(([^,]+), ([^,]+)\)", node.value)
    if both is None:
        return None
    return [replace(node, value=text.strip()) for text in both.groups()]


def _bracket_hint(node: Node) -> str:
    if isinstance(node.value, list):
        return DECIMAL_COMMA if len(node.value) > 2 else "Put a comma between them."
    if isinstance(node.value, str) and node.value.startswith("("):
        return "Put a comma between them, and close the bracket."
    return ""
