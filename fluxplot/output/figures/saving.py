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


def save_figure(figure: Figure, path: Path) -> None:
    """Write a .png, .svg or .pdf file."""
    suffix = path.suffix.lower()
    with replacing(path) as temporary:
        if suffix == ".png":
            temporary.write_bytes(png_bytes(figure))
            return
        with own_settings():
            figure.savefig(temporary, format=suffix[1:], metadata=_UNDATED[suffix])


def png_bytes(figure: Figure) -> bytes:
    raw, file = io.BytesIO(), io.BytesIO()
    with own_settings():
        figure.savefig(raw, format="rgba", dpi=DPI)
    width = int(figure.get_figwidth() * DPI + 1e-8)
    image = Image.fromarray(np.frombuffer(raw.getbuffer(), np.uint8).reshape(-1, width, 4)).convert("RGB")
    image.save(file, "png", compress_level=3, dpi=(DPI, DPI))
    return file.getvalue()
