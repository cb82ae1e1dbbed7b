"""Works out a question's `answer` from the results."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..net.net import Net
from ..problem import Question, checks
from ..reading import evaluate
from ..reports.numbers import inside_bounds, percent, significant, supported_digits, with_minus
from ..reports.statements import FEW_DIGITS
from ..results.nodal import NodalSolution, nodal_record
from ..results.quantity_table import results_of
from ..results.solution import Solution


def answer(
    question: Question, solution: Solution, net: Net, nodal: NodalSolution | None = None
) -> str:
    """Such as "0.2190 m"."""
    with checks.at(question.where):
        value = evaluate(question.answer, _names(solution, net, nodal))
    if question.unit == "%":
        return with_minus(percent(value / 100))
    return f"{_number(value, question.answer.strip(), solution)} {question.unit}".strip()


def _number(value: float, formula: str, solution: Solution) -> str:
    """A result whose bounds are on the same page is written as the report writes it."""
    digits = supported_digits(solution)
    result = None if formula in solution.parameters else results_of(solution.problem).get(formula)
    if result and (bounds := result.entry().bounds(solution)):
        return inside_bounds(value, bounds, digits)
    return significant(value, min(FEW_DIGITS, digits))


def _names(solution: Solution, net: Net, nodal: NodalSolution | None) -> dict[str, Any]:
    """Every number of the JSON report by its dotted path, and the parameters, which come first."""
    report = {
        **solution.to_dict(),
        "net": net.to_dict(),
        "nodal": nodal_record(nodal) if nodal else {},
        "M": net.M,
        "N": net.N,
        "k": solution.problem.k,
    }
    return dict(_numbers(report)) | solution.parameters


def _numbers(report: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, float | None]]:
    for key, value in report.items():
        if isinstance(value, Mapping):
            yield from _numbers(value, f"{prefix}{key}.")
        elif value is None or isinstance(value, int | float):
            yield f"{prefix}{key}", value
