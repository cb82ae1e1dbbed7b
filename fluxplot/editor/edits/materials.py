"""Reads the material of a region or of the body for its form, and writes what that then says."""

from collections.abc import Mapping
from contextlib import suppress

from ...errors import GeometryError
from ...problem.material import Conductivity, Material
from ...problem.material_names import find_material
from ...reading.entries.keys import Fields
from ...reading.entries.materials import measure_in, read_material
from ...reading.syntax.synonyms import Words
from ...reading.syntax.tree import Node
from . import writing
from .forms import Field, filled_in, properties_in
from .geometry_text import GeometryText, value_in
from .numerals import written
from .parts import Role, part_named
from .typed import Splice

_CONTRAST = 10  # enough to bend the net


def contrasting(text: GeometryText) -> dict[str, str]:
    """The material of a new region: 10, or outside heat ten times the body's own number."""
    key, body = text.rules.measures[0], 1.0
    if not text.words.is_thermal:
        with suppress(GeometryError):
            key, value = _number_of_body(text)
            body = max(value) if isinstance(value, tuple) else value
    return {key: written(_CONTRAST * body)}


def own_number(material: Material) -> tuple[str, Conductivity]:
    """The key and the value by which a material was given."""
    return (material.stated.key, material.stated.value) if material.stated else ("k", material.k)


def _number_of_body(text: GeometryText) -> tuple[str, Conductivity]:
    given = read_material(text.file, text.numbers, text.values.materials)
    if "looked_up" in given:
        return own_number(given["looked_up"])
    key = measure_in(text.file, text.physics) or text.rules.measures[0]
    return key, given.get(key, 1.0)


def properties_for(text: GeometryText, region: str | None) -> tuple[Field, ...]:
    """Those that a region can be given, or with None the body."""
    words = text.dialect.file if region is None else text.dialect.region
    return tuple(field for field in properties_in(text) if field.key in words.words)


def material_of(text: GeometryText, region: str | None) -> tuple[str | None, dict[str, str]]:
    """The name of the material, if it has one, and its own properties as they are typed.

    `region` is the name of a part, or None for the body.
    """
    fields, _ = _fields(text, region)
    known = [field.key for field in properties_in(text)]
    values = {key: _entry(fields[key]) for key in known if key in fields}
    if measure_in(fields, text.physics):
        return None, values
    if "material" not in fields:
        return None, {text.rules.measures[0]: "1"} | values
    name = fields["material"].name("'material'")
    found = find_material(name, text.values.materials, text.physics)
    return found[0] if found else name, values


def set_material(
    text: GeometryText, region: str | None, name: str | None, entered: Mapping[str, str]
) -> GeometryText:
    """Give it a material by `name`, or else its own k or the like. Other keys go with either."""
    measures = text.rules.measures
    own = next((key for key in measures if key in entered), measures[0]) if name is None else None
    offered = properties_for(text, region)
    asked = tuple(field for field in offered if field.is_optional or field.key == own)
    values = filled_in(asked, entered)
    if name is not None:
        values = {"material": writing.scalar(name)} | values
    given = text.numbers.fields(value_in(writing.braces(values)), "a material", text.dialect.region)
    read_material(given, text.numbers, text.values.materials)

    fields, _ = _fields(text, region)
    # Beside a region's own k, `material` is only a name.
    is_only_a_name = name is None and measure_in(fields, text.physics)
    managed = [*(() if is_only_a_name else ["material"]), *(field.key for field in offered)]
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
    rivals = (*text.rules.measures, "material")
    rival = next((other for other in rivals if other in fields), "") if key in rivals else ""
    pair = writing.pair_of(fields.node, rival, words)
    if key not in fields and pair and writing.lies_in(pair[0], fields.node):  # it takes its place
        return [
            Splice(pair[0].start, pair[0].end, key),
            writing.replace_value(text, pair[1], value),
        ]
    return writing.put(text, fields.node, key, words, value)


def _fields(text: GeometryText, region: str | None) -> tuple[Fields, Words]:
    if region is None:
        return text.file, text.dialect.file
    part = part_named(text, region)
    if part.role is not Role.REGION:
        raise GeometryError(f"A {part.role} has no material. Pick a region, or the body.")
    return Fields(part.node, "a region", text.dialect.region, text.physics), text.dialect.region


def _entry(node: Node) -> str:
    return ", ".join(node.scalars())
