"""One call from a section to its flux plot."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .drawing import draw_figure, save_figure
from .drawing.figures import FIGURES, body_drawing, figure_named, own_name
from .drawing.marks import Drawing
from .drawing.style import STYLES
from .errors import GeometryError
from .files import PICTURE_SUFFIXES, check_output
from .net.net import Net
from .problem import vocabulary_of
from .problem.checks import choice, items, number, shown
from .reading import Source, load
from .results.solution import Solution, solve
from .tolerance import DEFAULT_TOLERANCE

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_DRAWING_SIZE = 648 + 486j  # points, for which a drawing's labels are laid out
_USUAL_AXES = 300  # points: labels shrink in smaller Axes, and grow in much larger ones


class _Figures(Mapping[str, "Figure"]):
    """A plot's figures by name, each drawn on first use. It lists those that the section has."""

    def __init__(
        self, solution: Solution, net: Net, style: str, isotherms: tuple[float, ...]
    ) -> None:
        self._isotherms = isotherms
        self._solution = solution
        self._net = net
        self._style = style
        words = vocabulary_of(solution.problem)
        self._by_own_name = {own_name(name, words): name for name in FIGURES}
        self._names = [
            own_name(name, words) for name, kind in FIGURES.items() if not kind.why_not(solution)
        ]
        self._drawn: dict[str, Figure] = {}

    def __getitem__(self, name: str) -> "Figure":
        name = self._by_own_name.get(name, name)
        if name not in self._drawn:
            figure = draw_figure(name, self._solution, self._net, self._style, self._isotherms)
            self._drawn.setdefault(name, figure)  # threads that race get the same figure
        return self._drawn[name]

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


@dataclass(frozen=True, repr=False)
class BodyDrawing:
    """A figure of the whole body as plain marks. `Plot.drawing` makes one."""

    _drawing: Drawing

    def to_dict(self) -> dict[str, Any]:
        """The marks in the file's coordinates, with the key and caption, ready for `json.dumps`.

        docs/library.md gives the format.
        """
        from .drawing.to_json import to_dict

        return to_dict(self._drawing)

    def __repr__(self) -> str:
        return f"BodyDrawing({self._drawing.title!r})"


