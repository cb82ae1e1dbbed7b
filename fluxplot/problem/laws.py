"""The three laws that a surface can obey. Each kind of condition turns into one of them here."""

from dataclasses import dataclass, replace
from typing import assert_never

from .conditions import Condition, Convection, HeatFlux, HeatRate, Insulated, Isothermal, Radiation
from .formula import Formula, Value

STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m²·K⁴)


@dataclass(frozen=True)
class Fixed:
    """The surface is at this temperature."""

    temperature: Value


@dataclass(frozen=True)
class Inflow:
    """The flux into the solid is flux + h·(ambient − T) + emissivity·σ·(surroundings⁴ − T⁴).

    With none of the three, the surface is insulated.
    """

    flux: Value = 0.0
    h: float = 0.0
    ambient: Value = 0.0
    emissivity: float = 0.0
    surroundings: Value = 0.0


@dataclass(frozen=True)
class Conductor:
    """The surface is at one unknown temperature, and passes `rate` into the solid in all."""

    rate: float


Law = Fixed | Inflow | Conductor
SEALED = Inflow()


def law_of(condition: Condition) -> Law:
    """What a condition does, in the condition's own units."""
    match condition:
        case Insulated():
            return SEALED
        case Isothermal():
            return Fixed(condition.temperature)
        case Convection():
            law = Inflow(condition.heat_flux, condition.h, condition.ambient)
            if condition.surroundings is None:
                return _with_radiation(law, condition.emissivity, condition.ambient)
            return _with_radiation(law, condition.emissivity, condition.surroundings)
        case Radiation():
            law = Inflow(condition.heat_flux)
            return _with_radiation(law, condition.emissivity, condition.surroundings)
        case HeatFlux():
            return Inflow(flux=condition.heat_flux)
        case HeatRate():
            return Conductor(condition.heat_rate)
        case _:
            assert_never(condition)


def _with_radiation(law: Inflow, emissivity: float, surroundings: Value) -> Inflow:
    return replace(law, emissivity=emissivity, surroundings=surroundings) if emissivity else law


def temperatures_of(law: Law) -> list[Value]:
    """Those with which a law drives the heat: of the surface, the fluid and the surroundings."""
    match law:
        case Fixed():
            return [law.temperature]
        case Inflow():
            of_fluid = [law.ambient] if law.h else []
            of_surroundings = [law.surroundings] if law.emissivity else []
            return of_fluid + of_surroundings
        case Conductor():
            return []
        case _:
            assert_never(law)


def temperature_of(law: Law) -> float | None:
    """The first of `temperatures_of`, or None if there is none or it varies along the edge."""
    first = next(iter(temperatures_of(law)), None)
    return None if isinstance(first, Formula) else first


def formulas_of(law: Law) -> list[Formula]:
    """The law's values that vary along the edge."""
    fluxes = [law.flux] if isinstance(law, Inflow) else []
    return [value for value in [*temperatures_of(law), *fluxes] if isinstance(value, Formula)]


def radiates(law: Law) -> bool:
    return isinstance(law, Inflow) and law.emissivity > 0


def is_source(law: Law) -> bool:
    """Whether a law brings in, or takes out, heat that does not depend on the temperature."""
    match law:
        case Fixed():
            return False
        case Inflow():
            return law.flux != 0
        case Conductor():
            return law.rate != 0
        case _:
            assert_never(law)


def is_isothermal(law: Law) -> bool:
    """Whether the law holds the surface's temperature, and leaves its flux free."""
    match law:
        case Fixed() | Conductor():
            return True
        case Inflow():
            return False
        case _:
            assert_never(law)


def has_film(law: Law) -> bool:
    """Whether the flux depends on the surface's temperature."""
    return isinstance(law, Inflow) and (law.h > 0 or law.emissivity > 0)
