"""Connected groups of a picture's pixels."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ...arrays import Indices, Mask
from .masks import bands, places_of, runs


@dataclass(frozen=True)
class Blob:
    """Pixels that hang together. Rows are counted from the top."""

    rows: Indices
    columns: Indices

    @property
    def pixels(self) -> tuple[Indices, Indices]:
        return self.rows, self.columns

    @property
    def size(self) -> int:
        return len(self.rows)

    @property
    def extent(self) -> int:
        """The longer side of its box."""
        return int(max(np.ptp(self.rows), np.ptp(self.columns))) + 1

    def middle(self, height: int) -> complex:
        """In pixels from the bottom left corner of a picture of that height."""
        return complex(self.columns.mean() + 0.5, height - self.rows.mean() - 0.5)

    def window(self, margin: int) -> tuple[slice, ...]:
        """Its box, with a margin."""
        return tuple(
            slice(max(0, places.min() - margin), places.max() + margin + 1)
            for places in self.pixels
        )

    def mask(self, margin: int, shape: tuple[int, ...]) -> Mask:
        """Its pixels within that window."""
        rows, columns = self.window(margin)
        height = min(rows.stop, shape[0]) - rows.start
        width = min(columns.stop, shape[1]) - columns.start
        mask = np.zeros((height, width), dtype=bool)
        mask[self.rows - rows.start, self.columns - columns.start] = True
        return mask

    def reaches_border(self, shape: tuple[int, ...]) -> bool:
        sides = zip(self.pixels, shape, strict=True)
        return any(places.min() == 0 or places.max() == count - 1 for places, count in sides)


def mask_of(groups: Iterable[Blob], shape: tuple[int, ...]) -> Mask:
    mask = np.zeros(shape, dtype=bool)
    for blob in groups:
        mask[blob.pixels] = True
    return mask


def blobs(mask: Mask, least: int = 1, most: float = np.inf, diagonals: bool = True) -> list[Blob]:
    """The blobs with that many pixels. With `diagonals`, pixels that share a corner are joined."""
    if not mask.any():
        return []
    labels, count = ndimage.label(mask, np.ones((3, 3)) if diagonals else None)
    sizes = np.zeros(count + 1, dtype=int)  # by label, of which 0 is the background
    for band in bands(labels.shape):
        np.add.at(sizes, *runs(labels[band].ravel()))
    wanted = (least <= sizes) & (sizes <= most)
    wanted[0] = False
    if not wanted.any():
        return []
    rows, columns = places_of(wanted[labels])
    order = np.argsort(labels[rows, columns], kind="stable")
    groups = np.split(order, np.cumsum(sizes[wanted])[:-1])
    return [Blob(rows[group], columns[group]) for group in groups]
