"""Finds two values between which a function changes sign. It gives None wherever there is no geometry."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise, zip_longest

Excess = Callable[[float], float | None]
Bracket = tuple[float, float]

_FACTORS = [1.5**n for n in range(1, 18)] + [1024]
_SAMPLES, _HALVINGS = 16, 10


def outwards(excess: Excess, start: float) -> Bracket | None:
    """Steps away on both sides in turn, so that a near root is found before a far one."""
    if start:
        away = [start * factor for factor in _FACTORS]
        back = [start / factor for factor in _FACTORS] + [0.0] + [-value / 2 for value in away]
    else:
        away, back = ([sign * factor / 64 for factor in _FACTORS] for sign in (1, -1))
    steps = zip_longest(_march(excess, start, away), _march(excess, start, back))
    return _first_crossing(excess, (step for both in steps for step in both if step))


def across(excess: Excess, low: float, high: float) -> Bracket | None:
    """The lowest crossing between even samples; failing that, one on the way to where the geometry ends."""
    pairs = list(pairwise([low + (high - low) * n / _SAMPLES for n in range(_SAMPLES)] + [high]))
    edges = (
        step
        for a, b in pairs + [(b, a) for a, b in pairs]
        if excess(a) is not None and excess(b) is None
        for step in _close_in(excess, a, b)
    )
    return _first_crossing(excess, pairs) or _first_crossing(excess, edges)


def _first_crossing(excess: Excess, steps: Iterable[Bracket]) -> Bracket | None:
    for a, b in steps:
        at_a, at_b = excess(a), excess(b)
        if at_a is not None and at_b is not None and min(at_a, at_b) <= 0 <= max(at_a, at_b):
            return a, b
    return None


def _march(excess: Excess, start: float, values: list[float]) -> Iterator[Bracket]:
    for last, value in pairwise([start, *values]):
        if excess(value) is None:
            if value:  # closer still to 0 there are only slivers, which are slow
                yield from _close_in(excess, last, value)
            return
        yield last, value


def _close_in(excess: Excess, last: float, limit: float) -> Iterator[Bracket]:
    """Towards a value where the geometry fails, for S often soars just before."""
    for _ in range(_HALVINGS):
        middle = (last + limit) / 2
        if excess(middle) is None:
            limit = middle
        else:
            yield last, middle
            last = middle
