"""The keys that other physics have in place of heat's, and advice on a key of the wrong one."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...problem.physics import HEAT, RULES, belongs_elsewhere
from ..syntax.synonyms import Words


@dataclass(frozen=True)
class OwnKeys:
    """A physics' keys, each with its synonyms parted by spaces."""

    synonyms: str  # of the physics' own name
    material: dict[str, str]
    condition: dict[str, str]
    length: str = "depth"  # the synonyms of `length`


OWN_KEYS = {
    "seepage": OwnKeys(
        "groundwater",
        {"k": "permeability hydraulic_conductivity conductivity", "k_angle": "permeability_angle"},
        {"head": "total_head", "flow": "flow_rate discharge inflow", "impermeable": "impervious"},
    ),
    "electrostatic": OwnKeys(
        "electrostatics",
        {
            "permittivity": "relative_permittivity dielectric_constant er eps_r epsilon_r εr",
            "k_angle": "permittivity_angle",
        },
        {"voltage": "v potential", "charge": "", "floating": ""},
    ),
    "current": OwnKeys(
        "currents electric_current dc",
        {
            "resistivity": "rho ρ",
            "conductivity": "sigma σ electrical_conductivity",
            "sheet_resistance": "rs r_sheet sheet_resistivity",
            "k_angle": "conductivity_angle resistivity_angle",
        },
        {"voltage": "v potential", "current": "i", "floating": "", "insulated": ""},
        length="depth thickness",
    ),
}


@dataclass(frozen=True)
class Dialect:
    """The keys of those mappings that differ from one physics to another."""

    file: Words
    material: Words
    region: Words
    slit: Words
    condition: Words
    question: Words


def foreign_key(spelling: str, keys: Words, physics: str, dialects: Mapping[str, Dialect]) -> str:
    """Advice on a key that other physics have in the mapping of these `keys`; or else nothing."""
    place = next((name for name, words in vars(dialects[physics]).items() if words is keys), None)
    if place is None:
        return ""
    found = {owner: getattr(dialect, place).find(spelling) for owner, dialect in dialects.items()}
    meanings = {owner: word for owner, word in found.items() if word}
    if not meanings:
        return ""
    owner, word = next(iter(meanings.items()))
    return belongs_elsewhere(list(meanings), physics, _counterparts(word, place, owner, physics))


def _counterparts(word: str, place: str, owner: str, physics: str) -> tuple[str, ...]:
    """The keys of `physics` that may do the job of the `owner`'s word."""
    own, other = RULES[physics], RULES[owner]
    if word == other.potential:
        return (own.potential,)
    if word == other.rate:
        return (own.rate,)
    if word == other.sealed:
        return (own.sealed,)
    if word in other.measures:
        return own.measures
    if place == "question":
        return ("isotherms",) if physics == HEAT else ("equipotentials",)
    return (own.potential, own.rate) if place == "condition" else ()
