"""Sections whose answers are known independently, in closed form or in print. The tests use them too."""

from cmath import rect
from dataclasses import dataclass
from math import acosh, exp, log, pi, sin, sinh, sqrt, tanh
from pathlib import Path
from typing import Any

from scipy.special import ellipk

Geometry = dict[str, Any]
ENDLESS = ["-inf", "inf"]
GEOMETRIES = Path(__file__).parent.parent / "geometries"


@dataclass(frozen=True)
class Reference:
    """`conductance` is in W/K; with k = 1 and a length of 1 m, it is S."""

    name: str
    geometry: Geometry
    conductance: float
    source: str


@dataclass(frozen=True)
class Standard:
    """`values` has published figures by their dotted keys in the report, each good to `within`."""

    name: str
    geometry: Geometry | Path
    values: dict[str, float]
    within: float


def circle(x: float, y: float, radius: float, boundary: str = "insulated") -> Geometry:
    return {"circle": {"center": [x, y], "radius": radius}, "boundary": boundary}


def square(side: float, boundary: str) -> Geometry:
    return {"rectangle": {"center": [0, 0], "size": [side, side]}, "boundary": boundary}


def box(x: list[Any], y: list[Any], **sides: str) -> Geometry:
    return {"rectangle": {"x": x, "y": y}, **({"boundary": sides} if sides else {})}


def polygon(points: list[Any], boundaries: str) -> Geometry:
    """`boundaries` has a letter for each edge: h for hot, c for cold and - for insulated."""
    names = {"h": "hot", "c": "cold", "-": "insulated"}
    return {"polygon": points, "boundary": [names[letter] for letter in boundaries]}


def patch(start: list[Any], end: list[Any], boundary: str) -> Geometry:
    return {"from": start, "to": end, "boundary": boundary}


def _lune(start: list[float], first: list[float], end: list[float], second: list[float], boundary: str) -> Geometry:
    return {"path": [start, {"through": first, "to": end}, {"through": second, "to": start}], "boundary": boundary}


def _periods(k: float) -> float:
    """K′(k) / K(k)."""
    return float(ellipk(1 - k * k) / ellipk(k * k))


def _modulus(periods: float) -> float:
    """The inverse of `_periods`, by theta series."""
    nome = exp(-pi * periods)
    return (sum(nome ** ((n + 0.5) ** 2) for n in range(-40, 40)) / sum(nome ** (n * n) for n in range(-40, 41))) ** 2


def square_channel(ratio: float) -> float:
    """Bowman's S/ℓ between concentric squares, the inner `ratio` times the outer."""
    c = (1 - ratio) / (1 + ratio)
    u, v = _modulus(c), _modulus(1 / c)
    return 8 / _periods(((u - v) / (u + v)) ** 2)


def _buried_sphere(radius: float, depth: float) -> float:
    alpha = acosh(depth / radius)
    return 4 * pi * radius * sinh(alpha) * sum(1 / sinh(n * alpha) for n in range(1, 60))


def _ellipse(a: float, b: float, boundary: str) -> Geometry:
    return {"ellipse": {"center": [1, 2], "semi_axes": [a, b], "angle": 25}, "boundary": boundary}


def _oblong(size: float, boundary: str) -> Geometry:
    """Twice as long as wide, and turned by 30°."""
    corners = [rect(size, pi / 6) * z for z in (2 + 1j, -2 + 1j, -2 - 1j, 2 - 1j)]
    return {"polygon": [[z.real, z.imag] for z in corners], "boundary": boundary}


_CLOSED = "closed form"
_ELLIPTIC = "closed form, in elliptic integrals"
_SPACE = {"axisymmetric": True, "far": "cold", "outline": box(ENDLESS, ENDLESS)}
_LAYER = box(ENDLESS, [-1, 0])

