"""The table of a solution's figures. To add one, write its module and give it a line here.

The module has a function `draw(page, body)`. It is imported on first use, with the rest of the
drawing code, since measuring text needs matplotlib.
"""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from ...errors import GeometryError
from ...net.net import Net
from ...problem.checks import choice
from ...reports.net_remarks import why_no_squares
from ...results.solution import Solution, workings_of
from ...solver.conformal import why_no_map
from ...vocabulary import Vocabulary
from ..marks import Drawing
from ..style import style_in

if TYPE_CHECKING:
    from ..page.pages import FigurePage

_BODY_MARGIN = 26.0  # points round the body alone, for its labels


@dataclass(frozen=True)
class FigureKind:
    """One kind of figure. `module` is its file in this folder."""

    module: str
    shows: str
    why_not: Callable[[Solution], str | None] = lambda solution: None  # None if it can be drawn


def _why_no_map(solution: Solution) -> str | None:
    return _why_no_squares(solution) or why_no_map(workings_of(solution).analysis)


def _why_no_squares(solution: Solution) -> str | None:
    whole = workings_of(solution).analysis.reduction.whole
    return why_no_squares(whole.words) if whole.generates else None


FIGURES = {
    "plot": FigureKind("flux_plot", "flux plot"),
    "squares": FigureKind("squares", "check of its squares", _why_no_squares),
    "map": FigureKind("rectangle", "conformal map onto a rectangle", _why_no_map),
    "temperature": FigureKind("temperature", "colour map of the potential"),
    "flux": FigureKind("flux", "colour map of the flux"),
}


def own_name(figure: str, words: Vocabulary) -> str:
    """What a physics calls one of FIGURES."""
    return words.potential.key if figure == "temperature" else figure


def figure_named(name: str, what: str, words: Vocabulary) -> str:
    """The key in FIGURES for a figure's own name or alias. `what` begins the error's sentence."""
    by_own_name = {own_name(figure, words): figure for figure in FIGURES}
    aliases = {
        "temperature": "temperature",
        "potential": "temperature",
        words.shown_flux.key: "flux",
        words.shown_flux.name.split()[-1]: "flux",
    }
    if isinstance(name, str) and name.lower() in aliases:
        return aliases[name.lower()]
    return by_own_name[choice(name, what, by_own_name)]


def full_drawing(
    name: str, solution: Solution, net: Net, style: str, isotherms: tuple[float, ...] = ()
) -> Drawing:
    """A figure on a page of its own, with its title, key and caption."""
    from ..page.pages import FullPage

    page = FullPage(style_in(solution.problem.physics, style))
    return _drawn(name, page, solution, net, isotherms)


def body_drawing(
    name: str,
    solution: Solution,
    net: Net,
    style: str,
    size: complex,
    isotherms: tuple[float, ...] = (),
) -> Drawing:
    """A figure as one panel of the whole body, laid out for a width + i·height in points."""
    from ..page.pages import BodyPage

    page = BodyPage(style_in(solution.problem.physics, style), size, _BODY_MARGIN)
    return _drawn(name, page, solution, net, isotherms)


def _drawn(
    name: str, page: "FigurePage", solution: Solution, net: Net, isotherms: tuple[float, ...]
) -> Drawing:
    from ..body.solved_body import SolvedBody

    kind = FIGURES[name]
    if reason := kind.why_not(solution):
        raise GeometryError(f"This section has no {kind.shows}: {reason}.")
    import_module(f".{kind.module}", __name__).draw(page, SolvedBody(solution, net, isotherms))
    return page.finish()
