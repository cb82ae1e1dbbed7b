"""The figures that the index sets side by side."""

from dataclasses import dataclass

from ..net.net import Net
from ..reports.numbers import inside_bounds, prefixed, significant, supported_digits
from ..reports.report import rough_percent
from ..results.solution import Solution


@dataclass(frozen=True)
class Estimate:
    """A shape factor in metres, and how far it is from the converged one. Both are empty if there is none."""

    S: str = ""
    deviation: str = ""


@dataclass(frozen=True)
class Summary:
    """All as text, which is empty where a figure does not exist."""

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


def summarise(solution: Solution, net: Net) -> Summary:
    digits = supported_digits(solution)
    S = q = "∞"
    if solution.q is not None:
        S = (
            inside_bounds(solution.S, solution.S_bounds, digits)
            if solution.S and solution.S_bounds
            else ""
        )
        q = prefixed(solution.q, "W", min(4, digits))
    return Summary(
        sections=str(solution.symmetry.sections),
        M="" if net.M is None else f"{net.M:.2f}",
        N=str(net.N),
        counted=_estimate(net.S, 3, solution),
        measured=_estimate(net.measured_S, 3, solution),
        S=S,
        table=_table(solution),
        sketch=_estimate(_sketched_S(solution), 3, solution),
        sketched=_sketched(solution),
        q=q,
    )


def _estimate(S: float | None, digits: int, solution: Solution) -> Estimate:
    if not (S and solution.S):
        return Estimate()
    return Estimate(significant(S, digits), rough_percent(S / solution.S - 1))


def _table(solution: Solution) -> Estimate:
    if table := solution.table:
        return Estimate(
            significant(table.S, 4), "exact" if table.exact else rough_percent(table.deviation)
        )
    return Estimate()


def _sketched_S(solution: Solution) -> float | None:
    sketch = solution.problem.exercise.sketch
    if solution.length and "S_per_length" in sketch:
        return sketch["S_per_length"] * solution.length
    if solution.length and "M" in sketch and "N" in sketch:
        return solution.symmetry.parallel * sketch["M"] * solution.length / sketch["N"]
    return None


def _sketched(solution: Solution) -> str:
    forms = {
        "N": "N = {:g}",
        "M": "M = {:g}",
        "S_per_length": "S′ = {:g}",
        "q_per_length": "q′ = {:g} W/m",
    }
    sketch = solution.problem.exercise.sketch
    return ", ".join(form.format(sketch[key]) for key, form in forms.items() if key in sketch)
