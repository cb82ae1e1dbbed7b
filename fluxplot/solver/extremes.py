"""The least, greatest and mean temperatures of the whole body's surfaces and of its solid.

Results are SI, with temperatures and places in the file's units. Unless heat is generated, the
solid's extremes lie on its surface.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Indices, Mask
from ..geometry.conductors import without_numbers
from ..geometry.layers import ADIABAT, AXIS, FAR, MEAN_ISOTHERM
from ..geometry.reduction import Copy
from ..mesh.formulas import has_kink
from ..mesh.plan import AT_INFINITY
from ..problem import Point
from ..problem.laws import Inflow, Law, formulas_of, is_isothermal, law_of
from .analysis import Analysis, tightened
from .interior import interior_peak
from .sharp_corners import sharp_corners
from .side_values import errors_in_elements, side_values
from .units import inflow_of
from .volume import mean_rise

_NOT_SURFACES = (ADIABAT, AXIS, FAR, MEAN_ISOTHERM)
_PROMISED = 1e-4
_SAME = 1e-9  # of the range: temperatures that differ by no more are a tie
_NEARLY_SAME = 1e-7


@dataclass(frozen=True)
class Extreme:
    """A temperature, and one place that has it. That is None if only infinity does."""

    temperature: float
    at: Point | None
    doubt: float = 0.0  # an estimate of its error, in kelvins


@dataclass(frozen=True)
class SurfaceSummary:
    """What one name's surfaces come to. A None stands for what is infinite or not defined."""

    least: Extreme
    greatest: Extreme
    mean: float | None
    area: float | None
    peak_flux: float | None  # into the solid, at its greatest size


@dataclass(frozen=True)
class _Image:
    """Some sides of the minimal section's surface, as they are in `count` copies like this one."""

    sides: Indices
    copy: Copy
    count: int


