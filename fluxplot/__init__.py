"""Flux plots and conduction shape factors, between proven bounds.

Only the names listed here, and those of `fluxplot.handbook`, are public. Each is imported on first
use, so that the command line starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from . import handbook
    from .errors import GeometryError
    from .grading import grade
    from .net.net import Net
    from .plot import Plot, render
    from .problem import (
        Bridge,
        Circle,
        Convection,
        Ellipse,
        Flank,
        HeatFlux,
        HeatRate,
        Insulated,
        Isothermal,
        Patch,
        Path,
        Polygon,
        Problem,
        Radiation,
        Rectangle,
        Region,
        Slit,
        Step,
        Total,
    )
    from .reading import load
    from .results.design import find
    from .results.solution import Solution, solve
    from .sweeps import sweep

__all__ = [
    "Bridge",
    "Circle",
    "Convection",
    "Ellipse",
    "Flank",
    "GeometryError",
    "HeatFlux",
    "HeatRate",
    "Insulated",
    "Isothermal",
    "Net",
    "Patch",
    "Path",
    "Plot",
    "Polygon",
    "Problem",
    "Radiation",
    "Rectangle",
    "Region",
    "Slit",
    "Solution",
    "Step",
    "Total",
    "find",
    "grade",
    "handbook",
    "load",
    "render",
    "solve",
    "sweep",
]

_HOMES = {
    "GeometryError": "errors",
    "load": "reading",
    "Net": "net.net",
    "Solution": "results.solution",
    "solve": "results.solution",
    "find": "results.design",
    "grade": "grading",
    "Plot": "plot",
    "render": "plot",
    "sweep": "sweeps",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'fluxplot' has no attribute '{name}'")
    if name == "handbook":
        return import_module(".handbook", __name__)
    home = _HOMES.get(name, "problem")
    return getattr(import_module(f".{home}", __name__), name)


def __dir__() -> list[str]:
    return __all__
