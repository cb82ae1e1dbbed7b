"""How many digits a shape was typed with, which tells a miss by rounding from a gap that was meant."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from ..problem import Circle, Ellipse, Path, Polygon, Rectangle, Shape, Slit

_FEWEST = 3  # 0.07 may be 0.0700 without its zeros
_MOST = 14  # further digits are the noise of arithmetic, as in 0.1 + 0.2


@dataclass(frozen=True)
class Digits:
    """Over some numbers: the most decimal places, the most significant digits, and the highest power of ten."""

    decimals: int = -999
    significant: int = 0
    power: int = -999

    @staticmethod
    def of(numbers: Iterable[float]) -> "Digits":
        typed = [
            Decimal(f"{x:.{_MOST}g}").normalize() for x in set(numbers) if x and math.isfinite(x)
        ]
        if not typed:
            return Digits()
        return Digits(
            decimals=max(len(x.as_tuple().digits) - 1 - x.adjusted() for x in typed),
            significant=max(len(x.as_tuple().digits) for x in typed),
            power=max(x.adjusted() for x in typed),
        )

    def __or__(self, other: "Digits") -> "Digits":
        """Those of both sets of numbers together."""
        return Digits(
            max(self.decimals, other.decimals),
            max(self.significant, other.significant),
            max(self.power, other.power),
        )

    @property
    def step(self) -> float:
        """The unit of the finest decimal place."""
        return 10.0**-self.decimals

    @property
    def coarsest_step(self) -> float:
        """The unit of the last digit of the largest number, were all rounded to as many significant digits."""
        return 10.0 ** (self.power + 1 - max(self.significant, _FEWEST))


def digits_of(shape: Shape | Slit) -> Digits:
    match shape:
        case Circle():
            return Digits.of([*shape.center, _as_typed(shape.radius)])
        case Ellipse():
            return Digits.of([*shape.center, *map(_as_typed, shape.semi_axes)])
        case Rectangle():
            points = [pair for pair in (shape.center, shape.size, shape.x, shape.y) if pair]
        case Polygon() | Slit():
            points = list(shape.points)
        case Path():
            points = [
                shape.start,
                *(point for step in shape.steps for point in (step.to, step.through) if point),
            ]
    return Digits.of(number for point in points for number in point)


def _as_typed(radius: float) -> float:
    """The radius or the diameter, whichever has fewer digits."""
    return min(radius, 2 * radius, key=lambda size: Digits.of([size]).significant)
