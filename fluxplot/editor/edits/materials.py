"""Reads the material of a region or of the body for its form, and writes what that then says."""

from collections.abc import Mapping

from ...errors import GeometryError
from ...problem.material_names import find_material
from ...reading.entries import keys
from ...reading.entries.keys import Fields
from ...reading.entries.materials import read_material
from ...reading.syntax.synonyms import Words
from ...reading.syntax.tree import Node
from . import writing
from .forms import PROPERTIES, Field, filled_in
from .geometry_text import GeometryText, value_in
from .parts import Role, part_named
from .typed import Splice


def properties_for(region: str | None) -> tuple[Field, ...]:
    """Those that a region can be given, or with None the body."""
    words = keys.FILE if region is None else keys.REGION
    return tuple(field for field in PROPERTIES if field.key in words.words)


def material_of(text: GeometryText, region: str | None) -> tuple[str | None, dict[str, str]]:
    """The name of the material, if it has one, and its own properties as they are typed.

    `region` is the name of a part, or None for the body.
    """
    fields, _ = _fields(text, region)
    values = {field.key: _entry(fields[field.key]) for field in PROPERTIES if field.key in fields}
    if "k" in fields or "material" not in fields:
        return None, {"k": "1"} | values
    name = fields["material"].name("'material'")
    found = find_material(name, text.values.materials)
    return found[0] if found else name, values


def set_material(
    text: GeometryText, region: str | None, name: str | None, entered: Mapping[str, str]
) -> GeometryText:
    """Give it a material by `name`, or else a k of its own. Other properties go with either."""
    asked = tuple(field for field in properties_for(region) if name is None or field.key != "k")
    values = filled_in(asked, entered)
    if name is not None:
        values = {"material": writing.scalar(name)} | values
    given = Fields(value_in(writing.braces(values)), "a material", keys.REGION)
    read_material(given, text.numbers, text.values.materials)

    fields, _ = _fields(text, region)
    is_only_a_name = name is None and "k" in fields  # as `material` is beside a region's k
    managed = [*(() if is_only_a_name else ["material"]), *(field.key for field in PROPERTIES)]
    # One key at a time, and those that go last, so that no mapping is ever empty.
    for key in sorted(managed, key=lambda key: key not in values):
        text = text.edited(_change(text, region, key, values.get(key)))
    return text


def _change(text: GeometryText, region: str | None, key: str, value: str | None) -> list[Splice]:
    """Set one key, or with None remove it."""
    fields, words = _fields(text, region)
    if value is None:
        if key not in fields:
            return []
        writing.check_lies_in(fields[key], fields.node)
        return [writing.remove(text, fields[key])]
    if key in fields and writing.in_one_line(fields[key]) == value:
        return []
    rival = {"k": "material", "material": "k"}.get(key, "")
    pair = writing.pair_of(fields.node, rival, words)
    if key not in fields and pair and writing.lies_in(pair[0], fields.node):  # it takes its place
        return [
            Splice(pair[0].start, pair[0].end, key),
            writing.replace_value(text, pair[1], value),
        ]
    return writing.put(text, fields.node, key, words, value)


def _fields(text: GeometryText, region: str | None) -> tuple[Fields, Words]:
    if region is None:
        return text.file, keys.FILE
    part = part_named(text, region)
    if part.role is not Role.REGION:
        raise GeometryError(f"A {part.role} has no material. Pick a region, or the body.")
    return Fields(part.node, "a region", keys.REGION), keys.REGION


def _entry(node: Node) -> str:
    return ", ".join(node.scalars())
