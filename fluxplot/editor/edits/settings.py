"""The edits behind the sliders: a parameter's value, and the number of increments."""

from ...errors import GeometryError
from ...problem import MAX_INCREMENTS, checks
from ...reading.amounts.units import BARE
from ...reading.entries import keys
from ...reading.syntax.tree import Node
from . import writing
from .geometry_text import GeometryText
from .numerals import is_numeral, parameters_in, renumber, written
from .typed import Splice


def set_parameter(text: str, name: str, value: float, units: str = "m") -> str:
    """The text with a parameter at a value in the file's units, as the report gives it.

    >>> set_parameter("parameters: {D: 250 mm}  # the bore", "D", 0.3)
    'parameters: {D: 300 mm}  # the bore'
    """
    geometry = GeometryText(text, units)
    declared = geometry.file.optional("parameters").named("'parameters'")
    if name not in declared:
        raise GeometryError(f"There is no parameter {checks.shown(name)}. Declare it first.")
    value = checks.number(value, f"The parameter {checks.shown(name)}")
    return geometry.typed.edited([_set(geometry, declared[name], name, value)])


def set_increments(text: str, increments: int | None) -> str:
    """The text with this number of increments. With None, fluxplot chooses it."""
    geometry = GeometryText(text)
    plot = geometry.file.optional("plot")
    pair = writing.pair_of(plot, "increments", keys.PLOT)
    if increments is None:
        return geometry.typed.edited([writing.remove(geometry, pair[1])] if pair else [])
    count = checks.whole(increments, "The number of increments", most=MAX_INCREMENTS)
    if pair is not None:
        splices = [_set(geometry, pair[1], "N", count)]
    elif "plot" in geometry.file:
        splices = writing.add_pair(geometry, plot, "increments", written(count))
    else:
        value = writing.braces({"increments": written(count)})
        splices = writing.add_pair(geometry, geometry.root, "plot", value)
    return geometry.typed.edited(splices)


def _set(text: GeometryText, node: Node, name: str, value: float) -> Splice:
    """Change a number. Arithmetic gives way only if it has neither parameters nor units."""
    if is_numeral(node):
        return renumber(text, node, value)
    if used := parameters_in(text, node):
        way_out = f"Change {' or '.join(used)}, or edit the text."
    elif text.numbers.kind(node, name) != BARE:
        way_out = "Change it in the text."
    else:
        return writing.replace_value(text, node, written(value))
    raise node.error(f"{name} is set by {checks.shown(node.value)}. {way_out}")
