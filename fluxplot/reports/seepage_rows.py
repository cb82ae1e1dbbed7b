"""The results of seepage in words, for the report, a figure, a sweep's table and a headline."""

from collections.abc import Mapping
from typing import Any

from ..results.record import Record
from ..results.solution import Solution
from ..words import short
from .numbers import between_bounds, digits_within, significant, with_minus
from .rows import Row
from .statements import FEW_DIGITS, Statements

_DAY = 86400  # s
_MOST_IN_CAPTION = 6
_MOST_IN_HEADLINE = 2


def paragraphs(say: Statements) -> dict[str, list[str]]:
    found = _record(say.solution)
    pressures = {name: value for name, value in found.pressures.items() if value is not None}
    return {
        say.label("q"): _flow_texts(say),
        "Exit gradient": [_exit_text(say)],
        "Uplift": [f"{short(name)}: {uplift_text(say.solution, name)}" for name in found.uplift],
        "Pore pressure": [
            f"{short(name)}: u = {_thousands(value, 'Pa')}" for name, value in pressures.items()
        ],
    }


def caption(say: Statements) -> list[Row]:
    found = paragraphs(say)
    flow = found.pop(say.label("q"))
    rows = [Row("Seepage", flow[0], bold=True)] if say.solution.q is not None else []
    for label, texts in found.items():
        if len(texts) > _MOST_IN_CAPTION:
            texts = [*texts[:_MOST_IN_CAPTION], f"and {len(texts) - _MOST_IN_CAPTION} more"]
        if texts:
            rows.append(Row(label, with_minus(";  ".join(texts)), bold=label == "Exit gradient"))
    return rows


def headline(say: Statements) -> tuple[str, list[str]]:
    gradient = f"exit gradient {_exit_text(say)}"
    forces = _record(say.solution).total_uplift
    uplifts = [
        f"uplift on {short(name)}: {uplift_text(say.solution, name)}"
        for name, force in forces.items()
        if force is not None
    ]
    return say.label("q"), [*_flow_texts(say), gradient, *uplifts[:_MOST_IN_HEADLINE]]


def sweep_cells(report: Mapping[str, Any]) -> dict[str, str]:
    found = report["seepage"]
    gradient = found["exit_gradient"]
    digits = _at_a_point(digits_within(report["accuracy"]))
    cells = {"Exit gradient": "infinite" if gradient is None else significant(gradient, digits)}
    key, unit = ("uplift", "N/m") if report["length"] else ("total_uplift", "N")
    for name, force in found[key].items():
        if force is not None:
            cells[f"Uplift on {short(name)}"] = _thousands(force, unit)
    return cells


def gradient_text(say: Statements) -> str:
    """Such as "i = 0.1997"."""
    gradient = _record(say.solution).exit_gradient
    if gradient is None:
        return "i is infinite"
    return f"i = {significant(gradient, _at_a_point(say.digits))}"


def uplift_text(solution: Solution, name: str) -> str:
    """Such as "U = 588.6 kN/m"."""
    found = _record(solution)
    total = found.total_uplift[name]
    if total is None:
        return "no value, since it is endless or bounds soil with no head"
    if solution.length is None:
        text = f"U = {_thousands(total, 'N')} in all"
    else:
        text = f"U = {_thousands(found.uplift[name], 'N/m')}"
    return f"{text}, which is downwards" if text.startswith("U = -") else text


def _record(solution: Solution) -> Record:
    assert solution.seepage
    return solution.seepage


def _flow_texts(say: Statements) -> list[str]:
    """By the day, as engineers quote it; then by the second, between any bounds."""
    found = _record(say.solution)
    if found.flow is None:
        return ["infinite: see the warning"]
    length = say.solution.length
    key, each = ("flow_per_length", " per metre") if length else ("flow", "")
    flow = found[key]
    few = min(FEW_DIGITS, say.digits)
    daily = f"q = {significant(flow * _DAY, few)} m³/day{each}"
    if length and length != 1:
        daily += f", or {significant(found.flow * _DAY, few)} m³/day over {length:g} m"
    if bounds := found[f"{key}_bounds"]:
        return [daily, f"q = {between_bounds(flow, bounds, f'm³/s{each}', say.digits)}"]
    return [daily, f"q = {significant(flow, few)} m³/s{each}"]


def _exit_text(say: Statements) -> str:
    """Such as "i = 0.1997, at (0, 0)"."""
    place = _record(say.solution).exit_gradient_at
    if place is None:
        return "i = 0: water leaves by no surface"
    return f"{gradient_text(say)}, at {say.place(place, 4)}"


def _thousands(value: float, unit: str) -> str:
    """In kN or kPa at any size, as is the custom. Less than a thousandth of a unit is noise."""
    return f"{significant(round(value, 3) / 1000, FEW_DIGITS)} k{unit}"


def _at_a_point(digits: int) -> int:
    """The digits of a value at a point, which has about half those of the bounds."""
    return min(FEW_DIGITS, digits // 2 + 1)
