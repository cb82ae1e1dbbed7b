"""The properties of a material, which the solid as a whole and each region have.

A new property is a field of Material, Problem and Region, and a line in `_CHECKS`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import GeometryError, suggestion
from . import checks
from .checks import Point
from .frozen import settle

Conductivity = float | Point  # one value, or the two principal ones


@dataclass(frozen=True)
class Material:
    """The properties that a name stands for. Only a built-in material has a `source`."""

    k: Conductivity = 1.0
    k_angle: float = 0.0
    source: str = ""
    generation: float = 0.0
    contact_resistance: float = 0.0


def _conductivity(value: Any) -> Conductivity:
    """One conductivity, or two that differ."""
    what = "The conductivity k"
    if isinstance(value, str) or not hasattr(value, "__len__"):
        return checks.positive(value, what)
    k1, k2 = checks.pair(value, what, checks.positive)
    return k1 if k1 == k2 else (k1, k2)


def as_contact_resistance(value: Any) -> float:
    resistance = checks.number(value, "The contact resistance")
    if resistance < 0:
        raise GeometryError(
            f"The contact resistance cannot be negative, as {resistance:g} is. "
            "For perfect contact, give 0."
        )
    return resistance


_CHECKS: dict[str, Callable[[Any], Any]] = {
    "k": _conductivity,
    "k_angle": lambda value: checks.number(value, "k_angle"),
    "generation": lambda value: checks.number(value, "The generation"),
    "contact_resistance": as_contact_resistance,
}


def properties_of(owner: object) -> dict[str, Any]:
    """The properties of a Material, a Problem or a Region, as keyword arguments."""
    return {name: getattr(owner, name) for name in _CHECKS}


def tidy_material(owner: object) -> None:
    """Check the material's properties, and put them in their one frozen form."""
    settle(owner, **_checked(properties_of(owner)))


def as_material(value: Any, what: str) -> Material:
    """A material from its conductivity alone, or from a mapping of its properties."""
    if isinstance(value, Material):
        return value
    given = value if isinstance(value, Mapping) else {"k": value}
    for name in given:
        if name not in _CHECKS:
            advice = suggestion(str(name)[:100], _CHECKS)
            raise GeometryError(f"{what} has no property {checks.shown(name)}. {advice}")
    if "k" not in given:
        raise GeometryError(f"{what} has no conductivity. Give it a k.")
    return Material(**_checked(given))


def inherited(owner: object, material: Material, earlier: Material | None) -> dict[str, Any]:
    """The material's properties, but for those that the owner states for itself.

    What it has from an `earlier` material, as a copy made by `replace` does, is not its own.
    """
    unstated = properties_of(earlier or Material())
    return {
        name: value
        for name, value in properties_of(material).items()
        if getattr(owner, name) in (None, unstated[name])
    }


def _checked(properties: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _CHECKS[name](value) for name, value in properties.items()}
