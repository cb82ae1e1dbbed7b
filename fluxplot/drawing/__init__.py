"""The pictures: a figure records marks, and `to_matplotlib` or `to_json` renders them.

    marks, style, planar, linework   plain data, and plane geometry
    page/      where things go: pages, panels, the key, room for labels
    body/      what there is to show of a solution
    parts/     each draws one kind of thing in a panel
    figures/   each puts parts together; `figures/__init__.py` lists them
    fonts, settings, saving, to_matplotlib, the charts in figures/   all that imports matplotlib

The functions here give finished matplotlib Figures. They import on first use, since matplotlib is
slow to load.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..errors import GeometryError
    from ..geometry.build import Body
    from ..net.net import Net
    from ..net.sketch.grading import Grade
    from ..problem import Problem
    from ..results.nodal import NodalSolution
    from ..results.solution import Solution


def draw_figure(
    name: str, solution: "Solution", net: "Net", style: str, isotherms: tuple[float, ...] = ()
) -> "Figure":
    """One of `figures.FIGURES`, with its title, key and caption."""
    from .figures import full_drawing
    from .to_matplotlib import to_figure

    return to_figure(full_drawing(name, solution, net, style, isotherms))


def draw_thumbnail(solution: "Solution", net: "Net") -> "Figure":
    """A small flux plot of the whole body, without any text."""
    from .figures.flux_plot import thumbnail_drawing
    from .to_matplotlib import to_figure

    return to_figure(thumbnail_drawing(solution, net))


def draw_isotherms(solution: "Solution", temperatures: Sequence[float]) -> "Figure":
    """The whole body, with just these isotherms."""
    from .figures.chosen_isotherms import isotherms_drawing
    from .to_matplotlib import to_figure

    return to_figure(isotherms_drawing(solution, temperatures))


def draw_check(problem: "Problem", body: "Body | None", fault: "GeometryError | None") -> "Figure":
    """The geometry as it was read, with its fault if it has one."""
    from .figures.check import check_drawing
    from .to_matplotlib import to_figure

    return to_figure(check_drawing(problem, body, fault))


def draw_marked_sketch(solution: "Solution", grade: "Grade") -> "Figure":
    """A student's sketch with its faults, over the true net."""
    from .figures.marked_sketch import marked_drawing
    from .to_matplotlib import to_figure

    return to_figure(marked_drawing(solution, grade))


def draw_network(nodal: "NodalSolution") -> "Figure":
    """The finite-difference grid, with its nodes numbered."""
    from .figures.network import network_drawing
    from .to_matplotlib import to_figure

    return to_figure(network_drawing(nodal))


def save_figure(figure: "Figure", path: Path) -> None:
    """Write a .png, .svg or .pdf file."""
    from .saving import write_figure

    write_figure(figure, path)
