"""What there is to say of how a drawing was read."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from ...errors import GeometryError
from ...problem.checks import shown
from ...words import listed


@dataclass(frozen=True)
class Notes:
    """Gathers sentences for the report. `skipped` counts what was left out, by kind."""

    remarks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    sealed: str = "insulated"  # what the physics calls an edge that has no boundary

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
    if not names:
        return ""
    noun = "layers" if len(names) > 1 else "layer"
    return f" on {noun} {listed(map(shown, names))}"


class CurableError(GeometryError):
    """A fault in a drawing that one of its keys, those in `cures`, may be the way out of."""

    cures: tuple[str, ...] = ()


class SeveralSolidsError(CurableError):
    """The loops do not bound just one solid."""

    cures = ("at",)


class OpenLoopError(CurableError):
    """A loop of the section has loose ends."""

    cures = ("gap",)
