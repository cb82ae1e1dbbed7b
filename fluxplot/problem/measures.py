"""The numbers by which other physics state a material, and the SI coefficient k of each."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from ..errors import GeometryError
from ..vocabulary import VACUUM_PERMITTIVITY
from . import checks
from .checks import Point
from .frozen import settle

SHEET = "sheet_resistance"


@dataclass(frozen=True)
class Measure:
    """One way to state a material. `to_k` takes its value, and the problem's length in metres."""

    name: str
    symbol: str
    unit: str
    to_k: Callable[[float, float], float]


MEASURES = {
    "permittivity": Measure(
        "relative permittivity", "εr", "", lambda relative, _: relative * VACUUM_PERMITTIVITY
    ),
    "resistivity": Measure("resistivity", "ρ", "Ω·m", lambda resistivity, _: 1 / resistivity),
    "conductivity": Measure("conductivity", "σ", "S/m", lambda conductivity, _: conductivity),
    # The length is the sheet's thickness, which then cancels out of the results.
    SHEET: Measure("sheet resistance", "Rs", "Ω/sq", lambda sheet, length: 1 / (sheet * length)),
}


@dataclass(frozen=True)
class Stated:
    """A material's own number as it was given: one value, or the two principal ones."""

    key: str
    value: float | Point
    length: float = 1.0

    @property
    def measure(self) -> Measure:
        return MEASURES[self.key]

    @property
    def k(self) -> float | Point:
        to_k = self.measure.to_k
        if isinstance(self.value, tuple):
            first, second = self.value
            return to_k(first, self.length), to_k(second, self.length)
        return to_k(self.value, self.length)


def principal_values(value: Any, what: str) -> float | Point:
    """One positive number, or two that differ."""
    if isinstance(value, str) or not hasattr(value, "__len__"):
        return checks.positive(value, what)
    first, second = checks.pair(value, what, checks.positive)
    return first if first == second else (first, second)


def as_stated(key: str, value: Any, length: float = 1.0) -> Stated:
    return Stated(key, principal_values(value, f"The {MEASURES[key].name}"), length)


def stated_of(owner: Any) -> Stated | None:
    """The own number of a Problem or a Region, also by way of its material's name.

    It is None where k itself was given, as in heat and seepage.
    """
    source = owner.looked_up or owner
    stated: Stated | None = source.stated
    return stated


def is_sheet(owner: Any) -> bool:
    """Whether a Problem or a Region is given by a sheet resistance."""
    stated = stated_of(owner)
    return stated is not None and stated.key == SHEET


def settle_stated(owner: Any, unstated_k: float | None) -> None:
    """Work out the k of a Problem or a Region from its permittivity or the like, if it has one.

    A copy made by `replace` arrives with what its original stated, and what is new overrides that.
    """
    earlier: Stated | None = owner.stated
    values = {key: getattr(owner, key) for key in MEASURES}
    length = earlier.length if earlier else 1.0
    given = [as_stated(key, value, length) for key, value in values.items() if value is not None]
    has_k = owner.k is not unstated_k and not _is_same(owner.k, unstated_k)
    is_handed_down = any(_is_same(owner.k, old.k) for old in (earlier, owner.looked_up) if old)
    rivals = ["k"] if has_k and not is_handed_down else []
    if owner.material and owner.looked_up is None:
        rivals.append("material")
    if earlier in given and (rivals or len(given) > 1):
        given.remove(earlier)
    keys = [stated.key for stated in given] + rivals
    if given and len(keys) > 1:
        raise GeometryError(f"Both {keys[0]} and {keys[1]} are given. Keep one.")

    settle(owner, stated=None, **dict.fromkeys(MEASURES))
    if given:
        settle(owner, material="", looked_up=None, **stating(given[0]))
    elif earlier and is_handed_down:
        settle(owner, k=unstated_k)


def stating(stated: Stated) -> dict[str, Any]:
    """The fields of a Problem or a Region that states this."""
    return {"k": stated.k, "stated": stated, stated.key: stated.value}


def over_length(owner: Any, length: float) -> dict[str, Any]:
    """The changes that make a sheet as thick as its problem's `length`; none for the rest."""
    if owner.stated is None or owner.stated.key != SHEET:
        return {}
    stated = replace(owner.stated, length=length)
    return {"k": stated.k, "stated": stated}


def _is_same(k: Any, other: float | Point | None) -> bool:
    """`k` is not checked yet, and may be an array."""
    return isinstance(k, int | float | tuple) and k == other
