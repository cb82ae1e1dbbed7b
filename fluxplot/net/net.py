"""The net as users see it: over the whole body, in the file's units."""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Points, Reals
from . import scorer
from .tracing import SectionNet
from .unfold import unfold_adiabats, unfold_isotherms


@dataclass(frozen=True, eq=False)
class Cell:
    """A curvilinear square of the minimal section, in the file's units.

    `corners` are a, b, c and d as rows, with heat running from a to b and from c to d; `angles` are in degrees.
    """

    corners: Reals
    dx: float
    dy: float
    angles: tuple[float, ...]
    lane: int
    passes: bool


class Net:
    """Isotherms at N equal increments, and adiabats that part lanes of equal heat."""

    def __init__(self, section: SectionNet, has_shape_factor: bool) -> None:
        self._section, self._has_shape_factor = section, has_shape_factor
        self._reduction = section.analysis.reduction
        self._frame = self._reduction.whole.frame

    @property
    def N(self) -> int:
        """The increments across the whole temperature difference."""
        return self._section.scale.increments

    @cached_property
    def M(self) -> float | None:
        """The lanes counted in the minimal section; None if they are endless, or a part-lane has no cell to measure."""
        pairs = [
            (lane, count) for lane, count in zip(self._section.lanes, self._section.counts, strict=True) if lane.counted
        ]
        unmeasured = sum(lane.fraction for lane, count in pairs if count is None)
        total = sum(count for _, count in pairs if count is not None)
        return None if self._section.analysis.is_infinite or unmeasured > 0.02 * total else total

    @property
    def S(self) -> float | None:
        """The counted shape factor, parallel·M·ℓ/N, in metres."""
        if self.M is None or not self._has_shape_factor:
            return None
        return self._reduction.parallel * self.M * self._length / self.N

    @cached_property
    def isotherms(self) -> list[Reals]:
        """Arrays of shape (n, 2), over the whole body, coldest first."""
        return [self._in_file(line) for _, line in self._whole_isotherms]

    @cached_property
    def temperatures(self) -> list[float]:
        """That of each of `isotherms`."""
        return [self._section.temperature(level) for level, _ in self._whole_isotherms]

    @cached_property
    def adiabats(self) -> list[Reals]:
        """Arrays of shape (n, 2), over the whole body, each running with the heat."""
        lines = unfold_adiabats(self._reduction, self._section.adiabats, self._section.edge_adiabats)
        return [self._in_file(line) for line in lines]

    @cached_property
    def cells(self) -> list[Cell]:
        """Those of the minimal section, lane by lane."""
        section, scale = self._section, self._frame.scale
        corners = self._in_file(section.cells.sides[:, [0, 0, 1, 1], [0, -1, 0, -1]])
        dx, dy, angles = section.measures.dx * scale, section.measures.dy * scale, section.measures.angles.tolist()
        passes = abs(section.mismatch) <= scorer.SQUARE_WITHIN
        rows = dx.tolist(), dy.tolist(), map(tuple, angles), (section.cells.lane + 1).tolist(), passes.tolist()
        return [Cell(*row) for row in zip(corners, *rows, strict=True)]

    def to_dict(self) -> dict[str, Any]:
        """The report's `net`."""
        section = self._section
        return {
            "N": self.N,
            "M": self.M,
            "S": self.S,
            "length": self._length,
            "temperature_step": section.scale.step / section.analysis.units.kelvins,
            "lane_heat": section.scale.lane * section.analysis.units.depth,
            "square_in": self._square_in,
            **asdict(self._score),
        }

    def __repr__(self) -> str:
        return f"Net(N={self.N}, M={self.M}, S={self.S})"

    @cached_property
    def _score(self) -> scorer.Score:
        return scorer.score(self._section.measures, self._section.mismatch, self._section.cells.broken)

    @property
    def _length(self) -> float:
        """ℓ in metres; in a body of revolution, the circumference at which cells are square."""
        return self._section.analysis.units.depth * self._section.scale.circumference

    @property
    def _square_in(self) -> str | None:
        whole, scale = self._reduction.whole, self._section.scale
        if len(whole.materials_in_use) == 1:
            return None
        return whole.materials[scale.material].name or f"k = {scale.k:.4g} W/(m·K)"

    @cached_property
    def _whole_isotherms(self) -> list[tuple[int, Points]]:
        return unfold_isotherms(self._reduction, self._section.isotherms, self.N)

    def _in_file(self, z: Points) -> Reals:
        z = self._frame.to_file(z)
        return np.stack([z.real, z.imag], axis=-1)
