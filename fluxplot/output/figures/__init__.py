"""The pictures. Each is laid out in points on a `Sheet`, and needs neither pyplot nor a layout engine."""

from .check import draw_check
from .flux_plot import draw_isotherms, draw_plot, draw_thumbnail
from .rectangle import draw_map
from .saving import png_bytes, save_figure
from .squares import draw_squares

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
