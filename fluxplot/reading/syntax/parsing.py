"""From YAML text to the tree.

Only PyYAML's event parser is used. Its loader would read `1e-3` as text, `075` as 61 and `no` as
false, and would let a repeated key win.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import yaml

from ...errors import GeometryError
from .punctuation import as_yaml
from .tree import COLON, DECIMAL_COMMA, MAX_DEPTH, MAX_VALUES, TOO_DEEP, TOO_MANY, Node
from .yaml_errors import explain

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_HARMLESS_TAGS = {
    None,
    "!",
    *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "bool", "seq", "map")),
}
_NULLS = ("~", "null", "Null", "NULL")
_OPENING_QUOTES = "“„‘‚«"
_CLOSING_QUOTES = "”“’‘»"


def parse(text: str, name: str) -> Node:
    """The tree of a YAML text. `name` is its file's, for messages."""
    # The parser takes quadratic time over these, and no geometry needs one.
    if text.startswith("%TAG") or "\n%TAG" in text:
        raise GeometryError("A geometry file has no %TAG lines. Remove them.", name)
    text = as_yaml(text)
    try:
        documents = _Composer(yaml.parse(text, Loader=_LOADER), name).documents()
        first = next(documents, None)
        second = next(documents, None)
    except yaml.MarkedYAMLError as error:
        raise explain(error, text, name) from None
    except (yaml.YAMLError, UnicodeError):
        raise GeometryError(
            "A YAML tag or escape code stands for no character. "
            "Remove it, or put the text in single quotes.",
            name,
        ) from None
    if first is None:
        example = "outline: {rectangle: {x: [0, 1], y: [0, 1]}, boundary: {left: hot, right: cold}}"
        raise GeometryError(
            f"The file is empty. It needs an outline, such as {example}", f"{name}, line 1"
        )
    if second is not None:
        raise second.error(
            "A second YAML document starts here. Remove the '---' above it, or use two files."
        )
    return first


class _Composer:
    """Builds nodes from the parser's events, and counts them against the limit.

    An alias shares its anchor's value, but counts for all that it holds.
    """

    def __init__(self, events: Iterator[Any], name: str) -> None:
        self._events = events
        self._name = name
        self._anchors: dict[str, tuple[Node, int]] = {}  # each node, with its count of values
        self._count = 0

    def documents(self) -> Iterator[Node]:
        """The root of each document that is not empty."""
        for event in self._events:
            if not isinstance(event, yaml.NodeEvent):
                continue
            root = self._node(event, depth=0)
            if root.value is not None:
                yield root

    def _node(self, event: Any, depth: int) -> Node:
        node = Node(None, self._name, event.start_mark.line + 1)
        node.start = event.start_mark.index
        node.end = event.end_mark.index
        kind = type(event)
        count_before = self._count
        self._count += 1
        if kind is yaml.AliasEvent:
            return self._alias(event.anchor, node)
        if self._count > MAX_VALUES or depth > MAX_DEPTH:
            raise node.error(TOO_DEEP if depth > MAX_DEPTH else TOO_MANY)
        if event.tag not in _HARMLESS_TAGS:
            raise node.error(
                f"The YAML tag {event.tag[:60]!r} is not read. "
                "Remove it, or quote text that starts with '!'."
            )
        if kind is yaml.ScalarEvent:
            node.value = event.value if event.style else _plain(event.value)
            node.is_null = not event.style and not event.tag and event.value in _NULLS
        else:
            node.is_flow = bool(event.flow_style)
            children = self._children(node, depth + 1)
            node.value = children if kind is yaml.SequenceStartEvent else _pairs(children)
        if event.anchor:
            self._anchors[event.anchor] = node, self._count - count_before
        return node

    def _children(self, parent: Node, depth: int) -> list[Node]:
        """The nodes in a list or mapping, whose end is then known."""
        children: list[Node] = []
        last: Any = None
        for event in self._events:
            if isinstance(event, yaml.CollectionEndEvent):
                parent.end = _end(event, children)
                break
            child = self._node(event, depth)
            if type(last) is yaml.ScalarEvent:
                child.after_comma = _may_be_one_number(last, event)
            children.append(child)
            last = event
        return children

    def _alias(self, anchor: str, place: Node) -> Node:
        if anchor not in self._anchors:
            raise place.error(
                f"The alias *{anchor[:60]} has no finished anchor above it. "
                "Define it, or quote the text."
            )
        node, size = self._anchors[anchor]
        self._count += size
        if isinstance(node.value, str):
            self._count += len(node.value) // 100  # long text counts as many values
        if self._count > MAX_VALUES:
            raise place.error(TOO_MANY)
        return replace(node, start=place.start, end=place.end, is_alias=True)


def _end(closing: Any, children: list[Node]) -> int:
    """Where a list or mapping ends: after its bracket, or else with its last value."""
    has_bracket = closing.start_mark.index < closing.end_mark.index
    return closing.end_mark.index if has_bracket else children[-1].end


def _may_be_one_number(first: Any, second: Any) -> bool:
    """Whether two events may be the halves of a number with a decimal comma, as in 0,5."""
    if type(second) is not yaml.ScalarEvent:
        return False
    digits_meet = first.value[-1:].isdigit() and second.value[:1].isdigit()
    if not digits_meet or "." in first.value:
        return False
    start: Any = second.start_mark
    return start.index == first.end_mark.index + 1


def _plain(text: str) -> str | None:
    """An unquoted scalar, without the typographic quotes that YAML does not know as quotes."""
    if not text:
        return None
    quoted = len(text) > 1 and text[0] in _OPENING_QUOTES and text[-1] in _CLOSING_QUOTES
    return text[1:-1] if quoted and text[0] not in text[1:-1] else text


def _pairs(children: list[Node]) -> tuple[tuple[Node, Node], ...]:
    """A mapping's keys and values, followed by those that `<<` merges in and it lacks."""
    own: list[tuple[Node, Node]] = []
    merged: list[tuple[Node, Node]] = []
    for key, value in zip(children[::2], children[1::2], strict=True):
        if value.value is None:
            _check_lone_key(key)
        if key.value == "<<":
            for other in value.entries("'<<'"):
                merged += other.pairs("What '<<' merges")
        else:
            own.append((key, value))
    if not merged:
        return tuple(own)
    taken = {key.name("A key").casefold() for key, _ in own}
    for key, value in merged:
        name = key.name("A key").casefold()
        if name not in taken:
            taken.add(name)
            own.append((key, value))
    return tuple(own)


def _check_lone_key(key: Node) -> None:
    """Refuse the slips that YAML reads as a key with no value, such as {D: 0,25} and {D:0.25}."""
    if key.after_comma:
        raise key.error(
            f"A comma splits a number before {key.text('A key')[:60]!r}. {DECIMAL_COMMA}"
        )
    if isinstance(key.value, str) and ":" in key.value:
        raise key.error(f"{key.value[:60]!r} is read as one word. {COLON}")
    if isinstance(key.value, str) and key.value.endswith(")") and "(" not in key.value:
        raise key.error(
            "A comma stands between round brackets. Put a point in square ones, as in [0, 0]."
        )
