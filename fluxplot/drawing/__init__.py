"""The pictures. Each is laid out in points on a `Sheet`, and needs neither pyplot nor a layout engine."""

from .figures.check import draw_check
from .figures.flux_plot import draw_isotherms, draw_plot, draw_thumbnail
from .figures.rectangle import draw_map
from .figures.squares import draw_squares
from .saving import png_bytes, save_figure

__all__ = [
    "draw_check",
    "draw_isotherms",
    "draw_map",
    "draw_plot",
    "draw_squares",
    "draw_thumbnail",
    "png_bytes",
    "save_figure",
]
