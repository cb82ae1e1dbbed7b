"""The routes of Practise, and their tasks. Those run in a worker, which alone loads the solver."""

import hashlib
from typing import TYPE_CHECKING, Any

from ..problem import Insulated, vocabulary_of
from .calls import Answer, Call, Handler
from .document import Document, solution_of
from .solving import View

if TYPE_CHECKING:
    from ..geometry.section import Section


async def sheet(call: Call) -> Answer:
    """{text, size?, mirrors?, reveal?, increments?} → {drawing, section, has_mirrors, answer}

    The `drawing` has the body without its net, and has its lines of symmetry only with `mirrors`.
    With `reveal` it has the true net for N = `increments`, and `answer` has rows {label, text}.
    `section` is the same for any two texts with the same edges, so a sketch can be kept under it.
    A section whose sketch could not be graded is an error.
    """
    view = View(increments=call.optional("increments", int), size=call.view_size() or View.size)
    wishes = bool(call.optional("mirrors", bool)), bool(call.optional("reveal", bool))
    return await call.work(_sheet, view, *wishes, lane="sheet")


async def grade(call: Call) -> Answer:
    """{text, sketch} → {score, verdict, N, counts: [{label, text}], faults}

    Each fault is {kind, name, at, advice, cells}, and each of its cells is a list of closed rings
    of points. Nothing in the answer gives the true S.
    """
    return await call.work(_grade, call.get("sketch", dict), lane="grade")


async def open_sketch(call: Call) -> Answer:
    """{text, sketch} → {equipotentials, flow_lines, strips_per_lane}: it, in the text's units"""
    return await call.work(_opened, call.get("sketch", dict))


def _sheet(document: Document, view: View, with_mirrors: bool, is_revealed: bool) -> Answer:
    from ..drawing.figures.practice_sheet import sheet_drawing
    from ..drawing.to_json import to_dict
    from ..net.sketch.grading import refuse_unless_gradable
    from ..reports.grade_rows import answer_rows
    from ..results.grade import true_net
    from ..results.solution import workings_of

    solution = solution_of(document)
    analysis = workings_of(solution).analysis
    refuse_unless_gradable(analysis)
    net = true_net(solution, view.increments) if is_revealed else None
    return {
        "drawing": to_dict(sheet_drawing(solution, view.size, with_mirrors, net)),
        "section": _fingerprint(analysis.reduction.whole),
        "has_mirrors": analysis.reduction.sections > 1,
        "answer": _rows(answer_rows(solution, net)) if net else [],
    }


def _grade(document: Document, sketch: dict[str, Any]) -> Answer:
    import shapely

    from ..net.polylines import points_of
    from ..net.sketch.grading import grade_sketch
    from ..reading.sketch import read_sketch
    from ..reports.grade_rows import FAULT_NAMES, count_rows, verdict
    from ..results.solution import workings_of

    solution = solution_of(document)
    analysis = workings_of(solution).analysis
    frame = analysis.reduction.whole.frame
    lines = read_sketch(sketch, solution.units, vocabulary_of(solution.problem))
    graded = grade_sketch(analysis, lines)

    def rings_of(cell: shapely.Polygon) -> list[list[list[float]]]:
        return [_pairs(frame.to_file(points_of(ring))) for ring in shapely.get_rings(cell)]

    return {
        "score": graded.score,
        "verdict": verdict(graded.score),
        "N": graded.N,
        "counts": _rows(count_rows(solution, graded, tells_true_S=False)),
        "faults": [
            {
                "kind": fault.kind,
                "name": FAULT_NAMES[fault.kind],
                "at": frame.point(fault.at),
                "advice": fault.advice,
                "cells": [rings_of(cell) for cell in fault.cells],
            }
            for fault in graded.faults
        ],
    }


def _opened(document: Document, content: dict[str, Any]) -> Answer:
    from ..reading.sketch import read_sketch

    problem = document.problem()
    sketch = read_sketch(content, problem.units, vocabulary_of(problem))
    return {
        "equipotentials": [{"points": _pairs(line)} for line in sketch.isotherms if len(line) > 1],
        "flow_lines": [{"points": _pairs(line)} for line in sketch.adiabats if len(line) > 1],
        "strips_per_lane": sketch.strips_per_lane,
    }


def _fingerprint(section: "Section") -> str:
    edges = [[section.frame.point(edge.curve.at(s)) for s in (0, 0.3, 1)] for edge in section.edges]
    is_sealed = [
        section.conditions.get(edge.boundary or "") == Insulated() for edge in section.edges
    ]
    return hashlib.sha256(repr((edges, is_sealed)).encode()).hexdigest()[:16]


def _rows(rows: list[tuple[str, str]]) -> list[dict[str, str]]:
    return [{"label": label, "text": text} for label, text in rows]


def _pairs(line: Any) -> list[list[float]]:
    return [[z.real, z.imag] for z in line.tolist()]


ROUTES: dict[str, Handler] = {"sheet": sheet, "grade": grade, "open-sketch": open_sketch}
