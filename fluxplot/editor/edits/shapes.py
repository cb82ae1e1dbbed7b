"""Adds a shape that was drawn on the page, and deletes a part."""

import math
from collections.abc import Callable, Sequence

from ...errors import GeometryError
from ...problem import Point, checks
from . import writing
from .edges import boundary_of
from .geometry_text import GeometryText
from .materials import contrasting
from .numerals import written
from .outlines import surrounds
from .parts import LISTS, Part, Role, part_named, parts_of
from .writing import braces, brackets

_ROLES = (Role.OUTLINE, Role.HOLE, Role.REGION)


def add_shape(
    text: GeometryText, form: str, points: Sequence[Point], role: str | None = None
) -> tuple[GeometryText, str]:
    """The text with a new shape, and that part's name. A new outline replaces the old one.

    `points` are a polygon's corners, two opposite corners of a rectangle, or a circle's centre and
    a point on it. With no `role`, the first shape is the outline and later ones are holes; but one
    drawn round a lone outline makes a hole of that.
    """
    shape = {form: _WRITERS[checks.choice(form, "A shape", _WRITERS)](points)}
    new = part_named(GeometryText(f"outline: {braces(shape)}"), "outline")  # the reader checks it
    if role is None:
        if old := _lone_outline_within(text, new):
            return _enclose(text, old, shape), "outline"
        has_outline = text.file.entries("outline") or "drawing" in text.file
        role = Role.HOLE if has_outline else Role.OUTLINE
    role = Role(checks.choice(role, "A shape's role", _ROLES))
    if role is Role.OUTLINE:
        return _with_outline(text, shape), "outline"
    rest = {"boundary": _hole_boundary(text)} if role is Role.HOLE else contrasting(text)
    number = len(text.file.entries(LISTS[role])) + 1
    splices = writing.add_entry(text, LISTS[role], braces(shape | rest))
    return text.edited(splices), f"{role} {number}"


def delete_part(text: GeometryText, name: str) -> GeometryText:
    return text.edited([writing.remove(text, part_named(text, name).node)])


def _with_outline(text: GeometryText, shape: dict[str, str]) -> GeometryText:
    if "drawing" in text.file:
        raise GeometryError("The outline comes from the drawing. Draw a hole or a region.")
    outline = braces(shape | {"boundary": _usual(text, text.rules.low)})
    if "outline" in text.file:
        return text.edited([writing.replace_value(text, text.file["outline"], outline)])
    return text.edited(writing.add_pair(text, text.root, "outline", outline))


def _lone_outline_within(text: GeometryText, new: Part) -> Part | None:
    parts = parts_of(text)
    is_lone = [part.role for part in parts] == [Role.OUTLINE]
    return parts[0] if is_lone and surrounds(new, parts[0]) else None


def _enclose(text: GeometryText, old: Part, shape: dict[str, str]) -> GeometryText:
    """Make a hole of the old outline. If it has the usual boundary of an outline, that changes."""
    boundary = boundary_of(old, None)
    hole = writing.in_one_line(old.node)
    if boundary and boundary.value == text.rules.low and len(old.node.pairs("The outline")) == 2:
        form, node = old.form
        hole = braces({form: writing.in_one_line(node), "boundary": _usual(text, text.rules.high)})
    text = _with_outline(text, shape)
    return text.edited(writing.add_entry(text, "holes", hole))


def _usual(text: GeometryText, name: str) -> str:
    """A name such as `hot`, unless it would put its built-in 1 or 0 among real conditions."""
    declared = {checks.folded(other) for other in text.declared}
    rules = text.rules
    return name if name in declared or declared <= {rules.high, rules.low} else rules.sealed


def _hole_boundary(text: GeometryText) -> str:
    """That of the last hole, if it has one name for all its edges."""
    holes = [part for part in parts_of(text) if part.role is Role.HOLE]
    boundary = boundary_of(holes[-1], None) if holes else None
    if boundary and isinstance(boundary.value, str):
        return writing.in_one_line(boundary)
    return _usual(text, text.rules.high)


def _pair(first: float, second: float) -> str:
    size = max(abs(first), abs(second))
    return brackets([written(first, size), written(second, size)])


def _two(points: Sequence[Point]) -> tuple[Point, Point]:
    if len(points) != 2:
        raise GeometryError(f"This shape is drawn with two points, not {len(points)}.")
    return points[0], points[1]


def _rectangle(points: Sequence[Point]) -> str:
    xs, ys = zip(*_two(points), strict=True)
    return braces({"x": _pair(*sorted(xs)), "y": _pair(*sorted(ys))})


def _circle(points: Sequence[Point]) -> str:
    center, rim = _two(points)
    diameter = written(2 * math.dist(center, rim), beside=math.hypot(*center) / 100)
    return braces({"center": _pair(*center), "diameter": diameter})


def _polygon(points: Sequence[Point]) -> str:
    return brackets([_pair(*point) for point in points])


_WRITERS: dict[str, Callable[[Sequence[Point]], str]] = {
    "rectangle": _rectangle,
    "circle": _circle,
    "polygon": _polygon,
}
