"""Phrases that readers, results and figures all use."""

from collections.abc import Iterable
from itertools import islice

_LONGEST_NAME = 40


def listed(items: Iterable[str], most: int = 6) -> str:
    """As in "a, b and c", cut short if there are many."""
    rest = iter(items)
    words = list(islice(rest, most))
    if more := sum(1 for _ in rest):
        words.append(f"{more:,} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def temperature_unit(unit: str) -> str:
    return "K" if unit == "K" else f"°{unit}"


def case_name(case: int | str) -> str:
    """Such as "case 6" or "plane wall"."""
    return f"case {case}" if isinstance(case, int) else case


def short(name: str) -> str:
    """A user's name for something, cut so that the number after it still shows."""
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1].rstrip() + "…"
