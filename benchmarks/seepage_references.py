"""Sections of soil with closed forms. The tests use them too."""

from math import acosh, hypot, inf, log, pi, sin, sqrt, tanh

from scipy.special import ellipk

from .references import GEOMETRIES, box, circle
from .source_references import Known

_WEIGHT = 9810  # N/m³
_ELLIPTIC = "elliptic integrals"


def _patch(x0: float, x1: float, boundary: str) -> dict:
    return {"from": [x0, 0], "to": [x1, 0], "boundary": boundary}


def _dam(layer: float, k: float | list[float], toe: float = 0) -> dict:
    """A base 12 m wide, between heads of 5 m and 1 m, with a cut-off of depth `toe`."""
    return {
        "physics": "seepage",
        "k": k,
        "boundaries": {"upstream": 5, "downstream": 1, "base": "impermeable"},
        "outline": box([-inf, inf], [-layer, 0]),
        "patches": [_patch(-inf, 0, "upstream"), _patch(0, 12, "base"), _patch(12, inf, "downstream")],
        "slits": [{"points": [[12, 0], [12, -toe]]}] if toe else [],
    }


def _under_dam(width: float, layer: float) -> float:
    """q/kH."""
    m = tanh(pi * width / (4 * layer)) ** 2
    return float(ellipk(1 - m) / (2 * ellipk(m)))


def _sample(x: list[float], y: list[float]) -> dict:
    """A permeameter 1 m wide and 2 m high, with a coarser soil in this box."""
    return {
        "physics": "seepage",
        "k": 1e-5,
        "boundaries": {"below": 5, "above": 3},
        "outline": box([0, 1], [0, 2], bottom="below", top="above"),
        "regions": [{"rectangle": {"x": x, "y": y}, "k": 9e-5}],
    }


_MODULUS = sin(pi * 7.5 / (2 * 10))
_K = float(ellipk(_MODULUS**2))
_IN_SERIES = 2 / (0.5 / 9e-5 + 1.5 / 1e-5)
_FOCUS = sqrt(3**2 - 0.3**2)

SEEPAGE = [
    Known(
        "Sheet pile in a layer",
        GEOMETRIES / "sheet-pile.yaml",
        {
            "seepage.flow": 1e-5 * 6 * float(ellipk(1 - _MODULUS**2)) / (2 * _K),
            "seepage.exit_gradient": pi * 6 / (4 * 10 * _K * _MODULUS),
        },
        _ELLIPTIC,
    ),
    Known(
        "Flat dam on a layer",
        _dam(8, 3e-5),
        {"seepage.flow": 3e-5 * 4 * _under_dam(12, 8), "seepage.uplift.base": _WEIGHT * 3 * 12},
        _ELLIPTIC,
    ),
    Known(
        "The same, with kx = 9 ky",
        _dam(8, [9e-5, 1e-5]),
        {"seepage.flow": 3e-5 * 4 * _under_dam(12 / 3, 8)},
        "the stretched section",
    ),
    Known(
        "Dam with a toe cut-off, on deep soil",
        _dam(inf, 3e-5, toe=3),
        {"seepage.exit_gradient": 4 / (pi * 3 * sqrt((1 + hypot(1, 12 / 3)) / 2))},
        "Khosla's formula",
    ),
    Known(
        "Layers in series",
        _sample([0, 1], [0, 0.5]),
        {"seepage.flow": _IN_SERIES, "seepage.exit_gradient": _IN_SERIES / 1e-5},
        "Darcy's law",
    ),
    Known("Layers side by side", _sample([0, 0.25], [0, 2]), {"seepage.flow": 0.25 * 9e-5 + 0.75e-5}, "Darcy's law"),
    Known(
        "Well in a confined aquifer",
        {
            "physics": "seepage",
            "axisymmetric": True,
            "k": 1e-4,
            "boundaries": {"well": 12, "outer": 16},
            "outline": box([0.5, 30], [0, 8], left="well", right="outer"),
        },
        {"seepage.flow": 2 * pi * 1e-4 * 8 * 4 / log(60), "seepage.exit_gradient": 4 / (0.5 * log(60))},
        "Thiem's formula",
    ),
    Known(
        "Drain under a pond",
        {
            "physics": "seepage",
            "k": 1e-5,
            "boundaries": {"pond": 1, "drain": -2},
            "outline": box([-inf, inf], [-inf, 0], top="pond"),
            "holes": [circle(0, -3, 0.3, "drain")],
        },
        {
            "seepage.flow": 2 * pi * 1e-5 * 3 / acosh(10),
            "seepage.exit_gradient": 3 / acosh(10) * 2 * _FOCUS / (_FOCUS**2 - 2.7**2),
        },
        "images",
    ),
]
