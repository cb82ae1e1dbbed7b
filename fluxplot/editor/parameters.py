"""A text's parameters, with the place of each number that a field on the page may change."""

import math
import re
from collections.abc import Mapping
from typing import Any

from ..errors import GeometryError
from ..problem.physics import HEAT
from ..reading.amounts.arithmetic import NUMBER
from ..reading.syntax.tree import Node
from .document import Document
from .edits.numerals import is_numeral
from .edits.typed import Typed

_DECIMAL = re.compile(
    rf"(?P<number>[-+]?{NUMBER})\s*(?P<unit>(?![xX]\s*10)(?:[°%\"'′″]|[^\W\d]).*)?"
)


def parameters_of(document: Document, values: Mapping[str, float]) -> list[dict[str, Any]] | None:
    """The parameters as `routes.solve` lists them; None if the text is not even YAML.

    `values` are those that could be worked out.
    """
    try:
        entry = document.entry("parameters")
        declared = entry.named("'parameters'") if entry else {}
    except GeometryError:
        return None
    if not declared:
        return []
    text = Typed(document.text)
    physics = document.physics() or HEAT
    return [
        {
            "name": name,
            "value": values.get(name),
            "line": node.line,
            **_as_typed(node, text, physics),
        }
        for name, node in declared.items()
    ]


def _as_typed(node: Node, text: Typed, physics: str) -> dict[str, Any]:
    typed = node.value.strip() if isinstance(node.value, str) else ""
    fields = {"typed": typed, "plain": False, "number": None, "unit": "", "span": None}
    decimal = _DECIMAL.fullmatch(typed)
    if not decimal or node.is_alias or not is_numeral(node, physics):
        return fields
    digits = decimal["number"]
    start = text.yaml.rfind(typed, node.start, node.end)  # after any anchor or quote
    if start < 0 or not math.isfinite(float(digits)):
        return fields
    span = list(text.span(start, start + len(digits)))
    unit = decimal["unit"] or ""
    return fields | {"plain": True, "number": float(digits), "unit": unit, "span": span}
