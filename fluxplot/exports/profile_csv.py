"""A profile as a table."""

import math

from ..results.profile import Profile, Stretch
from ..vocabulary import Vocabulary

_SAME = 1e-6  # of a value's size in the row


def profile_csv(profile: Profile, words: Vocabulary) -> str:
    """A row for each point. A jump in a value has two, and a gap has one without values."""
    flux = words.shown_flux.key
    lines = [f"distance,x,y,{words.potential.key},{flux},{flux}_x,{flux}_y"]
    rows: list[list[float]] = []
    for run in profile.runs:
        if rows:
            rows.append(_gap_row(rows[-1], _rows(run[0])[0]))
        for stretch in run:
            first, *rest = _rows(stretch)
            rows += rest if rows and _agree(rows[-1], first) else [first, *rest]
    lines += [",".join(map(_cell, row)) for row in rows]
    return "\n".join(lines) + "\n"


def _rows(stretch: Stretch) -> list[list[float]]:
    z = stretch.places
    vector = stretch.flux_vector
    values = (stretch.temperature, stretch.flux, vector.real, vector.imag)
    return [list(row) for row in zip(stretch.distance, z.real, z.imag, *values, strict=True)]


def _gap_row(before: list[float], after: list[float]) -> list[float]:
    """Half way across a gap. Its empty cells make a spreadsheet break its line."""
    place = [(a + b) / 2 for a, b in zip(before[:3], after[:3], strict=True)]
    return place + [math.nan] * 4


def _agree(row: list[float], other: list[float]) -> bool:
    """Whether two rows at one place have the same temperature and flux."""
    noise = _SAME * max(abs(row[4]), abs(other[4]), abs(complex(row[5], row[6])))
    pairs = zip(row[4:], other[4:], strict=True)
    same_flux = all(abs(a - b) <= noise or _cell(a) == _cell(b) for a, b in pairs)
    return same_flux and _cell(row[3]) == _cell(other[3])


def _cell(value: float) -> str:
    return "" if math.isnan(value) else f"{value + 0.0:.10g}"
