"""The properties of a material, which the solid as a whole and each region have.

A new property is a field of Material, Problem and Region, and a line in `_CHECKS`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import GeometryError, suggestion
from ..vocabulary import PHYSICS
from . import checks
from .checks import Point
from .frozen import settle
from .measures import MEASURES, Stated, as_stated, principal_values
from .physics import HEAT, RULES

Conductivity = float | Point  # one value, or the two principal ones


@dataclass(frozen=True)
class Material:
    """The properties that a name stands for. Only a built-in material has a `source`."""

    k: Conductivity = 1.0
    k_angle: float = 0.0
    source: str = ""
    generation: float = 0.0
    contact_resistance: float = 0.0
    stated: Stated | None = None  # what k was worked out from, if it was


def as_contact_resistance(value: Any) -> float:
    resistance = checks.number(value, "The contact resistance")
    if resistance < 0:
        raise GeometryError(
            f"The contact resistance cannot be negative, as {resistance:g} is. "
            "For perfect contact, give 0."
        )
    return resistance


_CHECKS: dict[str, Callable[[Any], Any]] = {
    "k": lambda value: principal_values(value, "The conductivity k"),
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


def as_material(value: Any, what: str, physics: str = HEAT) -> Material:
    """A material from its own number alone, or from a mapping of its properties."""
    if isinstance(value, Material):
        return value
    measures = RULES[physics].measures
    if not isinstance(value, Mapping) and len(measures) > 1:
        raise GeometryError(f"{what} must be a mapping, such as {{'{measures[0]}': 2}}.")
    given = dict(value) if isinstance(value, Mapping) else {measures[0]: value}
    for name in given:
        if name not in _CHECKS and name not in MEASURES:
            advice = suggestion(str(name)[:100], _CHECKS if physics == HEAT else measures)
            raise GeometryError(f"{what} has no property {checks.shown(name)}. {advice}")
    keys = [key for key in given if key == "k" or key in MEASURES]
    if not keys:
        lacks = PHYSICS[physics].conductivity.name
        raise GeometryError(f"{what} has no {lacks}. Give it a {' or '.join(measures)}.")
    if len(keys) > 1:
        raise GeometryError(f"{what} has both {keys[0]} and {keys[1]}. Keep one.")
    if keys == ["k"]:
        return Material(**_checked(given))
    stated = as_stated(keys[0], given.pop(keys[0]))
    return Material(stated.k, stated=stated, **_checked(given))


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
