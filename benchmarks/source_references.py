"""Known results with generation, joints, radiation and values that vary. The tests use them too."""

from dataclasses import dataclass
from math import cosh, log, pi, sinh, tanh
from pathlib import Path

from .references import GEOMETRIES, Geometry, box, circle

_SIGMA = 5.670374419e-8  # W/(m²·K⁴)
_CLOSED = "closed form"


@dataclass(frozen=True)
class Known:
    """`values` has the true figures, by their dotted keys in the report."""

    name: str
    geometry: Geometry | Path
    values: dict[str, float]
    source: str


def _centre_of_square() -> float:
    """That of a unit square at 0 with k = 1, which generates 1 W/m³."""
    terms = ((-1) ** (n // 2) / (n**3 * cosh(n * pi / 2)) for n in range(1, 40, 2))
    return 1 / 8 - 4 / pi**3 * sum(terms)


def _centre_of_rod() -> float:
    """That of geometries/fuel-rod.yaml: the drops across film, cladding, gap and fuel."""
    a, b = 4.1e-3, 4.75e-3
    per_radian = 340e6 * a**2 / 2
    return 305 + per_radian * (1 / (34000 * b) + log(b / a) / 16 + 1.6e-4 / a + 1 / (2 * 2.8))


_SKIN_OF_BALL = (3**4 + 1e5 * 0.1 / 3 / (0.9 * _SIGMA)) ** 0.25

SOURCES = [
    Known(
        "Square that generates heat",
        {"generation": 1, "outline": box([0, 1], [0, 1]) | {"boundary": "cold"}},
        {"extremes.max": _centre_of_square()},
        "series",
    ),
    Known(
        "Clad fuel rod, with a gap",
        GEOMETRIES / "fuel-rod.yaml",
        {"extremes.max": _centre_of_rod(), "heat_rates.water": -340e6 * pi * 4.1e-3**2},
        _CLOSED,
    ),
    Known(
        "Tube with a shrunk-on sleeve",
        {
            "outline": circle(0, 0, 3, "cold"),
            "regions": [{"circle": {"center": [0, 0], "radius": 2}, "k": 5, "contact_resistance": 0.4}],
            "holes": [circle(0, 0, 1, "hot")],
        },
        {"conductance": 2 * pi / (log(2) / 5 + 0.4 / 2 + log(3 / 2))},
        "resistances in series",
    ),
    Known(
        "Sine along one edge",
        {
            "boundaries": {"top": "100*sin(pi*x/3)"},
            "outline": box([0, 3], [0, 2], top="top", left="cold", right="cold", bottom="cold"),
            "probes": {"P": [1.5, 1]},
        },
        {"probes.P": 100 * sinh(pi / 3) / sinh(2 * pi / 3), "heat_rates.top": 200 / tanh(2 * pi / 3)},
        _CLOSED,
    ),
    Known(
        "Ball that generates, in space",
        {
            "axisymmetric": True,
            "temperature_units": "K",
            "k": 2,
            "generation": 1e5,
            "boundaries": {"space": {"emissivity": 0.9, "surroundings": 3}},
            "outline": circle(0, 0, 0.1, "space"),
        },
        {"extremes.min": _SKIN_OF_BALL, "extremes.max": _SKIN_OF_BALL + 1e5 * 0.1**2 / (6 * 2)},
        _CLOSED,
    ),
    Known(
        "Radiating chimney",
        GEOMETRIES / "radiating-flue.yaml",
        {"q": 1154.52661, "surfaces.outside.max": 82.1506908, "surfaces.outside.min": 14.0684915},
        "NGSolve 6.2, orders 8 and 10",
    ),
]
