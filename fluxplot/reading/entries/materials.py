"""Reads materials: those that the file declares, and that of the top level or of a region."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ...problem import checks
from ...problem.material import (
    Conductivity,
    Material,
    as_contact_resistance,
    as_material,
    properties_of,
)
from ...problem.material_names import material_named
from ...problem.measures import MEASURES
from ...problem.physics import HEAT, RULES
from ...vocabulary import PHYSICS
from ..amounts.units import (
    BARE,
    CONDUCTIVITY,
    ELECTRIC_CONDUCTIVITY,
    GENERATION,
    OHMS,
    RESISTANCE,
    RESISTIVITY,
)
from ..syntax.tree import DECIMAL_COMMA, Node
from . import keys
from .keys import Fields
from .numbers import Numbers

_KINDS = {
    "k": CONDUCTIVITY,
    "permittivity": BARE,
    "resistivity": RESISTIVITY,
    "conductivity": ELECTRIC_CONDUCTIVITY,
    "sheet_resistance": OHMS,
}


def with_regions_named_so(root: Node) -> Node:
    """The file with `materials` renamed to `regions`, if that is what it holds."""
    dialect = keys.DIALECTS[keys.physics_of(root)]
    pairs = []
    for key, node in root.pairs("The geometry"):
        is_materials = dialect.file.find(key.name("A key")) == "materials"
        is_misnamed = is_materials and _holds_regions(node, dialect)
        pairs.append((replace(key, value="regions") if is_misnamed else key, node))
    return replace(root, value=tuple(pairs))


def _holds_regions(node: Node, dialect: keys.Dialect) -> bool:
    """Tells a list of regions, or one region, from materials with names such as `poly`."""
    if not node.is_mapping:
        return node.is_list and not node.is_empty
    given = {dialect.region.find(key): value for key, value in node.named("'materials'").items()}
    shapes = [value for word, value in given.items() if word in keys.FORMS]
    if shapes and given.keys() & {"k", "material", *MEASURES}:
        return True
    return not all(_could_be_material(shape, dialect) for shape in shapes)


def _could_be_material(node: Node, dialect: keys.Dialect) -> bool:
    if node.is_mapping:
        return any(map(dialect.material.find, node.named("A material")))
    return not node.is_list or not any(item.is_list for item in node.items("A material"))


def read_declared(node: Node, values: Numbers) -> dict[str, Material]:
    """The materials under `materials`. Each is its own number, or a mapping of properties."""
    declared = {}
    for name, given in node.named("'materials'").items():
        what = f"the material {checks.shown(name)}"
        if not given.is_mapping:
            key = _measure_by_unit(given, what, values)
            given = replace(given, value=((replace(given, value=key), given),))
        fields = values.fields(given, what, keys.DIALECTS[values.physics].material)
        key = measure_in(fields, values.physics) or RULES[values.physics].measures[0]
        properties = {key: _own_number(fields, key, values), **_other_properties(fields, values)}
        declared[name] = as_material(properties, what, values.physics)
    return declared


def is_material_in_place(node: Node, physics: str) -> bool:
    """Tells {permittivity: 2} from {voltage: 2}."""
    if not node.is_mapping:
        return False
    found = map(keys.DIALECTS[physics].material.find, node.named("A material"))
    return any(key in RULES[physics].measures for key in found)


def _measure_by_unit(node: Node, what: str, values: Numbers) -> str:
    """The key that a material's number stands for, when it is given alone."""
    first, *others = measures = RULES[values.physics].measures
    if not others:
        return first
    number = next(iter(node.items(what)), node) if node.is_list else node
    kind = values.kind(number, "A material")
    for key in measures:
        if _KINDS[key] == kind:
            return key
    raise node.error(
        f"It is unclear what the number of {what} is. "
        f"Give its key, as in {{{first}: 2}}, or its unit, as in 2 {MEASURES[first].unit}."
    )


def measure_in(fields: Fields, physics: str) -> str | None:
    """The key by which a mapping states its material's own number, such as k; if it has one."""
    given = [key for key in RULES[physics].measures if key in fields]
    if len(given) > 1:
        raise fields[given[1]].error(f"Both '{given[0]}' and '{given[1]}' are given. Keep one.")
    return given[0] if given else None


def read_material(
    fields: Fields, values: Numbers, declared: Mapping[str, Material]
) -> dict[str, Any]:
    """The arguments that Problem and Region share, from a mapping's keys."""
    if key := measure_in(fields, values.physics):
        return {key: _own_number(fields, key, values), **_other_properties(fields, values)}
    own = _other_properties(fields, values)
    if "material" not in fields:
        return own
    node = fields["material"]
    with checks.at(node.where):
        return material_arguments(node.name("'material'"), declared, values.physics) | own


def material_arguments(
    name: str, declared: Mapping[str, Material], physics: str = HEAT
) -> dict[str, Any]:
    """The arguments that make a Problem or a Region of a named material."""
    name, material = material_named(name, declared, physics)
    return {**properties_of(material), "material": name, "looked_up": material}


def _other_properties(fields: Fields, values: Numbers) -> dict[str, Any]:
    """Those that are given, apart from k."""
    return {key: read(fields, values) for key, read in _READERS.items() if key in fields}


def _own_number(fields: Fields, key: str, values: Numbers) -> Conductivity:
    """The k, the permittivity or the like: one value, or the two principal ones."""
    name = PHYSICS[values.physics].conductivity.name if key == "k" else MEASURES[key].name
    what = f"The {name} k" if key == "k" else f"The {name}"
    node = fields[key]
    if not node.is_list:
        return values.positive(node, what, _KINDS[key])
    first, second = values.pair(node, what, _KINDS[key], checks.positive)
    if node.items(what)[1].after_comma:
        plural = f"{name[:-1]}ies" if name.endswith("y") else f"{name}s"
        values.warn(
            node, f"{key} is read as two {plural}, {first:g} and {second:g}. {DECIMAL_COMMA}"
        )
    return first if first == second else (first, second)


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
