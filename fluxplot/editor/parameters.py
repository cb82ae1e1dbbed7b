"""A text's parameters, with the place of each number that a field on the page may change."""

import math
import re
from collections.abc import Mapping
from typing import Any

from ..errors import GeometryError
from ..reading.amounts.arithmetic import NAME, NUMBER
from ..reading.entries import keys
from ..reading.syntax.tree import Node
from .document import Document

_LINE_BREAK = re.compile(r"\r\r?\n?|[\n\x85\u2028\u2029]")
# A number, perhaps with a unit, such as "-5", "250 mm" or "0.04 W/(m·K)"
_AMOUNT = re.compile(rf"(?P<number>[-+]?{NUMBER})\s*(?P<unit>(?:[°%]|[^\W\d])[^+]*)?")


def parameters_of(document: Document, values: Mapping[str, float]) -> list[dict[str, Any]] | None:
    """The parameters as `routes.solve` lists them; None if the text is not even YAML.

    `values` are those that could be worked out.
    """
    try:
        declared = _declared(document.tree())
    except GeometryError:
        return None
    line_starts = [0, *(match.end() for match in _LINE_BREAK.finditer(document.text))]
    return [
        {
            "name": name,
            "value": values.get(name),
            "line": node.line,
            **_typed(name, node, declared, document.text, line_starts),
        }
        for name, node in declared.items()
    ]


def _declared(root: Node) -> dict[str, Node]:
    for key, node in root.pairs("The geometry"):
        if keys.FILE.find(key.name("A key")) == "parameters":
            return node.named("'parameters'")
    return {}


def _typed(
    name: str, node: Node, declared: Mapping[str, Node], text: str, line_starts: list[int]
) -> dict[str, Any]:
    typed = node.value.strip() if isinstance(node.value, str) else ""
    fields = {"typed": typed, "plain": False, "number": None, "unit": "", "span": None}
    amount = _AMOUNT.fullmatch(typed)
    if not amount or not math.isfinite(float(amount["number"])):
        return fields
    unit = amount["unit"] or ""
    # Beside a number, a parameter's name multiplies: "2w". A lone unit wins, as in "2 m".
    words = re.findall(NAME, unit)
    is_spaced = typed[amount.end("number") :].startswith(" ")
    if not is_spaced and any(word in declared for word in words):
        return fields
    start = _start_of(name, typed, text, line_starts, node.line)
    if start is None:
        return fields
    # JavaScript counts in UTF-16.
    offset = len(text[:start].encode("utf-16-le", "surrogatepass")) // 2
    span = [offset, offset + amount.end("number")]
    return fields | {"plain": True, "number": float(amount["number"]), "unit": unit, "span": span}


def _start_of(name: str, typed: str, text: str, line_starts: list[int], line: int) -> int | None:
    """Where the value stands in the text: after its name, or else first on its line."""
    if not 0 < line <= len(line_starts):
        return None
    start = line_starts[line - 1]
    end = line_starts[line] if line < len(line_starts) else len(text)
    key = rf"(?<!\w){re.escape(name)}[\"']?\s*[:=]"
    pattern = rf"(?:^|{key})\s*(?:&\S+\s+)?[\"']?(?={re.escape(typed)})"
    found = re.search(pattern, text[start:end])
    return start + found.end() if found else None
