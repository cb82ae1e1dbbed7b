"""The line, circle or ellipse that passes closest to some points."""

import cmath
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Points, Reals, cross, dot
from ..traced.pieces import Loop, arc


@dataclass(frozen=True)
class Fit:
    """The points z = origin + w where bend·|w|² + dot(normal, w) + level = 0, scaled to a slope of 1 there.

    With no bend it is a line, and the digits last as a circle becomes one.
    """

    origin: complex
    normal: complex
    bend: float = 0.0
    level: float = 0.0

    @property
    def center(self) -> complex:
        return self.origin - self.normal / (2 * self.bend)

    def offset(self, z: Any) -> Any:
        """The signed distance."""
        w = z - self.origin
        value = self.bend * abs(w) ** 2 + dot(self.normal, w) + self.level
        return 2 * value / (1 + abs(2 * self.bend * w + self.normal))

    def across(self, z: complex) -> complex:
        return cmath.rect(1, cmath.phase(2 * self.bend * (z - self.origin) + self.normal))

    def foot(self, z: complex) -> complex:
        return complex(z - self.offset(z) * self.across(z))

    def crossing(self, other: "Fit", z: complex) -> complex | None:
        """Where the two meet, by Newton's method from z."""
        for _ in range(8):
            a, b = self.across(z), other.across(z)
            if abs(cross(a, b)) < 0.02:
                return None
            z += 1j * (self.offset(z) * b - other.offset(z) * a) / cross(a, b)
        return complex(z) if abs(self.offset(z)) + abs(other.offset(z)) < 1e-6 else None


def fit_line(z: Points) -> Fit:
    origin = complex(z.mean())
    return Fit(origin, 1j * cmath.rect(1, cmath.phase(((z - origin) ** 2).sum()) / 2))


def fit_circle(z: Points) -> Fit:
    """Taubin's fit, which has next to no bias on a short arc."""
    origin = complex(z.mean())
    w = z - origin
    spread = float(np.mean(abs(w) ** 2)) or 1.0
    columns = np.array([(abs(w) ** 2 - spread) / (2 * math.sqrt(spread)), w.real, w.imag])
    first, x, y = np.linalg.eigh(columns @ columns.T)[1][:, 0].tolist()
    bend = first / (2 * math.sqrt(spread))
    return Fit(origin, complex(x, y), bend, -bend * spread)


def within(offsets: Reals, tolerance: float) -> bool:
    """Noise reaches the tolerance here and there; a wrong shape stays near it."""
    return bool(abs(offsets).max() <= tolerance and np.mean(offsets**2) <= (tolerance / 2.2) ** 2)


def whole_circle(fit: Fit) -> Loop:
    center = complex(on_grid(fit.center.real), on_grid(fit.center.imag))
    return arc(center, 1 / abs(2 * fit.bend), 0, math.tau)


def whole_ellipse(z: Points, tolerance: float) -> Loop | None:
    """The ellipse that a closed line is, if it is one."""
    origin, scale = z.mean(), z.std()
    x, y = ((z - origin) / scale).real, ((z - origin) / scale).imag
    a, b, c, d, e = np.linalg.lstsq(
        np.column_stack([x * x, 2 * x * y, y * y, 2 * x, 2 * y]), np.ones(len(z))
    )[0]
    values, axes = np.linalg.eigh([[a, b], [b, c]])
    if values[0] <= 1e-9 * abs(values[1]):
        return None
    slope = 2 * np.hypot(a * x + b * y + d, b * x + c * y + e)
    offsets = (
        scale
        * (a * x * x + 2 * b * x * y + c * y * y + 2 * d * x + 2 * e * y - 1)
        / np.maximum(slope, 1e-9)
    )
    if not within(offsets, tolerance):
        return None
    middle = -np.linalg.solve([[a, b], [b, c]], [d, e])
    long, short = scale * np.sqrt((1 - middle @ [d, e]) / values)
    center, way = complex(origin + scale * (middle @ [1, 1j])), complex(axes[:, 0] @ [1, 1j])
    upright = 1j ** round(cmath.phase(way) / (math.pi / 2))
    way = upright if abs(way - upright) * (long - short) < 0.1 else way
    center = complex(on_grid(center.real), on_grid(center.imag))
    return [
        piece.mapped(center, float(long) * way, float(short) * 1j * way)
        for piece in arc(0j, 1, 0, math.tau)
    ]


def on_grid(value: float) -> float:
    """What is all but on a pixel's side or middle was drawn there; so a symmetric picture gives a symmetric shape."""
    nearest = round(2 * value) / 2
    return nearest if abs(value - nearest) < 0.05 else value
