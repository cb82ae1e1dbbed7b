"""The net as users see it: over the whole body, in the file's units."""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Points, Reals
from . import scorer
from .tracing import SectionNet
from .unfold import unfold_adiabats, unfold_isotherms

_MOST_UNMEASURED = 0.02  # of the heat, in part-lanes without a cell, for M to be given


@dataclass(frozen=True, eq=False)
class Cell:
    """A curvilinear square of the minimal section, in the file's units.

    Attributes:
        corners: a, b, c and d as a (4, 2) array. Heat runs from a to b and from c to d.
        dx: The mean length of the sides along the heat.
        dy: The mean length of the sides across it.
        angles: Those at a, b, c and d, in degrees.
        lane: The number of its lane, or of its strip if those differ, from 1.
        passes: Whether it meets Eq. 4S.1 within 10%, with dy scaled to a whole lane.

    Example:
        failing = [cell.corners for cell in solution.net().cells if not cell.passes]
    """

    corners: Reals
    dx: float
    dy: float
    angles: tuple[float, ...]
    lane: int
    passes: bool


class Net:
    """Isotherms at N equal increments, and adiabats that part lanes of equal heat.

    A net comes from `Solution.net`. Its points are in the file's coordinates and length unit.

    Where heat is generated there are no cells, and no M. The `adiabats` are then flow lines that
    each deliver the report's `lane_heat`, and begin where they fade or at a surface.

    Attributes:
        N: The number of temperature increments.
        span: The lowest and the highest temperature, between which the increments lie.
        strips_per_lane: The strips between adiabats that make one lane of squares; mostly 1.
        M: The number of lanes in the minimal section, or None if they cannot be counted.
        S: The shape factor counted from M and N, in metres, or None.
        measured_S: The shape factor from the cells' lengths alone, in metres, or None.
        isotherms: Arrays of shape (n, 2), over the whole body, coldest first.
        temperatures: That of each isotherm, in the file's temperature unit.
        adiabats: Arrays of shape (n, 2), over the whole body, each running with the heat.
        cells: Each `Cell` of the minimal section, lane by lane.

    Example:
        >>> import fluxplot
        >>> sides = {"left": 100.0, "right": 0.0}
        >>> wall = fluxplot.Rectangle(size=(1, 2), boundary=sides)
        >>> net = fluxplot.solve(fluxplot.Problem(outline=wall)).net(increments=4)
        >>> net.N, round(net.S, 3)
        (4, 2.0)
        >>> net.temperatures
        [25.0, 50.0, 75.0]
    """

    def __init__(self, section: SectionNet, has_shape_factor: bool) -> None:
        self._section = section
        self._has_shape_factor = has_shape_factor
        self._reduction = section.analysis.reduction
        self._frame = self._reduction.whole.frame

    @property
    def N(self) -> int:
        """The increments across `span`."""
        return self._section.scale.increments

    @property
    def span(self) -> tuple[float, float]:
        """The temperatures that the increments divide, lower first, in the file's unit.

        They are the driving ones, or the solid's own if it has under 40% of that range or
        generates heat.
        """
        return self._section.temperature(0), self._section.temperature(self.N)

    @property
    def strips_per_lane(self) -> float:
        """How many strips between `adiabats` make one lane of square cells.

        It is above 1 where lanes are too few and so subdivided, and below 1 where they are too many
        to draw. M and the report's `lane_heat` are always of whole lanes.
        """
        return self._section.scale.strips_per_lane

    @cached_property
    def M(self) -> float | None:
        """The lanes in the minimal section: 1 for each whole lane, and each part-lane's Δy/Δx.

        Whole lanes are spaced by the solved heat flow, so M/N restates S and does not check it;
        `measured_S` does. None if the lanes are endless, if a part-lane has no cell to measure, or
        if heat is generated.
        """
        analysis = self._section.analysis
        if analysis.is_infinite or analysis.drive.generates:
            return None
        measured = 0.0
        unmeasured = 0.0
        for lane, count in zip(self._section.lanes, self._section.counts, strict=True):
            if not lane.counted:
                continue
            if count is None:
                unmeasured += lane.fraction
            else:
                measured += count
        if unmeasured > _MOST_UNMEASURED * measured:
            return None
        return measured / self.strips_per_lane

    @property
    def S(self) -> float | None:
        """The counted shape factor, parallel·M·ℓ/N, in metres."""
        if self.M is None or not self._has_shape_factor:
            return None
        return self._reduction.parallel * self.M * self._length / self.N

    @cached_property
    def measured_S(self) -> float | None:
        """The shape factor from a ruler on every cell, in metres, with no value of T or ψ.

        It is parallel·ℓ·Σ over lanes of 1 / (Σ over the lane's cells of Δx/Δy). None if the section
        has no shape factor, or cells do not fill the lanes, as where one parts round a hole.
        """
        if not self._has_shape_factor:
            return None
        section = self._reduction.section
        of_section = scorer.measured_shape_factor(
            self._section.cells, revolved=section.axisymmetric, unbounded=bool(section.far_nodes)
        )
        if of_section is None:
            return None
        # Across a mirror that swaps hot and cold, each lane goes on through its own image.
        in_series = 2 if self._reduction.swaps else 1
        return (
            self._reduction.parallel * self._section.analysis.units.depth * of_section / in_series
        )

    @cached_property
    def isotherms(self) -> list[Reals]:
        """Arrays of shape (n, 2), over the whole body, coldest first."""
        return [self._in_file(line) for _, line in self._whole_isotherms]

    @cached_property
    def temperatures(self) -> list[float]:
        """The temperature of each of `isotherms`, in the file's unit."""
        return [self._section.temperature(level) for level, _ in self._whole_isotherms]

    @cached_property
    def adiabats(self) -> list[Reals]:
        """Arrays of shape (n, 2), over the whole body, each running with the heat."""
        lines = unfold_adiabats(
            self._reduction, self._section.adiabats, self._section.edge_adiabats
        )
        return [self._in_file(line) for line in lines]

    @cached_property
    def cells(self) -> list[Cell]:
        """The cells of the minimal section, lane by lane."""
        section = self._section
        adiabat_sides = section.cells.sides[:, [scorer.AB, scorer.CD]]
        corners = self._in_file(adiabat_sides[..., [0, -1]].reshape(-1, 4))  # (cells, 4, 2)
        dx = (section.measures.dx * self._frame.scale).tolist()
        dy = (section.measures.dy * self._frame.scale).tolist()
        angles = map(tuple, section.measures.angles.tolist())
        lanes = (section.cells.lane + 1).tolist()
        passes = (abs(section.mismatch) <= scorer.SQUARE_WITHIN).tolist()
        return [Cell(*row) for row in zip(corners, dx, dy, angles, lanes, passes, strict=True)]

    def to_dict(self) -> dict[str, Any]:
        """The JSON report's `net`: the counts, the steps, and how square the cells are.

        `S`, `measured_S` and `length` are in metres, `lane_heat` in watts, and `temperature_step`
        in the file's unit. Another physics has its own names for those two.

        Example:
            json.dumps(solution.net(increments=6).to_dict())
        """
        keys = self._reduction.whole.words.keys
        return {
            "N": self.N,
            "span": list(self.span),
            "M": self.M,
            "strips_per_lane": self.strips_per_lane,
            "S": self.S,
            "measured_S": self.measured_S,
            "length": self._length,
            keys.step: step_of(self),
            keys.lane_rate: lane_rate_of(self),
            "square_in": self._square_in,
            **asdict(self._score),
        }

    def __repr__(self) -> str:
        return f"Net(N={self.N}, M={self.M}, S={self.S})"

    @cached_property
    def _score(self) -> scorer.Score:
        return scorer.score(
            self._section.measures, self._section.mismatch, self._section.cells.broken
        )

    @property
    def _length(self) -> float:
        """ℓ in metres; in a body of revolution, the circumference at which cells are square."""
        return self._section.analysis.units.depth * self._section.scale.circumference

    @property
    def _square_in(self) -> str | None:
        """The material in which cells are square, if there are several."""
        whole = self._reduction.whole
        if len(whole.materials_in_use) == 1 or whole.generates:
            return None
        scale = self._section.scale
        words = whole.words
        by_value = f"{words.material_term.symbol} = {words.material_amount(scale.k)}"
        return whole.materials[scale.material].name or by_value

    @cached_property
    def _whole_isotherms(self) -> list[tuple[int, Points]]:
        return unfold_isotherms(self._reduction, self._section.isotherms, self.N)

    def _in_file(self, local: Points) -> Reals:
        """The file's x and y, along a new last axis."""
        z = self._frame.to_file(local)
        return np.stack([z.real, z.imag], axis=-1)


def step_of(net: Net) -> float:
    """One increment, in the file's unit of temperature."""
    section = section_net_of(net)
    return section.scale.step / section.analysis.units.kelvins


def lane_rate_of(net: Net) -> float:
    """The heat that a whole lane carries, in W."""
    section = section_net_of(net)
    return section.scale.lane * section.analysis.units.depth


def section_net_of(net: Net) -> SectionNet:
    """The one way from a Net to the lines and cells of its minimal section."""
    return net._section
