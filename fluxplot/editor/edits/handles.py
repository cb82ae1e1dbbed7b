"""The handles of each kind of part. A new shape gets a function here, listed in `_HANDLES`."""

import math
from collections.abc import Callable, Sequence

from ...reading.entries import keys
from ...reading.entries.keys import Fields
from ...reading.entries.numbers import Numbers
from ...reading.syntax.tree import Node
from .motions import Handle, Lengths, Motion, Number, Pair, is_finite, place_of, together, whole
from .parts import Part, Role
from .rectangles import rectangle_handles


def handles_of(part: Part, numbers: Numbers) -> list[Handle]:
    read = Lengths(numbers)
    if part.role is Role.PROBE:
        return [whole([read.point(part.node)])]
    if part.role is Role.PATCH:
        fields = Fields(part.node, "a patch", keys.PATCH)
        ends = [read.point(fields[key]) for key in ("from", "through", "to") if key in fields]
        return _of_line(ends)
    if part.role is Role.SLIT:
        return _of_line(read.points(Fields(part.node, "a slit", keys.SLIT)["points"]))
    form, node = part.form
    return _HANDLES[form](node, read)


def _of_line(points: Sequence[Pair]) -> list[Handle]:
    """A handle on each point. An end that repeats it follows, as does one beyond it at infinity."""
    followers: dict[int, list[Pair]] = {}
    last = len(points) - 1
    size = max(math.dist(place_of(points[0]), place_of(point)) for point in points)
    is_closed = math.dist(place_of(points[0]), place_of(points[-1])) <= 1e-12 * size < math.inf
    if is_closed:
        followers[0] = [points[-1]]
    for end, neighbour in ((0, 1), (last, last - 1)):
        if not is_finite(place_of(points[end])):
            followers.setdefault(neighbour, []).append(points[end])

    handles = [whole(points)]
    for index, point in enumerate(points[:-1] if is_closed else points):
        if is_finite(place_of(point)):
            xs, ys = zip(point, *followers.get(index, ()), strict=True)
            handles.append(Handle(f"point {index + 1}", place_of(point), together([xs, ys])))
    return handles


def _of_polygon(node: Node, read: Lengths) -> list[Handle]:
    if node.is_mapping:
        node = Fields(node, "a polygon", keys.POLYGON)["points"]
    return _of_line(read.points(node))


def _of_path(node: Node, read: Lengths) -> list[Handle]:
    start, *steps = node.items("A path")
    nodes = [start]
    for step in steps:
        fields = Fields(step, "a step", keys.STEP) if step.is_mapping else {"to": step}
        nodes += [fields[key] for key in ("through", "to") if key in fields]
    return _of_line([read.point(point) for point in nodes])


def _radius(name: str, center: Pair, angle: float, size: Number, factor: float) -> Handle:
    """The handle of a number that is `factor` times a radius, at an angle in radians."""
    x, y = place_of(center)
    direction = math.cos(angle), math.sin(angle)
    radius = size.value / factor
    at = x + radius * direction[0], y + radius * direction[1]
    return Handle(name, at, [Motion(direction, [(size, factor)])], (x, y))


def _of_circle(node: Node, read: Lengths) -> list[Handle]:
    fields = Fields(node, "a circle", keys.CIRCLE)
    center = read.center(fields)
    key = fields.one_of("diameter", "radius")
    factor = 2.0 if key == "diameter" else 1.0
    return [whole([center]), _radius("radius", center, 0.0, read.number(fields[key]), factor)]


def _of_ellipse(node: Node, read: Lengths) -> list[Handle]:
    fields = Fields(node, "an ellipse", keys.ELLIPSE)
    center = read.center(fields)
    first, second = read.point(fields["semi_axes"])
    angle = math.radians(read.numbers.angle(fields, "angle"))
    return [
        whole([center]),
        _radius("semi-axis 1", center, angle, first, 1.0),
        _radius("semi-axis 2", center, angle + math.pi / 2, second, 1.0),
    ]


_HANDLES: dict[str, Callable[[Node, Lengths], list[Handle]]] = {
    "rectangle": rectangle_handles,
    "square": rectangle_handles,
    "circle": _of_circle,
    "ellipse": _of_ellipse,
    "polygon": _of_polygon,
    "path": _of_path,
}
