"""Read a student's sketch: isotherms and adiabats as polylines, as `--lines` writes them."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Points
from ..errors import GeometryError, located, suggestion
from ..problem import METRES
from ..problem.checks import shown
from ..vocabulary import HEAT, PHYSICS, Keys, Vocabulary

SketchSource = str | os.PathLike[str] | Mapping[str, Any]

_MOST_BYTES = 50_000_000
_MOST_LINES = 1000  # of each kind
_LARGEST = 1e100


@dataclass(frozen=True)
class Sketch:
    """Lines in the section's coordinates, in any order and direction.

    `strips_per_lane` is how many of the strips between its adiabats are meant to make one lane.
    """

    isotherms: list[Points]
    adiabats: list[Points]
    strips_per_lane: float = 1.0


def read_sketch(source: SketchSource, units: str, words: Vocabulary = HEAT) -> Sketch:
    """The sketch in a JSON file or a mapping, in a section's `units` of length."""
    if not isinstance(source, str | os.PathLike):
        return _sketch(source, units, words.keys)
    try:
        return _sketch(_content(Path(source), words.keys), units, words.keys)
    except GeometryError as error:
        raise located(error, os.fspath(source)) from None


def _form(keys: Keys) -> str:
    lines = '[{"points": [[x, y], ...]}, ...]'
    return f'{{"{keys.equipotentials}": {lines}, "{keys.flow_lines}": [...]}}'


def _content(path: Path, keys: Keys) -> Any:
    if not path.is_file():
        raise GeometryError("There is no such file. Name a sketch that was saved as JSON.")
    if path.stat().st_size > _MOST_BYTES:
        raise GeometryError(f"A sketch may have at most {_MOST_BYTES // 10**6} MB.")
    try:
        return json.loads(path.read_bytes())
    except (ValueError, RecursionError) as error:
        place = f" (line {error.lineno})" if isinstance(error, json.JSONDecodeError) else ""
        raise GeometryError(f"This is not JSON{place}. A sketch is {_form(keys)}.") from None


def _sketch(content: Any, units: str, keys: Keys) -> Sketch:
    # The same lines serve every physics, so a sketch may have the keys of another.
    given = set(content) if isinstance(content, Mapping) else set()
    known = [keys, *(words.keys for words in PHYSICS.values())]
    across = next((each.equipotentials for each in known if each.equipotentials in given), "")
    along = next((each.flow_lines for each in known if each.flow_lines in given), "")
    if not (across or along):
        raise GeometryError(f"This is not a sketch. A sketch is {_form(keys)}.")
    own_units = content.get("units", units)
    if not isinstance(own_units, str) or own_units not in METRES:
        hint = suggestion(str(own_units), METRES)
        raise GeometryError(f"The sketch's 'units' cannot be {shown(own_units)}. {hint}")
    strips = content.get("strips_per_lane", 1)
    if not (_is_number(strips) and 1e-6 <= strips <= 1e6):
        raise GeometryError(f"'strips_per_lane' must be a positive number, not {shown(strips)}.")

    scale = METRES[own_units] / METRES[units]
    return Sketch(
        isotherms=[scale * line for line in _lines(content, across, keys)],
        adiabats=[scale * line for line in _lines(content, along, keys)],
        strips_per_lane=float(strips),
    )


def _lines(content: Mapping[str, Any], key: str, keys: Keys) -> list[Points]:
    entries = content.get(key, [])
    if not isinstance(entries, list | tuple):
        raise GeometryError(f"'{key}' must be a list of lines. A sketch is {_form(keys)}.")
    if len(entries) > _MOST_LINES:
        raise GeometryError(f"A sketch may have at most {_MOST_LINES:,} {key}. Draw a coarser net.")
    return [_line(entry, f"Line {number} of '{key}'") for number, entry in enumerate(entries, 1)]


def _line(entry: Any, name: str) -> Points:
    points = entry.get("points") if isinstance(entry, Mapping) else entry
    if isinstance(points, np.ndarray):
        points = points.tolist()
    if not isinstance(points, list | tuple):
        raise GeometryError(f'{name} has no points. Write it as {{"points": [[x, y], ...]}}.')
    for point in points:
        is_pair = isinstance(point, list | tuple | np.ndarray) and len(point) == 2
        if not (is_pair and all(map(_is_number, point))):
            raise GeometryError(
                f"{name} has the point {shown(point)}. A point is two finite numbers, [x, y]."
            )
    return np.array([complex(x, y) for x, y in points], dtype=complex)


def _is_number(value: Any) -> bool:
    is_real = isinstance(value, Real) and not isinstance(value, bool)
    return is_real and abs(value) < _LARGEST
