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
    """A line or circle: the points origin + w where bend·|w|² + dot(normal, w) + level = 0.

    That has a slope of 1 on the curve. With no bend it is a line, and the digits
    last as a circle becomes one.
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
        """The unit normal abreast of z."""
        return cmath.rect(1, cmath.phase(2 * self.bend * (z - self.origin) + self.normal))

    def foot(self, z: complex) -> complex:
        """The nearest point on the curve."""
        return complex(z - self.offset(z) * self.across(z))

    def crossing(self, other: "Fit", z: complex) -> complex | None:
        """Where the two meet, by Newton's method from z."""
        for _ in range(8):
            normal = self.across(z)
            other_normal = other.across(z)
            sine = cross(normal, other_normal)
            if abs(sine) < 0.02:
                return None
            z += 1j * (self.offset(z) * other_normal - other.offset(z) * normal) / sine
        return complex(z) if abs(self.offset(z)) + abs(other.offset(z)) < 1e-6 else None


def fit_line(z: Points) -> Fit:
    origin = complex(z.mean())
    angle = cmath.phase(((z - origin) ** 2).sum()) / 2  # of the principal axis
    return Fit(origin, 1j * cmath.rect(1, angle))


def fit_circle(z: Points) -> Fit:
    """Taubin's fit, which has next to no bias on a short arc."""
    origin = complex(z.mean())
    w = z - origin
    spread = float(np.mean(abs(w) ** 2)) or 1.0
    columns = np.array([(abs(w) ** 2 - spread) / (2 * math.sqrt(spread)), w.real, w.imag])
    _, eigenvectors = np.linalg.eigh(columns @ columns.T)
    first, x, y = eigenvectors[:, 0].tolist()
    bend = first / (2 * math.sqrt(spread))
    return Fit(origin, complex(x, y), bend, -bend * spread)


def within(offsets: Reals, tolerance: float) -> bool:
    """Whether offsets are only noise: that reaches the tolerance, but does not stay near it."""
    return bool(abs(offsets).max() <= tolerance and np.mean(offsets**2) <= (tolerance / 2.2) ** 2)


def whole_circle(fit: Fit) -> Loop:
    return arc(_point_on_grid(fit.center), 1 / abs(2 * fit.bend), 0, math.tau)


def whole_ellipse(points: Points, tolerance: float) -> Loop | None:
    """The ellipse that a closed line is, if it is one."""
    origin = points.mean()
    scale = points.std()
    scaled = (points - origin) / scale
    x, y = scaled.real, scaled.imag

    # The conic is a·x² + 2b·xy + c·y² + 2d·x + 2e·y = 1.
    terms = np.column_stack([x * x, 2 * x * y, y * y, 2 * x, 2 * y])  # (points, 5)
    coefficients = np.linalg.lstsq(terms, np.ones(len(points)))[0]
    a, b, c, d, e = coefficients
    quadratic = [[a, b], [b, c]]
    eigenvalues, axes = np.linalg.eigh(quadratic)
    if eigenvalues[0] <= 1e-9 * abs(eigenvalues[1]):  # not an ellipse
        return None
    slope = 2 * np.hypot(a * x + b * y + d, b * x + c * y + e)
    offsets = scale * (terms @ coefficients - 1) / np.maximum(slope, 1e-9)
    if not within(offsets, tolerance):
        return None

    middle = -np.linalg.solve(quadratic, [d, e])
    center = _point_on_grid(complex(origin + scale * (middle @ [1, 1j])))
    major, minor = (scale * np.sqrt((1 - middle @ [d, e]) / eigenvalues)).tolist()
    way = complex(axes[:, 0] @ [1, 1j])
    upright = 1j ** round(cmath.phase(way) / (math.pi / 2))
    if abs(way - upright) * (major - minor) < 0.1:  # pixels
        way = upright
    unit_circle = arc(0j, 1, 0, math.tau)
    return [piece.mapped(center, major * way, minor * 1j * way) for piece in unit_circle]


def on_grid(value: float) -> float:
    """A coordinate, put on a pixel's side or middle if it is all but there.

    So a symmetric picture gives a symmetric shape.
    """
    nearest = round(2 * value) / 2
    return nearest if abs(value - nearest) < 0.05 else value


def _point_on_grid(z: complex) -> complex:
    return complex(on_grid(z.real), on_grid(z.imag))
