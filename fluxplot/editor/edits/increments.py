"""Sets the number of increments, N."""

from ...problem import MAX_INCREMENTS, checks
from ...reading.entries import keys
from ...reading.syntax.tree import Node
from . import writing
from .geometry_text import GeometryText
from .numerals import is_numeral, parameters_in, renumber, written
from .typed import Splice


def set_increments(text: str, increments: int | None) -> str:
    """The text with this number of increments. With None, fluxplot chooses it."""
    geometry = GeometryText(text)
    plot = geometry.file.optional("plot")
    pair = writing.pair_of(plot, "increments", keys.PLOT)
    if increments is None:
        return geometry.typed.edited([writing.remove(geometry, pair[1])] if pair else [])
    count = checks.whole(increments, "The number of increments", most=MAX_INCREMENTS)
    if pair is not None:
        splices = [_set(geometry, pair[1], count)]
    elif "plot" in geometry.file:
        splices = writing.add_pair(geometry, plot, "increments", written(count))
    else:
        value = writing.braces({"increments": written(count)})
        splices = writing.add_pair(geometry, geometry.root, "plot", value)
    return geometry.typed.edited(splices)


def _set(text: GeometryText, node: Node, count: int) -> Splice:
    if is_numeral(node):
        return renumber(text, node, count)
    used = " or ".join(parameters_in(text, node)) or "it in the text"
    raise node.error(f"N is set by {checks.shown(node.value)}. Change {used}.")
