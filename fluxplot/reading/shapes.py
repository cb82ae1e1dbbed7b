"""Reads shapes, patches, slits and regions."""

from collections.abc import Callable

from ..problem import (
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
from . import keys
from .keys import Fields
from .tree import Node
from .units import LENGTH
from .values import Values


def read_shape(node: Node, what: str, values: Values) -> Shape:
    return _shape(Fields(node, what, keys.SHAPE), values)


def read_region(node: Node, values: Values) -> Region:
    fields = Fields(node, "a region", keys.REGION)
    shape, k = _shape(fields, values), values.conductivity(fields["k"])
    return Region(shape, k, values.angle(fields, "k_angle"), fields.text("name"), where=node.where)


def read_patch(node: Node, values: Values) -> Patch:
    fields = Fields(node, "a patch", keys.PATCH)
    start, end = (values.point(fields[key], f"A patch's '{key}'", checks.unbounded) for key in ("from", "to"))
    return Patch(start, end, values.boundary(fields["boundary"]), _through(fields, values), where=node.where)


def read_slit(node: Node, values: Values) -> Slit:
    fields = Fields(node, "a slit", keys.SLIT)
    points = values.points(fields["points"], "a slit", checks.unbounded)
    return Slit(points, _boundary(fields, values), where=node.where)


def _shape(shape: Fields, values: Values) -> Shape:
    form = shape.one_of(*keys.FORMS)
    return _READERS[form](shape[form], shape, values)


def _boundary(fields: Fields, values: Values) -> str:
    return values.boundary(fields["boundary"]) if "boundary" in fields else INSULATED


def _through(fields: Fields, values: Values) -> Point | None:
    return values.point(fields["through"], "'through'") if "through" in fields else None


def _rectangle(node: Node, shape: Fields, values: Values) -> Rectangle:
    fields = Fields(node, "a rectangle", keys.RECTANGLE)
    x, y = (
        values.pair(fields[key], f"A rectangle's {key}", LENGTH, checks.unbounded) if key in fields else None
        for key in "xy"
    )
    center = values.point(fields["center"], "A rectangle's center") if "center" in fields else None
    size, boundary = _size(fields, values), _sides(shape, values)
    return Rectangle(center=center, size=size, x=x, y=y, boundary=boundary, where=shape.node.where)


def _size(fields: Fields, values: Values) -> Point | None:
    what = "A rectangle's size"
    if "width" in fields or "height" in fields:
        fields.one_of("size", "width" if "width" in fields else "height")
        width, height = (values.number(fields[key], what, LENGTH, checks.positive) for key in ("width", "height"))
        return width, height
    return values.pair(fields["size"], what, LENGTH, checks.positive) if "size" in fields else None


def _sides(shape: Fields, values: Values) -> str | dict[str, str]:
    node = shape.optional("boundary")
    if node.is_list:
        raise node.unexpected("A rectangle's boundary", "one name or a mapping such as {left: hot, right: cold}")
    if not node.is_mapping:
        return _boundary(shape, values)
    return {side: values.boundary(name) for side, name in Fields(node, "a rectangle's boundary", keys.SIDES).items()}


def _circle(node: Node, shape: Fields, values: Values) -> Circle:
    fields = Fields(node, "a circle", keys.CIRCLE)
    center, key = values.point(fields["center"], "A circle's center"), fields.one_of("diameter", "radius")
    size = values.number(fields[key], f"A circle's {key}", LENGTH, checks.positive)
    return Circle(center, size if key == "radius" else size / 2, _boundary(shape, values), where=shape.node.where)


def _ellipse(node: Node, shape: Fields, values: Values) -> Ellipse:
    fields = Fields(node, "an ellipse", keys.ELLIPSE)
    center = values.point(fields["center"], "An ellipse's center")
    semi_axes = values.pair(fields["semi_axes"], "An ellipse's semi_axes", LENGTH, checks.positive)
    return Ellipse(center, semi_axes, values.angle(fields, "angle"), _boundary(shape, values), where=shape.node.where)


def _polygon(node: Node, shape: Fields, values: Values) -> Polygon:
    points, labels = values.points(node, "a polygon"), shape.optional("boundary")
    if labels.is_list:
        return Polygon(points, [values.boundary(name) for name in labels.items("'boundary'")], where=shape.node.where)
    return Polygon(points, _boundary(shape, values), where=shape.node.where)


def _path(node: Node, shape: Fields, values: Values) -> Path:
    items = node.items("A path", "a list: a start point, then steps such as {to: [1, 0]}")
    if not items or (items[0].is_mapping and not all(map(keys.XY.find, items[0].named("A path's start")))):
        raise node.error("A path must begin with its start point, such as [0, 0]. The steps come after it.")
    start = here = values.point(items[0], "A path's start")
    steps = []
    for item in items[1:]:
        steps.append(_step(item, here, values))
        here = steps[-1].to
    return Path(start, steps, _boundary(shape, values), where=shape.node.where)


def _step(node: Node, start: Point, values: Values) -> Step:
    if node.is_list:
        return Step(values.point(node, "A step of a path"))
    fields = Fields(node, "a step of a path", keys.STEP)
    to, through = values.point(fields["to"], "A step's 'to'"), _through(fields, values)
    if through is not None:
        with checks.at(node.where):
            checks.arc(start, through, to)
    return Step(to, through, values.boundary(fields["boundary"]) if "boundary" in fields else None)


_READERS: dict[str, Callable[[Node, Fields, Values], Shape]] = {
    "rectangle": _rectangle,
    "circle": _circle,
    "ellipse": _ellipse,
    "polygon": _polygon,
    "path": _path,
}
