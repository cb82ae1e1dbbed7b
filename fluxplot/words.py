"""Phrases that readers, results and figures all use."""

from collections.abc import Iterable
from itertools import islice

from .vocabulary import HEAT, Vocabulary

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


def with_article(phrase: str) -> str:
    """Such as "an insulated" or "a flux-free"."""
    return f"{'an' if phrase[0] in 'aeiou' else 'a'} {phrase}"


def or_film(words: Vocabulary) -> str:
    """The " or convection" that ends a piece of advice; empty in a physics without films."""
    return f" or {words.film.name}" if words.is_thermal else ""


def directed(amount: str, rate: float, words: Vocabulary) -> str:
    """The size of a boundary's rate, with its way: "12.5 W out", or "−3 nC"."""
    if words.rate_is_signed:
        return f"{'+' if rate > 0 else '−'}{amount}"
    return f"{amount} {'in' if rate > 0 else 'out'}"


def no_net_rate(words: Vocabulary) -> str:
    """Such as "no net heat" or "no net charge"."""
    return f"no net {words.flow if words.is_thermal else words.rate.name}"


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
