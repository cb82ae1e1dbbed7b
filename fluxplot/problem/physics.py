"""What each physics lets a problem say: its names, its conditions and its materials."""

from dataclasses import dataclass

from .conditions import INSULATED, INSULATED_SPELLINGS

HEAT = "heat"
FLOATING = "floating"


@dataclass(frozen=True)
class Rules:
    """The names and keys of one physics. Its words for reports are in the vocabulary."""

    potential: str  # the key of a fixed potential
    rate: str  # the key of a total that enters by a surface at one potential
    measures: tuple[str, ...]  # the keys that may state a material's k
    high: str  # the built-in boundary at 1
    low: str  # the built-in boundary at 0
    sealed_spellings: tuple[str, ...]  # of an edge that nothing crosses
    floats: bool = False  # whether `floating` is a boundary

    @property
    def sealed(self) -> str:
        """The name of an edge that is given no boundary."""
        return self.sealed_spellings[0]


RULES = {
    HEAT: Rules("temperature", "heat_rate", ("k",), "hot", "cold", INSULATED_SPELLINGS),
    "seepage": Rules(
        potential="head",
        rate="flow",
        measures=("k",),
        high="upstream",
        low="downstream",
        sealed_spellings=("impermeable", "impervious", "no-flow", "no_flow"),
    ),
    "electrostatic": Rules(
        potential="voltage",
        rate="charge",
        measures=("permittivity",),
        high="live",
        low="ground",
        sealed_spellings=("flux-free", "flux_free", INSULATED),
        floats=True,
    ),
    "current": Rules(
        potential="voltage",
        rate="current",
        measures=("resistivity", "conductivity", "sheet_resistance"),
        high="live",
        low="ground",
        sealed_spellings=(INSULATED, "insulating"),
        floats=True,
    ),
}


def belongs_elsewhere(owners: list[str], physics: str, instead: tuple[str, ...] = ()) -> str:
    """Advice on a word that only the `owners` have. Other physics do not speak of heat."""
    named = [f"'physics: {owner}'" for owner in owners if owner != HEAT]
    advice = f"It belongs to {' or '.join(named) or 'another physics'}."
    if not instead:
        return f"{advice} With 'physics: {physics}', remove it."
    return f"{advice} With 'physics: {physics}', write {' or '.join(map(repr, instead))}."
