"""Figures as files: the same bytes on every run, whatever the user's matplotlib settings are."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from ..files import replacing

DPI = 180
_COMPACT_DPI = 96
_COMPACT_COLORS = 48
_SETTINGS = {
    "svg.fonttype": "none",
    "svg.hashsalt": "fluxplot",
    "pdf.fonttype": 42,
    "hatch.linewidth": 0.5,
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "text.hinting": "no_hinting",  # so that text is as wide as it was measured, at any resolution
}
_UNDATED: dict[str, dict[str, Any]] = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


class Page(Figure):
    """A Figure that shows itself in a notebook without pyplot."""

    def _repr_png_(self) -> bytes:
        return png_bytes(self)


@contextmanager
def own_settings() -> Iterator[None]:
    """matplotlib's defaults and ours, for the time of the block."""
    defaults, current = matplotlib.rcParamsDefault, matplotlib.rcParams
    keys = [key for key in defaults if not key.startswith(("backend", "interactive"))]
    settings: Any = {key: defaults[key] for key in keys if current[key] != defaults[key]}
    with matplotlib.rc_context(settings | _SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        yield


def save_figure(figure: Figure, path: Path, compact: bool = False) -> None:
    """Write a .png, .svg or .pdf file. A `compact` PNG is smaller, and has few colours."""
    suffix = path.suffix.lower()
    with replacing(path) as temporary:
        if suffix == ".png":
            temporary.write_bytes(_compact_png_bytes(figure) if compact else png_bytes(figure))
            return
        with own_settings():
            figure.savefig(temporary, format=suffix[1:], metadata=_UNDATED[suffix])


def png_bytes(figure: Figure) -> bytes:
    return _encoded(_pixels(figure, DPI), compress_level=3, dpi=(DPI, DPI))


def _compact_png_bytes(figure: Figure) -> bytes:
    image = _pixels(figure, _COMPACT_DPI)
    return _encoded(image.quantize(_COMPACT_COLORS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE), optimize=True)


def _pixels(figure: Figure, dpi: float) -> Image.Image:
    raw = io.BytesIO()
    with own_settings():
        figure.savefig(raw, format="rgba", dpi=dpi)
    width = int(figure.get_figwidth() * dpi + 1e-8)
    return Image.fromarray(np.frombuffer(raw.getbuffer(), np.uint8).reshape(-1, width, 4)).convert("RGB")


def _encoded(image: Image.Image, **options: Any) -> bytes:
    file = io.BytesIO()
    image.save(file, "png", **options)
    return file.getvalue()
