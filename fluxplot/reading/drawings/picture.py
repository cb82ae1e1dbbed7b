"""From a picture's file to its pixels, as a viewer shows them."""

import warnings
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from ...arrays import Indices
from ...errors import GeometryError

MAX_PIXELS = 50_000_000
_TOO_LARGE = "The picture is over the limit of 50 megapixels. Scale it down: 2,000 pixels across are plenty."


def open_picture(path: Path) -> Image.Image:
    """The picture the right way up, in RGB, or in RGBA if any of it is transparent."""
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path, formats=("PNG", "JPEG", "BMP")) as image:
            if image.width * image.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            return _in_color(ImageOps.exif_transpose(image))
    except Image.DecompressionBombError:
        raise GeometryError(_TOO_LARGE) from None
    except (OSError, ValueError, SyntaxError, EOFError, MemoryError):
        raise GeometryError("The picture is damaged, or is not PNG, JPEG or BMP. Save it again as PNG.") from None


def pixels(image: Image.Image, backdrop: tuple[int, int, int]) -> Indices:
    """Bytes by row, column and channel, with the backdrop showing through what is transparent."""
    if image.mode == "RGB":
        return np.asarray(image)
    flat = Image.new("RGB", image.size, backdrop)
    flat.paste(image, mask=image)
    return np.asarray(flat)


def _in_color(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16-bit grey, which `convert` would clip and not scale
        levels, clear = np.asarray(image), image.info.get("transparency")
        image = Image.fromarray((levels >> 8).astype(np.uint8))
        if clear is not None:
            image.putalpha(Image.fromarray(levels != clear))
    if image.has_transparency_data:
        image = image.convert("RGBA")
        if np.min(image.getchannel("A").getextrema()) < 255:
            return image
    return image if image.mode == "RGB" else image.convert("RGB")