PLANE = [
    Reference("Plane wall", {"outline": box([0, 0.2], [0, 1], left="hot", right="cold")}, 5, _CLOSED),
    Reference(
        "Annulus", {"outline": circle(0, 0, 2, "cold"), "holes": [circle(0, 0, 1, "hot")]}, 2 * pi / log(2), _CLOSED
    ),
    Reference(
        "Eccentric circles",
        {"outline": circle(0, 0, 40, "cold"), "holes": [circle(6, 8, 10, "hot")]},
        2 * pi / acosh((40**2 + 10**2 - 10**2) / (2 * 40 * 10)),
        _CLOSED,
    ),
    Reference(
        "Circles with a gap of 1e-5",
        {"outline": circle(0, 0, 1, "cold"), "holes": [circle(0.5 - 2**-17, 0, 0.5, "hot")]},
        2 * pi / acosh(1.25 - (0.5 - 2**-17) ** 2),
        _CLOSED,
    ),
    Reference(
        "Confocal ellipses",
        {"outline": _ellipse(13, 5, "cold"), "holes": [_ellipse(12.5, 3.5, "hot")]},
        2 * pi / log(18 / 16),
        _CLOSED,
    ),
    Reference(
        "Square channel", {"outline": square(1, "cold"), "holes": [square(0.5, "hot")]}, square_channel(0.5), _ELLIPTIC
    ),
    Reference(
        "Right-angled bend",
        {"outline": polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], "-h--c-")},
        4 / square_channel(0.5),
        _ELLIPTIC,
    ),
    Reference(
        "Quadrilateral",
        {"outline": polygon([[0, 0], [1, 0], [7, 5], [-1, 2]], "-h-c")},
        1.17336589158553,
        "Nasser, Rainio and Vuorinen, arXiv:2103.10237",
    ),
    Reference(
        "Two crescents in a lens",
        {
            "outline": _lune([-8, 0], [0, -4], [8, 0], [0, 8], "cold"),
            "holes": [_lune([-2, 0], [-4, 1], [-6, 0], [-4, 2], "hot"), _lune([6, 0], [4, 1], [2, 0], [2, 2], "hot")],
        },
        10.95831564100293,
        "Nasser, Rainio and Vuorinen, on polycircular condensers",
    ),
    Reference(
        "Buried pipe",
        {"outline": box(ENDLESS, ["-inf", 0], top="cold"), "holes": [circle(0, -1, 0.25, "hot")]},
        2 * pi / acosh(4),
        _CLOSED,
    ),
    Reference(
        "Two pipes in open space",
        {"outline": box(ENDLESS, ENDLESS), "holes": [circle(0, 0, 0.5, "hot"), circle(2, 0, 0.2, "cold")]},
        2 * pi / acosh((4 - 0.25 - 0.04) / 0.2),
        _CLOSED,
    ),
    Reference(
        "Two thin strips",
        {
            "outline": box(ENDLESS, ENDLESS),
            "slits": [{"points": [[s * 0.2, 0], [s, 0]], "boundary": b} for s, b in ((-1, "hot"), (1, "cold"))],
        },
        _periods(0.2),
        _ELLIPTIC,
    ),
    Reference(
        "Sheet pile",
        {
            "outline": _LAYER,
            "patches": [patch(["-inf", 0], [0, 0], "hot"), patch([0, 0], ["inf", 0], "cold")],
            "slits": [{"points": [[0, 0], [0, -0.75]]}],
        },
        _periods(sin(0.75 * pi / 2)) / 2,
        _ELLIPTIC,
    ),
    Reference(
        "Flat dam",
        {"outline": _LAYER, "patches": [patch(["-inf", 0], [-0.5, 0], "hot"), patch([0.5, 0], ["inf", 0], "cold")]},
        _periods(tanh(pi / 4)) / 2,
        _ELLIPTIC,
    ),
]

MATERIALS = [
    Reference(
        "Lagged pipe, with convection",
        {
            "k": 0.05,
            "boundaries": {"steam": {"ambient": 150, "h": 500}, "air": {"ambient": 20, "h": 10}},
            "outline": circle(0, 0, 0.1, "air"),
            "holes": [circle(0, 0, 0.04, "steam")],
            "regions": [{"circle": {"center": [0, 0], "radius": 0.05}, "k": 50}],
        },
        2 * pi / (1 / (500 * 0.04) + log(0.05 / 0.04) / 50 + log(2) / 0.05 + 1 / (10 * 0.1)),
        "resistances in series",
    ),
    Reference(
        "Checkerboard, k = 1 and 9",
        {
            "outline": box([-1, 1], [-1, 1], left="hot", right="cold"),
            "regions": [{**box([0, s], [0, s]), "k": 9} for s in (1, -1)],
        },
        sqrt(1 * 9),
        "the geometric mean",
    ),
    Reference(
        "Layers, k = 1 and 1e6",
        {"outline": box([0, 3], [0, 1], left="hot", right="cold"), "regions": [{**box([1, 2], [0, 1]), "k": 1e6}]},
        1 / (2 + 1e-6),
        "resistances in series",
    ),
    Reference(
        "Anisotropic channel, turned",
        {"k": [4, 1], "k_angle": 30, "outline": _oblong(1, "cold"), "holes": [_oblong(0.5, "hot")]},
        2 * square_channel(0.5),
        "the square channel, stretched",
    ),
]

