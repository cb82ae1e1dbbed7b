"""From a picture's file to its pixels, as a viewer shows them."""

import re
import struct
from contextlib import suppress
from pathlib import Path

import numpy as np
from PIL import BmpImagePlugin, Image, ImageFile, JpegImagePlugin, PngImagePlugin

from ...arrays import Indices
from ...errors import GeometryError

MAX_PIXELS = 50_000_000
_TOO_LARGE = (
    "The picture is over the limit of 50 megapixels. Scale it down: 2,000 pixels across are plenty."
)
_ORIENTATION = 0x0112  # the EXIF tag
_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


class _Jpeg(JpegImagePlugin.JpegImageFile):
    def getexif(self) -> Image.Exif:
        """Pillow would look here for the resolution, and warn of a damaged tag."""
        return Image.Exif()


def open_picture(path: Path) -> Image.Image:
    """The picture the right way up, in RGB, or in RGBA if any of it is transparent.

    `Image.open` and Pillow's EXIF reader warn of large sizes and damaged tags. Warnings cannot be
    silenced for one thread alone, so neither is used.
    """
    try:
        with path.open("rb") as file:
            image = _decoder(file.peek(4))(file)
            if image.width * image.height > MAX_PIXELS:
                raise GeometryError(_TOO_LARGE)
            image.load()
        turn = _TURNS.get(_orientation(image))
        return _in_color(image if turn is None else image.transpose(turn))
    except GeometryError:
        raise
    except (OSError, ValueError, SyntaxError, EOFError, MemoryError):
        raise GeometryError(
            "The picture is damaged, or is not PNG, JPEG or BMP. Save it again as PNG."
        ) from None


def _decoder(start: bytes) -> type[ImageFile.ImageFile]:
    if start.startswith(b"\x89PNG"):
        return PngImagePlugin.PngImageFile
    return BmpImagePlugin.BmpImageFile if start.startswith(b"BM") else _Jpeg


def _orientation(image: Image.Image) -> int:
    """The code for how the picture is turned, from EXIF or else from XMP. 1 is upright."""
    # EXIF data are laid out as in TIFF, and the tag is in the first directory.
    tiff = _exif(image).removeprefix(b"Exif\0\0")
    order = "<" if tiff.startswith(b"II") else ">"
    with suppress(struct.error):
        (directory,) = struct.unpack_from(order + "I", tiff, 4)
        (count,) = struct.unpack_from(order + "H", tiff, directory)
        for entry in range(count):
            tag, _, _, value = struct.unpack_from(order + "HHIH", tiff, directory + 2 + 12 * entry)
            if tag == _ORIENTATION:
                return value
    xmp = image.info.get("XML:com.adobe.xmp") or image.info.get("xmp", "")
    found = re.search(r'tiff:Orientation(?:="|>)([0-9])', str(xmp))
    return int(found[1]) if found else 1


def _exif(image: Image.Image) -> bytes:
    data = image.info.get("exif")
    if isinstance(data, bytes):
        return data
    # ImageMagick keeps it in a PNG as hexadecimal text, after three lines of heading.
    lines = image.info.get("Raw profile type exif", "").split("\n")
    return bytes.fromhex("".join(lines[3:]))


def pixels(image: Image.Image, backdrop: tuple[int, int, int]) -> Indices:
    """Bytes by row, column and channel, with the backdrop showing through what is transparent."""
    if image.mode == "RGB":
        return np.asarray(image)
    flat = Image.new("RGB", image.size, backdrop)
    flat.paste(image, mask=image)
    return np.asarray(flat)


def _in_color(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16-bit grey, which `convert` would clip and not scale
        levels = np.asarray(image)
        clear = image.info.get("transparency")
        image = Image.fromarray((levels >> 8).astype(np.uint8))
        if clear is not None:
            image.putalpha(Image.fromarray(levels != clear))
    if image.has_transparency_data:
        image = image.convert("RGBA")
        if np.min(image.getchannel("A").getextrema()) < 255:
            return image
    return image if image.mode == "RGB" else image.convert("RGB")
