"""Phrases that readers, results and figures all use."""

from collections.abc import Iterable
from itertools import islice

from .vocabulary import HEAT

_LONGEST_NAME = 40


def listed(items: Iterable[str], most: int = 6) -> str:
    """As in "a, b and c", cut short if there are many."""
    rest = iter(items)
    words = list(islice(rest, most))
    if more := sum(1 for _ in rest):
        words.append(f"{more:,} more")
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} and {words[-1]}"


def number_of(count: int, word: str) -> str:
    """Such as "1 hole" or "2 patches"."""
    if count == 1:
        return f"1 {word}"
    ending = "es" if word.endswith("ch") else "s"
    return f"{count} {word}{ending}"


def capitalised(text: str) -> str:
    """With a capital first letter. Unlike `str.capitalize`, it leaves the rest alone."""
    return text[:1].upper() + text[1:]


def temperature_unit(unit: str) -> str:
    """How a file's unit of temperature is written, such as "°C" for "C"."""
    return HEAT.potential_unit(unit)


def own_fault(error: Exception) -> str:
    """The sentence for an error that is fluxplot's own."""
    return f"fluxplot failed, through no fault of the input: {error!r}."


def case_name(case: int | str) -> str:
    """Such as "case 6" or "plane wall"."""
    return f"case {case}" if isinstance(case, int) else case


def short(name: str) -> str:
    """A user's name for something, cut so that the number after it still shows."""
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1].rstrip() + "…"
