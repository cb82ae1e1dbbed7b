"""The question that makes a section a thermal bridge, in the sense of ISO 10211."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..errors import GeometryError
from . import checks
from .checks import Point
from .frozen import settle
from .shapes import Placed


@dataclass(frozen=True, kw_only=True)
class Flank(Placed):
    """A plain wall, roof or pane beside a thermal bridge. Give either `at` or `U`.

    Args:
        length: The length over which its U counts, in the problem's `units`.
        at: A point (x, y) on either face. U is then that of the layers straight through the
            wall from there, with both films.
        U: Its thermal transmittance, in W/(m²·K).

    >>> from fluxplot import Flank
    >>> Flank(at=(1.2, 0.3), length=1).at
    (1.2, 0.3)
    """

    length: float
    at: Point | None = None
    U: float | None = None

    def _tidy(self) -> None:
        settle(self, length=checks.positive(self.length, "A flank's length"))
        if (self.at is None) == (self.U is None):
            raise GeometryError("Give a flank either a point 'at' on its face, or its 'U'.")
        if self.at is not None:
            settle(self, at=checks.pair(self.at, "A flank's point"))
        if self.U is not None:
            settle(self, U=checks.positive(self.U, "A flank's U"))


@dataclass(frozen=True)
class Bridge(Placed):
    """Asks for ψ and f_Rsi of a plane section between two air temperatures.

    Args:
        flanks: The plain parts, whose heat loss ψ leaves out.
        Rsi: The resistance of every warm surface for f_Rsi alone, in m²·K/W. By default each
            keeps its own.
        humidity: The warm air's relative humidity in per cent, for the dew point and mould limit.

    >>> from fluxplot import Bridge, Convection, Flank, Problem, Rectangle, solve
    >>> sides = {"left": Convection(20, h=8), "right": Convection(0, h=25)}
    >>> wall = Rectangle(x=(0, 0.2), y=(0, 1), boundary=sides)
    >>> bridge = Bridge([Flank(at=(0, 0.5), length=1)], Rsi=0.25)
    >>> found = solve(Problem(wall, k=0.04, bridge=bridge)).bridge
    >>> round(found.U[0], 3), round(found.f_Rsi, 3)
    (0.194, 0.953)
    """

    flanks: Sequence[Flank] = ()
    Rsi: float | None = None
    humidity: float | None = None

    def _tidy(self) -> None:
        settle(self, flanks=checks.instances(self.flanks, "flanks", Flank))
        if self.Rsi is not None:
            settle(self, Rsi=checks.positive(self.Rsi, "Rsi"))
        if self.humidity is not None:
            settle(self, humidity=check_humidity(self.humidity, "The humidity"))


def check_humidity(value: Any, what: str) -> float:
    humidity = checks.positive(value, what)
    if humidity > 100:
        raise GeometryError(f"{what} is in per cent, so it must be 100 at most, not {humidity:g}.")
    return humidity
