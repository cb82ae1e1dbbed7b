"""The shift and scale that bring a problem to unit size."""

import math
from dataclasses import dataclass
from typing import Any

from ..problem import Point

ROUNDING = 1e-11  # of the size, as a rule


@dataclass(frozen=True)
class Frame:
    """Local coordinates: a local point z stands at origin + scale·z in the file."""

    origin: complex
    scale: float
    rounding: float  # local distances below this are noise

    def local(self, point: Point) -> complex:
        """A point of the file as a local one. Unlike `to_local`, it takes infinite coordinates."""
        x, y = point
        return complex((x - self.origin.real) / self.scale, (y - self.origin.imag) / self.scale)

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
        """The file's coordinates as text, to a millionth of the size or finer."""
        size = self.scale * min(1.0, self.rounding / ROUNDING)
        digits = 6 - math.floor(math.log10(size))
        x, y = (round(value, digits) + 0.0 for value in self.point(z))  # + 0.0 turns -0 into 0
        return f"({x:.15g}, {y:.15g})"
