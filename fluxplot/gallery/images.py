"""Figures as small files, so that a gallery can live in a repository."""

import io
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from ..drawing.settings import own_settings

_DPI = 110
_COLORS = 32
_OPTIONS: dict[str, dict[str, Any]] = {"png": {"optimize": True}, "webp": {"lossless": True}}


@dataclass(frozen=True)
class Picture:
    """An image file. `path` is within the gallery, and `size` in pixels."""

    path: str
    content: bytes
    size: tuple[int, int]


def picture(figure: Figure, name: str, kind: Literal["png", "webp"]) -> Picture:
    """A figure as a file. WebP is a sixth smaller; PNG is what every git host shows."""
    drawn = io.BytesIO()
    with own_settings():
        figure.savefig(drawn, format="png", dpi=_DPI, pil_kwargs={"compress_level": 0})
    image = with_few_colors(Image.open(drawn))
    packed = io.BytesIO()
    image.save(packed, kind, **_OPTIONS[kind])
    return Picture(f"pictures/{name}.{kind}", packed.getvalue(), image.size)


def with_few_colors(image: Image.Image) -> Image.Image:
    """The image with a palette that gains, again and again, the colour that is worst served.

    Flat areas so keep their exact colours. Pillow's quantizers average, and merge the pale bands
    with the paper.
    """
    pixels = np.asarray(image.convert("RGBA")).view("<u4")[..., 0]  # (height, width), as one code
    codes, places, counts = np.unique(pixels, return_inverse=True, return_counts=True)
    colors = codes.view(np.uint8).reshape(-1, 4)[:, :3].astype(np.int64)  # (colours, 3)
    # For each colour, the nearest in the palette so far, and the square of the distance to it.
    nearest = np.zeros(len(colors), np.uint8)
    errors = np.full(len(colors), 3 * 256**2)
    palette = []
    for index in range(min(_COLORS, len(colors))):
        color = colors[np.argmax(errors * counts)]
        distances = ((colors - color) ** 2).sum(axis=1)
        nearest[distances < errors] = index
        errors = np.minimum(errors, distances)
        palette += color.tolist()
    reduced = Image.fromarray(nearest[places])
    reduced.putpalette(palette)
    return reduced
