"""The parts that come from a DXF file or a picture. They take conditions, but cannot be dragged."""

from ...errors import GeometryError
from ...geometry.curves import Segment
from ...problem import Circle, Ellipse, Path, Problem
from ...reading.entries import keys
from ...reading.entries.keys import Fields
from ...reading.syntax.tree import Node
from . import writing
from .geometry_text import GeometryText
from .numerals import written
from .outlines import named_edges
from .parts import Part, Role
from .typed import Splice


def drawn_parts(text: GeometryText, problem: Problem) -> list[Part]:
    """The outline, holes and regions that the text's drawing gives its problem."""
    if "drawing" not in text.file:
        return []
    node = text.file["drawing"]
    parts = [Part("drawn outline", Role.OUTLINE, node, problem.outline, is_drawn=True)]
    regions = [region.shape for region in problem.regions]
    for role, shapes, key in (
        (Role.HOLE, problem.holes, "holes"),
        (Role.REGION, regions, "regions"),
    ):
        count = len(shapes) - len(text.file.entries(key))  # the typed ones come last
        for number, shape in enumerate(shapes[:count], start=1):
            parts.append(Part(f"drawn {role} {number}", role, node, shape, is_drawn=True))
    return parts


def drawn_boundary(text: GeometryText, part: Part, edge: int | None) -> Node | None:
    """The name that an edge has, or else the condition that `drawing` gives it in place."""
    _, name = named_edges(part)[edge or 0]
    if name and text.values.names.find(name):
        return Node(name, "")
    pair = part.node.is_mapping and writing.pair_of(part.node, _key(part), keys.DRAWING)
    if not pair:
        return None
    return pair[1].items("'holes'")[_index(part)] if pair[1].is_list else pair[1]


def can_patch(part: Part, edge: int) -> bool:
    """Whether a patch can lie on just this edge: it is straight, or an arc of a circle."""
    shape = part.geometry
    if isinstance(shape, Circle | Ellipse):
        return False
    return not (isinstance(shape, Path) and edge < len(shape.steps) and shape.steps[edge].along)


def give_drawn_edge(text: GeometryText, part: Part, edge: int, value: str) -> list[Splice]:
    """Lay a patch on one edge."""
    if not can_patch(part, edge):
        raise GeometryError("This curve cannot have a condition alone. Give one to all edges.")
    curve, _ = named_edges(part)[edge]
    places = {"from": curve.start, "through": curve.at(0.5), "to": curve.end}
    if isinstance(curve, Segment):
        del places["through"]
    points = {
        key: writing.brackets([written(z.real, curve.length), written(z.imag, curve.length)])
        for key, z in places.items()
    }
    return writing.add_entry(text, "patches", writing.braces({**points, "boundary": value}))


def give_drawn_part(text: GeometryText, part: Part, value: str, hole_count: int) -> list[Splice]:
    """Set `outer`, or one hole's place in `holes`."""
    drawing = part.node
    key = _key(part)
    pair = writing.pair_of(drawing, key, keys.DRAWING) if drawing.is_mapping else None
    if _is_named_by_layers(text, part, pair[1] if pair else None):
        raise GeometryError(
            "The drawing's layers or colours give these edges their conditions. "
            "Change what the name means, or change them under 'drawing' in the text."
        )
    if part.role is Role.HOLE and hole_count > 1:
        if pair and pair[1].is_list:
            writing.check_own(pair[1], drawing)
            return [writing.replace_value(text, pair[1].items("'holes'")[_index(part)], value)]
        values = [writing.in_one_line(pair[1]) if pair else text.rules.sealed] * hole_count
        values[_index(part)] = value
        value = writing.brackets(values)
    if drawing.is_mapping:
        return writing.put(text, drawing, key, keys.DRAWING, value)
    in_full = writing.braces({"file": writing.in_one_line(drawing), key: value})
    return [writing.replace_value(text, drawing, in_full)]


def _is_named_by_layers(text: GeometryText, part: Part, given: Node | None) -> bool:
    """Whether no edge takes its boundary from `given`, the value of `outer` or `holes`."""
    if not part.node.is_mapping:
        return False
    fields = Fields(part.node, "the drawing", keys.DRAWING)
    names = {*fields.optional("layers").scalars(), *fields.optional("colors").scalars()}
    names -= set(given.scalars()) if given else {text.rules.sealed}
    in_place = ("drawing.layers.", "drawing.colors.")
    return all(
        name and (name in names or name.startswith(in_place)) for _, name in named_edges(part)
    )


def _key(part: Part) -> str:
    return "outer" if part.role is Role.OUTLINE else "holes"


def _index(hole: Part) -> int:
    return int(hole.name.split()[-1]) - 1
