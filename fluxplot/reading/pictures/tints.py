"""The paint of something thin or small that lies in the solid.

No pixel of it need have its colour: anti-aliasing dilutes that, and JPEG smears it over the pixels
round about. But both keep the sum of the changes that it makes.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Indices, Mask, Reals
from .blends import SEEN, Coverage
from .colors import SOLID, Color
from .masks import grown

NO_PAINT = -1
RIPPLES = 8  # pixels: how far from an edge JPEG disturbs a flat colour
_SAME_HUE = 0.92  # the cosine between two changes of colour
# JPEG may weaken a colour but gives none to grey, so here colour counts for more than brightness.
_HUE = SEEN * [1, 4, 4]


@dataclass(frozen=True)
class Tints:
    """A picture, seen as changes to the colour of its solid."""

    rgb: Indices
    cover: Coverage
    colors: Sequence[Color]

    @cached_property
    def ground(self) -> int:
        """The index of the solid's main colour."""
        solids = [n for n, color in enumerate(self.colors) if color.meaning == SOLID]
        return max(solids, key=lambda n: np.count_nonzero(self.cover.nearest == n))

    @cached_property
    def areas(self) -> Mask:
        """What is not of that colour, and is wide enough to show its own."""
        is_other = ~self.cover.inside | (self.cover.pure & (self.cover.nearest != self.ground))
        return grown(~grown(~is_other, 2), 2)

    @cached_property
    def _near_areas(self) -> Mask:
        return grown(self.areas, 1)

    @cached_property
    def _ways(self) -> Reals:
        """From the ground to each colour, with shape (colours, 3)."""
        table = np.array([color.rgb for color in self.colors], dtype=np.float32)
        return (table - table[self.ground]) @ _HUE

    def changes(self, rows: Indices, columns: Indices) -> Reals:
        """How these pixels differ from the ground, with shape (pixels, 3)."""
        return self.rgb[rows, columns] - np.array(self.colors[self.ground].rgb, dtype=np.float32)

    def contrasts(self, rows: Indices, columns: Indices) -> Reals:
        """The sizes of those changes, as the eye and JPEG weigh them."""
        return np.linalg.norm(self.changes(rows, columns) @ SEEN.astype(np.float32), axis=1)

    def paints(self, rows: Indices, columns: Indices, reach: int = 3) -> tuple[Indices, Reals]:
        """What tints a square round each pixel, or NO_PAINT; and how many pixels it would fill."""
        height, width = self.cover.solid.shape
        total = np.zeros((len(rows), 3))
        for down in range(-reach, reach + 1):
            for right in range(-reach, reach + 1):
                pixels = (rows + down).clip(0, height - 1), (columns + right).clip(0, width - 1)
                total += self.changes(*pixels) * ~self._near_areas[pixels][:, None]
        total = total @ _HUE
        lengths = np.maximum(np.linalg.norm(self._ways, axis=1), 1)
        sizes = np.maximum(np.linalg.norm(total, axis=1), 1)
        cosines = total @ self._ways.T / lengths / sizes[:, None]  # (pixels, colours)
        cosines[:, [color.meaning == SOLID for color in self.colors]] = -1
        best = cosines.argmax(axis=1)
        paints = np.where(cosines.max(axis=1) > _SAME_HUE, best, NO_PAINT)
        return paints, sizes / lengths[best]
