"""Numbers that carry their dimension through arithmetic."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from ...errors import GeometryError
from ...problem import KELVINS_PER_DEGREE, METRES, Problem
from ...problem.conditions import ABSOLUTE_ZERO
from .physics_units import UNIT_TABLES, UnitTable
from .units import ANGLE, BARE, LENGTH, TEMPERATURE, Dimension, Unit

MIXED_SCALES = (
    "a temperature that is not in the file's temperature_units "
    "may be a level or a difference here. "
    "Write temperature differences as bare numbers, in the file's unit"
)
TRIGONOMETRY = ("sin", "cos", "tan")


class Quantity(NamedTuple):
    """A value in SI with its dimension.

    Angles are in degrees, and temperatures in kelvins above the zero of the file's scale.
    Arithmetic on a temperature that was `shifted` from another scale is sound only if it does not
    depend on that shift. `levels` tells: it sums the coefficients of the temperatures in the value,
    so it is 1 for a level and 0 for a difference.
    """

    value: float
    dimension: Dimension = BARE
    levels: float = 0.0
    shifted: bool = False


@dataclass(frozen=True)
class System:
    """A file's units, and the arithmetic that depends on them.

    A bare number is a length or a temperature in the file's own unit, and anything else in SI.
    `doubts` gathers what may not be as meant, and `written` the units that stand after numbers.
    """

    units: str = "m"
    temperature_units: str = "C"
    physics: str = "heat"
    doubts: list[str] = field(default_factory=list)
    written: set[Unit] = field(default_factory=set)

    @property
    def table(self) -> UnitTable:
        return UNIT_TABLES[self.physics]

    def _size(self, dimension: Dimension) -> float:
        """The SI size of a bare 1 of this dimension."""
        if dimension == TEMPERATURE:
            return KELVINS_PER_DEGREE[self.temperature_units]
        is_power_of_length = dimension == Dimension(m=dimension.m)
        return METRES[self.units] ** dimension.m if is_power_of_length else 1.0

    def from_bare(self, number: float, dimension: Dimension) -> Quantity:
        levels = 1.0 if dimension == TEMPERATURE else 0.0
        return Quantity(number * self._size(dimension), dimension, levels)

    def to_bare(self, quantity: Quantity) -> float:
        if quantity.dimension == BARE:
            return quantity.value
        return without_rounding_error(quantity.value / self._size(quantity.dimension))

    def with_unit(self, number: Quantity, unit: Unit) -> Quantity:
        if number.dimension != BARE:
            raise GeometryError(
                f"a unit follows what is already {number.dimension}. Remove one of the units"
            )
        self.written.add(unit)
        if unit.dimension == TEMPERATURE:
            return self._temperature(number.value, unit)
        return Quantity(finite(number.value * unit.size, number), unit.dimension)

    def _temperature(self, reading: float, scale: Unit) -> Quantity:
        """A reading on any scale, as a level on the file's."""
        degree = self._size(TEMPERATURE)
        stretch = scale.size / degree
        shift = ABSOLUTE_ZERO[self.temperature_units] - scale.zero * stretch
        degrees = reading * stretch + shift
        if shift:
            degrees = round(degrees, 12)  # so that 32 °F is exactly 0 °C
        return Quantity(degrees * degree, TEMPERATURE, levels=1.0, shifted=shift != 0)

    def add(self, a: Quantity, b: Quantity) -> Quantity:
        if a.dimension != b.dimension:
            a, b = self._alike(a, b)
        total = finite(a.value + b.value, a, b)
        return Quantity(total, a.dimension, a.levels + b.levels, a.shifted or b.shifted)

    def _alike(self, a: Quantity, b: Quantity) -> tuple[Quantity, Quantity]:
        """Two terms of a sum, of which the bare one has taken the other's dimension.

        A bare number beside an angle is refused, since it may be in radians.
        """
        if BARE not in (a.dimension, b.dimension) or ANGLE in (a.dimension, b.dimension):
            raise unlike_terms(a.dimension, b.dimension)
        if b.shifted:
            raise GeometryError(MIXED_SCALES)
        if a.shifted:
            level = f"{self.to_bare(a):g} {self.temperature_units}"
            self.doubts.append(
                f"the temperature with a unit is taken as a level, {level}, and not as a difference"
            )
        if a.dimension == BARE:
            return Quantity(a.value * self._size(b.dimension), b.dimension), b
        return a, Quantity(b.value * self._size(a.dimension), a.dimension)

    def call(self, name: str, x: Quantity) -> Quantity:
        """The value of one of FUNCTIONS."""
        if name == "sqrt":
            return power(x, Quantity(0.5))
        if name == "abs":
            return negative(x) if x.value < 0 else x
        argument = self._argument(name, x)
        return Quantity(finite(FUNCTIONS[name](argument), x))

    def _argument(self, name: str, x: Quantity) -> float:
        """The plain number to hand to a function. An angle is put in the unit that it expects."""
        if x.dimension == ANGLE and name == "radians":
            return x.value
        if x.dimension == ANGLE and name in (*TRIGONOMETRY, "degrees"):
            return math.radians(x.value)
        if x.dimension != BARE:
            raise GeometryError(f"{name} cannot take {x.dimension}. Give it a plain number")
        looks_like_degrees = abs(x.value) >= 10 and x.value.is_integer()
        if name in TRIGONOMETRY and looks_like_degrees:
            self.doubts.append(
                f"{name} takes radians; for degrees, write {name}(radians({x.value:g}))"
            )
        return x.value


FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "radians": math.radians,
    "degrees": math.degrees,
    "exp": math.exp,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "acosh": math.acosh,
    "ln": math.log,
    "abs": abs,
}


def unlike_terms(a: Dimension, b: Dimension) -> GeometryError:
    return GeometryError(f"it adds {a} and {b}. Give both terms units of one kind")


def negative(a: Quantity) -> Quantity:
    return Quantity(-a.value, a.dimension, -a.levels, a.shifted)


def multiply(a: Quantity, b: Quantity) -> Quantity:
    value = finite(a.value * b.value, a, b)
    if a.dimension == BARE:
        a, b = b, a
    if b.dimension == BARE:
        levels = a.levels * b.value if a.levels else 0.0  # b may be infinite
        return Quantity(value, a.dimension, levels, a.shifted)
    return Quantity(value, _as_factor(a).times(_as_factor(b)))


def divide(a: Quantity, b: Quantity) -> Quantity:
    value = finite(a.value / b.value, a, b)
    if b.dimension == BARE:
        return Quantity(value, a.dimension, a.levels / b.value, a.shifted)
    return Quantity(value, _as_factor(a).times(_as_factor(b), -1))


def power(a: Quantity, b: Quantity) -> Quantity:
    if b.dimension != BARE:
        raise GeometryError(f"an exponent is {b.dimension}. Make it a plain number")
    dimension = BARE if a.dimension == BARE else BARE.times(_as_factor(a), b.value)
    if not all(abs(exponent) <= 12 for exponent in dimension):
        raise OverflowError
    return Quantity(finite(math.pow(a.value, b.value), a, b), dimension)


def _as_factor(a: Quantity) -> Dimension:
    """The dimension of a factor in a product, which a level from another scale cannot be."""
    if a.shifted and abs(a.levels) > 1e-9:
        raise GeometryError(MIXED_SCALES)
    return a.dimension


def finite(result: float, *operands: Quantity) -> float:
    """The result of an operation, which may be infinite only if an operand is."""
    if math.isnan(result):
        raise ValueError
    if math.isinf(result) and not any(math.isinf(operand.value) for operand in operands):
        raise OverflowError
    return result


def without_rounding_error(value: float) -> float:
    """Gives 250 for the 250.00000000000003 that a change of units leaves."""
    short = float(f"{value:.13g}")
    return short if abs(short - value) <= 4 * math.ulp(value) else value


def system_of(problem: Problem) -> System:
    return System(problem.units, problem.temperature_units, problem.physics)


def in_metres(length: float, system: System) -> float:
    return without_rounding_error(system.from_bare(length, LENGTH).value)
