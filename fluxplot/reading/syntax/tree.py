"""The input as a tree whose every value knows its place."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from os import PathLike, fsdecode
from typing import Any

from ...errors import GeometryError
from ...problem import MAX_EDGES, checks

MAX_DEPTH = 50
MAX_VALUES = 1_000_000
TOO_DEEP = (
    f"Lists and mappings are nested deeper than the limit of {MAX_DEPTH}. Check the brackets."
)
TOO_MANY = (
    f"There are more values than the limit of {MAX_VALUES:,}, counting each alias in full. "
    "Use fewer."
)
DECIMAL_COMMA = "If a comma is a decimal comma, write a point in its place: 0.5, not 0,5."
COLON = "Put a space after each colon, as in 'k: 150'."


@dataclass(slots=True, eq=False)
class Node:
    """A value of the input, with its place.

    It is text, a float, nothing, a list of nodes, or a mapping as a tuple of (key, value) nodes.
    Every scalar of a file is text; what it means is up to the key that it stands under.
    `after_comma` marks digits that follow a digit and a comma with no space, like the 5 in [0,5].
    `is_null` marks YAML's null, which is no text, but may still be a name.
    `start` and `end` say where it stands in the text that YAML parsed, with any anchor or quotes.
    `is_flow` marks a list or mapping in brackets, and `is_alias` a value that stands as `*name`.

    The methods that ask for one form raise GeometryError on any other; `what` names the value.
    """

    value: "str | float | list[Node] | tuple[tuple[Node, Node], ...] | None"
    source: str
    line: int = 0
    after_comma: bool = False
    is_null: bool = False
    start: int = 0
    end: int = 0
    is_flow: bool = False
    is_alias: bool = False

    @property
    def where(self) -> str:
        return f"{self.source}, line {self.line}" if self.line else self.source

    @property
    def is_list(self) -> bool:
        return isinstance(self.value, list)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.value, tuple)

    @property
    def is_empty(self) -> bool:
        return self.value in (None, "", [], (), "~", "null", "Null", "NULL", "none", "None")

    def scalars(self) -> Iterator[str]:
        """The text of every value in it, at any depth."""
        if isinstance(self.value, str):
            yield self.value
        elif isinstance(self.value, list):
            for item in self.value:
                yield from item.scalars()
        elif isinstance(self.value, tuple):
            for _, item in self.value:
                yield from item.scalars()

    def error(self, cause: str) -> GeometryError:
        return GeometryError(cause, self.where)

    def unexpected(self, what: str, form: str, hint: str = "") -> GeometryError:
        """The error for a value that is not of this form."""
        if self.value is None:
            return self.error(f"{what} has no value. Give {form}.")
        if self.is_list:
            found = "a list"
        elif self.is_mapping:
            found = "a mapping"
        else:
            found = checks.shown(self.value)
        return self.error(f"{what} must be {form}, not {found}. {hint}".strip())

    def text(self, what: str, form: str = "text") -> str:
        if isinstance(self.value, float):
            return repr(self.value).removesuffix(".0")
        if isinstance(self.value, str):
            return self.value
        hint = "Put it in quotes if it holds brackets or a colon." if form == "text" else ""
        raise self.unexpected(what, form, hint)

    def name(self, what: str) -> str:
        if name := self.text(what, "a name").strip():
            return name
        raise self.error(f"{what} is empty. Give a name.")

    def items(self, what: str, form: str = "a list") -> list["Node"]:
        if not isinstance(self.value, list):
            raise self.unexpected(
                what, form, "Put a list in square brackets, or start each item with '- '."
            )
        self._check_count(len(self.value), what)
        return self.value

    def entries(self, what: str) -> list["Node"]:
        """The items of a list that may be empty, or be given as its only item."""
        if self.is_empty:
            return []
        return [self] if self.is_mapping else self.items(what)

    def pairs(self, what: str) -> tuple[tuple["Node", "Node"], ...]:
        """The keys and values of a mapping that may be empty."""
        if self.is_empty:
            return ()
        if not isinstance(self.value, tuple):
            lacks_space = isinstance(self.value, str) and ":" in self.value
            hint = COLON if lacks_space else "Check the indentation and dashes."
            raise self.unexpected(what, "a mapping of the form {key: value}", hint)
        self._check_count(len(self.value), what)
        return self.value

    def _check_count(self, count: int, what: str) -> None:
        # A closed line has one more point than it has edges.
        if count > MAX_EDGES + 1:
            raise self.error(
                f"{what}: there are {count:,} entries, over the limit of {MAX_EDGES:,}. Use fewer."
            )

    def named(self, what: str) -> dict[str, "Node"]:
        """A mapping whose keys are the user's own names."""
        found: dict[str, Node] = {}
        for key, value in self.pairs(what):
            name = key.name("A key")
            if name in found:
                raise key.repeats(name, found[name])
            found[name] = value
        return found

    def repeats(self, name: str, first: "Node") -> GeometryError:
        """The error for this key, which was given before at `first`."""
        also = f", first on line {first.line}" if first.line else ""
        return self.error(f"The key {checks.shown(name)} is given twice{also}. Keep one.")


def from_python(data: Any, source: str = "") -> Node:
    """The tree of nested mappings, sequences and arrays. Its places read like `holes[0].circle`."""
    return _Converter().node(data, source, depth=0)


class _Converter:
    """Builds nodes from Python's values, and counts them against the limit."""

    def __init__(self) -> None:
        self._count = 0

    def node(self, value: Any, place: str, depth: int) -> Node:
        self._count += 1
        if depth > MAX_DEPTH:
            raise GeometryError(TOO_DEEP, place[:60])
        if self._count > MAX_VALUES:
            raise GeometryError(TOO_MANY, place[:60])
        if hasattr(value, "__array_interface__") and hasattr(value, "tolist"):
            # A huge array is opened row by row, so that the limit is met before it is copied.
            is_huge = value.ndim and value.size > MAX_VALUES
            value = list(value) if is_huge else value.tolist()
        if isinstance(value, Mapping):
            return self._mapping(value, place, depth)
        if isinstance(value, Sequence) and not isinstance(value, str | bytes):
            items = [self.node(item, f"{place}[{i}]", depth + 1) for i, item in enumerate(value)]
            return Node(items, place)
        return Node(_scalar(value, place), place)

    def _mapping(self, mapping: Mapping[Any, Any], place: str, depth: int) -> Node:
        pairs = []
        for label, item in mapping.items():
            key = Node(_scalar(label, place), place)
            inner_place = f"{place}.{key.name('A key')[:60]}".lstrip(".")
            pairs.append((key, self.node(item, inner_place, depth + 1)))
        return Node(tuple(pairs), place)


def _scalar(value: Any, place: str) -> str | float | None:
    if value is None or type(value) is float:
        return value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str | PathLike):
        return str(fsdecode(value))
    if isinstance(value, Real | Decimal):
        with checks.at(place):
            return checks.unbounded(value, "This value")
    raise GeometryError(
        f"A value of type {type(value).__name__} cannot stand in a mapping. "
        "Use numbers, text, lists and mappings, or build a Problem from shapes.",
        place,
    )
