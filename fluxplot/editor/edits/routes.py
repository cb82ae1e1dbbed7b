"""The API of the edits. Each request has the `text`, and each edit answers with the new one.

A request may also have `units`: those of the last answer of `solve`, which a drawing may have set.
A `part` is a name such as "hole 2", and an `edge` counts from 0. A `span` is [start, end] in the
text, as JavaScript counts.
"""

from dataclasses import asdict
from typing import Any

from ...errors import GeometryError
from ...problem import Point, checks
from ...problem.material_table import GROUPS
from ..calls import Answer, BadRequest, Call, Handler
from . import conditions, dragging, forms, increments, materials, shapes
from .conditions import Setting
from .drawn import can_patch
from .edges import has_several_edges
from .geometry_text import GeometryText
from .listing import listed_part
from .outlines import named_edges
from .parts import Part, parts_of
from .running import aside, list_drawn, on_part, on_text


async def set_increments(call: Call) -> Answer:
    """{increments} → {text}. With null, fluxplot chooses N."""
    count = call.optional("increments", int)
    return {"text": await aside(call, increments.set_increments, call.get("text", str), count)}


async def parts(call: Call) -> Answer:
    """{} → {parts: [{name, role, drawn, span, edges, handles}], has_drawing}

    An edge is {points, endless?, handle?}. It is `endless` if it lies at infinity, which is ±1e60
    here, and a drag of it moves its `handle`. A handle is {name, at, center?, hold?, fixed?}. One
    that sets a radius has a `center`. `hold` is {message, parameters, span}, if arithmetic keeps
    it from moving in a direction, and it is `fixed` if that leaves it none.
    """

    def task(text: GeometryText) -> Answer:
        listed = [listed_part(text, part) for part in parts_of(text)]
        return {"parts": listed, "has_drawing": "drawing" in text.file}

    return await on_text(call, task)


async def parts_drawn(call: Call) -> Answer:
    """{} → {parts}: likewise, those of the text's DXF file or picture, which is slow to read."""
    return await call.work(list_drawn, lane="parts_drawn")


async def move(call: Call) -> Answer:
    """{part, handle, to} → {text, part, hold}: the part as it then is, and what held it back."""
    arguments = call.get("part", str), call.get("handle", str), _point(call.get("to", list))

    def task(text: GeometryText) -> Answer:
        moved = dragging.move(text, *arguments)
        hold = asdict(moved.hold) if moved.hold else None
        return {**_new(moved.text), "part": listed_part(moved.text, moved.part), "hold": hold}

    return await on_text(call, task)


async def add_shape(call: Call) -> Answer:
    """{form, points, role?} → {text, part}: the name of the new part. See `shapes.add_shape`."""
    points = [_point(point) for point in call.get("points", list)]
    arguments = call.get("form", str), points, call.optional("role", str)

    def task(text: GeometryText) -> Answer:
        edited, name = shapes.add_shape(text, *arguments)
        return {**_new(edited), "part": name}

    return await on_text(call, task)


async def delete_part(call: Call) -> Answer:
    """{part} → {text}"""
    name = call.get("part", str)
    return await on_text(call, lambda text: _new(shapes.delete_part(text, name)))


async def condition(call: Call) -> Answer:
    """{part, edge} → {name, form, values, names, forms, several}: all that an edge's form shows

    The condition has a `name`, or a `form` and the `values` of its fields, or both. `names` are on
    offer, and `forms` is [{name, label, fields: [{key, label, unit, optional, hint}]}]. `several`
    tells whether the edge may have a condition that the part's others do not.
    """
    return await on_part(call, _describe_condition, call.get("edge", int))


async def set_condition(call: Call) -> Answer:
    """{part, edge?, name} or {part, edge?, form, values} → {text}. With no edge, it is for all."""
    return await on_part(call, _set_condition, call.optional("edge", int), _setting(call))


async def declare(call: Call) -> Answer:
    """{name, form, values} → {text}, in which that name has a new meaning."""
    arguments = call.get("name", str), _setting(call)
    return await on_text(call, lambda text: _new(conditions.declare(text, *arguments)))


async def material(call: Call) -> Answer:
    """{part?} → {name, values, fields, groups: [{label, materials: [{name, k}]}]}

    With no `part`, it is the body's. `fields` are as those of a condition; a material without a
    name needs one of those that are not optional. `k` is a material's own number.
    """
    region = call.optional("part", str)

    def task(text: GeometryText) -> Answer:
        name, values = materials.material_of(text, region)
        fields = forms.described(materials.properties_for(text, region), text)
        return {"name": name, "values": values, "fields": fields, "groups": _groups(text)}

    return await on_text(call, task)


async def set_material(call: Call) -> Answer:
    """{part?, name?, values} → {text}"""
    arguments = call.optional("part", str), call.optional("name", str), _values(call)
    return await on_text(call, lambda text: _new(materials.set_material(text, *arguments)))


def _new(text: GeometryText) -> Answer:
    return {"text": text.typed.original}


def _groups(text: GeometryText) -> list[Answer]:
    own = text.values.materials
    declared = [{"name": name, "k": materials.own_number(own[name])[1]} for name in own]
    groups = {"In this file": declared} if declared else {}
    built_in = GROUPS if text.words.is_thermal else {}
    for label, entries in built_in.items():
        groups[label] = [{"name": entry.name, "k": entry.k} for entry in entries]
    return [{"label": label, "materials": listed} for label, listed in groups.items()]


def _describe_condition(text: GeometryText, part: Part, _: list[Part], edge: int) -> Answer:
    _check_edge(part, edge)
    offered = [
        {"name": form.name, "label": form.label, "fields": forms.described(form.fields, text)}
        for form in forms.conditions_in(text)
    ]
    return {
        **asdict(conditions.condition_on(text, part, edge)),
        "names": conditions.names_on_offer(text),
        "forms": offered,
        "several": can_patch(part, edge) if part.is_drawn else has_several_edges(part),
    }


def _set_condition(
    text: GeometryText, part: Part, drawn: list[Part], edge: int | None, setting: Setting
) -> Answer:
    if edge is not None:
        _check_edge(part, edge)
    return _new(conditions.set_condition(text, part, edge, setting, drawn))


def _check_edge(part: Part, edge: int) -> None:
    if not 0 <= edge < len(named_edges(part)):
        raise GeometryError(f"The {part.name} has no such edge any more. Pick it again.")


def _point(value: Any) -> Point:
    return checks.pair(value, "A point")


def _values(call: Call) -> dict[str, str]:
    values = call.optional("values", dict) or {}
    if not all(isinstance(value, str) for value in values.values()):
        raise BadRequest("The request's 'values' must be texts.")
    return values


def _setting(call: Call) -> Setting:
    return Setting(call.optional("name", str), call.optional("form", str), _values(call))


ROUTES: dict[str, Handler] = {
    "set-increments": set_increments,
    "parts": parts,
    "parts-drawn": parts_drawn,
    "move": move,
    "add-shape": add_shape,
    "delete-part": delete_part,
    "condition": condition,
    "set-condition": set_condition,
    "declare": declare,
    "material": material,
    "set-material": set_material,
}
