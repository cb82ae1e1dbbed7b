"""Finds two values between which a function changes sign.

The function, the *excess* over a target, gives None wherever there is no geometry.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise, zip_longest

Excess = Callable[[float], float | None]
Bracket = tuple[float, float]

_FACTORS = [1.5**n for n in range(1, 18)] + [1024]
_SAMPLES = 16
_HALVINGS = 10


def outwards(excess: Excess, start: float) -> Bracket | None:
    """The crossing nearest to `start`, found by steps to either side in turn."""
    if start:
        one_way = [start * factor for factor in _FACTORS]
        towards_zero = [start / factor for factor in _FACTORS]
        past_zero = [-value / 2 for value in one_way]
        other_way = [*towards_zero, 0.0, *past_zero]
    else:
        one_way = [factor / 64 for factor in _FACTORS]
        other_way = [-value for value in one_way]
    in_turn = zip_longest(_march(excess, start, one_way), _march(excess, start, other_way))
    steps = (step for both in in_turn for step in both if step)
    return _first_crossing(excess, steps)


def across(excess: Excess, low: float, high: float) -> Bracket | None:
    """The lowest crossing between even samples, or else one near where the geometry ends."""
    samples = [low + (high - low) * n / _SAMPLES for n in range(_SAMPLES)]
    steps = list(pairwise([*samples, high]))
    return _first_crossing(excess, steps) or _first_crossing(excess, _near_ends(excess, steps))


def _near_ends(excess: Excess, steps: list[Bracket]) -> Iterator[Bracket]:
    """Finer steps within each step that has a geometry at only one of its ends."""
    backwards = [(b, a) for a, b in steps]
    for a, b in steps + backwards:
        if excess(a) is not None and excess(b) is None:
            yield from _close_in(excess, a, b)


def _first_crossing(excess: Excess, steps: Iterable[Bracket]) -> Bracket | None:
    for a, b in steps:
        at_a = excess(a)
        at_b = excess(b)
        if at_a is not None and at_b is not None and min(at_a, at_b) <= 0 <= max(at_a, at_b):
            return a, b
    return None


def _march(excess: Excess, start: float, values: list[float]) -> Iterator[Bracket]:
    """Steps from `start` through `values`, for as long as there is a geometry."""
    for last, value in pairwise([start, *values]):
        if excess(value) is None:
            if value:  # closer still to 0 there are only slivers, which are slow
                yield from _close_in(excess, last, value)
            return
        yield last, value


def _close_in(excess: Excess, last: float, limit: float) -> Iterator[Bracket]:
    """Ever shorter steps towards where the geometry fails, for S often soars just before."""
    for _ in range(_HALVINGS):
        middle = (last + limit) / 2
        if excess(middle) is None:
            limit = middle
        else:
            yield last, middle
            last = middle
