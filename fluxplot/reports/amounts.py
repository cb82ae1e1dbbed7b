"""Temperatures and heat as text: in the file's units, or in symbols if it gives no temperature."""

from ..problem import Problem, vocabulary_of
from ..problem.laws import is_source, law_of, temperatures_of
from ..problem.names import is_undeclared
from ..problem.problem import size_of_degree, used_boundaries
from .numbers import degrees, prefixed, prefixed_unit, scale_unit, significant

_MOST_PARTS = 1000  # of ΔT, in a step that is written as a fraction


class Amounts:
    """Words the amounts of one problem. Values come as the JSON report has them.

    If only the undeclared `hot` and `cold` drive the heat, their 1 and 0 degrees are nobody's
    data. They are then T₁ and T₂, and all else is a multiple of ΔT = T₁ − T₂. Other physics
    keep the 1 and 0, for which their own results are stated.

    Attributes:
        is_symbolic: Whether that is so.
        any_k: Whether k is a symbol too: the problem is symbolic, with k = 1 and no joint.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._words = vocabulary_of(problem)
        self.is_symbolic = self._words.is_thermal and _is_symbolic(problem)
        has_joints = any(slit.contact_resistance for slit in problem.slits)
        is_plain = problem.k == 1 and not problem.regions and not has_joints
        self.any_k = self.is_symbolic and is_plain
        symbol = self._words.potential.symbol
        self.high = f"{symbol}₁"
        self.low = f"{symbol}₂"
        self.delta = f"Δ{symbol}"
        self.definition = f"{self.delta} = {self.high} − {self.low}"

    def temperature(self, value: float, places: int | None = None) -> str:
        """Such as "75 °C"; or "T₁", "T₂" or "T₂ + 0.25 ΔT"."""
        if not self.is_symbolic:
            return degrees(value, self._problem.temperature_units, places)
        share = round(value, 9 if places is None else places)
        if share >= 1:
            return self.high
        if share <= 0:
            return self.low
        number = f"{share:.5g}" if places is None else f"{share:.{places}f}"
        return f"{self.low} + {number} {self.delta}"

    def difference(self, value: float, digits: int = 4) -> str:
        """A step in temperature, such as "12.5 °C"; or "ΔT/6" or "0.15 ΔT"."""
        if not self.is_symbolic:
            return degrees(float(f"{value:.{digits}g}"), self._problem.temperature_units)
        parts = round(1 / value) if value * _MOST_PARTS >= 1 else 0
        if abs(parts * value - 1) < 1e-9:
            return f"{self.delta}/{parts}" if parts > 1 else self.delta
        return f"{value:.{digits}g} {self.delta}"

    @property
    def temperature_unit(self) -> str:
        """What the bare numbers on isotherms or on an axis are: "°C", or "(T − T₂)/ΔT"."""
        if self.is_symbolic:
            return f"({self._words.potential.symbol} − {self.low})/{self.delta}"
        return self._words.potential_unit(self._problem.temperature_units)

    def heat(self, value: float, unit: str, digits: int = 4) -> str:
        """A rate, rate per length or flux, by its SI unit: "64.46 kW", or "8.595 kℓΔT"."""
        if not self.is_symbolic:
            return prefixed(value, unit, digits)
        size, name = self.heat_unit(unit)
        return f"{significant(value / size, digits)} {name}"

    def heat_unit(self, unit: str) -> tuple[float, str]:
        """The unit to show in place of an SI unit of heat: its size in that unit, and its name."""
        if not self.is_symbolic:
            return 1.0, unit
        words = self._words
        size = size_of_degree(self._problem.temperature_units)
        per_length = f"{words.rate.unit}/m"
        if not self.any_k:
            per_kelvin = {
                words.rate.unit: words.conductance.unit,
                per_length: words.conductivity.unit,
                words.flux.unit: words.film.unit,
            }
            return size, f"{per_kelvin[unit]} × {self.delta}"
        k = words.conductivity.symbol
        if unit == per_length:
            return size, f"{k}{self.delta}"
        if unit == words.flux.unit:
            return size, f"{k}{self.delta}/m"
        if self._problem.axisymmetric:
            return size, f"m × {k}{self.delta}"
        return size * self._problem.length, f"{k}ℓ{self.delta}"

    def scale_unit(self, typical: float, unit: str) -> tuple[float, str]:
        """The unit for a scale on which a value is typical: its size in SI, and its name."""
        if self.is_symbolic:
            return self.heat_unit(unit)
        if self._words.is_thermal:
            return prefixed_unit(min(max(typical / 2, 1), 1e9), unit, 12)
        return scale_unit(typical, unit)

    def resistance(self, value: float, digits: int) -> str:
        """Such as "0.1163 K/W", or "0.1163 / (kℓ)"."""
        if not self.any_k:
            return f"{significant(value, digits)} {self._words.resistance.unit}"
        k = self._words.conductivity.symbol
        if self._problem.axisymmetric:
            return f"{significant(value, digits)} m⁻¹ / {k}"
        return f"{significant(value * self._problem.length, digits)} / ({k}ℓ)"


def undeclared_in_use(problem: Problem) -> list[str]:
    """Which of `hot` and `cold` stand on the problem without being declared."""
    used = used_boundaries(problem)
    boundaries = problem.boundaries.items()
    return [name for name, condition in boundaries if name in used and is_undeclared(condition)]


def _is_symbolic(problem: Problem) -> bool:
    undeclared = undeclared_in_use(problem)
    others = used_boundaries(problem).difference(undeclared)
    laws = [law_of(problem.boundaries[name]) for name in others]
    has_data = any(is_source(law) or temperatures_of(law) for law in laws)
    generates = bool(problem.generation) or any(region.generation for region in problem.regions)
    return bool(undeclared) and not (has_data or generates)
