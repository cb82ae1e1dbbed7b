"""Reads shapes, patches, slits and regions.

`place`, such as "hole2", names the conditions that are written in a part. Each reader in `_READERS`
takes the value under its key (`node`), and the mapping that holds that key (`shape`).
A new shape gets a reader here, and its keys in `keys`.
"""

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
from ...problem.features import BOUNDARY_OR_CONTACT
from ...problem.material_names import bare
from ...problem.names import edge_place
from ...problem.physics import RULES
from ...problem.shapes import ORIGIN
from ...vocabulary import PHYSICS
from ..amounts.units import LENGTH
from ..syntax.synonyms import Words
from ..syntax.tree import Node
from . import keys
from .keys import Fields
from .materials import measure_in, read_contact_resistance, read_material
from .values import Values


def read_shape(node: Node, what: str, place: str, values: Values) -> Shape:
    return _shape(values.fields(node, what, keys.SHAPE), place, values)


def read_region(node: Node, values: Values) -> Region:
    fields = values.fields(node, "a region", keys.DIALECTS[values.physics].region)
    shape = _shape(fields, "region", values)
    if "boundary" in fields:
        raise fields["boundary"].error(
            f"A region has no boundary: {PHYSICS[values.physics].flow} crosses its edges. "
            "Remove it, or use a hole."
        )
    measures = RULES[values.physics].measures
    if not fields.keys() & {*measures, "material"}:
        raise node.error(
            f"The key {' or '.join(map(repr, measures))} is missing from a region. "
            "Add it or 'material', or check its indentation."
        )
    material = read_material(fields, values, values.materials)
    return Region(shape, **material, name=_region_name(fields, values), where=node.where)


def _region_name(fields: Fields, values: Values) -> str:
    """Beside the region's own k, `material` is only another word for `name`."""
    key = measure_in(fields, values.physics)
    if key is None or "material" not in fields:
        return fields.text("name")
    if "name" in fields:
        raise fields["material"].error(f"The region has both '{key}' and 'material'. Keep one.")
    name = fields.text("material")
    if bare(name) in map(bare, values.materials):
        values.warn(
            fields["material"],
            f"The region has its own '{key}', so {checks.shown(name)} is only its name. "
            f"To use that material, remove '{key}'.",
        )
    return name


def read_patch(node: Node, place: str, values: Values) -> Patch:
    fields = values.fields(node, "a patch", keys.PATCH)
    start = values.point(fields["from"], "A patch's 'from'", checks.unbounded)
    end = values.point(fields["to"], "A patch's 'to'", checks.unbounded)
    boundary = values.boundary(fields["boundary"], place=place)
    return Patch(start, end, boundary, _through(fields, values), where=node.where)


def read_slit(node: Node, place: str, values: Values) -> Slit:
    fields = values.fields(node, "a slit", keys.DIALECTS[values.physics].slit)
    points = values.points(fields["points"], "a slit", checks.unbounded)
    if "contact_resistance" not in fields:
        return Slit(points, _boundary(fields, place, values), where=node.where)
    if "boundary" in fields:
        raise fields["boundary"].error(BOUNDARY_OR_CONTACT)
    resistance = read_contact_resistance(fields, values)
    return Slit(points, contact_resistance=resistance, where=node.where)


def _shape(shape: Fields, place: str, values: Values) -> Shape:
    form = shape.one_of(*keys.FORMS)
    return _READERS[form](shape[form], shape, place, values)


def _own_fields(node: Node, what: str, words: Words, shape: Fields) -> Fields:
    """The keys inside a shape's own mapping.

    A `boundary` among them moves out to `shape`, as if it stood beside that mapping.
    """
    fields = Fields(node, what, words, shape.physics)
    if "boundary" in fields:
        if "boundary" in shape:
            raise shape["boundary"].repeats("boundary", fields["boundary"])
        shape["boundary"] = fields.pop("boundary")
    return fields


def _boundary(fields: Fields, place: str, values: Values) -> str:
    return values.boundary(fields["boundary"], place=place) if "boundary" in fields else INSULATED


def _optional_point(fields: Fields, key: str, what: str, values: Values) -> Point | None:
    return values.point(fields[key], what) if key in fields else None


def _through(fields: Fields, values: Values) -> Point | None:
    return _optional_point(fields, "through", "'through'", values)


def _center(fields: Fields, what: str, values: Values) -> Point:
    return _optional_point(fields, "center", what, values) or ORIGIN


def _square(node: Node, shape: Fields, place: str, values: Values) -> Rectangle:
    if node.is_mapping or node.is_list or node.is_empty:
        return _rectangle(node, shape, place, values)
    side = values.positive(node, "A square's side")
    return Rectangle(side=side, boundary=_sides(shape, place, values), where=shape.node.where)


