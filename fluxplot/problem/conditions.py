"""The kinds of boundary condition. Temperatures are in the problem's own unit; all else is SI.

A new kind joins the `Condition` union, and `laws.law_of` says what it does.
"""

from dataclasses import dataclass, field
from numbers import Integral, Number
from typing import Any, TypeAlias, get_args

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
    """A surface that no heat crosses.

    Args:
        symmetry: Marks a line of symmetry, which differs only in how it is drawn and reported.

    >>> from fluxplot import Insulated, Problem, Rectangle
    >>> sides = {"left": 100, "right": 0, "top": Insulated(symmetry=True)}
    >>> half = Problem(Rectangle(size=(2, 1), boundary=sides))
    >>> half.outline.boundary["top"]
    'symmetry'
    """

    symmetry: bool = field(default=False, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True)
class Isothermal:
    """A surface at a known temperature. A bare number in place of a condition means the same.

    Args:
        temperature: In the problem's `temperature_units`, which are °C by default.
        built_in: Marks the `hot` and `cold` that nobody declared, which differ only in how they
            are drawn and reported.

    >>> from fluxplot import Circle, Isothermal, Problem
    >>> rod = Problem(Circle(radius=1, boundary="skin"), boundaries={"skin": 75})
    >>> rod.boundaries["skin"] == Isothermal(75)
    True
    """

    temperature: float
    built_in: bool = field(default=False, compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        settle(self, temperature=checks.number(self.temperature, "A temperature"))


@dataclass(frozen=True)
class Convection:
    """A surface in a fluid: the flux into the solid is h·(ambient − T).

    Args:
        ambient: The fluid's temperature, in the problem's `temperature_units`.
        h: The convection coefficient, in W/(m²·K). It must be positive.

    >>> from fluxplot import Convection, Problem, Rectangle, solve
    >>> sides = {"left": 100, "right": Convection(ambient=20, h=10)}
    >>> wall = Problem(Rectangle(size=(0.1, 1), boundary=sides), k=1)
    >>> round(solve(wall).q)
    400
    """

    ambient: float
    h: float

    def __post_init__(self) -> None:
        settle(self, ambient=checks.number(self.ambient, "The ambient temperature"))
        settle(self, h=checks.positive(self.h, "The convection coefficient h"))


@dataclass(frozen=True)
class HeatFlux:
    """A surface with a known, uniform heat flux.

    Args:
        heat_flux: In W/m², positive into the solid.

    >>> from fluxplot import HeatFlux, Problem, Rectangle, solve
    >>> sides = {"left": HeatFlux(500), "right": 20}
    >>> wall = Problem(Rectangle(x=(0, 0.1), y=(0, 1), boundary=sides), k=1)
    >>> round(solve(wall).temperature(0, 0.5))
    70
    """

    heat_flux: float

    def __post_init__(self) -> None:
        settle(self, heat_flux=checks.number(self.heat_flux, "A heat flux"))


@dataclass(frozen=True)
class HeatRate:
    """A conductor: a surface at one unknown temperature that passes a known heat rate.

    Args:
        heat_rate: In W over the problem's whole `length`, positive into the solid.
            With 0, the conductor floats.
        each: If True, every separate conductor of this name has its own temperature and this
            much heat. Otherwise they are one conductor, which earns a warning unless False
            says that it is meant.

    >>> from fluxplot import Circle, HeatRate, Problem, solve
    >>> wire = Circle(radius=0.01, boundary=HeatRate(10))
    >>> cable = Problem(Circle(radius=0.02, boundary=20), holes=[wire], k=0.2)
    >>> print(round(solve(cable).temperature(0.01, 0), 1))
    25.5
    """

    heat_rate: float
    each: bool | None = None

    def __post_init__(self) -> None:
        settle(self, heat_rate=checks.number(self.heat_rate, "A heat rate"))
        if self.each is not None and not isinstance(self.each, bool):
            raise GeometryError(f"'each' must be True or False, not {checks.shown(self.each)}.")


Condition = Isothermal | Convection | HeatFlux | HeatRate | Insulated

# In a Problem, always a name. Until then it may also be a Condition, written in place.
Boundary: TypeAlias = str | Any


def is_symmetry(condition: Condition) -> bool:
    return isinstance(condition, Insulated) and condition.symmetry


def as_condition(value: Any, what: str) -> Condition:
    """A condition as it is; a number is a temperature."""
    if isinstance(value, Condition):
        return value
    if isinstance(value, Number):
        return Isothermal(checks.number(value, what))
    *others, last = (kind.__name__ for kind in get_args(Condition))
    kinds = f"a temperature, {', '.join(others)} or {last}"
    raise GeometryError(f"{what} must be {kinds}, not {checks.shown(value)}.")


def as_boundary(value: Any, what: str = "A boundary") -> Boundary:
    """A name, or a condition in place of one.

    A whole number becomes text, since it may be a declared name.
    """
    if isinstance(value, Condition):
        return value
    if isinstance(value, Number) and not isinstance(value, Integral):
        return as_condition(value, what)
    if isinstance(value, str | Integral):
        return checks.name(value, what)
    raise GeometryError(
        f"{what} must be given by a name, a temperature or a condition, not {checks.shown(value)}."
    )
