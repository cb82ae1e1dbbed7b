"""Quantities that vary with x and y, and arithmetic on them and on constant ones alike.

People write both `20 + 5*x` and `x/(50 mm)`, so x is a plain number in one place and a length in
another. Both come out right if every length that meets x or y is a number in the file's unit.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ...errors import GeometryError
from ...problem import METRES
from . import quantity
from .program import Program, Steps, scaled
from .quantity import MIXED_SCALES, TRIGONOMETRY, Quantity, System
from .units import ANGLE, BARE, LENGTH, TEMPERATURE, Dimension, Unit


class Varying(NamedTuple):
    """A Quantity whose value is the `steps` that work it out.

    Its `dimension` keeps only the metres that make a flux of its watts. Other lengths are numbers
    in the file's unit, and `lengths` is the least and the greatest power that they may stand for.
    `levels` is empty if the value holds no level of temperature.
    """

    steps: Steps
    dimension: Dimension = BARE
    lengths: tuple[float, float] = (0, 0)
    levels: Steps = ()
    shifted: bool = False

    @property
    def kind(self) -> Dimension:
        """Its dimension, with those lengths that cannot be plain numbers."""
        least, greatest = self.lengths
        return self.dimension.times(LENGTH, min(max(least, 0), greatest))


Amount = Quantity | Varying
COORDINATES = {name: Varying((name,), lengths=(0, 1)) for name in "xy"}


@dataclass(frozen=True)
class Algebra:
    """The operations of arithmetic. Where nothing varies, they are those of `quantity`."""

    system: System

    def negative(self, a: Amount) -> Amount:
        return quantity.negative(a) if isinstance(a, Quantity) else _scaled(a, -1.0)

    def add(self, a: Amount, b: Amount) -> Amount:
        if isinstance(a, Quantity) and isinstance(b, Quantity):
            return self.system.add(a, b)
        a, b = self._varying(a), self._varying(b)
        least, greatest = max(a.lengths[0], b.lengths[0]), min(a.lengths[1], b.lengths[1])
        if least > greatest:
            raise quantity.unlike_terms(a.kind, b.kind)
        if a.dimension != b.dimension:
            a, b = self._alike(a, b)
        levels = (*a.levels, *b.levels, "+") if a.levels and b.levels else a.levels or b.levels
        steps = (*a.steps, *b.steps, "+")
        return Varying(steps, a.dimension, (least, greatest), levels, a.shifted or b.shifted)

    def multiply(self, a: Amount, b: Amount) -> Amount:
        if isinstance(a, Quantity) and isinstance(b, Quantity):
            return quantity.multiply(a, b)
        a, b = self._varying(a), self._varying(b)
        if a.dimension == BARE:
            a, b = b, a
        lengths = (a.lengths[0] + b.lengths[0], a.lengths[1] + b.lengths[1])
        return _product(a, "*", b)._replace(lengths=lengths)

    def divide(self, a: Amount, b: Amount) -> Amount:
        if isinstance(a, Quantity) and isinstance(b, Quantity):
            return quantity.divide(a, b)
        if isinstance(b, Quantity) and b.value == 0:
            raise ZeroDivisionError
        a, b = self._varying(a), self._varying(b)
        lengths = (a.lengths[0] - b.lengths[1], a.lengths[1] - b.lengths[0])
        return _product(a, "/", b)._replace(lengths=lengths)

    def power(self, a: Amount, b: Amount) -> Amount:
        if isinstance(a, Quantity) and isinstance(b, Quantity):
            return quantity.power(a, b)
        base = self._varying(a)
        if isinstance(b, Varying):
            if base.kind != BARE or b.kind != BARE:
                raise GeometryError("a power that varies has units. Make it of plain numbers")
            return Varying((*base.steps, *b.steps, "**"))
        dimension = quantity.power(Quantity(1.0, _as_factor(base)), b).dimension
        least, greatest = sorted(power * b.value for power in base.lengths)
        return Varying((*base.steps, b.value, "**"), dimension, (least, greatest))

    def call(self, name: str, a: Amount) -> Amount:
        """The value of one of FUNCTIONS."""
        if isinstance(a, Quantity):
            return self.system.call(name, a)
        if name == "sqrt":
            return self.power(a, Quantity(0.5))
        if name == "abs":
            return Varying((*a.steps, name), _as_factor(a), a.lengths)
        if a.kind == ANGLE and name in (*TRIGONOMETRY, "degrees"):
            return Varying((*a.steps, "radians", name))
        if a.kind != BARE and (a.kind, name) != (ANGLE, "radians"):
            raise GeometryError(f"{name} cannot take {a.kind}. Give it a plain number")
        return Varying((*a.steps, name))

    def with_unit(self, number: Amount, unit: Unit) -> Amount:
        if isinstance(number, Quantity):
            return self.system.with_unit(number, unit)
        zero = self.system.with_unit(Quantity(0.0, number.kind), unit)
        if unit.dimension != TEMPERATURE:
            return self.multiply(number, Quantity(unit.size, unit.dimension))
        steps = (*scaled(number.steps, unit.size), zero.value, "+")
        return Varying(steps, TEMPERATURE, levels=(1.0,), shifted=zero.shifted)

    def to_bare(self, a: Varying) -> Program:
        """The function that gives a temperature in the file's unit, and a flux in SI."""
        if a.dimension == TEMPERATURE and a.shifted and not _is_one_level(a):
            raise GeometryError(MIXED_SCALES)
        return Program(scaled(a.steps, 1 / self.system.from_bare(1.0, a.dimension).value))

    def _varying(self, a: Amount) -> Varying:
        if isinstance(a, Varying):
            return a
        power = a.dimension.m + 2 * a.dimension.W
        dimension = a.dimension.times(LENGTH, -power)
        value = a.value / METRES[self.system.units] ** power
        if power != 0 and math.isfinite(value):
            value = quantity.without_rounding_error(value)
        lengths = (min(power, 0), max(power, 0)) if dimension == BARE else (power, power)
        levels = (a.levels,) if abs(a.levels) > 1e-9 else ()
        return Varying((value,), dimension, lengths, levels, a.shifted)

    def _alike(self, a: Varying, b: Varying) -> tuple[Varying, Varying]:
        """Two terms of a sum, of which the bare one has taken the other's dimension."""
        if BARE not in (a.dimension, b.dimension) or ANGLE in (a.dimension, b.dimension):
            raise quantity.unlike_terms(a.kind, b.kind)
        if b.shifted and b.levels:
            raise GeometryError(MIXED_SCALES)
        if a.shifted and a.levels:
            self.system.doubts.append(
                "the temperature with a unit is taken as a level, and not as a difference"
            )
        bare, other = (a, b) if a.dimension == BARE else (b, a)
        size = self.system.from_bare(1.0, other.dimension).value
        return _scaled(bare, size)._replace(dimension=other.dimension), other


