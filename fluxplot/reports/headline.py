"""The one result that a reader looks for first, and a few lines that go with it."""

from typing import NamedTuple

from ..results.solution import Solution, workings_of
from ..words import capitalised
from .bridge_rows import bridge_cells
from .caption_rows import converged_rows
from .own_results import own_results
from .source_rows import is_all_generated, why_no_bounds
from .statements import Statements

_CLEARLY = 1e-3  # of the solid's range


class Headline(NamedTuple):
    """Such as "Shape factor", "S = 8.59500 m" and ["between 8.59500 and 8.59501", …]."""

    label: str
    text: str
    details: list[str]


def headline_of(solution: Solution) -> Headline:
    """S or the conductance; else the peak that given heat makes; else the heat rate."""
    rows = converged_rows(solution)
    doubts = [row.text for row in rows if not row.bold]
    if solution.q is None:
        verdict, _, reason = rows[0].text.partition(": ")
        return Headline(rows[0].label, verdict, [reason, *doubts])

    say = Statements(solution)
    if cause := why_no_bounds(say):
        doubts.insert(0, f"an estimate: {cause} there are no bounds")
    if own := own_results(solution.problem):
        label, (text, *details) = own.headline(say)
        return Headline(label, text, [detail for detail in (*details, *doubts) if detail])
    if peak := _peak(say):
        return peak._replace(details=[*peak.details, *doubts])
    key = say.headline.result.key if say.headline else "q"
    text, _, bounds = say.equation(key).partition(", ")
    rate = _rate(say, text)
    details = [bounds, *doubts, rate, _bridge(say)] if say.headline else [rate, *doubts]
    return Headline(say.label(key), text, [detail for detail in details if detail])


def _peak(say: Statements) -> Headline | None:
    """The hottest or coldest point, if generation or a given flux puts it beyond all that is given.

    The heat rate is then mostly the user's own figure.
    """
    solution = say.solution
    drive = workings_of(solution).analysis.drive
    if drive.is_proportional or not drive.is_heated:
        return None
    extremes = solution.extremes
    above = extremes.max - drive.temperatures[-1]
    below = drive.temperatures[0] - extremes.min
    if max(above, below) <= _CLEARLY * (extremes.max - extremes.min):
        return None
    key, word = ("max", say.words.highest) if above >= below else ("min", say.words.lowest)
    place = extremes[f"{key}_at"]
    details = [f"at {say.peak_place(place)}"] if place else []
    if is_all_generated(say):
        details.append(f"generated: {say.with_per_length(solution.generated)}")
    else:
        details.append(_rate(say, ""))
    text = f"{say.words.potential.symbol} = {say.degrees(extremes[key])}"
    return Headline(f"{capitalised(word)} point", text, details)


def _rate(say: Statements, headline: str) -> str:
    """The heat rate in full, less what the headline says of it."""
    if say.amounts.is_symbolic:
        return "" if say.headline else f"with {say.amounts.definition}"
    rate = f"{say.symbol('q')} = {say.total_rate(name_per_length=True)}"
    return rate.removeprefix(headline).lstrip(", ")


def _bridge(say: Statements) -> str:
    if say.solution.bridge is None:
        return ""
    cells = bridge_cells(say.solution.to_dict()["bridge"], say.digits)
    factor = f"f_Rsi = {cells['bridge.f_Rsi']}"
    return f"ψ = {cells['bridge.psi']} W/(m·K), {factor}" if "bridge.psi" in cells else factor