def _rectangle(node: Node, shape: Fields, place: str, values: Values) -> Rectangle:
    fields = _own_fields(node, "a rectangle", keys.RECTANGLE, shape)
    return Rectangle(
        x=_range(fields, "x", values),
        y=_range(fields, "y", values),
        center=_optional_point(fields, "center", "A rectangle's center", values),
        corner=_optional_point(fields, "corner", "A rectangle's corner", values),
        size=_size(fields, "square" in shape, values),
        boundary=_sides(shape, place, values),
        where=shape.node.where,
    )


def _range(fields: Fields, axis: str, values: Values) -> Point | None:
    if axis not in fields:
        return None
    return values.pair(fields[axis], f"A rectangle's {axis}", LENGTH, checks.unbounded)


def _size(fields: Fields, is_square: bool, values: Values) -> Point | None:
    """A rectangle's width and height, in whichever way they are given; None if they are not."""
    if not fields.keys() & {"size", "side", "width", "height"}:
        return None
    what = "A rectangle's size"
    key = fields.one_of("size", "side", "width" if "width" in fields else "height")
    has_both_sides = "width" in fields and "height" in fields
    is_one_number = not fields[key].is_list and not has_both_sides
    if key == "side" or (is_square and is_one_number):
        side = values.positive(fields[key], "A square's side")
        return side, side
    if key == "size":
        return values.pair(fields[key], what, LENGTH, checks.positive)
    width = values.positive(fields["width"], what)
    height = values.positive(fields["height"], what)
    return width, height


def _sides(shape: Fields, place: str, values: Values) -> str | dict[str, str]:
    """A rectangle's boundary: one name, or a name for each of some sides."""
    node = shape.optional("boundary")
    if node.is_list:
        rules = RULES[values.physics]
        example = f"{{left: {rules.high}, right: {rules.low}}}"
        raise node.unexpected("A rectangle's boundary", f"one name or a mapping such as {example}")
    if not node.is_mapping or is_one_condition(node):
        return _boundary(shape, place, values)
    sides = values.fields(node, "a rectangle's boundary", keys.SIDES)
    return {side: values.boundary(given, place=f"{place}.{side}") for side, given in sides.items()}


def is_one_condition(mapping: Node) -> bool:
    """Tells {h: 10, T: 20} from {left: hot}."""
    words = mapping.named("A rectangle's boundary")
    dialects = keys.DIALECTS.values()
    has_condition = any(dialect.condition.find(word) for dialect in dialects for word in words)
    return has_condition and not any(map(keys.SIDES.find, words))


def _circle(node: Node, shape: Fields, place: str, values: Values) -> Circle:
    fields = _own_fields(node, "a circle", keys.CIRCLE, shape)
    center = _center(fields, "A circle's center", values)
    key = fields.one_of("diameter", "radius")
    size = values.positive(fields[key], f"A circle's {key}")
    radius = size if key == "radius" else size / 2
    return Circle(center, radius, _boundary(shape, place, values), where=shape.node.where)


def _ellipse(node: Node, shape: Fields, place: str, values: Values) -> Ellipse:
    fields = _own_fields(node, "an ellipse", keys.ELLIPSE, shape)
    center = _center(fields, "An ellipse's center", values)
    semi_axes = values.pair(fields["semi_axes"], "An ellipse's semi_axes", LENGTH, checks.positive)
    angle = values.angle(fields, "angle")
    boundary = _boundary(shape, place, values)
    return Ellipse(center, semi_axes, angle, boundary, where=shape.node.where)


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
    if not items or _is_step(items[0]):
        raise node.error(
            "A path must begin with its start point, such as [0, 0]. The steps come after it."
        )
    start = values.point(items[0], "A path's start")
    steps: list[Step] = []
    for index, item in enumerate(items[1:]):
        here = steps[-1].to if steps else start
        steps.append(_step(item, here, edge_place(place, index), values))
    return Path(start, steps, _boundary(shape, place, values), where=shape.node.where)


def _is_step(node: Node) -> bool:
    """Tells {to: [1, 0]} from a point, which may be a mapping too."""
    if not node.is_mapping:
        return False
    return not all(keys.XY.find(key) for key in node.named("A path's start"))


def _step(node: Node, start: Point, place: str, values: Values) -> Step:
    if not node.is_mapping:
        return Step(values.point(node, "A step of a path"))
    fields = values.fields(node, "a step of a path", keys.STEP)
    to = values.point(fields["to"], "A step's 'to'")
    through = _through(fields, values)
    if through is not None:
        with checks.at(node.where):
            checks.arc(start, through, to)
    boundary = _boundary(fields, place, values) if "boundary" in fields else None
    return Step(to, through, boundary)


_READERS: dict[str, Callable[[Node, Fields, str, Values], Shape]] = {
    "rectangle": _rectangle,
    "square": _square,
    "circle": _circle,
    "ellipse": _ellipse,
    "polygon": _polygon,
    "path": _path,
}
