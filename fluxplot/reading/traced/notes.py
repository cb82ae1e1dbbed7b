"""What there is to say of how a drawing was read."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from ...problem.checks import shown
from ...words import listed


@dataclass(frozen=True)
class Notes:
    """Gathers sentences for the report. `skipped` counts what was left out, by kind."""

    remarks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)

    def extend(self, other: "Notes") -> None:
        self.remarks.extend(other.remarks)
        self.warnings.extend(other.warnings)
        self.skipped.update(other.skipped)

    def skips(self) -> list[str]:
        kinds = [f"{kind} ({count:,})" for kind, count in self.skipped.items() if count]
        return [f"Skipped: {', '.join(kinds)}."] if kinds else []


def counted(count: int, word: str) -> str:
    return f"{count:,} {word}{'' if count == 1 else 's'}"


def on_layers(layers: Iterable[str]) -> str:
    """As in " on layer 'A'". The pieces of a picture have no layer."""
    names = sorted(set(layers) - {""})
    return f" on layer{'s' * (len(names) > 1)} {listed(map(shown, names))}" if names else ""
