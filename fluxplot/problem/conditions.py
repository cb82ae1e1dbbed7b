"""What holds at a surface. Temperatures are in the problem's own unit; all else is SI."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Insulated:
    pass


@dataclass(frozen=True)
class Isothermal:
    temperature: float


@dataclass(frozen=True)
class Convection:
    """A fluid at `ambient`, with `h` in W/(m²·K)."""

    ambient: float
    h: float


@dataclass(frozen=True)
class HeatFlux:
    """W/m² into the solid."""

    heat_flux: float


@dataclass(frozen=True)
class HeatRate:
    """Isothermal at an unknown temperature, with this many watts into the solid; 0 is a floating conductor."""

    heat_rate: float


Condition = Insulated | Isothermal | Convection | HeatFlux | HeatRate


def driving_temperature(condition: Condition) -> float | None:
    """The surface or ambient temperature that a condition fixes, if it fixes one."""
    if isinstance(condition, Isothermal):
        return condition.temperature
    return condition.ambient if isinstance(condition, Convection) else None
