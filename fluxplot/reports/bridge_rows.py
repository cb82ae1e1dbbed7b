"""A thermal bridge in words, for the report and for a figure."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from ..bridges.junction import Junction
from ..results.bridge import needs_second_solve
from ..results.solution import Solution, workings_of
from .amounts import Amounts
from .numbers import degrees, significant, supported_digits, temperature_places, with_minus
from .rows import Row, labelled
from .statements import Statements

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_U_DIGITS = 4
_MOST_PLACES = 2  # of a temperature


def bridge_paragraphs(solution: Solution) -> dict[str, list[str]]:
    """The report's texts by their labels; none if the problem has no bridge."""
    junction = workings_of(solution).junction
    if junction is None:
        return {}
    return {
        "Flanks": [_flank_in_full(solution, junction, n) for n in range(len(junction.flanks))],
        "Bridge": _losses(solution),
        "Warm surface": _warm_surface(solution, junction),
        "Moisture": _moisture(solution, junction),
    }


def bridge_caption(solution: Solution) -> list[Row]:
    """The same for a figure, with ψ and f_Rsi in bold."""
    rows = []
    for heading, texts in bridge_paragraphs(solution).items():
        for label, text in labelled(heading, texts):
            rows.append(Row(label, with_minus(text), bold=text.startswith(("ψ =", "f_Rsi ="))))
    return rows


def bridge_cells(bridge: Mapping[str, Any], digits: int) -> dict[str, str]:
    """The cells of a sweep's table by their keys, from the report's `bridge`."""
    cells = {"bridge.f_Rsi": f"{bridge['f_Rsi']:.3f}"}
    if bridge["psi"] is not None:
        cells["bridge.psi"] = f"{bridge['psi']:z.{_places(bridge['L2D'], digits)}f}"
    return cells


def flank_text(junction: Junction, index: int) -> str:
    """Such as "U₁ = 0.2946 W/(m²·K) over 1.2 m"."""
    flank = junction.flanks[index]
    number = str(index + 1).translate(_SUBSCRIPTS)
    return f"U{number} = {significant(flank.U, _U_DIGITS)} W/(m²·K) over {flank.length:.6g} m"


def coldest_text(solution: Solution) -> str:
    """Such as "17.68 °C, f_Rsi = 0.884"."""
    assert solution.bridge
    return f"{_temperature(solution, solution.bridge.coldest)}, {_factor(solution)}"


def _flank_in_full(solution: Solution, junction: Junction, index: int) -> str:
    passage = junction.flanks[index].passage
    if passage is None:
        return f"{flank_text(junction, index)}, as given"
    frame = workings_of(solution).analysis.reduction.whole.frame
    return f"{flank_text(junction, index)}, from the layers at {frame.describe(passage.start)}"


def _losses(solution: Solution) -> list[str]:
    found = solution.bridge
    assert found
    if found.L2D is None:
        return ["L2D and ψ are infinite"]
    places = _places(found.L2D, supported_digits(solution))
    L2D = f"L2D = {_between(found.L2D, found.L2D_bounds, places)}"
    if found.psi is None:
        return [L2D, "no ψ, since 'bridge' lists no flanks"]
    return [L2D, f"ψ = L2D − Σ U·length = {_between(found.psi, found.psi_bounds, places)}"]


def _places(L2D: float, digits: int) -> int:
    """The decimal places of L2D. Being a difference, ψ shares these and not the digits."""
    return max(0, digits - 1 - math.floor(math.log10(L2D)))


def _between(value: float, bounds: Sequence[float], places: int) -> str:
    """A value of either sign, with its bounds rounded outwards."""
    unit = 10.0**-places
    lower = math.floor(bounds[0] / unit) * unit
    upper = math.ceil(bounds[1] / unit) * unit
    return f"{value:z.{places}f} W/(m·K), between {lower:.{places}f} and {upper:.{places}f}"


def _warm_surface(solution: Solution, junction: Junction) -> list[str]:
    found = solution.bridge
    assert found
    coldest = f"its coldest point is {_temperature(solution, found.coldest)}"
    return [f"{_factor(solution)}: {coldest}, {_place(solution)}", _which_Rsi(junction)]


def _factor(solution: Solution) -> str:
    assert solution.bridge
    return f"f_Rsi = {solution.bridge.f_Rsi:.3f}"


def _place(solution: Solution) -> str:
    assert solution.bridge
    if solution.bridge.coldest_at is None:
        return "far away"
    return f"at {Statements(solution).place(solution.bridge.coldest_at)}"


def _which_Rsi(junction: Junction) -> str:
    if needs_second_solve(junction):
        Rsi = f"Rsi = {junction.bridge.Rsi:.4g} m²·K/W"
        return f"from a second solve with {Rsi}; all else uses the boundaries' own"
    resistances = sorted({film.resistance for film in junction.airs.warm_films.values()})
    if resistances == [0]:
        return "the warm surface has no film, so this says nothing: give 'Rsi' under 'bridge'"
    values = " and ".join(f"{resistance:.4g}" for resistance in resistances)
    return f"with Rsi = {values} m²·K/W"


def _moisture(solution: Solution, junction: Junction) -> list[str]:
    found = solution.bridge
    assert found
    if found.humidity is None:
        return []
    air = degrees(junction.airs.warm, solution.temperature_units)
    dew = "the surface stays above it" if found.above_dew_point else "WATER CONDENSES"
    mould = "the surface stays above it" if found.above_mould_limit else "MOULD MAY GROW"
    return [
        f"in air at {air} and {found.humidity:g}% relative humidity",
        f"dew point {_temperature(solution, found.dew_point)}: {dew}",
        f"mould limit {_temperature(solution, found.mould_limit)} (80% at the surface): {mould}",
    ]


def _temperature(solution: Solution, value: float) -> str:
    places = min(_MOST_PLACES, temperature_places(solution))
    if solution.bridge and solution.bridge.humidity:  # a dew point is in degrees, whatever the airs
        return degrees(value, solution.temperature_units, places)
    return Amounts(solution.problem).temperature(value, places)
