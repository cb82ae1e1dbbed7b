"""One call from a section to its flux plot."""

import os
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .drawing.figures import FIGURES
from .errors import GeometryError
from .files import PICTURE_SUFFIXES, check_output
from .net.net import Net
from .problem.checks import choice
from .reading import Source, load
from .results.solution import Solution, solve, workings_of
from .solver.conformal import why_no_map
from .tolerance import DEFAULT_TOLERANCE

if TYPE_CHECKING:
    from matplotlib.figure import Figure

STYLES = ("color", "print")


class _Figures(Mapping[str, "Figure"]):
    """Draws each figure on first use. "map" is listed only where the section has one."""

    def __init__(self, solution: Solution, net: Net, style: str) -> None:
        self._arguments = solution, net, style
        self._no_map = why_no_map(workings_of(solution).analysis)
        self._drawn: dict[str, Figure] = {}

    def __getitem__(self, name: str) -> "Figure":
        if name not in FIGURES:
            raise KeyError(name)
        if name == "map" and self._no_map:
            raise GeometryError(
                f"This section has no conformal map onto a rectangle: {self._no_map}."
            )
        if name not in self._drawn:
            from . import drawing as figures

            draw: Callable[[Solution, Net, str], Figure] = getattr(figures, f"draw_{name}")
            self._drawn.setdefault(
                name, draw(*self._arguments)
            )  # threads that race get the same figure
        return self._drawn[name]

    def __contains__(self, name: object) -> bool:
        return name in list(self)

    def __iter__(self) -> Iterator[str]:
        return (name for name in FIGURES if name != "map" or not self._no_map)

    def __len__(self) -> int:
        return len(list(iter(self)))


class Plot:
    """A solution with its net and figures. `S` is the converged value; the counted one is `net.S`."""

    def __init__(self, solution: Solution, net: Net, style: str) -> None:
        self.solution, self.net = solution, net
        self.S, self.M, self.N = solution.S, net.M, net.N
        self.figures: Mapping[str, Figure] = _Figures(solution, net, style)

    @property
    def figure(self) -> "Figure":
        return self.figures["plot"]

    def save(self, path: str | os.PathLike[str], figure: str = "plot") -> None:
        """Write one of the figures as .png, .svg or .pdf."""
        from .drawing import save_figure

        figure = choice(figure, "The figure", FIGURES)
        check_output(Path(path), PICTURE_SUFFIXES, self.solution.problem.inputs)
        save_figure(self.figures[figure], Path(path))

    def to_dict(self) -> dict[str, Any]:
        """The JSON report, with its `net`."""
        return {**self.solution.to_dict(), "net": self.net.to_dict()}

    def __repr__(self) -> str:
        return f"Plot({self.solution.title!r}, S={self.S}, M={self.M}, N={self.N})"

    def _repr_png_(self) -> bytes:
        from .drawing import png_bytes

        return png_bytes(self.figure)


def render(
    problem: Source,
    increments: int | None = None,
    *,
    tol: float = DEFAULT_TOLERANCE,
    style: str | None = None,
    symmetry: bool = True,
) -> Plot:
    """Solve a Problem, file or mapping, and trace its net. `style` is "color" or "print"."""
    problem = load(problem)
    style = choice(style or problem.plot.style, "The style", STYLES)
    solution = solve(problem, tol, symmetry=symmetry)
    return Plot(solution, solution.net(increments), style)
