"""What the page shows of a text. These tasks run in a worker, which alone loads the solver."""

import json
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from ..errors import GeometryError
from ..problem import Problem, vocabulary_of
from ..problem.physics import HEAT
from ..vocabulary import PHYSICS
from .calls import Answer, error_of
from .document import Document, kept_solution, solution_of
from .dropping import DRAWING_SUFFIXES
from .parameters import parameters_of
from .phrases import figure_label, phrases_in

if TYPE_CHECKING:
    from ..net.net import Net
    from ..results.solution import Solution


@dataclass(frozen=True)
class View:
    """How the page looks at a solution. `size` is its width + i·height, in points."""

    figure: str = "plot"
    increments: int | None = None
    size: complex = 648 + 486j


def show(document: Document, view: View) -> Answer:
    """The answer of `routes.solve`."""
    kept = kept_solution(document)
    problem = None
    try:
        problem = kept.problem if kept else document.problem()
        answer = _solved(document, problem, view)
    except Exception as error:
        answer = {"error": _placed(error, document, problem)}
        if problem:
            answer |= _unsolved(problem, error, view)
    if problem:
        answer |= {"title": problem.title, "units": problem.units}
    answer["parameters"] = parameters_of(document, problem.parameters if problem else {})
    physics = problem.physics if problem else document.physics()
    return answer | {"physics": physics, "phrases": phrases_in(PHYSICS[physics or HEAT])}


def _solved(document: Document, problem: Problem, view: View) -> Answer:
    from ..drawing.figures import FIGURES, body_drawing
    from ..drawing.to_json import to_dict
    from ..reports.headline import headline_of
    from ..reports.report import report_rows

    solution = solution_of(document, problem)
    net = _net_of(solution, view.increments)
    figures = [name for name, kind in FIGURES.items() if not kind.why_not(solution)]
    figure = view.figure if view.figure in figures else figures[0]
    drawing = body_drawing(figure, solution, net, problem.plot.style, view.size)
    return {
        "drawing": to_dict(drawing),
        "figure": figure,
        "figures": figures,
        "figure_labels": {name: figure_label(name, vocabulary_of(problem)) for name in figures},
        "N": net.N,
        "M": net.M,
        "S": solution.S,
        "converged": solution.converged,
        "headline": headline_of(solution)._asdict(),
        "report": [{"label": label, "text": text} for label, text in report_rows(solution, net)],
        "warnings": solution.warnings,
    }


@lru_cache(maxsize=1)
def _net_of(solution: "Solution", increments: int | None) -> "Net":
    """Kept, since a zoom or another figure needs the same net."""
    return solution.net(increments)


def _placed(error: Exception, document: Document, problem: Problem | None) -> Answer:
    """The error, with the line that is most to blame, if any is."""
    described = error_of(error, document.path.name)
    if not isinstance(error, GeometryError):
        return described
    if problem and error.where == problem.where != problem.outline.where:
        # An error of the whole problem has the first line, which is mostly the title.
        described["line"] = None
    elif error.where.lower().partition(",")[0].endswith(DRAWING_SUFFIXES):
        drawing = document.entry("drawing")
        described["line"] = drawing.line if drawing else None
    return described


def _unsolved(problem: Problem, error: Exception, view: View) -> Answer:
    """The shapes as they were read, for a problem that has no solution."""
    from ..drawing.figures.check import check_body_drawing
    from ..drawing.to_json import to_dict
    from ..geometry.build import build_body

    fault = error if isinstance(error, GeometryError) else None
    answer: Answer = {"warnings": list(problem.warnings)}
    body = None
    # A second error would only hide the first.
    with suppress(Exception):
        body = build_body(problem)
    with suppress(Exception):
        answer["shapes"] = to_dict(check_body_drawing(problem, body, fault, view.size))
    return answer


def file_bytes(document: Document, view: View, suffix: str) -> tuple[bytes, str]:
    """The file of `routes.download`, as `fluxplot render` writes it, and a word for its figure."""
    from ..plot import render

    solution = solution_of(document)
    plot = render(solution, view.increments)
    figure = figure_label(view.figure, vocabulary_of(solution.problem)).lower().replace(" ", "-")
    if suffix == ".json":
        return (json.dumps(plot.to_dict(), indent=2, allow_nan=False) + "\n").encode(), figure
    with TemporaryDirectory(prefix="fluxplot-") as folder:
        path = Path(folder, f"figure{suffix}")
        plot.save(path, view.figure)
        return path.read_bytes(), figure
