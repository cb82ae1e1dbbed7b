"""Figures as files: the same bytes on every run, whatever the user's matplotlib settings are."""

import io
from pathlib import Path
from typing import Any, cast

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

from ..files import replacing
from .fonts import with_stand_ins
from .settings import own_settings

DPI = 180
_UNDATED: dict[str, dict[str, Any]] = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


class PortableFigure(Figure):
    """A Figure that shows itself in a notebook without pyplot, and copes with missing letters."""

    def draw(self, renderer: RendererBase) -> None:
        """Draw, with a box for any letter that the fonts lack.

        matplotlib would warn of such a letter, and a warning cannot be silenced for one thread.
        """
        originals: dict[Text, str] = {}
        try:
            for text in self.findobj(Text):
                letters = text.get_text()
                if letters.isascii():
                    continue
                shown = with_stand_ins(letters, text.get_fontproperties())
                if shown != letters:
                    originals[text] = letters
                    text.set_text(shown)
            if originals and self.canvas.get_default_filetype() == "svg":
                renderer = cast(RendererBase, _InFull(renderer, originals))
            super().draw(renderer)
        finally:
            for text, letters in originals.items():
                text.set_text(letters)

    def _repr_png_(self) -> bytes:
        return png_bytes(self)


class _InFull:
    """An SVG renderer that writes texts without stand-ins: the viewer may have the font."""

    def __init__(self, renderer: RendererBase, letters: dict[Text, str]) -> None:
        self._renderer = renderer
        self._letters = letters

    def __getattr__(self, name: str) -> Any:
        return getattr(self._renderer, name)

    def draw_text(
        self, gc: Any, x: float, y: float, shown: str, *more: Any, mtext: Any = None, **keys: Any
    ) -> None:
        letters = self._letters.get(mtext, shown)
        self._renderer.draw_text(gc, x, y, letters, *more, mtext=mtext, **keys)  # type: ignore[misc]


def write_figure(figure: Figure, path: Path) -> None:
    """Write a .png, .svg or .pdf file."""
    suffix = path.suffix.lower()
    with replacing(path) as temporary:
        if suffix == ".png":
            temporary.write_bytes(png_bytes(figure))
            return
        with own_settings():
            figure.savefig(temporary, format=suffix[1:], metadata=_UNDATED[suffix])


def png_bytes(figure: Figure) -> bytes:
    raw = io.BytesIO()
    with own_settings():
        figure.savefig(raw, format="rgba", dpi=DPI)
    width = int(figure.get_figwidth() * DPI + 1e-8)
    pixels = np.frombuffer(raw.getbuffer(), np.uint8).reshape(-1, width, 4)
    image = Image.fromarray(pixels).convert("RGB")
    file = io.BytesIO()
    image.save(file, "png", compress_level=3, dpi=(DPI, DPI))
    return file.getvalue()
