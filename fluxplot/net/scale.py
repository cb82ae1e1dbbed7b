"""The steps of a net: how many degrees an increment is, and how much heat a lane carries."""

import math
from dataclasses import dataclass, replace
from numbers import Integral

import numpy as np

from ..arrays import Reals
from ..errors import GeometryError
from ..mesh import basis
from ..problem import MAX_INCREMENTS
from ..solver.analysis import Analysis
from ..solver.fields import Fields
from ..solver.side_values import side_values
from .span import Span, choose_span
from .square_material import choose_material
from .strips import TOO_MANY, strips_with_shape_factor, strips_without_shape_factor

_READABLE_CELLS = 250  # in the whole body
_MOST_ROWS = 20
_FEWEST_ROWS = 8
_FEWEST_ROWS_WITH_S = 4  # there the squares matter more than the temperatures
_ROWS_WITH_GENERATION = 10
_SAMPLES_ON_A_SIDE = 17
_LANES_IF_ENDLESS = 3.0  # for one increment: about as many as are drawn where hot touches cold


@dataclass(frozen=True)
class Scale:
    """The steps of a net, in the solver's units.

    Cells are square in `material`, of conductivity `k`, and in a body of revolution at `radius`.
    """

    increments: int
    span: Span
    material: int
    k: float
    radius: float | None
    strips_per_lane: float = 1  # a strip lies between two drawn adiabats
    line_heat: float | None = (
        None  # with generation there are no squares: what a flow line delivers
    )

    @property
    def step(self) -> float:
        """The temperature difference of one increment."""
        return self.span.width / self.increments

    @property
    def circumference(self) -> float:
        """The length of a square cell normal to the page: 1 in the plane."""
        return math.tau * self.radius if self.radius else 1.0

    @property
    def lane(self) -> float:
        """The heat of a whole lane."""
        if self.line_heat is not None:
            return self.line_heat
        return self.k * self.step * self.circumference

    @property
    def strip(self) -> float:
        """The heat between two drawn adiabats."""
        return self.lane / self.strips_per_lane

    def level(self, increments: Reals | float) -> Reals:
        """The temperature so many increments above the coldest."""
        return np.add(self.span.coldest, increments * self.step)


def choose_scale(analysis: Analysis, increments: int | None, has_shape_factor: bool) -> Scale:
    """The scale with this many increments, or else with a number that reads well."""
    is_valid = isinstance(increments, Integral) and 1 <= increments <= MAX_INCREMENTS
    if increments is not None and not is_valid:
        words = analysis.reduction.whole.words
        raise GeometryError(
            f"The {words.increment}s must be a whole number from 1 to {MAX_INCREMENTS}, "
            f"not {increments}."
        )

    if analysis.drive.generates:
        return _without_squares(analysis, int(increments or _ROWS_WITH_GENERATION))
    one_increment = _one_increment(analysis)
    if increments is None:
        count = _readable_increments(analysis, one_increment, has_shape_factor)
    else:
        count = int(increments)
    scale = replace(one_increment, increments=count)
    if analysis.is_infinite:
        return scale

    lanes = _heat(analysis) / scale.lane
    rows = count * scale.span.filled
    loops = len({piece.loop for piece in analysis.fields.surface.pieces})
    loops *= analysis.reduction.parallel if loops > 1 else 1
    if has_shape_factor:
        strips = strips_with_shape_factor(lanes, rows, loops, is_asked=increments is not None)
    else:
        fins = _fins(analysis, scale.span) if scale.span.is_solids_own else None
        strips = strips_without_shape_factor(lanes, rows, loops, fins)
    return replace(scale, strips_per_lane=strips)


def _without_squares(analysis: Analysis, increments: int) -> Scale:
    """The scale of a solid that generates heat, as yet without its `line_heat`."""
    fields = analysis.fields
    radius = _median_radius(fields) if fields.section.axisymmetric else None
    material = int(fields.mesh.material[0])
    k = fields.section.materials[material].k
    return Scale(increments, choose_span(analysis), material, k, radius)


def _one_increment(analysis: Analysis) -> Scale:
    """The scale whose one increment is the whole span."""
    fields = analysis.fields
    span = choose_span(analysis)
    radius = _median_radius(fields) if fields.section.axisymmetric else None
    unit_k = Scale(increments=1, span=span, material=0, k=1.0, radius=radius)
    material = choose_material(fields, _heat(analysis) / (unit_k.lane * span.filled))
    return replace(unit_k, material=material, k=fields.section.materials[material].k)


def _heat(analysis: Analysis) -> float:
    """All that enters the whole body."""
    fields = analysis.fields
    heats = fields.heats
    if analysis.drive.varies:  # then as much may leave by an edge as enters by it
        surface = fields.surface
        start, end = basis.CORNERS[surface.ends].T
        along = np.linspace(start, end, _SAMPLES_ON_A_SIDE, axis=1)
        heats = np.diff(fields.values(fields.stream, surface.element, along))
    return float(heats[heats > 0].sum()) * analysis.reduction.parallel


def _fins(analysis: Analysis, span: Span) -> int:
    """About how many the body has: the middle isotherm meets the surface twice on each."""
    sides = side_values(analysis.fields)
    middle = span.coldest + span.width / 2
    meetings = int(((sides.least < middle) & (middle <= sides.greatest)).sum())
    return meetings * analysis.reduction.parallel // 2


def _median_radius(fields: Fields) -> float:
    """The radius that has half the energy on each side, to two digits in the file's unit."""
    radii = (fields.mesh.anchor + fields.mesh.corners.mean(axis=1)).real
    outwards = np.argsort(radii)
    energy_within = np.cumsum(fields.energy[outwards])
    median = radii[outwards[np.searchsorted(energy_within, energy_within[-1] / 2)]]
    to_file = fields.section.frame.scale
    return float(f"{median * to_file:.2g}") / to_file


def _readable_increments(analysis: Analysis, one_increment: Scale, has_shape_factor: bool) -> int:
    """A number that gives about as many cells as read well, in round steps if it can."""
    lanes = _LANES_IF_ENDLESS if analysis.is_infinite else _heat(analysis) / one_increment.lane
    filled = max(one_increment.span.filled, 1e-3)
    rows = math.sqrt(_READABLE_CELLS * filled / lanes)
    fewest_rows = _FEWEST_ROWS_WITH_S if has_shape_factor else _FEWEST_ROWS
    ideal = min(max(rows, fewest_rows), _MOST_ROWS) / filled
    degrees = one_increment.step / analysis.units.kelvins

    def cost(count: int) -> float:
        misses_the_mirror = analysis.reduction.swaps and count % 2 == 1
        loses_its_squares = not has_shape_factor and count * lanes > TOO_MANY
        return (
            abs(math.log(count / ideal))
            + _awkwardness(degrees / count)
            + (1 if misses_the_mirror else 0)
            + (0.5 if loses_its_squares else 0)
        )

    return min(range(2, MAX_INCREMENTS + 1), key=cost)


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