class Plot:
    """A solution with its net and figures. `render` makes one.

    Attributes:
        solution: The `Solution`.
        net: The `Net`.
        S: The converged shape factor in m, or None. The counted one is `net.S`.
        M: The lanes counted in the minimal section, or None.
        N: The number of temperature increments.
        figures: matplotlib Figures by name: "plot", "squares", "temperature", "flux" and,
            where there is one, "map". Another physics has "head" or "voltage" for "temperature".

    Example:
        plot = fluxplot.render("block.yaml", increments=6)
        print(plot.S, plot.M, plot.N)
    """

    def __init__(
        self, solution: Solution, net: Net, style: str, isotherms: tuple[float, ...] = ()
    ) -> None:
        self.solution = solution
        self.net = net
        self.S = solution.S
        self.M = net.M
        self.N = net.N
        self.figures: Mapping[str, Figure] = _Figures(solution, net, style, isotherms)
        self._isotherms = isotherms
        self._style = style

    @property
    def figure(self) -> "Figure":
        """The flux plot with its key and caption, as a matplotlib Figure."""
        return self.figures["plot"]

    def save(self, path: str | os.PathLike[str], figure: str = "plot") -> None:
        """Write one of the figures to a file.

        Args:
            path: A name that ends in .png, .svg or .pdf. An earlier file is replaced.
            figure: "plot", "squares", "map", "temperature" or "flux".

        Example:
            fluxplot.render("block.yaml").save("squares.pdf", figure="squares")
        """
        figure = figure_named(figure, "The figure", vocabulary_of(self.solution.problem))
        check_output(Path(path), PICTURE_SUFFIXES, self.solution.problem.inputs)
        save_figure(self.figures[figure], Path(path))

    def draw(self, ax: "Axes", figure: str = "plot") -> "Axes":
        """Draw the whole body in your Axes, in the file's coordinates, without key or caption.

        The Axes get equal aspect, and limits round the body. Labels are laid out for their present
        size. Whatever you add lies on top.

        Args:
            ax: The matplotlib Axes, which are also returned.
            figure: "plot", "squares", "map", "temperature" or "flux".

        Example:
            _, ax = matplotlib.pyplot.subplots()
            fluxplot.render("block.yaml").draw(ax)
            ax.plot(0.3, 0.1, "k*")
        """
        from matplotlib.axes import Axes

        from .drawing.to_matplotlib import draw_in_axes, size_in_points

        if not isinstance(ax, Axes):
            raise GeometryError(
                f"Cannot draw in {shown(ax)}. Give one matplotlib Axes, as from plt.subplots()."
            )
        size = size_in_points(ax)
        magnification = _magnification(size)
        draw_in_axes(self._body_drawing(figure, size / magnification), ax, magnification)
        return ax

    def drawing(self, figure: str = "plot") -> BodyDrawing:
        """The whole body as plain marks in the file's coordinates, for a renderer of your own.

        Args:
            figure: "plot", "squares", "map", "temperature" or "flux".

        Example:
            text = json.dumps(fluxplot.render("block.yaml").drawing().to_dict())
        """
        return BodyDrawing(self._body_drawing(figure, _DRAWING_SIZE))

    def to_dict(self) -> dict[str, Any]:
        """The JSON report, with its `net`. Results are SI."""
        return {**self.solution.to_dict(), "net": self.net.to_dict()}

    def _body_drawing(self, figure: str, size: complex) -> Drawing:
        name = figure_named(figure, "The figure", vocabulary_of(self.solution.problem))
        return body_drawing(name, self.solution, self.net, self._style, size, self._isotherms)

    def __repr__(self) -> str:
        return f"Plot({self.solution.title!r}, S={self.S}, M={self.M}, N={self.N})"

    def _repr_png_(self) -> bytes:
        from .drawing.saving import png_bytes

        return png_bytes(self.figure)


def _magnification(size: complex) -> float:
    """The factor on letters and pens that suits Axes of this width + i·height, in points."""
    ratio = (size.real * size.imag) ** 0.5 / _USUAL_AXES
    magnification = min(ratio, 1) ** 0.5 * max(ratio / 1.6, 1) ** 0.5
    # Even the smallest Axes must hold the margins of the page.
    return min(magnification, min(size.real, size.imag) / 80)


def render(
    problem: Source | Solution,
    increments: int | None = None,
    *,
    tol: float = DEFAULT_TOLERANCE,
    style: str | None = None,
    symmetry: bool = True,
    parameters: Mapping[str, float | str] | None = None,
    isotherms: Iterable[float] = (),
) -> Plot:
    """Solve a section, and trace its flux plot.

    Args:
        problem: A geometry file's path, a mapping of the same form, or a `Problem`. A `Solution`
            is drawn as it is, and not solved again, so `tol` and `symmetry` do not apply to it.
        increments: The number N of temperature increments. The default is the file's, or else
            one that reads well.
        tol: The greatest relative gap between the bounds.
        style: "color" or "print". The default is the file's.
        symmetry: Whether to solve just the minimal section.
        parameters: New values for the file's parameters: numbers in its units, or text such as
            "250 mm".
        isotherms: The temperatures to draw in the figure "temperature", in the file's degrees.
            The default is the borders of its colours.

    Example:
        plot = fluxplot.render("block.yaml", increments=6, parameters={"D": 0.5})
        plot.save("block.svg")
    """
    if style:
        style = choice(style, "The style", STYLES)
    if not isinstance(problem, Solution):
        solution = solve(load(problem, parameters), tol, symmetry=symmetry)
    elif parameters:
        raise GeometryError(
            "A Solution is not solved again, so its parameters cannot change. "
            "Give render the file with the new parameters."
        )
    else:
        solution = problem
    line = vocabulary_of(solution.problem).equipotential
    levels = {number(level, f"An {line}") for level in items(isotherms, f"The {line}s")}
    style = style or solution.problem.plot.style
    return Plot(solution, solution.net(increments), style, tuple(sorted(levels)))
