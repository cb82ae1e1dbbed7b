"""The shift and scale that bring a problem to unit size."""

import math
from dataclasses import dataclass
from typing import Any

from ..problem import Point

ROUNDING = 1e-11  # of the size, as a rule


@dataclass(frozen=True)
class Frame:
    """A local point z stands at origin + scale·z in the file. Local distances below `rounding` are noise."""

    origin: complex
    scale: float
    rounding: float

    def local(self, point: Point) -> complex:
        return complex(
            (point[0] - self.origin.real) / self.scale, (point[1] - self.origin.imag) / self.scale
        )

    def to_local(self, z: Any) -> Any:
        return (z - self.origin) / self.scale

    def to_file(self, z: Any) -> Any:
        return self.origin + self.scale * z

    def point(self, z: complex) -> Point:
        """The file's coordinates, without the noise."""
        z = self.to_file(z)
        digits = -math.floor(math.log10(self.scale * self.rounding))
        return round(float(z.real), digits) + 0.0, round(float(z.imag), digits) + 0.0

    def describe(self, z: complex) -> str:
        """The file's coordinates as text, to a millionth of the size, or finer where the rounding is."""
        digits = 6 - math.floor(math.log10(self.scale * min(1.0, self.rounding / ROUNDING)))
        return "({:.15g}, {:.15g})".format(*(round(value, digits) + 0.0 for value in self.point(z)))
