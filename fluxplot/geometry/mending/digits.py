"""How many digits a shape was typed with, which tells a rounded miss from a meant gap."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from ..shape_curves import TypedNumbers

_FEWEST = 3  # 0.07 may be 0.0700 without its zeros
_MOST = 14  # further digits are the noise of arithmetic, as in 0.1 + 0.2


@dataclass(frozen=True)
class Digits:
    """The digits of some numbers. The defaults are those of no numbers."""

    decimals: int = -999  # the most decimal places
    significant: int = 0  # the most significant digits
    power: int = -999  # the highest power of ten

    @staticmethod
    def of(numbers: Iterable[float]) -> "Digits":
        telling = [number for number in set(numbers) if number and math.isfinite(number)]
        typed = [Decimal(f"{number:.{_MOST}g}").normalize() for number in telling]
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
        """The unit of the largest number's last digit, had all as many significant digits."""
        return 10.0 ** (self.power + 1 - max(self.significant, _FEWEST))


def digits_of(typed: TypedNumbers) -> Digits:
    numbers = [number for pair in typed.pairs for number in pair]
    return Digits.of([*numbers, *map(_as_typed, typed.radii)])


def _as_typed(radius: float) -> float:
    """The radius or the diameter, whichever has fewer digits."""
    return min(radius, 2 * radius, key=lambda size: Digits.of([size]).significant)
