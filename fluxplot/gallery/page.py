"""All that one page shows, worked out from its geometry file."""

from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure

from .. import drawing as figures
from ..drawing.figures import FIGURES
from ..drawing.figures.chart import draw_chart
from ..errors import GeometryError
from ..net.net import Net
from ..net.sketch.truth import why_no_grade
from ..problem import Problem, Question, checks, vocabulary_of
from ..reading import load
from ..reading.syntax.text import read_text
from ..reports.report import report_rows
from ..reports.rows import Labelled
from ..results.nodal import NodalSolution
from ..results.solution import Solution, solve, workings_of
from ..results.sweep import plan_sweep
from ..solver.conformal import why_no_map
from .answers import answer
from .images import Picture, picture
from .network import NetworkPart, network_part, solve_exercise
from .summary import Summary, summarise


@dataclass(frozen=True)
class Answer:
    ask: str
    text: str
    isotherms: Picture | None
    chart: Picture | None

    @property
    def pictures(self) -> list[Picture]:
        return [drawn for drawn in (self.isotherms, self.chart) if drawn]


@dataclass(frozen=True)
class Page:
    """One geometry file's page.

    `figures` has the thumbnail and the plot; and the squares and the map, unless `no_squares` and
    `no_map` say why not.
    """

    name: str
    file: Path
    source: str
    problem: Problem
    summary: Summary
    report: tuple[Labelled, ...]
    answers: tuple[Answer, ...]
    figures: dict[str, Picture]
    network: NetworkPart | None
    no_squares: str | None
    no_map: str | None
    no_practice: str | None  # why a sketch of it cannot be graded
    warnings: tuple[str, ...]
    converged: bool

    @property
    def pictures(self) -> list[Picture]:
        return [
            *self.figures.values(),
            *([self.network.picture] if self.network else []),
            *(drawn for part in self.answers for drawn in part.pictures),
        ]


def make_page(name: str, file: Path) -> Page:
    problem = load(file)
    nodal = solve_exercise(problem)
    solution = nodal.solution if nodal else solve(problem)
    net = solution.net()
    reasons = {key: FIGURES[key].why_not(solution) for key in ("plot", "squares", "map")}
    answers = tuple(
        _answer(question, solution, net, nodal, file, f"{name}.{number}")
        for number, question in enumerate(problem.exercise.questions, 1)
    )
    return Page(
        name=name,
        file=file,
        source=read_text(file).content,
        problem=problem,
        summary=summarise(solution, net),
        report=tuple(report_rows(solution, net)),
        answers=answers,
        figures=_figures(solution, net, name, [key for key in reasons if not reasons[key]]),
        network=network_part(nodal, name) if nodal else None,
        no_squares=reasons["squares"],
        no_map=why_no_map(workings_of(solution).analysis),
        no_practice=why_no_grade(workings_of(solution).analysis),
        warnings=tuple(nodal.warnings if nodal else solution.warnings),
        converged=solution.converged,
    )


def _figures(solution: Solution, net: Net, name: str, names: list[str]) -> dict[str, Picture]:
    style = solution.problem.plot.style
    drawn = {"thumbnail": figures.draw_thumbnail(solution, net)}
    drawn |= {key: figures.draw_figure(key, solution, net, style) for key in names}
    return {
        key: picture(figure, f"{name}.{key}", "png" if key == "plot" else "webp")
        for key, figure in drawn.items()
    }


def _answer(
    question: Question,
    solution: Solution,
    net: Net,
    nodal: NodalSolution | None,
    file: Path,
    name: str,
) -> Answer:
    text = answer(question, solution, net, nodal) if question.answer else ""
    isotherms = None
    chart = None
    with checks.at(question.where):
        if question.isotherms:
            figure = figures.draw_isotherms(solution, question.isotherms)
            lines = vocabulary_of(solution.problem).keys.equipotentials
            isotherms = picture(figure, f"{name}-{lines}", "png")
        if question.vary:
            chart = picture(_chart(file, question.vary), f"{name}-chart", "png")
    return Answer(question.ask, text, isotherms, chart)


def _chart(file: Path, vary: str) -> Figure:
    parameter, _, values = (part.strip() for part in vary.partition("="))
    if not (parameter and values):
        raise GeometryError(
            f"Cannot vary {checks.shown(vary)}. Give a parameter and its range, as in D=0.1:0.9:17."
        )
    sweep = plan_sweep(file, {parameter: values})
    return draw_chart(sweep, list(sweep.points()))
