"""The steps of a net: how many degrees an increment is, and how much heat a lane carries."""

import math
from dataclasses import dataclass, replace
from numbers import Integral

import numpy as np

from ..arrays import Reals
from ..errors import GeometryError
from ..mesh.locate import lattice
from ..problem import MAX_INCREMENTS
from ..solver.analysis import Analysis
from ..solver.fields import Fields

_READABLE_CELLS = 250  # in the whole body
_LANES_IF_ENDLESS = 3.0  # for one increment: about as many as are drawn where hot touches cold


@dataclass(frozen=True)
class Scale:
    """The steps of a net, in the solver's units.

    Cells are square in `material`, of conductivity `k`, and in a body of revolution at `radius`.
    """

    increments: int
    coldest: float
    hottest: float
    material: int
    k: float
    radius: float | None

    @property
    def step(self) -> float:
        """The temperature difference of one increment."""
        return (self.hottest - self.coldest) / self.increments

    @property
    def circumference(self) -> float:
        """The length of a square cell normal to the page: 1 in the plane."""
        return math.tau * self.radius if self.radius else 1.0

    @property
    def lane(self) -> float:
        """The heat of a whole lane."""
        return self.k * self.step * self.circumference


def choose_scale(analysis: Analysis, increments: int | None) -> Scale:
    """The scale with this many increments, or else with a number that reads well."""
    is_valid = isinstance(increments, Integral) and 1 <= increments <= MAX_INCREMENTS
    if increments is not None and not is_valid:
        words = analysis.reduction.whole.words
        raise GeometryError(
            f"The {words.increment}s must be a whole number from 1 to {MAX_INCREMENTS}, "
            f"not {increments}."
        )

    fields = analysis.fields
    temperatures = fields.values(fields.temperature, np.flatnonzero(~fields.idle), lattice(4)[None])
    coldest, hottest = _temperature_range(analysis, temperatures)
    # Most of the temperature drop is where most of the energy is.
    material = int(np.bincount(fields.mesh.material, fields.energy).argmax())
    one_increment = Scale(
        increments=1,
        coldest=coldest,
        hottest=hottest,
        material=material,
        k=fields.section.materials[material].k,
        radius=_median_radius(fields) if fields.section.axisymmetric else None,
    )
    if increments is None:
        increments = _readable_increments(analysis, one_increment, float(np.ptp(temperatures)))
    return replace(one_increment, increments=int(increments))


def _temperature_range(analysis: Analysis, in_solid: Reals) -> tuple[float, float]:
    """The driving temperatures, widened to those in the solid if sources take it beyond them."""
    hottest = analysis.units.rise(analysis.drive.temperatures[-1])
    if not analysis.drive.sources:
        return 0.0, hottest
    hottest = max(hottest, float(in_solid.max()))
    coldest = float(in_solid.min())
    is_below_zero = coldest <= -1e-4 * hottest  # by more than the solver's error
    return coldest if is_below_zero else 0.0, hottest


def _median_radius(fields: Fields) -> float:
    """The radius that has half the energy on each side, to two digits in the file's unit."""
    radii = (fields.mesh.anchor + fields.mesh.corners.mean(axis=1)).real
    outwards = np.argsort(radii)
    energy_within = np.cumsum(fields.energy[outwards])
    median = radii[outwards[np.searchsorted(energy_within, energy_within[-1] / 2)]]
    to_file = fields.section.frame.scale
    return float(f"{median * to_file:.2g}") / to_file


def _readable_increments(analysis: Analysis, one_increment: Scale, section_span: float) -> int:
    """A number near the ideal one that gives round steps.

    `section_span` is the range of the temperatures in the minimal section.
    """
    reduction = analysis.reduction
    heats = analysis.fields.heats
    lanes = heats[heats > 0].sum() * reduction.parallel / one_increment.lane
    body_span = 2 * section_span if reduction.swaps else section_span
    share = min(1.0, body_span / one_increment.step)
    ideal = _ideal_increments(
        _LANES_IF_ENDLESS if analysis.is_infinite else lanes, max(share, 1e-3)
    )
    degrees = one_increment.step / analysis.units.kelvins

    def cost(count: int) -> float:
        misses_the_mirror = reduction.swaps and count % 2 == 1
        return (
            abs(math.log(count / ideal))
            + _awkwardness(degrees / count)
            + (1 if misses_the_mirror else 0)
        )

    return min(range(2, MAX_INCREMENTS + 1), key=cost)


def _ideal_increments(lanes: float, share: float) -> float:
    """The increments that give a readable number of cells.

    `lanes` is their number at one increment, and the solid spans `share` of the temperature range.
    """
    for_the_cells = math.sqrt(_READABLE_CELLS / (lanes * share))
    with_4_to_20_rows = float(np.clip(for_the_cells, 4 / share, 20 / share))
    for_two_lanes = min(2 / lanes, 50 / share)  # unless that takes over 50 rows
    for_4000_lanes = max(2.0, 4000 / lanes)
    return min(max(with_4_to_20_rows, for_two_lanes), for_4000_lanes, MAX_INCREMENTS)


def _awkwardness(step: float) -> float:
    """How far a step in degrees is from a round number: 0 for 1, 2 or 5 times a power of ten."""
    power_of_ten = 10 ** math.floor(math.log10(step) + 1e-9)
    mantissa = round(step / power_of_ten, 6)
    if mantissa in (1, 2, 5):
        return 0.0
    if mantissa == 2.5:
        return 0.1
    if mantissa in (1.5, 3, 4, 6, 8):
        return 0.2
    return 0.35 if mantissa == round(mantissa, 1) else 0.6
