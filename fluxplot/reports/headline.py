"""The one result that a reader looks for first, and a few lines that go with it."""

from typing import NamedTuple

from ..results.solution import Solution
from .bridge_rows import bridge_cells
from .caption_rows import converged_rows
from .statements import Statements


class Headline(NamedTuple):
    """Such as "Shape factor", "S = 8.59500 m" and ["between 8.59500 and 8.59501", …]."""

    label: str
    text: str
    details: list[str]


def headline_of(solution: Solution) -> Headline:
    """S, or else the conductance, or else the heat rate."""
    rows = converged_rows(solution)
    doubts = [row.text for row in rows if not row.bold]
    if solution.q is None:
        verdict, _, reason = rows[0].text.partition(": ")
        return Headline(rows[0].label, verdict, [reason, *doubts])

    say = Statements(solution)
    key = say.headline.result.key if say.headline else "q"
    text, _, bounds = say.equation(key).partition(", ")
    details = [bounds, *doubts, _rate(say, text), _bridge(say)]
    return Headline(say.label(key), text, [detail for detail in details if detail])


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
