"""Where each edge's boundary stands in the text, and how one edge comes to have its own."""

from ...problem import SIDES, Path, Polygon, Rectangle
from ...problem.shapes import polygon_edges
from ...reading.entries import keys
from ...reading.entries.parts import is_one_condition
from ...reading.syntax.synonyms import Words
from ...reading.syntax.tree import Node
from . import writing
from .geometry_text import GeometryText
from .outlines import named_edges
from .parts import Part, Role
from .typed import Splice


def has_several_edges(part: Part) -> bool:
    """Whether its edges may have different conditions."""
    return isinstance(part.geometry, Rectangle | Polygon | Path)


def boundary_of(part: Part, edge: int | None) -> Node | None:
    """What the text gives an edge, or with None the whole part. None if it gives nothing."""
    shared = _value(_holder(part), "boundary", keys.SHAPE)
    if edge is None:
        return shared
    if isinstance(part.geometry, Path):
        steps = _steps(part)
        own = _value(steps[edge], "boundary", keys.STEP) if edge < len(steps) else None
        return own or shared
    if shared and shared.is_list:
        names = shared.items("'boundary'")
        return names[edge] if edge < len(names) else None
    if shared and _has_sides(part, shared):
        return _value(shared, SIDES[edge], keys.SIDES)
    return shared


def give_part(text: GeometryText, part: Part, value: str) -> list[Splice]:
    """Give all edges one boundary."""
    splices = _put(text, part, value)
    if isinstance(part.geometry, Path):
        own = [_value(step, "boundary", keys.STEP) for step in _steps(part)]
        for node in filter(None, own):
            writing.check_lies_in(node, part.node)
            splices.append(writing.remove(text, node))
    return splices


def give_edge(text: GeometryText, part: Part, edge: int, value: str) -> list[Splice]:
    """Give one edge a boundary. The others keep theirs."""
    if not has_several_edges(part):
        return give_part(text, part, value)
    if isinstance(part.geometry, Path):
        return _give_step(text, part, edge, value)
    shared = boundary_of(part, None)
    if isinstance(part.geometry, Polygon):
        return _give_in_list(text, part, polygon_edges(part.geometry.points), edge, value)
    if shared and _has_sides(part, shared):
        writing.check_own(shared, part.node)
        return writing.put(text, shared, SIDES[edge], keys.SIDES, value)
    finite = [side for side, (_, name) in zip(SIDES, named_edges(part), strict=True) if name]
    others = _as_yaml(text, shared)
    sides = {} if others == text.rules.sealed else dict.fromkeys(finite, others)
    return _put(text, part, writing.braces(sides | {SIDES[edge]: value}))


def _give_in_list(
    text: GeometryText, part: Part, count: int, edge: int, value: str
) -> list[Splice]:
    """The same for a polygon with so many edges. A list that is too short is filled up."""
    shared = boundary_of(part, None)
    if shared and shared.is_list:
        items = shared.items("'boundary'")
        if len(items) >= count > edge:
            writing.check_own(shared, part.node)
            return [writing.replace_value(text, items[edge], value)]
    values = [value if i == edge else _as_yaml(text, boundary_of(part, i)) for i in range(count)]
    return _put(text, part, writing.brackets(values))


def _as_yaml(text: GeometryText, boundary: Node | None) -> str:
    return writing.in_one_line(boundary) if boundary and boundary.value else text.rules.sealed


def _give_step(text: GeometryText, part: Part, edge: int, value: str) -> list[Splice]:
    _, path = part.form
    writing.check_own(path, part.node)
    start, *steps = path.items("A path")
    if edge < len(steps) and steps[edge].is_mapping:
        return writing.put(text, steps[edge], "boundary", keys.STEP, value)
    end = steps[edge] if edge < len(steps) else start
    step = writing.braces({"to": writing.in_one_line(end), "boundary": value})
    if edge < len(steps):
        return [writing.replace_value(text, steps[edge], step)]
    return writing.add_item(text, path, step)  # the closing edge becomes a step


def _put(text: GeometryText, part: Part, value: str) -> list[Splice]:
    holder = _holder(part)
    writing.check_own(holder, part.node)
    return writing.put(text, holder, "boundary", keys.SHAPE, value)


def _holder(part: Part) -> Node:
    """The mapping that has the part's `boundary`: the shape's own, or else the one around it."""
    if part.role in (Role.PATCH, Role.SLIT):
        return part.node
    _, inner = part.form
    return inner if _value(inner, "boundary", keys.SHAPE) else part.node


def _value(mapping: Node, word: str, words: Words) -> Node | None:
    pair = writing.pair_of(mapping, word, words) if mapping.is_mapping else None
    return pair[1] if pair else None


def _steps(part: Part) -> list[Node]:
    return part.form[1].items("A path")[1:]


def _has_sides(part: Part, boundary: Node) -> bool:
    is_rectangle = isinstance(part.geometry, Rectangle)
    return is_rectangle and boundary.is_mapping and not is_one_condition(boundary)
