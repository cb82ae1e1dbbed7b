"""The properties of a material, which the solid as a whole and each region have."""

from typing import Any, Protocol

from . import checks
from .checks import Point
from .frozen import settle

Conductivity = float | Point  # one value, or the two principal ones


class HasMaterial(Protocol):
    """A Problem or a Region."""

    @property
    def k(self) -> Conductivity: ...

    @property
    def k_angle(self) -> float: ...


def tidy_material(owner: HasMaterial) -> None:
    """Check the material's properties, and put them in their one frozen form."""
    settle(owner, k=_conductivity(owner.k))
    settle(owner, k_angle=checks.number(owner.k_angle, "k_angle"))


def _conductivity(value: Any) -> Conductivity:
    """One conductivity, or two that differ."""
    what = "The conductivity k"
    if isinstance(value, str) or not hasattr(value, "__len__"):
        return checks.positive(value, what)
    k1, k2 = checks.pair(value, what, checks.positive)
    return k1 if k1 == k2 else (k1, k2)
