"""Reads materials: those that the file declares, and that of the top level or of a region."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ...problem import checks
from ...problem.material import Conductivity, Material, as_contact_resistance, properties_of
from ...problem.material_names import material_named
from ..amounts.units import CONDUCTIVITY, GENERATION, RESISTANCE
from ..syntax.tree import DECIMAL_COMMA, Node
from . import keys
from .keys import Fields
from .numbers import Numbers


def with_regions_named_so(root: Node) -> Node:
    """The file with `materials` renamed to `regions`, if that is what it holds."""
    pairs = []
    for key, node in root.pairs("The geometry"):
        is_misnamed = keys.FILE.find(key.name("A key")) == "materials" and _holds_regions(node)
        pairs.append((replace(key, value="regions") if is_misnamed else key, node))
    return replace(root, value=tuple(pairs))


def _holds_regions(node: Node) -> bool:
    """Tells a list of regions, or one region, from materials with names such as `poly`."""
    if not node.is_mapping:
        return node.is_list and not node.is_empty
    given = {keys.REGION.find(key): value for key, value in node.named("'materials'").items()}
    shapes = [value for word, value in given.items() if word in keys.FORMS]
    if shapes and given.keys() & {"k", "material"}:
        return True
    return not all(map(_could_be_material, shapes))


def _could_be_material(node: Node) -> bool:
    if node.is_mapping:
        return any(map(keys.MATERIAL.find, node.named("A material")))
    return not node.is_list or not any(item.is_list for item in node.items("A material"))


def read_declared(node: Node, values: Numbers) -> dict[str, Material]:
    """The materials under `materials`. Each is a conductivity, or a mapping of properties."""
    declared = {}
    for name, given in node.named("'materials'").items():
        if not given.is_mapping:
            given = replace(given, value=((replace(given, value="k"), given),))
        fields = Fields(given, f"the material {checks.shown(name)}", keys.MATERIAL)
        k = _conductivity(fields, values)
        declared[name] = Material(k, **_other_properties(fields, values))
    return declared


def read_material(
    fields: Fields, values: Numbers, declared: Mapping[str, Material]
) -> dict[str, Any]:
    """The arguments that Problem and Region share, from a mapping's keys."""
    if "k" in fields:
        return {"k": _conductivity(fields, values), **_other_properties(fields, values)}
    own = _other_properties(fields, values)
    if "material" not in fields:
        return own
    node = fields["material"]
    with checks.at(node.where):
        return material_arguments(node.name("'material'"), declared) | own


def material_arguments(name: str, declared: Mapping[str, Material]) -> dict[str, Any]:
    """The arguments that make a Problem or a Region of a named material."""
    name, material = material_named(name, declared)
    return {**properties_of(material), "material": name, "looked_up": material}


def _other_properties(fields: Fields, values: Numbers) -> dict[str, Any]:
    """Those that are given, apart from k."""
    return {key: read(fields, values) for key, read in _READERS.items() if key in fields}


def _conductivity(fields: Fields, values: Numbers) -> Conductivity:
    what = "The conductivity k"
    node = fields["k"]
    if not node.is_list:
        return values.positive(node, what, CONDUCTIVITY)
    k1, k2 = values.pair(node, what, CONDUCTIVITY, checks.positive)
    if node.items(what)[1].after_comma:
        values.warn(node, f"k is read as two conductivities, {k1:g} and {k2:g}. {DECIMAL_COMMA}")
    return k1 if k1 == k2 else (k1, k2)


def read_contact_resistance(fields: Fields, values: Numbers) -> float:
    node = fields["contact_resistance"]
    resistance = values.number(node, "'contact_resistance'", RESISTANCE)
    with checks.at(node.where):
        return as_contact_resistance(resistance)


def _generation(fields: Fields, values: Numbers) -> float:
    return values.number(fields["generation"], "'generation'", GENERATION)


# A reader for each key of `keys.MATERIAL` but k.
_READERS: dict[str, Callable[[Fields, Numbers], Any]] = {
    "k_angle": lambda fields, values: values.angle(fields, "k_angle"),
    "generation": _generation,
    "contact_resistance": read_contact_resistance,
}
