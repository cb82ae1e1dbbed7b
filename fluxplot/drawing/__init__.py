"""The pictures. Names are imported on first use, since matplotlib is slow to load."""

from importlib import import_module
from typing import Any

_HOMES = {
    "draw_check": "figures.check",
    "draw_isotherms": "figures.flux_plot",
    "draw_map": "figures.rectangle",
    "draw_plot": "figures.flux_plot",
    "draw_squares": "figures.squares",
    "draw_thumbnail": "figures.flux_plot",
    "png_bytes": "saving",
    "save_figure": "saving",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)
