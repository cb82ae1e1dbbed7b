"""Checks on single values.

Each returns its value in tidy form or raises GeometryError. `what` names the value in the message.
"""

import math
import reprlib
import sys
import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping, Set
from contextlib import contextmanager
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeVar

from ..errors import GeometryError, located, suggestion
from .frozen import FrozenMap

T = TypeVar("T")
Point = tuple[float, float]
Check = Callable[[Any, str], float]  # such as `number` or `positive`

# Products of a few numbers in this range neither overflow nor vanish.
SMALLEST = 1e-50
LARGEST = 1e50


@contextmanager
def at(where: str) -> Iterator[None]:
    """Give this place to an error that has none yet."""
    try:
        yield
    except GeometryError as error:
        raise located(error, where) from None


def shown(value: Any) -> str:
    """A value as a message quotes it: cut short, and with no control characters."""
    if isinstance(value, str):
        return repr(value if len(value) <= 60 else value[:57] + "...")
    return reprlib.repr(value)


def number(value: Any, what: str, infinite: bool = False) -> float:
    """A float no larger than LARGEST, or an infinite one if that is allowed."""
    if type(value) is not float:
        value = _as_float(value, what)
    if abs(value) <= LARGEST or (infinite and math.isinf(value)):
        return value
    if math.isfinite(value):
        raise GeometryError(f"{what} is too large: {value:g}. Keep numbers below {LARGEST:g}.")
    cause = f"{what} must be a finite number, not {value}."
    if math.isinf(value):
        cause += " Only a rectangle's x and y, and the ends of a patch or slit, may be infinite."
    raise GeometryError(cause)


def _as_float(value: Any, what: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise GeometryError(f"{what} must be a number, not {shown(value)}.")
    try:
        return float(value)
    except (OverflowError, ValueError):
        raise GeometryError(f"{what} must be a finite number below {LARGEST:g}.") from None


def positive(value: Any, what: str) -> float:
    value = number(value, what)
    if value <= 0:
        raise GeometryError(f"{what} must be positive, not {value:g}.")
    if value < SMALLEST:
        raise GeometryError(f"{what} is too small: {value:g}. Keep it above {SMALLEST:g}.")
    return value


def whole(value: Any, what: str, most: int) -> int:
    value = number(value, what)
    if not (value.is_integer() and 1 <= value <= most):
        raise GeometryError(
            f"{what} must be a whole number from 1 to the limit of {most}, not {value:g}."
        )
    return int(value)


def items(value: Any, what: str) -> tuple[Any, ...]:
    """The items of anything that has an order: a list, an array or a generator."""
    if not isinstance(value, str | bytes | Mapping | Set):
        try:
            return tuple(value)
        except TypeError:
            pass
    raise GeometryError(f"{what} must be a list, not {shown(value)}.")


def pair(value: Any, what: str, check: Check = number) -> Point:
    if getattr(value, "geom_type", None) == "Point":  # shapely's
        value = [coordinate for point in value.coords for coordinate in point]
    both = value if type(value) is tuple else items(value, what)
    if len(both) != 2:
        raise GeometryError(f"{what} must be two numbers, not {shown(value)}.")
    return check(both[0], what), check(both[1], what)


def unbounded(value: Any, what: str) -> float:
    """A number that may be infinite."""
    return number(value, what, infinite=True)


def interval(value: Any, what: str, check: Check = number) -> Point:
    """The two ends of a range, the lower first."""
    low, high = sorted(pair(value, what, check))
    if low == high:
        raise GeometryError(
            f"{what} runs from {low:g} to {high:g}. Give two different ends, for a positive size."
        )
    return low, high


def points(value: Any, what: str, least: int, check: Check = number) -> tuple[Point, ...]:
    """Points from a list, an array, or a shapely ring or line."""
    given = items(getattr(value, "coords", value), f"The points of {what}")
    each = f"A point of {what}"
    if len(given) < least:
        raise GeometryError(f"There must be at least {least} points in {what}, not {len(given)}.")
    return tuple([pair(point, each, check) for point in given])


def arc(start: Point, through: Point, end: Point) -> None:
    """Refuse three points that fix no circle."""
    if not _are_collinear(start, through, end):
        return
    first, middle, last = (f"({x:.12g}, {y:.12g})" for x, y in (start, through, end))
    if start == end:
        way_out = "Make a full circle of two arcs."
    else:
        way_out = "Move 'through' off the line, or leave it out."
    raise GeometryError(
        f"No arc runs from {first} through {middle} to {last}: "
        f"the points are collinear (on one straight line). {way_out}",
        point=through,
    )


def _are_collinear(a: Point, b: Point, c: Point) -> bool:
    """Whether three points lie on one line, to within the rounding of their coordinates."""
    to_b = (b[0] - a[0], b[1] - a[1])
    to_c = (c[0] - a[0], c[1] - a[1])
    twice_area = abs(to_b[0] * to_c[1] - to_b[1] * to_c[0])
    size = max(math.hypot(*to_b), math.hypot(*to_c))
    rounding = 4 * sys.float_info.epsilon * max(map(abs, (*a, *b, *c)))
    return twice_area <= size * (1e-12 * size + rounding)


def text(value: Any, what: str) -> str:
    if not isinstance(value, str):
        raise GeometryError(f"{what} must be text, not {shown(value)}.")
    return str(value)


def name(value: Any, what: str = "A boundary") -> str:
    """A name without the spaces round it. A whole number becomes its digits."""
    if isinstance(value, Integral) and not isinstance(value, bool):
        return str(value)
    if not isinstance(value, str) or not value.strip():
        raise GeometryError(f"{what} must be given by a name, not {shown(value)}.")
    return value.strip()


def folded(word: str) -> str:
    """A word without its letter case, and with one spelling of each accented or wide letter."""
    return unicodedata.normalize("NFKC", word).casefold()


def named(value: Any, what: str, check: Callable[[Any, str], T]) -> FrozenMap[T]:
    """A frozen mapping from names to checked values; `what` is one of them, such as "probe"."""
    if not isinstance(value, Mapping):
        raise GeometryError(f"Give each {what} under its name, in a mapping, not {shown(value)}.")
    checked = FrozenMap(
        (name(key, f"A {what}"), check(item, f"The {what} {shown(key)}"))
        for key, item in value.items()
    )
    if len(checked) < len(value):
        raise GeometryError(
            f"The name of a {what} is given twice in {shown(list(value))}. Rename one."
        )
    return checked


def choice(value: Any, what: str, known: Collection[str]) -> str:
    """The known word that the value spells, in any letter case."""
    for word in known:
        if text(value, what).casefold() == word.casefold():
            return word
    raise GeometryError(f"{what} cannot be {shown(value)}. {suggestion(value[:100], known)}")


def instance(value: Any, what: str, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise GeometryError(f"{what} must be a {kind.__name__}, not {shown(value)}.")
    return value


def instances(value: Any, what: str, kind: type[T]) -> tuple[T, ...]:
    given = items(value, f"The {what}")
    return tuple(instance(item, f"Each of the {what}", kind) for item in given)
