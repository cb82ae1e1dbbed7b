"""What there is to say of how a drawing was read."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

from ...problem.checks import shown


@dataclass(frozen=True)
class Notes:
    """Gathers sentences for the report. `skipped` counts what was left out, by kind."""

    remarks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)

    def skips(self) -> list[str]:
        kinds = [f"{kind} ({count:,})" for kind, count in self.skipped.items() if count]
        return [f"Skipped: {', '.join(kinds)}."] if kinds else []


def counted(count: int, word: str) -> str:
    return f"{count:,} {word}{'' if count == 1 else 's'}"


def listed(items: Iterable[str], most: int = 6) -> str:
    """As in "a, b and c", cut short if there are many."""
    rest = iter(items)
    words = list(islice(rest, most))
    if more := sum(1 for _ in rest):
        words.append(f"{more:,} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def on_layers(layers: Iterable[str]) -> str:
    """As in " on layer 'A'". The pieces of a picture have no layer."""
    names = sorted(set(layers) - {""})
    return f" on layer{'s' * (len(names) > 1)} {listed(map(shown, names))}" if names else ""
