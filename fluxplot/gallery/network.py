"""The part of a page that shows the nodal network which its file asks for."""

from dataclasses import dataclass

from ..drawing import draw_network
from ..problem import Problem
from ..problem.presentation import NodalExercise
from ..reports.nodal_rows import NodalReport, nodal_report
from ..results.nodal import NodalSolution, solve_nodal
from .images import Picture, picture


@dataclass(frozen=True)
class NetworkPart:
    picture: Picture
    report: NodalReport
    options: str  # those of `fluxplot nodal` that give the same


def solve_exercise(problem: Problem) -> NodalSolution | None:
    """The network of the file's `exercise.nodal`, if it has one."""
    asked = problem.exercise.nodal
    if asked is None:
        return None
    return solve_nodal(problem, asked.spacing, asked.guess or None, asked.epsilon)


def network_part(nodal: NodalSolution, name: str) -> NetworkPart:
    asked = nodal.solution.problem.exercise.nodal
    assert asked
    drawn = picture(draw_network(nodal), f"{name}.nodal", "png")
    return NetworkPart(drawn, nodal_report(nodal), _options(asked))


def _options(asked: NodalExercise) -> str:
    options = [f"--spacing {asked.spacing:.12g}"]
    if asked.guess:
        options.append("--guess " + ",".join(f"{value:.12g}" for value in asked.guess))
    if asked.epsilon:
        options.append(f"--epsilon {asked.epsilon:.12g}")
    return " ".join(options)