REVOLVED = [
    Reference(
        "Hollow sphere",
        {"axisymmetric": True, "outline": circle(0, 0, 2, "cold"), "holes": [circle(0, 0, 1, "hot")]},
        4 * pi / (1 - 1 / 2),
        _CLOSED,
    ),
    Reference("Sphere in space", {**_SPACE, "holes": [circle(0, 0, 0.5, "hot")]}, 2 * pi, _CLOSED),
    Reference(
        "Thin disk in space", {**_SPACE, "slits": [{"points": [[0, 0], [0.5, 0]], "boundary": "hot"}]}, 4, _CLOSED
    ),
    Reference(
        "Buried sphere",
        {"axisymmetric": True, "outline": box(ENDLESS, ["-inf", 0], top="cold"), "holes": [circle(0, -3, 1, "hot")]},
        _buried_sphere(1, 3),
        "bispherical series",
    ),
]

REFERENCES = PLANE + MATERIALS + REVOLVED

_ISO_TEMPERATURES = dict(zip("ABCDEFGHI", (7.1, 0.8, 7.9, 6.3, 0.8, 16.4, 16.3, 16.8, 18.3), strict=True))
_COLUMN_GRID = {f"{i}-{j}": [i / 8, j / 8] for i in range(1, 5) for j in range(1, 8)}


def _column(x: float, y: float) -> float:
    """The series for a unit square with its top at 20 °C and its other sides at 0 °C."""
    terms = (sin(n * pi * x) * sinh(n * pi * y) / (n * sinh(n * pi)) for n in range(1, 100, 2))
    return 80 / pi * sum(terms)


STANDARDS = [
    Standard(
        "ISO 10211, case 1",
        {
            "boundaries": {"hot": 20, "cold": 0},
            "outline": box([0, 0.5], [0, 1], top="hot", left="cold", bottom="cold"),
            "probes": _COLUMN_GRID,
        },
        {f"probes.{name}": round(_column(*point), 3) for name, point in _COLUMN_GRID.items()},
        0.1,
    ),
    Standard(
        "ISO 10211, case 2",
        GEOMETRIES / "iso-10211-case-2.yaml",
        {"q_per_length": 9.5, **{f"probes.{name}": value for name, value in _ISO_TEMPERATURES.items()}},
        0.1,
    ),
    Standard("ISO 10077-2, case D.4", GEOMETRIES / "iso-10077-2-case-D.4.yaml", {"bridge.L2D": 0.346}, 0.01),
    Standard(
        "NAFEMS T2, with radiation",
        {
            "temperature_units": "K",
            "k": 55.6,
            "boundaries": {"root": 1000, "end": {"emissivity": 0.98, "surroundings": 300}},
            "outline": box([0, 0.1], [0, 0.02], left="root", right="end"),
            "probes": {"B": [0.1, 0.01]},
        },
        {"probes.B": 927.0},
        0.05,
    ),
    Standard(
        "NAFEMS T4",
        {
            "k": 52,
            "boundaries": {"base": 100, "air": {"ambient": 0, "h": 750}},
            "outline": box([0, 0.6], [0, 1], bottom="base", right="air", top="air"),
            "probes": {"E": [0.6, 0.2]},
        },
        {"probes.E": 18.25},
        0.005,
    ),
    Standard(
        "NAFEMS, axisymmetric with a flux",
        {
            "axisymmetric": True,
            "temperature_units": "K",
            "k": 52,
            "boundaries": {"cold": 273.15, "heater": {"heat_flux": 5e5}},
            "outline": box([0.02, 0.1], [0, 0.14], bottom="cold", right="cold", top="cold"),
            "patches": [patch([0.02, 0.04], [0.02, 0.1], "heater")],
            "probes": {"P": [0.04, 0.04]},
        },
        {"probes.P": 332.97},
        0.005,
    ),
]


def look_up(report: dict[str, Any], dotted: str) -> Any:
    first, _, rest = dotted.partition(".")
    return look_up(report[first], rest) if rest else report[first]