class Extremes:
    """Sums up an analysis. Each part is worked out on first use."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._fields = analysis.fields
        self._values = side_values(analysis.fields)
        surface = analysis.fields.surface
        self._is_far = surface.mesh.focus[surface.element] == AT_INFINITY
        self._is_live = ~analysis.fields.idle[surface.element]

    @cached_property
    def of_solid(self) -> tuple[Extreme, Extreme]:
        """The least and the greatest temperature anywhere."""
        sides = np.flatnonzero(self._is_live)
        kinds = {copy.swapped: copy for copy in reversed(self._analysis.reduction.copies)}
        images = [_Image(sides, copy, 1) for copy in kinds.values()]
        least, greatest = self._least_and_greatest(images)
        return self._or_within(least, -1), self._or_within(greatest, 1)

    def _or_within(self, on_surface: Extreme, sign: int) -> Extreme:
        """The extreme inside the solid, if it beats that on the minimal section's surface."""
        peak = interior_peak(self._fields, sign)
        if peak is None:
            return on_surface
        units = self._analysis.units
        # A peak on a mirror must not be drawn off it by the field's last digits.
        margin = _NEARLY_SAME * max(self._largest_rise, abs(peak.rise))
        if sign * (peak.rise - units.rise(on_surface.temperature)) <= margin:
            return on_surface
        place = self._fields.section.frame.point(peak.place)
        doubt = float(errors_in_elements(self._fields)[peak.element])
        return Extreme(float(units.temperature(peak.rise)), place, doubt)

    @cached_property
    def mean(self) -> float | None:
        """By volume, without sealed pockets. None in an unbounded solid."""
        fields = self._fields
        if fields.section.far_nodes:
            return None
        if self._analysis.reduction.swaps:
            return sum(self._analysis.drive.temperatures) / 2
        return float(self._analysis.units.temperature(mean_rise(fields)))

    @cached_property
    def of_surfaces(self) -> dict[str, SurfaceSummary]:
        """By the boundary's name, for each that touches solid with a temperature."""
        return {name: self._summary(name, images) for name, images in self._images().items()}

    def _images(self) -> dict[str, list[_Image]]:
        """The sides that make up each of the whole body's boundaries."""
        in_section: dict[str, list[int]] = defaultdict(list)
        for piece in self._fields.surface.pieces:
            if piece.name not in _NOT_SURFACES and self._is_live[piece.sides.start]:
                in_section[without_numbers(piece.name)] += range(
                    piece.sides.start, piece.sides.stop
                )

        alike: dict[tuple[str, str, bool], list[Copy]] = defaultdict(list)
        for copy in self._analysis.reduction.copies:
            for name in in_section:
                alike[copy.names[name], name, copy.swapped].append(copy)
        images: dict[str, list[_Image]] = defaultdict(list)
        for (image, name, _), copies in alike.items():
            images[image].append(_Image(np.array(in_section[name]), copies[0], len(copies)))
        return images

    def _summary(self, name: str, images: list[_Image]) -> SurfaceSummary:
        units = self._analysis.units
        least, greatest = self._least_and_greatest(images)
        law = law_of(self._analysis.reduction.whole.conditions[name])
        peak_flux = self._peak_flux(name, law, images, (least, greatest))
        if any(self._is_far[image.sides].any() for image in images):
            mean = least.temperature if least.temperature == greatest.temperature else None
            return SurfaceSummary(least, greatest, mean, None, peak_flux)

        area = integral = 0.0
        for image in images:
            own_area = float(self._values.area[image.sides].sum())
            rise = float(self._values.integral[image.sides].sum()) / own_area
            area += image.count * own_area
            integral += image.count * own_area * self._temperature(rise, image.copy)
        mean = min(max(integral / area, least.temperature), greatest.temperature)
        return SurfaceSummary(least, greatest, mean, area * units.metres * units.depth, peak_flux)

    def _peak_flux(
        self, name: str, law: Law, images: list[_Image], extremes: Iterable[Extreme]
    ) -> float | None:
        units = self._analysis.units
        if isinstance(law, Inflow) and not formulas_of(law):  # the flux follows from T alone
            temperatures = np.array([each.temperature for each in extremes])
            fluxes = inflow_of(law, np.zeros(2, dtype=complex), temperatures, units)
            return max(fluxes.tolist(), key=abs)
        whole = self._analysis.reduction.whole
        has_kinks = any(has_kink(whole, name, formula) for formula in formulas_of(law))
        if is_isothermal(law) and (has_kinks or name in self._sharp_boundaries):
            return None
        peaks = []
        for image in images:
            own = self._values.peak_flux[image.sides]
            peak = float(own[abs(own).argmax()])
            peaks.append(-peak if image.copy.swapped else peak)
        return max(peaks, key=abs) / units.metres

    @cached_property
    def _sharp_boundaries(self) -> set[str]:
        """Those of the whole body that have a corner with infinite flux."""
        corners = sharp_corners(self._analysis, on_surface_only=True)
        names = {without_numbers(name) for corner in corners for name in corner.boundaries}
        copies = self._analysis.reduction.copies
        return {copy.names.get(name, name) for copy in copies for name in names}

    def _least_and_greatest(self, images: list[_Image]) -> tuple[Extreme, Extreme]:
        found = [self._extreme(image, sign) for image in images for sign in (-1, 1)]
        found.sort(key=lambda extreme: extreme.at is None)  # of equals, one with a place wins
        least = min(found, key=lambda extreme: extreme.temperature)
        greatest = max(found, key=lambda extreme: extreme.temperature)
        return least, greatest

    def _extreme(self, image: _Image, sign: int) -> Extreme:
        """Where the sides are hottest in the minimal section, or coldest if `sign` is −1."""
        values = self._values
        rises = (values.greatest if sign > 0 else values.least)[image.sides]
        best = int((sign * rises).argmax())
        temperature = self._temperature(float(rises[best]), image.copy)

        is_tied = abs(rises - rises[best]) <= _SAME * self._largest_rise
        near_ties = is_tied & ~self._is_far[image.sides]
        if self._is_far[image.sides[best]]:
            if near_ties.any():
                best = int(near_ties.argmax())
            elif self._is_outermost[image.sides[is_tied]].any():
                return Extreme(temperature, None)
        side = image.sides[best]
        along = (values.greatest_at if sign > 0 else values.least_at)[side]
        place = image.copy.place(self._fields.surface.place(side, along))
        is_given = temperature in self._analysis.drive.temperatures
        doubt = 0.0 if is_given else float(values.doubt[side])
        return Extreme(temperature, self._fields.section.frame.point(place), doubt)

    def _temperature(self, rise: float, copy: Copy) -> float:
        """In the file's degrees. Without given heat, none can lie outside the driving ones."""
        drive = self._analysis.drive
        temperature = float(self._analysis.units.temperature(rise))
        if copy.swapped:
            temperature = sum(drive.temperatures) - temperature
        for driving in drive.temperatures:
            if abs(temperature - driving) <= 1e-13 * (self._largest_rise + abs(driving)):
                return driving
        if drive.is_heated or drive.varies:
            return temperature
        return min(max(temperature, drive.temperatures[0]), drive.temperatures[-1])

    @cached_property
    def _largest_rise(self) -> float:
        return float(max(self._values.greatest.max(), -self._values.least.min()))

    @cached_property
    def _is_outermost(self) -> Mask:
        """The sides in the last ring before infinity."""
        surface = self._fields.surface
        return self._is_far & (surface.mesh.from_tip[surface.element] <= 1)


def find_extremes(analysis: Analysis) -> Extremes:
    """Those of the analysis, or of a tighter one if they may be off by more than is promised.

    That is 1e-4 of the solid's range, and at a looser tolerance than the default more, as its root.
    """
    extremes = Extremes(analysis)
    least, greatest = extremes.of_solid
    kelvins = (greatest.temperature - least.temperature) * analysis.units.kelvins
    allowed = kelvins * max(_PROMISED, math.sqrt(analysis.tolerance) / 10)
    summaries = extremes.of_surfaces.values()
    doubt = max((max(each.least.doubt, each.greatest.doubt) for each in summaries), default=0)
    if analysis.drive.generates:
        doubt = max(doubt, least.doubt, greatest.doubt)
    if doubt <= allowed or not allowed:
        return extremes
    return Extremes(tightened(analysis, doubt / allowed))
