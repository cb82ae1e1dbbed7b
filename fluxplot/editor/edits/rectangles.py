"""The handles of a rectangle or a square, in each of its spellings.

A drag changes as few numbers as it can: a rectangle with a `center` grows on both sides.
"""

from dataclasses import replace

from ...reading.entries import keys
from ...reading.entries.keys import Fields
from ...reading.syntax.tree import Node
from .motions import AXES, Handle, Lengths, Motion, Number, Pair, is_finite, whole

# Each side's axis, and whether it is at the lower or the upper end of that.
_SIDES = {"bottom": (1, -1), "right": (0, 1), "top": (1, 1), "left": (0, -1)}
_CORNERS = (("bottom", "left"), ("bottom", "right"), ("top", "right"), ("top", "left"))

# For each side, its coordinate and what a step outwards adds to each number.
_Sides = dict[str, tuple[float, list[tuple[Number, float]]]]


def rectangle_handles(node: Node, read: Lengths) -> list[Handle]:
    """The whole, each corner, and each side under its own name."""
    fields = Fields(node, "a rectangle", keys.RECTANGLE) if node.is_mapping else {"side": node}
    if "x" in fields:
        xs = read.point(fields["x"])
        ys = read.point(fields["y"])
        return _handles(whole(list(zip(xs, ys, strict=True))), _between([xs, ys]), is_square=False)
    size = _size(fields, read)
    has_corner = "corner" in fields
    anchor = read.point(fields["corner"]) if has_corner else read.center(fields)
    sides = _from_corner(anchor, size) if has_corner else _about_center(anchor, size)
    x = (sides["left"][0] + sides["right"][0]) / 2
    y = (sides["bottom"][0] + sides["top"][0]) / 2
    return _handles(replace(whole([anchor]), at=(x, y)), sides, is_square=size[0] is size[1])


def _size(fields: dict[str, Node], read: Lengths) -> Pair:
    """The width and the height, which for a square are the very same number."""
    if "width" in fields and "height" in fields:
        return read.number(fields["width"]), read.number(fields["height"])
    node = next(fields[key] for key in ("size", "side", "width", "height") if key in fields)
    if node.is_list or "," in node.text("A size"):
        return read.point(node)
    side = read.number(node)
    return side, side


def _between(ranges: list[Pair]) -> _Sides:
    sides: _Sides = {}
    for name, (axis, sign) in _SIDES.items():
        low, high = sorted(ranges[axis], key=lambda number: number.value)
        end = high if sign > 0 else low
        sides[name] = end.value, [(end, sign)]
    return sides


def _about_center(center: Pair, size: Pair) -> _Sides:
    return {
        name: (center[axis].value + sign * size[axis].value / 2, [(size[axis], 2.0)])
        for name, (axis, sign) in _SIDES.items()
    }


def _from_corner(corner: Pair, size: Pair) -> _Sides:
    sides: _Sides = {}
    for name, (axis, sign) in _SIDES.items():
        if sign > 0:
            sides[name] = corner[axis].value + size[axis].value, [(size[axis], 1.0)]
        else:
            sides[name] = corner[axis].value, [(size[axis], 1.0), (corner[axis], -1.0)]
    return sides


def _handles(middle: Handle, sides: _Sides, is_square: bool) -> list[Handle]:
    handles = [middle]
    for level, upright in _CORNERS:
        at = sides[upright][0], sides[level][0]
        motions = [_outwards(upright, sides), _outwards(level, sides)]
        if is_square:
            diagonal = motions[0].direction[0], motions[1].direction[1]
            terms = dict.fromkeys([*motions[0].terms, *motions[1].terms])  # the side counts once
            motions = [Motion(diagonal, list(terms))]
        handles.append(Handle(f"{level} {upright}", at, motions))
    for name, (axis, _) in _SIDES.items():
        x, y = middle.at
        at = (x, sides[name][0]) if axis else (sides[name][0], y)
        handles.append(Handle(name, at, [_outwards(name, sides)]))
    return [handle for handle in handles if is_finite(handle.at)]


def _outwards(side: str, sides: _Sides) -> Motion:
    axis, sign = _SIDES[side]
    x, y = AXES[axis]
    return Motion((sign * x, sign * y), sides[side][1])
