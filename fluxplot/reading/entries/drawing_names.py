"""Names the conditions and materials that are written in place under `drawing`.

A drawing's reader is handed names alone.
"""

from dataclasses import replace

from ...problem import checks
from ...problem.material_names import bare
from ..amounts.parameters import plain_number
from ..syntax.tree import Node
from .keys import Fields
from .materials import is_material_in_place, read_declared
from .values import Values


def name_what_is_in_place(fields: Fields, values: Values) -> None:
    """Replace each condition and material under `drawing` by a name, which `values` then knows."""
    for key in ("outer", "holes"):
        if key in fields:
            fields[key] = _with_names(fields[key], f"drawing.{key}", values)
    for key in ("layers", "colors"):
        if fields.optional(key).is_mapping:
            pairs = [
                (label, _meaning(given, key, label.name("A key"), values))
                for label, given in fields[key].pairs(f"'{key}'")
            ]
            fields[key] = replace(fields[key], value=tuple(pairs))


def _meaning(node: Node, key: str, label: str, values: Values) -> Node:
    """What a layer or colour stands for, as a name. A material's may start like a number."""
    if isinstance(node.value, str) and bare(node.value) in map(bare, values.materials):
        return node
    if is_material_in_place(node, values.physics):
        entry = replace(node, value=((replace(node, value=label), node),))
        if bare(label) in map(bare, values.materials):
            raise node.error(f"{checks.shown(label)} is already under 'materials'. Name it here.")
        values.materials |= read_declared(entry, values)
        return replace(node, value=label)
    if key == "colors":
        _warn_if_permittivity(node, label, values)
    return _with_names(node, f"drawing.{key}.{label}", values)


def _with_names(node: Node, place: str, values: Values) -> Node:
    """The node with each condition in it replaced by a name."""
    if node.is_list:  # only the holes have a list
        holes = enumerate(node.items("A list of boundaries"), start=1)
        named = [_with_names(hole, f"drawing.hole{number}", values) for number, hole in holes]
        return replace(node, value=named)
    if node.value == "solid" or not values.is_condition(node):
        return node
    return replace(node, value=values.boundary(node, place=place))


def _warn_if_permittivity(node: Node, color: str, values: Values) -> None:
    """A number after a colour is a voltage, but users of atlc give a permittivity that way."""
    number = plain_number(node)
    is_live = checks.folded(color).lstrip("#") in ("red", "ff0000")
    if "permittivity" in values.names.rules.measures and number and number > 1 and not is_live:
        values.warn(
            node,
            f"{checks.shown(color)} is read as a conductor at {number:g} V. "
            f"Write {number:g} V, or for a dielectric {{permittivity: {number:g}}}.",
        )
