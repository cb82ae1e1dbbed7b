"""The one result that a reader looks for first, and a few lines that go with it."""

from typing import NamedTuple

from ..results.solution import Solution
from .bridge_rows import bridge_caption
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
    rate = f"{say.symbol('q')} = {say.total_rate(name_per_length=True)}"
    text, _, rest = (rate if key == "q" else say.equation(key)).partition(", ")
    details = [rest, *doubts]
    if say.amounts.is_symbolic:
        details += [f"with {say.amounts.definition}"] if key == "q" else []
    elif key != "q":
        details.append(rate)
    details += [row.text for row in bridge_caption(solution) if row.bold]
    return Headline(say.label(key), text, [detail for detail in details if detail])
