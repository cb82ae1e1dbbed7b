"""Operations on whole pictures, by row and column. They must be quick on 50 megapixels."""

import numpy as np

from ...arrays import Indices, Mask

_BAND = 500_000  # pixels: so many stay in the processor's cache


def bands(shape: tuple[int, ...], least_rows: int = 1) -> list[slice]:
    """The rows of a picture, in groups that are quick to work on and need little memory."""
    height, width = shape[:2]
    rows = max(least_rows, _BAND // width)
    return [slice(top, min(top + rows, height)) for top in range(0, height, rows)]


def places_of(mask: Mask) -> tuple[Indices, Indices]:
    """The rows and columns of the marked pixels, as `np.nonzero` gives them, but sooner."""
    return np.divmod(np.flatnonzero(mask), mask.shape[1])


def at_a_change(kinds: Indices) -> Mask:
    """The pixels that differ from one above, below or beside them."""
    changes = np.zeros(kinds.shape, dtype=bool)
    for marks, values in ((changes, kinds), (changes.T, kinds.T)):
        differs = values[1:] != values[:-1]
        marks[1:] |= differs
        marks[:-1] |= differs
    return changes


def grown(bits: Indices, steps: int) -> Indices:
    """Each pixel with the bits of all those within this many rows and columns."""
    result = np.empty(bits.shape, dtype=bits.dtype)
    for band in bands(bits.shape, least_rows=4 * steps):
        top = max(0, band.start - steps)
        with_margins = _grown_at_once(bits[top : band.stop + steps], steps)
        result[band] = with_margins[band.start - top : band.stop - top]
    return result


def _grown_at_once(bits: Indices, steps: int) -> Indices:
    bits = bits.copy()
    reached = 0
    while reached < steps:
        shift = min(reached + 1, steps - reached)  # the most that skips no pixel
        before = bits.copy()
        bits[shift:] |= before[:-shift]
        bits[:-shift] |= before[shift:]
        before = bits.copy()
        bits[:, shift:] |= before[:, :-shift]
        bits[:, :-shift] |= before[:, shift:]
        reached += shift
    return bits


def runs(values: Indices) -> tuple[Indices, Indices]:
    """The first value of each run of equal ones, and its length. `values` is (n,) or (n, 3)."""
    differs = values[1:] != values[:-1]
    if differs.ndim > 1:
        differs = differs[:, 0] | differs[:, 1] | differs[:, 2]
    starts = np.append(0, np.flatnonzero(differs) + 1)
    return values[starts], np.diff(starts, append=len(values))
