"""From YAML text to the tree.

Only PyYAML's event parser is used. Its loader would read `1e-3` as text, `075` as 61 and `no` as false, and would
let a repeated key win.
"""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from ...errors import GeometryError
from .punctuation import as_yaml
from .tree import COLON, DECIMAL_COMMA, MAX_DEPTH, MAX_VALUES, TOO_DEEP, TOO_MANY, Node

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_HARMLESS_TAGS = {
    None,
    "!",
    *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "bool", "seq", "map")),
}
_NULLS = ("~", "null", "Null", "NULL")
_OPENING_QUOTES, _CLOSING_QUOTES = "“„‘‚«", "”“’‘»"


def parse(text: str, name: str) -> Node:
    # The parser takes quadratic time over these, and no geometry needs one.
    if text.startswith("%TAG") or "\n%TAG" in text:
        raise GeometryError("A geometry file has no %TAG lines. Remove them.", name)
    text = as_yaml(text)
    try:
        documents = _Composer(yaml.parse(text, Loader=_LOADER), name).documents()
        first, second = next(documents, None), next(documents, None)
    except yaml.MarkedYAMLError as error:
        raise _explain(error, text, name) from None
    except (yaml.YAMLError, UnicodeError):
        cause = "A YAML tag or escape code stands for no character. Remove it, or put the text in single quotes."
        raise GeometryError(cause, name) from None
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
    """Builds nodes from events. An alias shares its anchor's node, but counts for all that it holds."""

    def __init__(self, events: Iterator[Any], name: str) -> None:
        self._events, self._name = events, name
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._count = 0

    def documents(self) -> Iterator[Node]:
        for event in self._events:
            if (
                isinstance(event, yaml.NodeEvent)
                and (node := self._node(event, 0)).value is not None
            ):
                yield node

    def _node(self, event: Any, depth: int) -> Node:
        node, kind, before = (
            Node(None, self._name, event.start_mark.line + 1),
            type(event),
            self._count,
        )
        self._count += 1
        if kind is yaml.AliasEvent:
            return self._alias(event.anchor, node)
        if self._count > MAX_VALUES or depth > MAX_DEPTH:
            raise node.error(TOO_DEEP if depth > MAX_DEPTH else TOO_MANY)
        if event.tag not in _HARMLESS_TAGS:
            raise node.error(
                f"The YAML tag {event.tag[:60]!r} is not read. Remove it, or quote text that starts with '!'."
            )
        if kind is yaml.ScalarEvent:
            node.value = event.value if event.style else _plain(event.value)
            node.is_null = not event.style and not event.tag and event.value in _NULLS
        elif kind is yaml.SequenceStartEvent:
            node.value = self._children(depth + 1)
        else:
            node.value = _pairs(self._children(depth + 1))
        if event.anchor:
            self._anchors[event.anchor] = node, self._count - before
        return node

    def _children(self, depth: int) -> list[Node]:
        children: list[Node] = []
        last: Any = None
        for event in self._events:
            if isinstance(event, yaml.CollectionEndEvent):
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
                f"The alias *{anchor[:60]} has no finished anchor above it. Define it, or quote the text."
            )
        node, size = self._anchors[anchor]
        self._count += size + (len(node.value) // 100 if isinstance(node.value, str) else 0)
        if self._count > MAX_VALUES:
            raise place.error(TOO_MANY)
        return node


def _may_be_one_number(first: Any, second: Any) -> bool:
    if type(second) is not yaml.ScalarEvent or not (
        first.value[-1:].isdigit() and second.value[:1].isdigit()
    ):
        return False
    start: Any = second.start_mark
    return "." not in first.value and start.index == first.end_mark.index + 1


def _plain(text: str) -> str | None:
    """An unquoted scalar, without the typographic quotes that YAML does not know as quotes."""
    if not text:
        return None
    quoted = len(text) > 1 and text[0] in _OPENING_QUOTES and text[-1] in _CLOSING_QUOTES
    return text[1:-1] if quoted and text[0] not in text[1:-1] else text


def _pairs(children: list[Node]) -> tuple[tuple[Node, Node], ...]:
    own, merged = [], []
    for key, value in zip(children[::2], children[1::2], strict=True):
        if value.value is None:
            _check_lone_key(key)
        if key.value == "<<":
            merged += [
                pair for other in value.entries("'<<'") for pair in other.pairs("What '<<' merges")
            ]
        else:
            own.append((key, value))
    taken = {key.name("A key").casefold() for key, _ in own} if merged else set()
    for key, value in merged:
        if (name := key.name("A key").casefold()) not in taken:
            taken.add(name)
            own.append((key, value))
    return tuple(own)


def _check_lone_key(key: Node) -> None:
    """YAML reads both {D: 0,25} and {D:0.25} as holding a key with no value."""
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


def _explain(error: yaml.MarkedYAMLError, text: str, name: str) -> GeometryError:
    """A syntax error in the words of someone who has not read the YAML standard."""
    lines = text.split("\n")
    problem, context = error.problem or "", error.context or ""
    found = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
    begun = min(error.context_mark.line, found) if error.context_mark else found
    line, cause = _diagnose(problem, context, lines, found, begun)
    return GeometryError(f"{cause} (YAML: {problem}.)", f"{name}, line {line + 1}")


def _diagnose(
    problem: str, context: str, lines: list[str], found: int, begun: int
) -> tuple[int, str]:
    if "nesting" in problem:
        return found, TOO_DEEP
    if re.match(r"[ -]*+\t", lines[found]):
        return found, "A tab indents this line, which YAML forbids. Indent with spaces."
    if "quoted scalar" in context:
        return (
            begun,
            "A quote is not closed, or a backslash stands in double quotes. Put the text in single quotes.",
        )
    for line in (found, begun, max(found - 1, 0)):
        if re.match(
            r"(?i)[ -]*+(title|notes|name|ask|stated|assumed): ++(.*: |[^\w|>])", lines[line][:1000]
        ):
            return (
                line,
                "This text holds a colon or starts with a sign that YAML reads. Put all of it in quotes.",
            )
        if re.search(r"(^[ -]*+|[{,] *+)[^\W\d]\w*+:[^\s]", lines[line][:1000].partition("#")[0]):
            return line, f"A key runs into its value. {COLON}"
    if "flow" in context:
        return (
            begun,
            "A bracket opened here is not closed, or a comma is missing inside it. Match each [ and {.",
        )
    if "simple key" in context:
        return (
            begun,
            "This line has no colon after its key. Write 'key: value', or start a comment with '#'.",
        )
    return (
        found,
        "This line does not fit those above. Check its indentation, colons and brackets; quote any text.",
    )
