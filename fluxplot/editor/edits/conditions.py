"""Reads the condition on an edge for its form, and writes what the form then says."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ...errors import GeometryError
from ...problem import checks
from ...problem.conditions import SYMMETRY
from ...problem.names import built_in
from ...problem.physics import FLOATING
from ...reading.entries.boundaries import read_condition
from ...reading.entries.keys import Fields
from ...reading.syntax.tree import Node
from . import writing
from .drawn import drawn_boundary, give_drawn_edge, give_drawn_part
from .edges import boundary_of, give_edge, give_part
from .forms import Form, conditions_in, filled_in
from .geometry_text import GeometryText, value_in
from .numerals import written
from .parts import Part, Role
from .typed import Splice


@dataclass(frozen=True)
class Setting:
    """A condition as its form shows it: a `name`, or a `form` with its `values`, or both."""

    name: str | None = None
    form: str | None = None
    values: Mapping[str, str] = field(default_factory=dict)


def names_on_offer(text: GeometryText) -> list[str]:
    """The declared names, and the built-in ones that they do not replace."""
    taken = {checks.folded(name) for name in text.declared}
    rules = text.rules
    ends = [] if taken - {rules.high, rules.low} else [rules.high, rules.low]
    usual = [*ends, *([FLOATING] if rules.floats else []), rules.sealed, SYMMETRY]
    return [*text.declared, *(name for name in usual if name not in taken)]


def condition_on(text: GeometryText, part: Part, edge: int | None) -> Setting:
    node = drawn_boundary(text, part, edge) if part.is_drawn else boundary_of(part, edge)
    if node is None or node.value is None or node.is_list:
        return Setting(text.rules.sealed)
    if text.values.is_condition(node):
        return _setting(text, node)
    name = text.values.names.find(node.name("A boundary"))
    if name in text.declared:
        declared = _setting(text, text.declared[name])
        return Setting(name, declared.form, declared.values)
    level = getattr(built_in(text.physics).get(name or ""), "temperature", None)
    if level is None:
        return Setting(name)
    return _fixed(text, name, written(level))


def set_condition(
    text: GeometryText, part: Part, edge: int | None, setting: Setting, drawn: Sequence[Part] = ()
) -> GeometryText:
    """Give an edge a name, or a condition of its own. With no `edge`, all edges get it.

    `drawn` are all the parts of the text's drawing.
    """
    if part.role in (Role.REGION, Role.PROBE):
        raise GeometryError(f"A {part.role} has no boundary. Pick an edge of the solid.")
    value = _as_yaml(text, setting)
    if not part.is_drawn:
        give = give_part(text, part, value) if edge is None else give_edge(text, part, edge, value)
        return text.edited(_gentler(text, give, boundary_of(part, edge), setting))
    if edge is not None:
        return text.edited(give_drawn_edge(text, part, edge, value))
    hole_count = sum(other.role is Role.HOLE for other in drawn)
    return text.edited(give_drawn_part(text, part, value, hole_count))


def declare(text: GeometryText, name: str, setting: Setting) -> GeometryText:
    """Change what a name means under `boundaries`, or declare it there."""
    value = _as_yaml(text, Setting(None, setting.form, setting.values), is_declared=True)
    boundaries = text.file.optional("boundaries")
    if name in text.declared:
        node = text.declared[name]
        writing.check_lies_in(node, boundaries)
        splices = _gentler(text, [writing.replace_value(text, node, value)], node, setting)
    elif "boundaries" in text.file:
        splices = writing.add_pair(text, boundaries, writing.scalar(name), value)
    else:
        declared = writing.braces({writing.scalar(name): value})
        splices = writing.add_pair(text, text.root, "boundaries", declared)
    edited = text.edited(splices)
    read_condition(name, edited.declared[name], edited.numbers, length=1.0)
    return edited


def _setting(text: GeometryText, node: Node) -> Setting:
    """The form that a condition fits, with its values as they are typed."""
    if not node.is_mapping:
        word = node.name("A boundary")
        if text.values.is_condition(node) or word in text.numbers.parameters:
            return _fixed(text, None, word)
        return Setting(None, FLOATING if checks.folded(word) == FLOATING else text.rules.sealed)
    fields = _fields(text, node)
    form = next((form for form in conditions_in(text) if form.fits(fields)), None)
    if form is None:
        return Setting()
    return Setting(None, form.name, {key: value.text(key) for key, value in fields.items()})


def _fixed(text: GeometryText, name: str | None, level: str) -> Setting:
    key = text.rules.potential
    return Setting(name, key, {key: level})


def _fields(text: GeometryText, node: Node) -> dict[str, Node]:
    """A condition's values, under the keys that the forms have for them."""
    fields = Fields(node, "a boundary", text.dialect.condition, text.physics)
    fields.pop("each", None)  # no form shows it, and an edit of the values keeps it
    if "temperature" in fields and len(fields) > 1:  # {T: 20, h: 10}
        fields["ambient"] = fields.pop("temperature")
    if fields.keys() - {"heat_flux"} == {"emissivity", "ambient"}:
        fields["surroundings"] = fields.pop("ambient")
    return fields


def _form(text: GeometryText, setting: Setting) -> Form:
    forms = {form.name: form for form in conditions_in(text)}
    return forms[checks.choice(setting.form, "A condition", forms)]


def _as_yaml(text: GeometryText, setting: Setting, is_declared: bool = False) -> str:
    """A name or a condition as it is written, once the reader has passed it."""
    if setting.name is not None:
        value = writing.scalar(setting.name)
        text.values.boundary(value_in(value))
        return value
    form = _form(text, setting)
    if not form.fields:
        return form.name
    values = filled_in(form.fields, setting.values)
    value = writing.braces(values)
    read_condition("here", value_in(value), text.numbers, length=1.0)
    if values.keys() != {text.rules.potential}:
        return value
    # A potential may stand alone, unless it would be taken for a name.
    alone = values[text.rules.potential]
    return alone if is_declared or text.values.is_condition(value_in(alone)) else value


def _gentler(
    text: GeometryText, splices: list[Splice], old: Node | None, setting: Setting
) -> list[Splice]:
    """Where a condition gives way to one of its own kind, change only the values that differ."""
    if old is None or old.is_alias or not old.is_mapping or setting.form is None:
        return splices
    is_replaced = [splice[:2] for splice in splices] == [writing.replace_value(text, old, "")[:2]]
    fields = _fields(text, old)
    is_own = all(writing.lies_in(node, old) for node in fields.values())
    if not (is_replaced and is_own and _setting(text, old).form == setting.form):
        return splices
    values = filled_in(_form(text, setting).fields, setting.values)
    if values.keys() != fields.keys():
        return splices
    return [
        writing.replace_value(text, fields[key], value)
        for key, value in values.items()
        if value != writing.in_one_line(fields[key])
    ]
