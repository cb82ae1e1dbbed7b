"""Reads a file's values: its numbers, and its boundaries by name or in place."""

import re
from collections.abc import Iterable

from ...errors import GeometryError
from ...problem import checks
from ...problem.material import Material
from ...problem.material_names import bare, find_material, near_names
from ...problem.names import BoundaryNames
from ..amounts.arithmetic import NAME
from ..amounts.parameters import Parameters
from ..amounts.varying import COORDINATES
from ..syntax.tree import Node
from .boundaries import read_condition
from .materials import read_declared
from .numbers import Numbers

_PI = ("pi", "π")
_NUMBER_FIRST = re.compile(r"[-+−–(\s]*+\.?\d")
_FIRST_OPERAND = re.compile(r"(?:[-+−–√(\s]|\w++\()*+([^\W²³]+)")  # past signs and functions


class Values(Numbers):
    """Reads a file's boundaries and materials, as well as its numbers.

    `declared` are the names and nodes under `boundaries`. `length` is in metres, for heat rates
    that are given per length; a body of revolution has none. `materials` is the node of that key.
    """

    def __init__(
        self,
        parameters: Parameters,
        declared: Iterable[tuple[str, Node]],
        length: float | None = 1.0,
        materials: Node | None = None,
    ) -> None:
        super().__init__(parameters)
        conditions = {name: read_condition(name, node, self, length) for name, node in declared}
        self.names = BoundaryNames(conditions, self.physics)
        self.materials: dict[str, Material] = read_declared(materials, self) if materials else {}
        self._length = length
        self._has_numbered_names = any(name.isdigit() for name in conditions)

    def boundary(self, node: Node, what: str = "A boundary", place: str = "edge") -> str:
        """The boundary's name. A condition that is written here is named after `place`."""
        if node.is_list or node.value is None:
            raise node.unexpected(
                what, "one name or condition", "Only a polygon's edges take a list."
            )
        if self.is_condition(node, what):
            return self._in_place(node, place)
        name = node.name(what)
        with checks.at(node.where):
            found = self.names.find(name)
        if not found and name not in self.names.conditions:
            raise node.error(self.names.undefined(name).cause)
        return found or name

    def material_in(self, node: Node) -> str | None:
        """The material that a layer or colour names. None if it gives a boundary or a condition.

        A boundary or a parameter wins over a built-in material.
        """
        if node.is_mapping or node.is_list or node.value is None:
            return None
        text = node.name("A boundary or material")
        is_declared = bare(text) in map(bare, self.materials)
        with checks.at(node.where):
            is_boundary = bool(self.names.find(text)) or text in self.names.conditions
            found = find_material(text, self.materials, self.physics)
        if is_boundary and is_declared:
            raise node.error(f"{checks.shown(text)} is both a boundary and a material. Rename one.")
        if not is_declared and (is_boundary or self.is_condition(node)):
            return None
        if found is None:
            raise self._neither(node, text)
        return found[0]

    def _neither(self, node: Node, text: str) -> GeometryError:
        near = " or ".join(map(checks.shown, near_names(text, self.materials, self.physics)))
        advice = f"did you mean {near}? If not, declare" if near else "declare"
        return node.error(
            f"{self.names.undefined(text).cause} For a material, {advice} it under 'materials'."
        )

    def is_condition(self, node: Node, what: str = "A boundary") -> bool:
        """Whether a condition stands here in place of a name. A declared or built-in name wins."""
        if node.is_mapping:
            return True
        if node.is_list or node.value is None:
            return False
        text = node.name(what)
        with checks.at(node.where):
            if self.names.find(text):
                return False
        return bool(_NUMBER_FIRST.match(text)) or self._starts_with_operand(text)

    def _starts_with_operand(self, text: str) -> bool:
        """Tells arithmetic such as `T1 + 5` or `abs(x)` from a misspelt name such as `wall-D`."""
        first = _FIRST_OPERAND.match(text)
        if first is None:
            return False
        if first[1] in self.parameters or first[1].isdigit():
            return True
        has_coordinate = any(word in COORDINATES for word in re.findall(NAME, text))
        is_in_function = "(" in first[0]
        return first[1] in COORDINATES or (has_coordinate and (is_in_function or first[1] in _PI))

    def _in_place(self, node: Node, place: str) -> str:
        """Read a condition that stands in place of a name, and return the name that it gets."""
        condition = read_condition(place, node, self, self._length)
        if self._has_numbered_names and not node.is_mapping:
            self._warn_if_numeral(node)
        expressions = [text for text in node.scalars() if self.parameters.named_in(text)]
        formula = frozenset("".join(text.split()) for text in expressions)
        return self.names.add(condition, place, formula)

    def _warn_if_numeral(self, node: Node) -> None:
        """Where boundaries are named 1, 2 and 3, a 4 is more likely a slip than a temperature."""
        text = node.name("A boundary")
        if text.isdigit():
            self.warn(
                node,
                f"No boundary is named {text}, so it is read as a {self.names.rules.potential}. "
                f"For that, write {text} {self.system.temperature_units}.",
            )
