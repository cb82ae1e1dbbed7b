"""Reads shapes, patches, slits and regions."""

from collections.abc import Callable

from ...problem import (
    INSULATED,
    Circle,
    Ellipse,
    Patch,
    Path,
    Point,
    Polygon,
    Rectangle,
    Region,
    Shape,
    Slit,
    Step,
    checks,
)
from ...problem.names import edge_place
from ...problem.shapes import ORIGIN
from ..amounts.units import LENGTH
from ..syntax.tree import Node
from . import keys
from .keys import Fields, Words
from .values import Values


def read_shape(node: Node, what: str, place: str, values: Values) -> Shape:
    """`place` names the conditions that are written in the shape."""
    return _shape(Fields(node, what, keys.SHAPE), place, values)


def read_region(node: Node, values: Values) -> Region:
    fields = Fields(node, "a region", keys.REGION)
    shape = _shape(fields, "region", values)
    if "boundary" in fields:
        raise fields["boundary"].error(
            "A region has no boundary: heat crosses its edges. Remove it, or use a hole."
        )
    k = values.conductivity(fields["k"])
    return Region(shape, k, values.angle(fields, "k_angle"), fields.text("name"), where=node.where)


def read_patch(node: Node, place: str, values: Values) -> Patch:
    fields = Fields(node, "a patch", keys.PATCH)
    start, end = (
        values.point(fields[key], f"A patch's '{key}'", checks.unbounded) for key in ("from", "to")
    )
    boundary = values.boundary(fields["boundary"], place=place)
    return Patch(start, end, boundary, _through(fields, values), where=node.where)


def read_slit(node: Node, place: str, values: Values) -> Slit:
    fields = Fields(node, "a slit", keys.SLIT)
    points = values.points(fields["points"], "a slit", checks.unbounded)
    return Slit(points, _boundary(fields, place, values), where=node.where)


def _shape(shape: Fields, place: str, values: Values) -> Shape:
    form = shape.one_of(*keys.FORMS)
    return _READERS[form](shape[form], shape, place, values)


def _own_fields(node: Node, what: str, words: Words, shape: Fields) -> Fields:
    """The keys inside a shape's mapping. A `boundary` among them moves out to `shape`, as if it stood beside it."""
    fields = Fields(node, what, words)
    if "boundary" in fields:
        if "boundary" in shape:
            raise shape["boundary"].repeats("boundary", fields["boundary"])
        shape["boundary"] = fields.pop("boundary")
    return fields


def _boundary(fields: Fields, place: str, values: Values) -> str:
    return values.boundary(fields["boundary"], place=place) if "boundary" in fields else INSULATED


def _through(fields: Fields, values: Values) -> Point | None:
    return values.point(fields["through"], "'through'") if "through" in fields else None


def _center(fields: Fields, what: str, values: Values) -> Point:
    return values.point(fields["center"], what) if "center" in fields else ORIGIN


def _square(node: Node, shape: Fields, place: str, values: Values) -> Rectangle:
    if node.is_mapping or node.is_list or node.is_empty:
        return _rectangle(node, shape, place, values)
    side = values.number(node, "A square's side", LENGTH, checks.positive)
    return Rectangle(side=side, boundary=_sides(shape, place, values), where=shape.node.where)


def _rectangle(node: Node, shape: Fields, place: str, values: Values) -> Rectangle:
    fields = _own_fields(node, "a rectangle", keys.RECTANGLE, shape)
    x, y = (
        values.pair(fields[key], f"A rectangle's {key}", LENGTH, checks.unbounded)
        if key in fields
        else None
        for key in "xy"
    )
    center, corner = (
        values.point(fields[key], f"A rectangle's {key}") if key in fields else None
        for key in ("center", "corner")
    )
    size = _size(fields, "square" in shape, values)
    boundary = _sides(shape, place, values)
    return Rectangle(
        center=center, corner=corner, size=size, x=x, y=y, boundary=boundary, where=shape.node.where
    )


