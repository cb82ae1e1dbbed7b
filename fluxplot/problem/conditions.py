"""What holds at a surface. Temperatures are in the problem's own unit; all else is SI."""

from dataclasses import dataclass, field
from numbers import Integral, Number
from typing import Any, TypeAlias

from ..errors import GeometryError
from . import checks
from .frozen import settle

INSULATED = "insulated"
INSULATED_SPELLINGS = (INSULATED, "adiabatic", "adiabat", "insulating")
SYMMETRY = "symmetry"
SYMMETRY_SPELLINGS = (SYMMETRY, "symmetric", "symmetrical")
ABSOLUTE_ZERO = {"C": -273.15, "K": 0.0, "F": -459.67}


@dataclass(frozen=True)
class Insulated:
    """No heat crosses it. `symmetry` marks a line of symmetry, which differs only in how it is drawn and reported."""

    symmetry: bool = field(default=False, compare=False, repr=False, kw_only=True)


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

# In a Problem, always a name. Until a Problem has named it, it may also be a Condition written in place.
Boundary: TypeAlias = str | Any


def is_symmetry(condition: Condition) -> bool:
    return isinstance(condition, Insulated) and condition.symmetry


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


def as_boundary(value: Any, what: str = "A boundary") -> Boundary:
    """A name, or a condition in place of one. A whole number stays text, since it may be a declared name."""
    if isinstance(value, Condition):
        return value
    if isinstance(value, Number) and not isinstance(value, Integral):
        return as_condition(value, what)
    if isinstance(value, str | Integral):
        return checks.name(value, what)
    raise GeometryError(
        f"{what} must be given by a name, a temperature or a condition, not {checks.shown(value)}."
    )


def check_boundary(name: str, condition: Condition, temperature_units: str) -> None:
    if checks.folded(name) == INSULATED and not isinstance(condition, Insulated):
        raise GeometryError(
            f"The boundary '{name}' cannot be redefined. Give this condition another name."
        )
    temperature, zero = driving_temperature(condition), ABSOLUTE_ZERO[temperature_units]
    if temperature is not None and temperature < zero:
        raise GeometryError(
            f"The temperature of {checks.shown(name)}, {temperature:g} {temperature_units}, is below absolute zero "
            f"({zero:g} {temperature_units}). Check its sign and temperature_units."
        )
