"""Named values, which may use each other in any order."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import islice
from typing import TypeVar

from ...errors import GeometryError, suggestion
from ...problem import checks
from ..syntax.tree import Node
from .arithmetic import NAME, NUMBER, calculate, calculate_in_plane
from .quantity import Quantity, System
from .spelling import standard_spelling
from .units import BARE, Dimension
from .varying import Amount

MAX_ARITHMETIC = 3_000_000
MAX_PARAMETERS = 10_000
A = TypeVar("A", bound=Amount)
_PLAIN = re.compile(rf"[-+]?{NUMBER}")


def plain_number(node: Node) -> float | None:
    """The node's number, if it needs no arithmetic. Most do not, and a polygon may have 100,000."""
    value = node.value
    if isinstance(value, str) and len(value) < 40 and _PLAIN.fullmatch(value):
        value = float(value)
    return value if isinstance(value, float) and abs(value) <= checks.LARGEST else None


class _Pending(Exception):
    """The parameter `name` is needed before it has been worked out."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.name = name


class Parameters(Mapping[str, Quantity]):
    """The parameters' values, and arithmetic on them.

    A parameter with a bare value takes its dimension from `kinds`, if it is there. `used` holds the
    names that any arithmetic has asked for so far, and `warnings` is an ordered set of sentences.
    """

    def __init__(
        self, definitions: Mapping[str, Node], system: System, kinds: Mapping[str, Dimension]
    ) -> None:
        self.system = system
        self._definitions = definitions
        self._kinds = kinds
        self.warnings: dict[str, None] = {}
        self.used: set[str] = set()
        self._values: dict[str, Quantity] = {}
        self._calculated: dict[str, Quantity] = {}  # by the text of the expression
        self._characters_read = 0
        for name in definitions:
            self._resolve(name)

    def __getitem__(self, name: str) -> Quantity:
        if name in self._definitions and name not in self._values:
            raise _Pending(name)
        self.used.add(name)
        return self._values[name]

    def __contains__(self, name: object) -> bool:
        return name in self._definitions

    def __iter__(self) -> Iterator[str]:
        return iter(self._definitions)

    def __len__(self) -> int:
        return len(self._definitions)

    def as_numbers(self) -> dict[str, float]:
        """The values as the report gives them."""
        return {name: self.system.to_bare(self._values[name]) for name in self}

    def named_in(self, text: str) -> set[str]:
        """The parameters that stand as words in any text."""
        return {word for word in re.findall(NAME, text) if word in self}

    def warn(self, node: Node, sentence: str) -> None:
        warning = f"{node.where}: {sentence}" if node.where else sentence
        self.warnings[warning] = None

    def quantity(self, node: Node, what: str) -> Quantity:
        """The value of any number or expression in the file."""
        if (number := plain_number(node)) is not None:
            return Quantity(number)
        text = node.text(what, "a number")
        if text not in self._calculated:
            self._calculated[text] = self._calculate(calculate, text, node)
        return self._calculated[text]

    def amount(self, node: Node, what: str) -> Amount:
        """The same for a value that may vary with x and y."""
        return self._calculate(calculate_in_plane, node.text(what, "a number"), node)

    def _calculate(
        self, calculation: Callable[[str, "Parameters", System], A], text: str, node: Node
    ) -> A:
        self.system.doubts.clear()
        with checks.at(node.where):
            if self._characters_read > MAX_ARITHMETIC:
                raise GeometryError(
                    f"There is more arithmetic than the limit of {MAX_ARITHMETIC:,} characters. "
                    "Use numbers."
                )
            self._characters_read += len(text)
            quantity = calculation(text, self, self.system)
        for doubt in self.system.doubts:
            self.warn(node, f"In {checks.shown(text)}, {doubt}.")
        return quantity

    def _resolve(self, name: str) -> None:
        """Work out a parameter, after those that it needs."""
        # A stack of our own, since a chain of parameters may be longer than Python's.
        # It is a dict, so that a name is quickly found in it.
        waiting = {name: None}
        while waiting:
            name = next(reversed(waiting))
            try:
                self._values[name] = self._work_out(name)
                waiting.popitem()
            except _Pending as pending:
                if pending.name in waiting:
                    raise self._circular(list(waiting), pending.name) from None
                waiting[pending.name] = None

    def _work_out(self, name: str) -> Quantity:
        node = self._definitions[name]
        what = f"The parameter '{name}'"
        quantity = self.quantity(node, what)
        if quantity.dimension == BARE and name in self._kinds:
            quantity = self.system.from_bare(quantity.value, self._kinds[name])
        with checks.at(node.where):
            checks.unbounded(self.system.to_bare(quantity), what)
        return quantity

    def _circular(self, waiting: list[str], name: str) -> GeometryError:
        """The error for a parameter that is needed while it waits for others."""
        chain = [*waiting[waiting.index(name) :], name]
        if len(chain) >= 10:
            chain = [*chain[:5], "...", *chain[-2:]]
        return self._definitions[name].error(
            f"The parameter '{name}' depends on itself, which is circular: {' -> '.join(chain)}. "
            "Give one of them a number."
        )


def read_parameters(declared: Node, overrides: Node, system: System) -> Parameters:
    """The parameters that a file declares, with the values in `overrides` in place of its own."""
    definitions = declared.named("'parameters'")
    changes = overrides.named("'parameters'")
    if len(definitions) > MAX_PARAMETERS:
        raise declared.error(
            f"There are more parameters than the limit of {MAX_PARAMETERS:,}. Use fewer."
        )
    for name, node in definitions.items():
        _check_name(name, node)
    for name in changes:
        if name not in definitions:
            raise declared.error(_no_such_parameter(name, definitions))

    kinds = _kinds_as_written(changes, definitions, system)
    parameters = Parameters(definitions | changes, system, kinds)
    # The file still uses `w` when `D: w/4` is replaced for one run.
    for name in changes:
        for text in definitions[name].scalars():
            parameters.used |= parameters.named_in(text)
    return parameters


def _no_such_parameter(name: str, definitions: Mapping[str, Node]) -> str:
    if definitions:
        way_out = suggestion(name[:100], islice(definitions, 100))
    else:
        way_out = "Declare it under 'parameters'."
    return f"There is no parameter {checks.shown(name)} to set. {way_out}"


def _kinds_as_written(
    names: Collection[str], definitions: Mapping[str, Node], system: System
) -> dict[str, Dimension]:
    """The dimensions that the file gives these parameters: 300 for `D: 250 mm` is a length too."""
    if not names:
        return {}
    try:
        as_written = Parameters(definitions, system, {})
    except GeometryError:
        return {}  # a faulty value does no harm if it is replaced
    return {name: as_written[name].dimension for name in names}


def _check_name(name: str, node: Node) -> None:
    fits = len(name) <= 100 and re.fullmatch(NAME, name) and standard_spelling(name) == name
    if not fits or name.lower() in ("inf", "nan"):
        raise node.error(
            f"{checks.shown(name)} cannot name a parameter, since arithmetic reads it otherwise. "
            "Use another name of letters, digits and underscores that starts with a letter."
        )
