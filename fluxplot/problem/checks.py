"""Checks on single values. Each returns its value in tidy form; `what` names it in the message."""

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

# Products of a few numbers in this range neither overflow nor vanish.
SMALLEST, LARGEST = 1e-50, 1e50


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
    if type(value) is not float:
        value = _as_float(value, what)
    if abs(value) <= LARGEST or (infinite and math.isinf(value)):
        return value
    if math.isfinite(value):
        raise GeometryError(f"{what} is too large: {value:g}. Keep numbers below {LARGEST:g}.")
    hint = (
        " Only a rectangle's x and y, and the ends of a patch or slit, may be infinite."
        if math.isinf(value)
        else ""
    )
    raise GeometryError(f"{what} must be a finite number, not {value}.{hint}")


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
    if not isinstance(value, str | bytes | Mapping | Set):
        try:
            return tuple(value)
        except TypeError:
            pass
    raise GeometryError(f"{what} must be a list, not {shown(value)}.")


def pair(value: Any, what: str, check: Callable[[Any, str], float] = number) -> Point:
    if getattr(value, "geom_type", None) == "Point":  # shapely's
        value = [number for point in value.coords for number in point]
    both = value if type(value) is tuple else items(value, what)
    if len(both) != 2:
        raise GeometryError(f"{what} must be two numbers, not {shown(value)}.")
    return check(both[0], what), check(both[1], what)


def unbounded(value: Any, what: str) -> float:
    return number(value, what, infinite=True)


def interval(value: Any, what: str, check: Callable[[Any, str], float] = number) -> Point:
    """The two ends of a range, the lower first."""
    low, high = sorted(pair(value, what, check))
    if low == high:
        raise GeometryError(
            f"{what} runs from {low:g} to {high:g}. Give two different ends, for a positive size."
        )
    return low, high


def points(
    value: Any, what: str, least: int, check: Callable[[Any, str], float] = number
) -> tuple[Point, ...]:
    """Points from a list, an array, or a shapely ring or line."""
    given, each = (
        items(getattr(value, "coords", value), f"The points of {what}"),
        f"A point of {what}",
    )
    if len(given) < least:
        raise GeometryError(f"There must be at least {least} points in {what}, not {len(given)}.")
    return tuple([pair(point, each, check) for point in given])


def conductivity(value: Any) -> float | Point:
    """One conductivity, or two that differ."""
    what = "The conductivity k"
    if isinstance(value, str) or not hasattr(value, "__len__"):
        return positive(value, what)
    k1, k2 = pair(value, what, positive)
    return k1 if k1 == k2 else (k1, k2)


def arc(start: Point, through: Point, end: Point) -> None:
    """Refuse three points that fix no circle."""
    (ax, ay), (bx, by) = ((x - start[0], y - start[1]) for x, y in (through, end))
    size = max(math.hypot(ax, ay), math.hypot(bx, by))
    rounding = 4 * sys.float_info.epsilon * max(map(abs, (*start, *through, *end)))
    if abs(ax * by - ay * bx) > size * (1e-12 * size + rounding):
        return
    first, middle, last = (f"({x:.12g}, {y:.12g})" for x, y in (start, through, end))
    way_out = (
        "Move 'through' off the line, or leave it out."
        if start != end
        else "Make a full circle of two arcs."
    )
    cause = f"No arc runs from {first} through {middle} to {last}: the points are collinear (on one straight line)."
    raise GeometryError(f"{cause} {way_out}", point=through)


def text(value: Any, what: str) -> str:
    if not isinstance(value, str):
        raise GeometryError(f"{what} must be text, not {shown(value)}.")
    return str(value)


def name(value: Any, what: str = "A boundary") -> str:
    if isinstance(value, Integral) and not isinstance(value, bool):
        return str(value)
    if not isinstance(value, str) or not value.strip():
        raise GeometryError(f"{what} must be given by a name, not {shown(value)}.")
    return value.strip()


def folded(word: str) -> str:
    """A word without its letter case, and with one spelling of each accented or full-width letter."""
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
    return tuple(
        instance(item, f"Each of the {what}", kind) for item in items(value, f"The {what}")
    )