def _size(fields: Fields, is_square: bool, values: Values) -> Point | None:
    if not fields.keys() & {"size", "side", "width", "height"}:
        return None
    what = "A rectangle's size"
    key = fields.one_of("size", "side", "width" if "width" in fields else "height")
    is_one_number = not fields[key].is_list and not {"width", "height"} <= fields.keys()
    if key == "side" or (is_square and is_one_number):
        side = values.number(fields[key], "A square's side", LENGTH, checks.positive)
        return side, side
    if key == "size":
        return values.pair(fields[key], what, LENGTH, checks.positive)
    width, height = (
        values.number(fields[key], what, LENGTH, checks.positive) for key in ("width", "height")
    )
    return width, height


def _sides(shape: Fields, place: str, values: Values) -> str | dict[str, str]:
    node = shape.optional("boundary")
    if node.is_list:
        raise node.unexpected(
            "A rectangle's boundary", "one name or a mapping such as {left: hot, right: cold}"
        )
    if not node.is_mapping or _is_one_condition(node):
        return _boundary(shape, place, values)
    sides = Fields(node, "a rectangle's boundary", keys.SIDES)
    return {side: values.boundary(given, place=f"{place}.{side}") for side, given in sides.items()}


def _is_one_condition(mapping: Node) -> bool:
    """Tells {h: 10, T: 20} from {left: hot}."""
    words = mapping.named("A rectangle's boundary")
    return any(map(keys.CONDITION.find, words)) and not any(map(keys.SIDES.find, words))


def _circle(node: Node, shape: Fields, place: str, values: Values) -> Circle:
    fields = _own_fields(node, "a circle", keys.CIRCLE, shape)
    center = _center(fields, "A circle's center", values)
    key = fields.one_of("diameter", "radius")
    size = values.number(fields[key], f"A circle's {key}", LENGTH, checks.positive)
    radius = size if key == "radius" else size / 2
    return Circle(center, radius, _boundary(shape, place, values), where=shape.node.where)


def _ellipse(node: Node, shape: Fields, place: str, values: Values) -> Ellipse:
    fields = _own_fields(node, "an ellipse", keys.ELLIPSE, shape)
    center = _center(fields, "An ellipse's center", values)
    semi_axes = values.pair(fields["semi_axes"], "An ellipse's semi_axes", LENGTH, checks.positive)
    angle = values.angle(fields, "angle")
    return Ellipse(
        center, semi_axes, angle, _boundary(shape, place, values), where=shape.node.where
    )


def _polygon(node: Node, shape: Fields, place: str, values: Values) -> Polygon:
    if node.is_mapping:
        node = _own_fields(node, "a polygon", keys.POLYGON, shape)["points"]
    points = values.points(node, "a polygon")
    if not shape.optional("boundary").is_list:
        return Polygon(points, _boundary(shape, place, values), where=shape.node.where)
    edges = shape["boundary"].items("'boundary'")
    names = [values.boundary(given, place=edge_place(place, i)) for i, given in enumerate(edges)]
    return Polygon(points, names, where=shape.node.where)


def _path(node: Node, shape: Fields, place: str, values: Values) -> Path:
    items = node.items("A path", "a list: a start point, then steps such as {to: [1, 0]}")
    if not items or (
        items[0].is_mapping and not all(map(keys.XY.find, items[0].named("A path's start")))
    ):
        raise node.error(
            "A path must begin with its start point, such as [0, 0]. The steps come after it."
        )
    start = here = values.point(items[0], "A path's start")
    steps = []
    for i, item in enumerate(items[1:]):
        steps.append(_step(item, here, edge_place(place, i), values))
        here = steps[-1].to
    return Path(start, steps, _boundary(shape, place, values), where=shape.node.where)


def _step(node: Node, start: Point, place: str, values: Values) -> Step:
    if not node.is_mapping:
        return Step(values.point(node, "A step of a path"))
    fields = Fields(node, "a step of a path", keys.STEP)
    to, through = values.point(fields["to"], "A step's 'to'"), _through(fields, values)
    if through is not None:
        with checks.at(node.where):
            checks.arc(start, through, to)
    return Step(to, through, _boundary(fields, place, values) if "boundary" in fields else None)


_READERS: dict[str, Callable[[Node, Fields, str, Values], Shape]] = {
    "rectangle": _rectangle,
    "square": _square,
    "circle": _circle,
    "ellipse": _ellipse,
    "polygon": _polygon,
    "path": _path,
}
