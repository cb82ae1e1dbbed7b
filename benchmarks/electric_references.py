"""Known results of electrostatics and current. The tests use them too."""

from math import acosh, log, pi, sinh, sqrt, tanh

from scipy.constants import c, epsilon_0
from scipy.special import ellipk

from .references import Geometry
from .source_references import Known

PLANE = {"rectangle": {"x": ["-inf", "inf"], "y": ["-inf", "inf"]}}
SPACE = {"rectangle": {"x": [0, "inf"], "y": ["-inf", "inf"]}}
BETWEEN_PLANES = {"rectangle": {"x": ["-inf", "inf"], "y": [-0.5, 0.5]}, "boundary": "ground"}
_CLOSED = "closed form"
_ELLIPTIC = "closed form, in elliptic integrals"


def disk(radius: float | str, center: tuple[float, float] = (0, 0), **keys: object) -> Geometry:
    return {"circle": {"center": list(center), "radius": radius}, **keys}


def strip(start: float, end: float, boundary: str) -> Geometry:
    return {"points": [[start, 0], [end, 0]], "boundary": boundary}


def cohns_modes(gap: float) -> tuple[float, float]:
    """The even and the odd capacitance of a strip 1 wide, midway between planes 1 apart."""
    near, far = tanh(pi / 2), tanh(pi * (1 + gap) / 2)
    return 4 * epsilon_0 * _ratio_of_K(near * far), 4 * epsilon_0 * _ratio_of_K(near / far)


def _ratio_of_K(k: float) -> float:
    return float(ellipk(k**2) / ellipk(1 - k**2))


def _known(physics: str, name: str, values: dict[str, float], source: str, **keys: object) -> Known:
    by_key = {f"{physics}.{key}": value for key, value in values.items()}
    return Known(name, {"physics": physics, **keys}, by_key, source)


def _line(filled: float, empty: float) -> dict[str, float]:
    return {"capacitance": filled, "impedance": 1 / (c * sqrt(filled * empty))}


def _coaxial(name: str, inner: float, outer: float) -> Known:
    """From a radius of 1 to one of 4, with the permittivity changing at 2."""
    elastance = log(2) / inner + log(2) / outer
    values = _line(2 * pi * epsilon_0 / elastance, 2 * pi * epsilon_0 / log(4))
    values["peak_field"] = max(1 / inner, 1 / (2 * outer)) / elastance
    return _known(
        "electrostatic",
        name,
        values,
        _CLOSED,
        permittivity=outer,
        outline=disk(4, boundary="ground"),
        regions=[disk(2, permittivity=inner)] if inner != outer else [],
        holes=[disk(1, boundary="live")],
    )


def _coupled_strips(name: str, gap: float) -> Known:
    even, odd = cohns_modes(gap)
    return _known(
        "electrostatic",
        name,
        {"capacitance_matrix.a.a": (even + odd) / 2, "capacitance_matrix.a.b": (even - odd) / 2},
        "Cohn's closed forms",
        boundaries={"a": 1, "b": 0, "ground": 0},
        outline=BETWEEN_PLANES,
        slits=[strip(-1 - gap / 2, -gap / 2, "a"), strip(gap / 2, gap / 2 + 1, "b")],
    )


_STRIPS_IN_VACUUM = epsilon_0 / _ratio_of_K(1 / 3)
_BETA = acosh(1.5)  # of two circles or spheres of radius 1, whose centres are 3 apart
_IMAGES = [4 * pi * epsilon_0 * sinh(_BETA) / sinh(n * _BETA) for n in range(1, 60)]
_SQUARES_OF_BEND = 12 + 1 - 2 * log(2) / pi

ELECTRIC = [
    _coaxial("Coaxial line", 2.1, 2.1),
    _coaxial("The same, with two dielectrics", 5, 1),
    _known(
        "electrostatic",
        "Coplanar strips on a substrate",
        _line(5.4 * _STRIPS_IN_VACUUM, _STRIPS_IN_VACUUM),
        _ELLIPTIC,
        outline=PLANE,
        regions=[{"rectangle": {"x": ["-inf", "inf"], "y": ["-inf", 0]}, "permittivity": 9.8}],
        slits=[strip(-3, -1, "live"), strip(1, 3, "ground")],
    ),
    _coupled_strips("Coupled strips", 0.25),
    _coupled_strips("The same, far apart", 4),
    _known(
        "electrostatic",
        "Two wires",
        {"capacitance": pi * epsilon_0 / _BETA, "peak_field": sqrt(5) / (2 * _BETA)},
        _CLOSED,
        outline=PLANE,
        holes=[disk(1, (-1.5, 0), boundary="live"), disk(1, (1.5, 0), boundary="ground")],
    ),
    _known(
        "electrostatic",
        "Sphere",
        {"capacitance": 4 * pi * epsilon_0 * 0.2, "peak_field": 1 / 0.2},
        _CLOSED,
        axisymmetric=True,
        far="ground",
        outline=SPACE,
        holes=[disk(0.2, boundary="live")],
    ),
    _known(
        "electrostatic",
        "Two spheres",
        {"capacitance_matrix.a.a": sum(_IMAGES[::2]), "capacitance_matrix.a.b": -sum(_IMAGES[1::2])},
        "series of images",
        axisymmetric=True,
        far="ground",
        boundaries={"a": 1, "b": -1, "ground": 0},
        outline=SPACE,
        holes=[disk(1, (0, -1.5), boundary="a"), disk(1, (0, 1.5), boundary="b")],
    ),
    _known(
        "current",
        "Right-angled bend, with arms of six squares",
        {"squares": _SQUARES_OF_BEND, "resistance": 50 * _SQUARES_OF_BEND, "power": 1 / (50 * _SQUARES_OF_BEND)},
        "closed form for long arms",
        sheet_resistance=50,
        outline={
            "polygon": [[0, 0], [7, 0], [7, 1], [1, 1], [1, 7], [0, 7]],
            "boundary": ["insulated", "live", "insulated", "insulated", "ground", "insulated"],
        },
    ),
    _known(
        "current",
        "Hemispherical electrode",
        {"resistance": 100 / pi, "power": 10**2 * 100 / pi},
        _CLOSED,
        axisymmetric=True,
        far="earth",
        resistivity=100,
        boundaries={"electrode": {"current": 10}, "earth": 0},
        outline={"rectangle": {"x": [0, "inf"], "y": ["-inf", 0]}},
        holes=[disk(0.5, boundary="electrode")],
    ),
]
