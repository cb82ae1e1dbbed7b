"""A geometry file to start from, for a picture. What its colours stand for is a guess."""

import colorsys
import math
from pathlib import Path

import numpy as np
from PIL import ImageColor

from ..arrays import Indices
from ..errors import GeometryError
from ..problem import Problem
from ..problem.physics import HEAT, RULES
from .document import read_problem
from .pictures.atlc import DRAWN_FOR_ATLC, Paints
from .pictures.colors import WHITE, Rgb, commonest_colors, hexadecimal
from .pictures.picture import open_picture, pixels
from .starter import cures_for, heading, quoted
from .syntax.parsing import parse
from .syntax.tree import from_python

_FEWEST_PIXELS = 8  # across a picture, or in a line
_PENS = {"hot": (255, 0, 0), "cold": (0, 0, 255)}
_PEN_SHADE = 70  # how far each channel of a line's colour may be from its pen's
_PAPER = 40  # from white, in RGB
_VIVID = 0.55  # the least saturation of a colour that marks a boundary
_HUES = {"hot": 0.0, "cold": 225.0}  # degrees
_HUE_WIDTHS = {"hot": 18.0, "cold": 40.0}


def picture_starter(path: Path, physics: str = HEAT) -> tuple[str, Problem | GeometryError]:
    """The text, to be saved beside the picture, and what it reads as.

    Red is taken as hot, blue as cold, white as empty, and all else as solid.
    Another physics has its own names for those. One that is drawn for atlc keeps atlc's colours.
    """
    picture = pixels(open_picture(path), WHITE)  # (rows, columns, 3)
    if min(picture.shape[:2]) < _FEWEST_PIXELS:
        raise GeometryError("The picture is too small to trace. Draw it larger.")
    opening = [
        *heading(path, "units: m", physics),
        f"  file: {quoted(path.name)}",
        "  width: 1  # of the whole picture: put the true width here",
    ]
    if physics == DRAWN_FOR_ATLC and Paints.of(picture).has_live_and_ground:
        return "\n".join(opening), _read(opening, path)
    colors = commonest_colors(picture)
    meanings = _meanings(colors)
    meanings = _pen_lines(picture, set(meanings.values())) | meanings
    if {"hot", "cold"} <= set(meanings.values()) and any(map(_is_paper, colors)):
        meanings.setdefault(WHITE, "insulated")
    rules = RULES[physics]
    names = {"hot": rules.high, "cold": rules.low, "insulated": rules.sealed, "solid": "solid"}
    lines = [
        *opening,
        "  colors:  # each is solid, a material or a boundary",
        *(_color_line(rgb, names[meaning]) for rgb, meaning in meanings.items()),
    ]
    problem = _read(lines, path)
    if isinstance(problem, GeometryError):
        lines += cures_for(problem)
    else:
        others = _other_conditions(set(meanings.values()), bool(problem.holes))
        lines += [f"  {key}: {names[meaning]}" for key, meaning in others.items()]
        problem = _read(lines, path)
    return "\n".join(lines), problem


def _read(lines: list[str], path: Path) -> Problem | GeometryError:
    try:
        return read_problem(parse("\n".join(lines), path.name), from_python({}), path)
    except GeometryError as fault:
        return fault


def _meanings(colors: list[Rgb]) -> dict[Rgb, str]:
    """What each colour stands for. They come with the commonest first."""
    painted = [rgb for rgb in colors if not _is_paper(rgb)]
    if not painted:
        raise GeometryError("The picture shows no filled shape. Paint the section in one colour.")
    meanings = {rgb: _boundary_for(rgb) or "solid" for rgb in painted}
    if "solid" not in meanings.values():
        # With both hot and cold in it, the section can only be what is left white.
        is_white = len(set(meanings.values())) == len(painted) == 2 and len(colors) > 2
        meanings[WHITE if is_white else painted[0]] = "solid"
    return meanings


def _is_paper(rgb: Rgb) -> bool:
    return math.dist(rgb, WHITE) < _PAPER


def _pen_lines(picture: Indices, meanings: set[str]) -> dict[Rgb, str]:
    """Red and blue, where they are only lines, and so too thin to be flat colours."""
    step = 1 + picture.size // 12_000_000
    sample = picture[::step, ::step].astype(np.int16)
    found = {}
    for name, rgb in _PENS.items():
        is_near = (abs(sample - np.array(rgb, dtype=np.int16)) < _PEN_SHADE).all(axis=2)
        if name not in meanings and _FEWEST_PIXELS <= is_near.sum() < 0.02 * is_near.size:
            found[rgb] = name
    return found


def _boundary_for(rgb: Rgb) -> str | None:
    hue, saturation, brightness = colorsys.rgb_to_hsv(*(level / 255 for level in rgb))
    if min(saturation, brightness) < _VIVID:
        return None
    for name, middle in _HUES.items():
        if abs(math.remainder(360 * hue - middle, 360)) < _HUE_WIDTHS[name]:
            return name
    return None


def _other_conditions(meanings: set[str], has_holes: bool) -> dict[str, str]:
    """Stand-ins for the boundaries that no colour gives."""
    missing = [name for name in ("cold", "hot") if name not in meanings]
    if len(missing) == 1:
        return {"outer": missing[0]}
    return {"outer": "cold", "holes": "hot"} if missing and has_holes else {}


def _color_line(rgb: Rgb, meaning: str) -> str:
    named = {name: ImageColor.getrgb(name) for name in ImageColor.colormap}
    name = min(named, key=lambda name: math.dist(named[name], rgb))
    if named[name] == rgb:
        return f"    {name}: {meaning}"
    return f'    "{hexadecimal(rgb)}": {meaning}  # {name}, or nearly'
