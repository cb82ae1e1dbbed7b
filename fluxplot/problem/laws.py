"""The three laws that a surface can obey. Each kind of condition turns into one of them here."""

from dataclasses import dataclass
from typing import assert_never

from .conditions import Condition, Convection, HeatFlux, HeatRate, Insulated, Isothermal


@dataclass(frozen=True)
class Fixed:
    """The surface is at this temperature."""

    temperature: float


@dataclass(frozen=True)
class Linear:
    """The flux into the solid is `flux` + `h`·(`ambient` − T). With neither, it is insulated."""

    flux: float = 0.0
    h: float = 0.0
    ambient: float = 0.0


@dataclass(frozen=True)
class Conductor:
    """The surface is at one unknown temperature, and passes `rate` into the solid in all."""

    rate: float


Law = Fixed | Linear | Conductor
SEALED = Linear()


def law_of(condition: Condition) -> Law:
    """What a condition does, in the condition's own units."""
    match condition:
        case Insulated():
            return SEALED
        case Isothermal():
            return Fixed(condition.temperature)
        case Convection():
            return Linear(h=condition.h, ambient=condition.ambient)
        case HeatFlux():
            return Linear(flux=condition.heat_flux)
        case HeatRate():
            return Conductor(condition.heat_rate)
        case _:
            assert_never(condition)


def temperature_of(law: Law) -> float | None:
    """The surface or ambient temperature with which a law drives the heat, if it has one."""
    match law:
        case Fixed():
            return law.temperature
        case Linear():
            return law.ambient if law.h else None
        case Conductor():
            return None
        case _:
            assert_never(law)


def is_source(law: Law) -> bool:
    """Whether a law brings in, or takes out, heat that does not depend on the temperature."""
    match law:
        case Fixed():
            return False
        case Linear():
            return law.flux != 0
        case Conductor():
            return law.rate != 0
        case _:
            assert_never(law)


def is_isothermal(law: Law) -> bool:
    """Whether the surface is at one temperature all along."""
    match law:
        case Fixed() | Conductor():
            return True
        case Linear():
            return False
        case _:
            assert_never(law)


def has_film(law: Law) -> bool:
    """Whether the flux depends on the surface's temperature."""
    return isinstance(law, Linear) and law.h > 0
