"""What holds at a surface. Temperatures are in the problem's own unit; all else is SI."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from numbers import Number
from typing import Any

from ..errors import GeometryError, suggestion
from . import checks
from .frozen import FrozenMap, settle

INSULATED = "insulated"
INSULATED_SPELLINGS = (INSULATED, "adiabatic", "adiabat", "insulating")
ABSOLUTE_ZERO = {"C": -273.15, "K": 0.0, "F": -459.67}


@dataclass(frozen=True)
class Insulated:
    pass


@dataclass(frozen=True)
class Isothermal:
    temperature: float

    def __post_init__(self) -> None:
        settle(self, temperature=checks.number(self.temperature, "A temperature"))


@dataclass(frozen=True)
class Convection:
    """A fluid at `ambient`, with `h` in W/(m²·K)."""

    ambient: float
    h: float

    def __post_init__(self) -> None:
        settle(self, ambient=checks.number(self.ambient, "The ambient temperature"))
        settle(self, h=checks.positive(self.h, "The convection coefficient h"))


@dataclass(frozen=True)
class HeatFlux:
    """W/m² into the solid."""

    heat_flux: float

    def __post_init__(self) -> None:
        settle(self, heat_flux=checks.number(self.heat_flux, "A heat flux"))


@dataclass(frozen=True)
class HeatRate:
    """Isothermal at an unknown temperature, with this many watts into the solid; 0 is a floating conductor.

    With `each=True`, every separate conductor of this name has its own temperature and this much heat. Otherwise
    they are one conductor; that earns a warning unless `each=False` says that it is meant.
    """

    heat_rate: float
    each: bool | None = None

    def __post_init__(self) -> None:
        settle(self, heat_rate=checks.number(self.heat_rate, "A heat rate"))
        if self.each is not None and not isinstance(self.each, bool):
            raise GeometryError(f"'each' must be True or False, not {checks.shown(self.each)}.")


Condition = Insulated | Isothermal | Convection | HeatFlux | HeatRate
BUILT_IN: Mapping[str, Condition] = {INSULATED: Insulated(), "hot": Isothermal(1), "cold": Isothermal(0)}


def driving_temperature(condition: Condition) -> float | None:
    """The surface or ambient temperature that a condition fixes, if it fixes one."""
    if isinstance(condition, Isothermal):
        return condition.temperature
    return condition.ambient if isinstance(condition, Convection) else None


def as_condition(value: Any, what: str) -> Condition:
    """A condition as it is; a number is a temperature."""
    if isinstance(value, Condition):
        return value
    if isinstance(value, Number):
        return Isothermal(checks.number(value, what))
    kinds = "a temperature, Isothermal, Convection, HeatFlux, HeatRate or Insulated"
    raise GeometryError(f"{what} must be {kinds}, not {checks.shown(value)}.")


def check_boundary(name: str, condition: Condition, temperature_units: str) -> None:
    if checks.folded(name) == INSULATED and not isinstance(condition, Insulated):
        raise GeometryError(f"The boundary '{name}' cannot be redefined. Give this condition another name.")
    temperature, zero = driving_temperature(condition), ABSOLUTE_ZERO[temperature_units]
    if temperature is not None and temperature < zero:
        raise GeometryError(
            f"The temperature of {checks.shown(name)}, {temperature:g} {temperature_units}, is below absolute zero "
            f"({zero:g} {temperature_units}). Check its sign and temperature_units."
        )


class BoundaryNames:
    """Finds the boundary that a name stands for: as spelt, or else in any letter case.

    Declared names come before built-in ones, so that `hot` finds a declared `Hot`.
    """

    def __init__(self, declared: Iterable[str]) -> None:
        self._spellings: dict[str, dict[str, None]] = defaultdict(dict)
        for name in declared:
            self._spellings[checks.folded(name)][name] = None
        for name in BUILT_IN:
            self._spellings.setdefault(name, {name: None})

    def __call__(self, name: str) -> str:
        spellings = self._spellings.get(checks.folded(name), {})
        if name in spellings:
            return name
        if len(spellings) == 1:
            return next(iter(spellings))
        if spellings:
            choices = " or ".join(map(checks.shown, islice(spellings, 5)))
            raise GeometryError(f"The boundary {checks.shown(name)} may be {choices}. Spell it as one of them.")
        if checks.folded(name) in INSULATED_SPELLINGS:
            return INSULATED
        known = [next(iter(spellings))[:100] for spellings in islice(self._spellings.values(), 100)]
        raise GeometryError(
            f"The boundary {checks.shown(name)} is not defined. {suggestion(name[:100], known)} "
            "Others are declared under 'boundaries', as in boundaries: {wall: 75}."
        )


def with_built_in(declared: Mapping[str, Condition]) -> FrozenMap[Condition]:
    """The declared boundaries and the built-in ones, which follow a redefinition in any letter case."""
    redefined = {checks.folded(name): condition for name, condition in declared.items()}
    missing = {name: redefined.get(name, condition) for name, condition in BUILT_IN.items() if name not in declared}
    return FrozenMap({**declared, **missing})
