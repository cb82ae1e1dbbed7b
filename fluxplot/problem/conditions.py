"""The kinds of boundary condition. Temperatures are in the problem's own unit; all else is SI.

A new kind joins the `Condition` union, and `laws.law_of` says what it does.
"""

import math
from dataclasses import KW_ONLY, dataclass, field
from numbers import Integral, Number
from typing import Any, TypeAlias, get_args

from ..errors import GeometryError
from . import checks
from .formula import Value, as_value, is_function
from .frozen import settle

INSULATED = "insulated"
INSULATED_SPELLINGS = (INSULATED, "adiabatic", "adiabat", "insulating")
SYMMETRY = "symmetry"
SYMMETRY_SPELLINGS = (SYMMETRY, "symmetric", "symmetrical")
ABSOLUTE_ZERO = {"C": -273.15, "K": 0.0, "F": -459.67}
_TOTALS = ("flow", "charge", "current")
_SURROUNDINGS = "The temperature of the surroundings"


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
        temperature: In the problem's `temperature_units`, which are °C by default. It may be a
            function of the arrays x and y, as may an ambient temperature or a heat flux.
        built_in: Marks the `hot` and `cold` that nobody declared, which differ only in how they
            are drawn and reported.

    >>> from fluxplot import Circle, Isothermal, Problem
    >>> rod = Problem(Circle(radius=1, boundary="skin"), boundaries={"skin": 75})
    >>> rod.boundaries["skin"] == Isothermal(75)
    True
    """

    temperature: Value
    built_in: bool = field(default=False, compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        settle(self, temperature=as_value(self.temperature, "A temperature"))


@dataclass(frozen=True)
class Convection:
    """A surface in a fluid: the flux into the solid is h·(ambient − T).

    Args:
        ambient: The fluid's temperature, in the problem's `temperature_units`.
        h: The convection coefficient, in W/(m²·K). It must be positive.
        emissivity: From 0 to 1, if the surface also radiates.
        surroundings: The temperature to which it radiates. The default is `ambient`.
        heat_flux: A further flux into the solid in W/m², such as absorbed sunshine.

    >>> from fluxplot import Convection, Problem, Rectangle, solve
    >>> sides = {"left": 100, "right": Convection(ambient=20, h=10)}
    >>> wall = Problem(Rectangle(size=(0.1, 1), boundary=sides), k=1)
    >>> round(solve(wall).q)
    400
    """

    ambient: Value
    h: float
    _: KW_ONLY
    emissivity: float = 0.0
    surroundings: Value | None = None
    heat_flux: Value = 0.0

    def __post_init__(self) -> None:
        settle(self, ambient=as_value(self.ambient, "The ambient temperature"))
        settle(self, h=checks.positive(self.h, "The convection coefficient h"))
        settle(self, emissivity=as_emissivity(self.emissivity))
        settle(self, heat_flux=as_value(self.heat_flux, "A heat flux"))
        if self.surroundings is not None:
            settle(self, surroundings=as_value(self.surroundings, _SURROUNDINGS))


@dataclass(frozen=True)
class Radiation:
    """A surface that radiates to large surroundings, with no convection.

    Args:
        emissivity: From 0 to 1.
        surroundings: Their temperature, in the problem's `temperature_units`.
        heat_flux: A further flux into the solid in W/m², such as absorbed sunshine.

    >>> from fluxplot import Radiation
    >>> Radiation(0.9, surroundings=20).emissivity
    0.9
    """

    emissivity: float
    surroundings: Value
    _: KW_ONLY
    heat_flux: Value = 0.0

    def __post_init__(self) -> None:
        settle(self, emissivity=as_emissivity(self.emissivity))
        settle(self, surroundings=as_value(self.surroundings, _SURROUNDINGS))
        settle(self, heat_flux=as_value(self.heat_flux, "A heat flux"))


def as_emissivity(value: Any) -> float:
    emissivity = checks.number(value, "The emissivity")
    if not 0 <= emissivity <= 1:
        raise GeometryError(f"The emissivity must be from 0 to 1, not {emissivity:g}.")
    return emissivity


@dataclass(frozen=True)
class HeatFlux:
    """A surface with a known heat flux.

    Args:
        heat_flux: In W/m², positive into the solid.

    >>> from fluxplot import HeatFlux, Problem, Rectangle, solve
    >>> sides = {"left": HeatFlux(500), "right": 20}
    >>> wall = Problem(Rectangle(x=(0, 0.1), y=(0, 1), boundary=sides), k=1)
    >>> round(solve(wall).temperature(0, 0.5))
    70
    """

    heat_flux: Value

    def __post_init__(self) -> None:
        settle(self, heat_flux=as_value(self.heat_flux, "A heat flux"))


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


@dataclass(frozen=True, kw_only=True)
class Total(HeatRate):
    """A surface at one unknown head or voltage, by which a known total enters. Give one of them.

    Args:
        flow: In seepage, in m³/s over the problem's whole `length`. A well that pumps has less
            than 0.
        charge: In electrostatics, in C over the whole `length`.
        current: For a current, in A.
        each: If True, every separate surface of this name has its own potential and this total.

    >>> from fluxplot import Circle, Problem, Total, solve
    >>> wire = Circle(radius=0.001, boundary=Total(charge=1e-9))
    >>> line = Problem(Circle(radius=0.002, boundary=0), holes=[wire], physics="electrostatic")
    >>> print(round(solve(line).temperature(0.001, 0), 1))
    12.5
    """

    heat_rate: float = field(default=0.0, init=False, repr=False)
    flow: float | None = None
    charge: float | None = None
    current: float | None = None

    def __post_init__(self) -> None:
        settle(self, heat_rate=checks.number(getattr(self, self.key), f"A {self.key}"))
        super().__post_init__()

    @property
    def key(self) -> str:
        """Which of the totals is given."""
        given = [key for key in _TOTALS if getattr(self, key) is not None]
        if len(given) != 1:
            raise GeometryError(f"Give a Total exactly one of {', '.join(_TOTALS)}.")
        return given[0]


Condition = Isothermal | Convection | Radiation | HeatFlux | HeatRate | Insulated

# In a Problem, always a name. Until then it may also be a Condition, written in place.
Boundary: TypeAlias = str | Any


def lowest_possible(unit: str) -> float:
    """Absolute zero in a problem's `temperature_units`. A head or a voltage has no floor."""
    return ABSOLUTE_ZERO.get(unit, -math.inf)


def is_symmetry(condition: Condition) -> bool:
    return isinstance(condition, Insulated) and condition.symmetry


def as_condition(value: Any, what: str) -> Condition:
    """A condition as it is; a number or a function is a temperature."""
    if isinstance(value, Condition):
        return value
    if isinstance(value, Number):
        return Isothermal(checks.number(value, what))
    if is_function(value):
        return Isothermal(value)
    *others, last = (kind.__name__ for kind in get_args(Condition))
    kinds = f"a temperature, {', '.join(others)} or {last}"
    raise GeometryError(f"{what} must be {kinds}, not {checks.shown(value)}.")


def as_boundary(value: Any, what: str = "A boundary") -> Boundary:
    """A name, or a condition in place of one.

    A whole number becomes text, since it may be a declared name.
    """
    if isinstance(value, Condition):
        return value
    if is_function(value) or (isinstance(value, Number) and not isinstance(value, Integral)):
        return as_condition(value, what)
    if isinstance(value, str | Integral):
        return checks.name(value, what)
    raise GeometryError(
        f"{what} must be given by a name, a temperature or a condition, not {checks.shown(value)}."
    )
