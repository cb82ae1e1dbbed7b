"""The figures that the index sets side by side."""

from dataclasses import dataclass

from ..net.net import Net
from ..problem import vocabulary_of
from ..reports.headline import headline_of
from ..reports.numbers import rough_percent, significant
from ..reports.statements import COUNT_DIGITS, Statements, value_text
from ..results.solution import Solution


@dataclass(frozen=True)
class Estimate:
    """A shape factor in metres, and its distance from the converged one. Empty if there is none."""

    S: str = ""
    deviation: str = ""


@dataclass(frozen=True)
class Summary:
    """A page's row in the index, as text. It is empty where a figure does not exist."""

    sections: str
    M: str
    N: str
    counted: Estimate
    measured: Estimate
    S: str
    table: Estimate
    sketch: Estimate
    sketched: str
    q: str
    own_result: str  # in another physics, such as "C′ = 99.9176 pF/m"


def summarise(solution: Solution, net: Net) -> Summary:
    say = Statements(solution)
    return Summary(
        sections=str(solution.symmetry.sections),
        M="" if net.M is None else f"{net.M:.2f}",
        N=str(net.N),
        counted=_estimate(net.S, solution),
        measured=_estimate(net.measured_S, solution),
        S=_converged(say, "S"),
        table=_table(solution),
        sketch=_estimate(_sketched_S(solution), solution),
        sketched=_sketched(say),
        q=_converged(say, "q"),
        own_result="" if say.words.is_thermal else headline_of(solution).text,
    )


def _converged(say: Statements, key: str) -> str:
    if say.solution.q is None:
        return "∞"
    entry = say.results[key].entry()
    value = entry.value(say.solution)
    if value is None:
        return ""
    if key == "q":
        return say.amount(key, value)
    return value_text(entry.result, value, say.digits, entry.bounds(say.solution))


def _estimate(S: float | None, solution: Solution) -> Estimate:
    if not (S and solution.S):
        return Estimate()
    return Estimate(significant(S, COUNT_DIGITS), rough_percent(S / solution.S - 1))


def _table(solution: Solution) -> Estimate:
    table = solution.table
    if table is None or not vocabulary_of(solution.problem).is_thermal:
        return Estimate()
    deviation = "exact" if table.exact else rough_percent(table.deviation)
    return Estimate(significant(table.S, 4), deviation)


def _sketched_S(solution: Solution) -> float | None:
    """The shape factor that the file's sketch by hand gives, in metres."""
    sketch = solution.problem.exercise.sketch
    if not solution.length:
        return None
    if "S_per_length" in sketch:
        return sketch["S_per_length"] * solution.length
    if "M" in sketch and "N" in sketch:
        return solution.symmetry.parallel * sketch["M"] * solution.length / sketch["N"]
    return None


def _sketched(say: Statements) -> str:
    """What the file says of its sketch, such as "N = 6, M = 3"."""
    sketch = say.solution.problem.exercise.sketch
    texts = [f"{key} = {sketch[key]:g}" for key in ("N", "M") if key in sketch]
    for key in ("S_per_length", "q_per_length"):
        if key in sketch:
            term = say.results[key].term
            texts.append(f"{term.symbol} = {sketch[key]:g} {term.unit}".rstrip())
    return ", ".join(texts)
