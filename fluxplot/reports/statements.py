"""The phrases that the report, the caption, a sweep and the gallery share."""

import math
from collections.abc import Mapping, Sequence

from ..net.net import Net, lane_rate_of, section_net_of
from ..problem import Problem, vocabulary_of
from ..results.quantity_table import Digits, Entry, Result, results_of
from ..results.solution import Solution, workings_of
from ..words import capitalised, directed, number_of
from .amounts import Amounts
from .numbers import (
    between_bounds,
    inside_bounds,
    prefixed,
    significant,
    supported_digits,
    table_value,
    temperature_places,
)

FEW_DIGITS = 4
COUNT_DIGITS = 3  # of what is counted or measured on a net
_MORE_THAN_Q = 1.01  # the lanes' heat over q, beyond which a reader would notice


def value_text(
    result: Result, value: float, digits: int, bounds: Sequence[float] | None = None
) -> str:
    """A value for a table's cell. It has a unit only where that takes a prefix: "64.46 kW"."""
    if result.digits is Digits.FEW:
        return prefixed(value, result.term.unit, min(FEW_DIGITS, digits))
    return inside_bounds(value, bounds, digits) if bounds else significant(value, digits)


def headline(results: Mapping[str, Result], report: object) -> Entry | None:
    """The first result with bounds that a Solution or JSON report has: S, or else conductance."""
    for result in results.values():
        if result.bounded and result.names is None and result.entry().value(report):
            return result.entry()
    return None


def own_headline(problem: Problem, report: object) -> Entry | None:
    """The first of the same among the results of a physics' own record, such as its capacitance."""
    results = results_of(problem).items()
    return headline(
        {key: each for key, each in results if each.attribute == problem.physics}, report
    )


class Statements:
    """Words the results of one solution, by their keys in the table of results."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self.words = vocabulary_of(solution.problem)
        self.amounts = Amounts(solution.problem)
        self.results = results_of(solution.problem)
        self.digits = supported_digits(solution)
        self.headline = headline(self.results, solution)

    def label(self, key: str) -> str:
        """Such as "Heat rate"."""
        return capitalised(self.results[key].term.name)

    def symbol(self, key: str) -> str:
        return self.results[key].term.symbol

    def amount(self, key: str, value: float) -> str:
        """Any value of a result's kind, with its unit: "64.46 kW"."""
        result = self.results[key]
        if result.digits is Digits.AT_A_POINT:
            return self.amounts.temperature(value, temperature_places(self.solution))
        if result.digits is Digits.FEW:
            return self.amounts.heat(value, result.term.unit, min(FEW_DIGITS, self.digits))
        if key == "resistance":
            return self.amounts.resistance(value, self.digits)
        return f"{significant(value, self.digits)} {result.term.unit}".rstrip()

    def outcome(self, entry: Entry) -> str:
        """The solution's own value, with any bounds: "2.500 m, between 2.499 and 2.501"."""
        value = entry.value(self.solution)
        term = entry.result.term
        if value is None:
            return f"no {term.name}"
        if bounds := entry.bounds(self.solution):
            return between_bounds(value, bounds, term.unit, self.digits)
        return self.amount(entry.result.key, value)

    def equation(self, key: str) -> str:
        """Such as "R = 0.0007756 K/W"."""
        return f"{self.symbol(key)} = {self.outcome(self.results[key].entry())}"

    def total_rate(self, *, name_per_length: bool) -> str:
        """Such as "64.46 kW, or q′ = 32.23 kW/m"."""
        assert self.solution.q is not None
        name = f"{self.symbol('q_per_length')} = " if name_per_length else ""
        return self.with_per_length(self.solution.q, name)

    def with_per_length(self, rate: float, name: str = "") -> str:
        """Any heat rate, such as "64.46 kW, or 32.23 kW/m". `name` goes before the second."""
        total = self.amount("q", rate)
        length = self.solution.length
        if not (rate and length) or self.amounts.any_k or self.words.is_thin:
            return total
        if length == 1:
            return f"{total} for each metre of length"
        return f"{total}, or {name}{self.amount('q_per_length', rate / length)}"

    def in_or_out(self, rate: float) -> str:
        """A boundary's heat rate, such as "12.50 W out"."""
        return directed(self.amount("q", abs(rate)), rate, self.words)

    def degrees(self, temperature: float) -> str:
        """A found temperature, to about a thousandth of the solid's range: ten times the error."""
        return self.amounts.temperature(temperature, self.degree_places())

    def degree_places(self) -> int:
        """The decimal places that `degrees` has."""
        extremes = self.solution.extremes
        places = temperature_places(self.solution)
        if spread := extremes.max - extremes.min:
            places = min(places, 3 - math.floor(math.log10(spread)))
        return max(0, places)

    def place(self, point: Sequence[float], digits: int = 4) -> str:
        """A found point, such as "(0.3, 1.25)", to about 10^−digits of the section's size."""
        size = workings_of(self.solution).analysis.reduction.whole.frame.scale
        places = digits - math.floor(math.log10(size))
        x, y = (round(value, places) + 0.0 for value in point)
        return f"({x:.15g}, {y:.15g})"

    def peak_place(self, point: Sequence[float]) -> str:
        """That of a flat peak, which has only half the digits of the results."""
        return self.place(point, min(4, max(2, self.digits // 2)))

    def formula_S(self) -> str:
        """What the formula of Table 4.1 gives, such as "8.588 m"."""
        table = self.solution.table
        bounds = self.solution.S_bounds
        assert table and bounds
        return f"{table_value(table.S, table.exact, bounds, self.digits)} m"

    def increments(self, net: Net) -> str:
        """Such as "N = 6 increments"."""
        return f"{self.words.increments_symbol} = {number_of(net.N, self.words.increment)}"

    def times_parallel(self) -> str:
        """The factor from one section to the body, such as "8 × "; empty if it is 1."""
        parallel = self.solution.symmetry.parallel
        return f"{parallel} × " if parallel > 1 else ""

    def counted_S(self, net: Net, lanes: str) -> str:
        """Such as "S = 8 × M ℓ / N = 8 × 3.22 × 2 m / 6 ≈ 8.59 m". `lanes` is M as text."""
        assert net.S
        factor = self.times_parallel()
        product = f"{factor}{lanes} × {net.to_dict()['length']:.4g} m / {net.N}"
        return f"S = {factor}M ℓ / N = {product} ≈ {significant(net.S, COUNT_DIGITS)} m"

    def count_is_no_check(self) -> str:
        lane = self.words.lane
        if not self.words.is_thermal:
            return f"the solver spaces the {lane}s, so this count is no independent check"
        return f"the solver spaces the {lane}s, so this count restates S and does not check it"

    def why_more_than_q(self, net: Net) -> list[str]:
        """A sentence, if the lanes carry more than q, which adds up each boundary's net heat."""
        in_section = sum(lane.fraction for lane in section_net_of(net).lanes if lane.counted)
        in_section /= net.strips_per_lane
        carried = self.solution.symmetry.parallel * in_section * lane_rate_of(net)
        if not (self.solution.q and carried > _MORE_THAN_Q * self.solution.q):
            return []
        return [
            f"the {self.words.lane}s carry more than the net {self.symbol('q')}, "
            f"since {self.words.flow} both enters and leaves by some boundary"
        ]
