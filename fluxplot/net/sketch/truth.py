"""The solved field, as a marker uses it: to tell what was meant, and what cannot be square."""

from collections import defaultdict

import numpy as np

from ...arrays import Points, Reals
from ...geometry.section import Section
from ...problem.laws import Conductor, formulas_of, has_film, law_of, radiates
from ...solver.analysis import Analysis
from ...solver.body_field import BodyField
from ...solver.rates import find_rates

_OUTSIDE = 0.02  # a point this far outside the solid takes the surface's value
_HALVINGS = 14
_SPECK = 2e-4  # of the size


def why_no_grade(analysis: Analysis) -> str | None:
    """Why the textbook's rule of squares has no meaning in a section, if it has none."""
    whole = analysis.reduction.whole
    words = whole.words
    laws = [law_of(whole.conditions[name]) for name in whole.boundaries]
    if whole.axisymmetric:
        return "it is a body of revolution, whose true cells grow narrower with the radius"
    if not all(whole.materials[number].is_isotropic for number in whole.materials_in_use):
        return f"in an anisotropic material the true {words.flow_line}s do not cross at 90°"
    if whole.generates:
        return f"with {words.generation.name}, a {words.lane} gains {words.flow} along its way"
    if whole.has_joints:
        return f"its {words.equipotential}s jump at a {words.contact.name}, and cut cells short"
    if any(map(radiates, laws)):
        return f"a surface with {words.radiation.name} is no {words.equipotential} to count from"
    if any(map(formulas_of, laws)):
        return f"a surface whose condition varies is no {words.equipotential} to count from"
    if not whole.is_uniform:
        return "it has several materials, and cells can be square in only one of them"
    if any(map(has_film, laws)):
        return f"a surface with {words.film.name} is no {words.equipotential} to count from"
    if analysis.is_infinite:
        return f"{words.high} touches {words.low}, so its {words.lane}s are endless"
    if Conductor(0.0) in laws:
        return f"a floating conductor lies between {words.increment}s, and cuts its cells short"
    rates = find_rates(analysis)
    if not (rates.conductance and rates.k and rates.q):
        return f"its {words.flow} does not just pass between two {words.fixed} surfaces"
    if _shortest_surface(whole, rates.temperatures) < _SPECK:
        return "its net is a speck beside the whole; type very long edges as endless, with 'inf'"
    return None


def _shortest_surface(whole: Section, temperatures: dict[str, float]) -> float:
    """The length of the hot surface or of the cold, whichever is less."""
    lengths: dict[float, float] = defaultdict(float)
    for edge in whole.edges:
        if edge.boundary in temperatures:
            lengths[temperatures[edge.boundary]] += edge.curve.length
    return min(lengths.values())


class Truth:
    """The map that straightens the true net: w = θ + iψ.

    θ runs from 0 on the cold surface to 1 on the hot, and ψ is in the same measure, so a true cell
    is a square of side 1/N. `S` is the shape factor for each unit of length.
    """

    def __init__(self, analysis: Analysis) -> None:
        rates = find_rates(analysis)
        assert rates.conductance and rates.k  # as `why_no_grade` has made sure
        self.reduction = analysis.reduction
        self.S = sum(rates.conductance) / 2 / rates.k / analysis.units.depth
        self.is_endless = bool(self.reduction.whole.far_nodes)
        self.size = 2.0 if self.is_endless else 1.0  # of the page that a student would draw on

        self._field = BodyField(analysis)
        self._frame = self.reduction.whole.frame
        self._temperatures = rates.temperatures
        self._cold = min(rates.temperatures.values())
        self._span = max(rates.temperatures.values()) - self._cold
        self._heat = rates.k * self._span * analysis.units.kelvins  # in W/m, for ψ = 1
        self._metres = analysis.units.metres

    def level_of(self, boundary: str) -> float | None:
        """θ on a boundary; None if it is insulated."""
        temperature = self._temperatures.get(boundary)
        return None if temperature is None else (temperature - self._cold) / self._span

    def levels(self, z: Points) -> Reals:
        """θ at points; NaN outside the solid."""
        return (self._field.temperature(self._frame.to_file(z), _OUTSIDE) - self._cold) / self._span

    def slopes(self, z: Points) -> Reals:
        """|∇θ| at points; 0 outside the solid."""
        flux = abs(self._field.heat_flux(self._frame.to_file(z), _OUTSIDE))
        return np.nan_to_num(flux) * self._metres / self._heat

    def cell_sizes(self, z: Points, step: float) -> Reals:
        """The side of a true cell at each point, for increments of `step` in θ.

        Where the heat stands still, and outside the solid, it is a quarter of the page.
        """
        largest = np.maximum(self.size, abs(z)) / 4
        return step / np.maximum(self.slopes(z), step / largest)

    def straightened(self, lines: Points, step: float) -> Points:
        """w along lines of shape (lines, points). ψ starts from 0 on each, and does not jump."""
        stream = self._stream(lines)
        rises = np.nan_to_num(np.diff(stream))
        line, link = np.nonzero(abs(rises) > step / 3)
        rises[line, link] -= self._jumps(lines[line, link], lines[line, link + 1])
        from_start = np.cumsum(np.pad(rises, [(0, 0), (1, 0)]), axis=1)
        return self.levels(lines) + 1j * from_start

    def _stream(self, z: Points) -> Reals:
        field = self._field
        return (
            field.sample(self._frame.to_file(z), field.unfolded_stream, float, _OUTSIDE)
            / self._heat
        )

    def _jumps(self, starts: Points, ends: Points) -> Reals:
        """The jump in ψ on each link, as round a heated hole: what halving the link leaves."""
        if not len(starts):
            return np.zeros(0)
        at_start = self._stream(starts)
        at_end = self._stream(ends)
        for _ in range(_HALVINGS):
            middles = (starts + ends) / 2
            at_middle = self._stream(middles)
            is_in_first = abs(at_middle - at_start) > abs(at_end - at_middle)
            starts = np.where(is_in_first, starts, middles)
            at_start = np.where(is_in_first, at_start, at_middle)
            ends = np.where(is_in_first, middles, ends)
            at_end = np.where(is_in_first, at_middle, at_end)
        return np.nan_to_num(at_end - at_start)
