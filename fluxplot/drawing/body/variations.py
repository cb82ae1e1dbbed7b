"""How a boundary's values vary along its edges."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...arrays import Points, Reals
from ...geometry.frame import Frame
from ...problem.formula import Formula, Value, values_at
from ..linework import Linework
from ..planar import points_of, strings

_SAMPLES = 2000  # along one boundary
_REACH = 50  # of the size: how far an endless edge is followed
_ROUNDING = 1e-9  # of the greatest size: a value under this stands for 0


@dataclass(frozen=True, eq=False)
class Places:
    """Where the boundary of this name lies in some linework."""

    name: str
    linework: Linework
    frame: Frame
    is_revolved: bool = False

    @cached_property
    def points(self) -> Points:
        """Local points all along it."""
        groups = self.linework.surfaces, self.linework.slits
        lines = np.concatenate([group.get(self.name, strings([])) for group in groups])
        lines = shapely.clip_by_rect(lines, -_REACH, -_REACH, _REACH, _REACH)
        spacing = max(shapely.length(lines).sum(), 1e-12) / _SAMPLES
        return points_of(shapely.segmentize(lines, spacing))

    def values(self, value: Value, z: Points) -> Reals:
        """The value at local points, on either side of an axis. Where it has none, 0."""
        found = self._values(value, z)
        return np.where(np.isfinite(found), found, 0)

    def range_of(self, value: Value) -> tuple[float, float]:
        """The least and the greatest that the value is along the boundary."""
        if not isinstance(value, Formula):
            return value, value
        found = self._values(value, self.points)
        found = found[np.isfinite(found)]
        if not len(found):
            return 0.0, 0.0
        found = np.where(abs(found) < _ROUNDING * abs(found).max(), 0, found)
        return float(found.min()), float(found.max())

    def _values(self, value: Value, z: Points) -> Reals:
        if self.is_revolved:
            z = abs(z.real) + 1j * z.imag
        return values_at(value, self.frame.to_file(z))
