"""Moves a handle, by changing the numbers that set it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from ...errors import GeometryError
from ...problem import Point, checks
from ...words import listed
from . import writing
from .geometry_text import GeometryText
from .handles import handles_of
from .motions import Handle, Motion, Number
from .numerals import can_renumber, is_numeral, parameters_in, renumber
from .parts import Part, part_named
from .typed import Splice


@dataclass(frozen=True)
class Hold:
    """Why a handle stays put in a direction: the `parameters` that set it, and a `message`.

    `span` is the place in the text of the first value that holds it.
    """

    message: str
    parameters: list[str]
    span: tuple[int, int]


@dataclass(frozen=True)
class Moved:
    """The text after a drag, the part as it then is, and what held it back."""

    text: GeometryText
    part: Part
    hold: Hold | None


def move(text: GeometryText, name: str, handle_name: str, to: Point) -> Moved:
    """Take a handle of the named part as near to a point as its numbers let it go."""
    part = part_named(text, name)
    handle = _handle_named(text, part, handle_name)
    steps = [(motion, _step(handle, motion, to)) for motion in handle.motions]
    steps = [(motion, step) for motion, step in steps if step]
    free = [(motion, step) for motion, step in steps if not is_held(text, part, motion)]
    if any(number.node is None for motion, _ in free for number, _ in motion.terms):
        return move(text.edited(_with_center(text, part)), name, handle_name, to)

    splices = [
        renumber(text, number.node, number.value + factor * step, beside=_scale(number, handle))
        for motion, step in free
        for number, factor in motion.terms
        if number.node
    ]
    moved = text.edited(splices) if splices else text
    moved_part = part_named(moved, name)
    if len(free) == len(steps):
        return Moved(moved, moved_part, None)
    # Its place in the text has shifted with the other numbers.
    motions = _handle_named(moved, moved_part, handle_name).motions
    return Moved(moved, moved_part, hold_on(moved, moved_part, motions))


def is_held(text: GeometryText, part: Part, motion: Motion) -> bool:
    return not all(_is_free(text, part, number) for number, _ in motion.terms)


def hold_on(text: GeometryText, part: Part, motions: Iterable[Motion]) -> Hold | None:
    """What keeps these motions from changing the text, if anything does."""
    numbers = [number for motion in motions for number, _ in motion.terms]
    nodes = [n.node for n in numbers if n.node and not _is_free(text, part, n)]
    if not nodes:
        return None
    names = list(dict.fromkeys(name for node in nodes for name in parameters_in(text, node)))
    first = nodes[0]
    if names:
        which = "that parameter" if len(names) == 1 else "those parameters"
        message = f"This is set by {listed(names)}. To move it, change {which}."
    elif not is_numeral(first):
        message = f"This is set by {checks.shown(first.value)}. Change it in the text."
    else:
        message = f"This comes from line {first.line}, by an alias or in quotes. Change it there."
    return Hold(message, names, text.typed.span(first.start, first.end))


def _is_free(text: GeometryText, part: Part, number: Number) -> bool:
    if number.node is None:
        return True
    return writing.lies_in(number.node, part.node) and can_renumber(text, number.node)


def _handle_named(text: GeometryText, part: Part, name: str) -> Handle:
    for handle in handles_of(part, text.numbers):
        if handle.name == name:
            return handle
    raise GeometryError(f"The {part.name} has no {checks.shown(name)} any more. Pick it again.")


def _step(handle: Handle, motion: Motion, to: Point) -> float:
    """How many times its direction a motion must go to come nearest to a point."""
    x, y = motion.direction
    along = (to[0] - handle.at[0]) * x + (to[1] - handle.at[1]) * y
    noise = 1e-13 * (abs(handle.at[0] * x) + abs(handle.at[1] * y))
    return along / (x * x + y * y) if abs(along) > noise else 0.0


def _scale(number: Number, handle: Handle) -> float:
    """The size of what a new value is worked out from, and so of its rounding errors."""
    return max(abs(number.value), math.hypot(*handle.at) / 100)


def _with_center(text: GeometryText, part: Part) -> list[Splice]:
    _, node = part.form
    writing.check_own(node, part.node)
    if node.is_mapping:
        return writing.add_pair(text, node, "center", "[0, 0]")
    square = writing.braces({"side": writing.in_one_line(node), "center": "[0, 0]"})
    return [writing.replace_value(text, node, square)]
