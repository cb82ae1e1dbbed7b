"""A sketch's grade as a part of the report."""

from ..net.net import Net
from ..net.sketch.grading import Grade
from ..problem import MAX_INCREMENTS
from .record import Record
from .solution import Solution


def grade_record(solution: Solution, grade: Grade) -> Record:
    """The report's `grade`. S is in metres, and places are in the file's units."""
    frame = grade.paper.truth.reduction.whole.frame
    faults = [
        Record(
            kind=fault.kind,
            at=list(frame.point(fault.at)),
            advice=fault.advice,
            cells=len(fault.cells),
        )
        for fault in grade.faults
    ]
    return Record(
        N=grade.N,
        M=grade.M,
        parallel=grade.parallel if grade.S else None,
        S=grade.S * solution.problem.length if grade.S else None,
        S_error=grade.S_error,
        score=grade.score,
        cells=grade.cells,
        faults=faults,
    )


def true_net(solution: Solution, N: int | None) -> Net:
    """The net to set beside a sketch: with the sketch's N, if that makes one."""
    return solution.net(N if N and 2 <= N <= MAX_INCREMENTS else None)