def _scaled(a: Varying, factor: float) -> Varying:
    return a._replace(steps=scaled(a.steps, factor), levels=a.levels and scaled(a.levels, factor))


def _product(a: Varying, sign: str, b: Varying) -> Varying:
    """`a` times `b`, or over it, but for its lengths."""
    steps = (*a.steps, *b.steps, sign)
    if b.dimension == BARE:
        return a._replace(steps=steps, levels=a.levels and (*a.levels, *b.steps, sign))
    return Varying(steps, _as_factor(a).times(_as_factor(b), 1 if sign == "*" else -1))


def _as_factor(a: Varying) -> Dimension:
    """The dimension of a factor in a product, which a level from another scale cannot be."""
    if a.shifted and a.levels:
        raise GeometryError(MIXED_SCALES)
    return a.dimension


def _is_one_level(a: Varying) -> bool:
    """Whether the levels in it sum to 1 all over the plane, as in T1*(1 - x) + T2*x."""
    import numpy as np

    if not a.levels:
        return False
    spread = np.geomspace(1e-6, 1e4, 24)
    spread = np.concatenate([-spread, spread])
    with np.errstate(all="ignore"):
        levels = Program(a.levels)(spread[:, None], 0.7 * spread[None, :])
    finite = levels[np.isfinite(levels)]
    # Far out, rounding may spoil a sum of huge terms.
    return finite.size > 0 and bool(np.mean(abs(finite - 1) < 1e-9) > 0.5)
