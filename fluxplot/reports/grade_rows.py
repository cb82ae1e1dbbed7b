"""A sketch's grade as rows of text."""

from fractions import Fraction

from ..net.net import Net
from ..net.sketch.grading import Grade
from ..problem import vocabulary_of
from ..results.grade import grade_record
from ..results.solution import Solution
from ..words import number_of
from .numbers import significant, with_minus
from .rows import Labelled, labelled

FAULT_NAMES = {
    "not_square": "not square",
    "not_orthogonal": "not at right angles",
    "crossing": "crossing",
    "dangling": "loose end",
}
_VERDICTS = [
    (85, "a good sketch"),
    (60, "nearly there"),
    (1, "it needs more work"),
    (0, "it needs a fresh start"),
]


def verdict(score: int) -> str:
    return next(text for least, text in _VERDICTS if score >= least)


def count_rows(solution: Solution, grade: Grade, tells_true_S: bool = True) -> list[Labelled]:
    """What was counted, the shape factor that it gives, and how far that is from the true one."""
    record = grade_record(solution, grade)
    if record.S is None or solution.S is None:
        return []
    words = vocabulary_of(solution.problem)
    share = Fraction(len(grade.paper.copies), grade.paper.truth.reduction.sections)
    part = _part(share)
    M, N = words.lanes_symbol, words.increments_symbol
    increments = number_of(record.N, words.increment)
    counts = f"{M} = {record.M:.2f} {words.lane}s in {part}, {N} = {increments}"
    times = "" if record.parallel == 1 else f"{record.parallel:.3g} × "
    shape_factor = f"S = {times}{M}ℓ/{N} = {significant(record.S, 3)} m"
    truth = f"the true {significant(solution.S, 3)} m" if tells_true_S else "the true value"
    error = abs(record.S_error)
    side = "above" if record.S_error > 0 else "below"
    comparison = "within 1% of" if error < 0.01 else f"{error:.0%} {side}"
    return [("Count", counts), ("Shape factor", f"{shape_factor}, {comparison} {truth}")]


def grade_rows(solution: Solution, grade: Grade) -> list[Labelled]:
    """The whole readable report of a grade. Faults are numbered as in the figure."""
    faults = []
    for number, fault in enumerate(grade_record(solution, grade).faults, 1):
        place = with_minus("({:.3g}, {:.3g})".format(*fault.at))
        faults.append(f"{number}. At {place}, {FAULT_NAMES[fault.kind]}. {fault.advice}")
    return [
        ("Score", f"{grade.score} of 100: {verdict(grade.score)}"),
        *count_rows(solution, grade),
        *labelled("Faults", faults or ["none"]),
    ]


def answer_rows(solution: Solution, net: Net) -> list[Labelled]:
    """The true count and shape factor, for a student who has asked to see them."""
    assert solution.S  # a section without one is not graded
    words = vocabulary_of(solution.problem)
    lanes = net.N * solution.S / solution.problem.length / solution.symmetry.parallel
    part = _part(Fraction(1, solution.symmetry.sections))
    count = f"{words.lanes_symbol} = {lanes:.2f} {words.lane}s in {part}"
    if solution.symmetry.parallel > 1:
        count += f", or {lanes * solution.symmetry.parallel:.2f} in all"
    return [
        ("True count", f"{count}, for {words.increments_symbol} = {net.N}"),
        ("True shape factor", f"S = {significant(solution.S, 4)} m"),
    ]


def _part(share: Fraction) -> str:
    return "the whole body" if share == 1 else f"{share} of the body"
