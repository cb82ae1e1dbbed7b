"""Numbers as text, with no more digits than the bounds support."""

import math
from collections.abc import Mapping, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Any

from ..results.solution import Solution, workings_of
from ..words import temperature_unit

# With fewer, rounding outwards would widen close bounds by tens of per cent.
_FEWEST_BOUND_DIGITS = 3
_METRES = {"km": 1e3, "m": 1.0, "cm": 1e-2, "mm": 1e-3, "µm": 1e-6, "nm": 1e-9}
_PREFIXES = {-3: "n", -2: "µ", -1: "m", 0: "", 1: "k", 2: "M", 3: "G"}
_SMALL_PREFIXES = {-6: "a", -5: "f", -4: "p"}  # in use for farads and coulombs
_PREFIXED_VOLTS = ((0.0, 1e-3, -6), (1e-3, 0.1, -3), (1e4, math.inf, 3))  # from, to, power of ten
_SMALL = 0.01  # below this, a unit that takes no prefix has a power of ten
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_AS_USUALLY_WRITTEN = {"MV/m": "kV/mm", "MA/m²": "A/mm²", "m³/s/m": "m³/s per metre"}


def supported_digits(solution: Solution) -> int:
    return digits_within(solution.accuracy)


def digits_within(accuracy: Mapping[str, Any]) -> int:
    """Significant digits: as many as were asked for, if the bounds bear them out."""
    width = 1.0 if accuracy["width"] is None else min(1.0, accuracy["width"])
    uncertainty = max(width, accuracy["tolerance"])
    return max(1, math.floor(1e-9 - math.log10(uncertainty)))


def beyond_bounds(deviation: float, accuracy: Mapping[str, Any]) -> float:
    """An estimate's deviation, or 0 if it is within the bounds and so may be the solver's own."""
    return deviation if abs(deviation) > (accuracy["width"] or 0) else 0.0


def significant(value: float, digits: int) -> str:
    """A number to so many digits. Trailing zeros are kept, since they are known."""
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e9:
        return f"{value:.{digits - 1}e}"
    places = digits - 1 - _exponent(value, digits)
    return f"{round(value, places):.{max(0, places)}f}"


def _exponent(value: float, digits: int) -> int:
    """The power of ten of the first digit, after rounding: 9.99 to two digits has 1."""
    rounded = float(f"{value:.{digits - 1}e}")
    return math.floor(math.log10(abs(rounded)))


def between_bounds(value: float, bounds: Sequence[float], unit: str, digits: int) -> str:
    """Such as "2.50000 m, between 2.49999 and 2.50001"."""
    lower, upper = _outwards(bounds, digits)
    return f"{inside_bounds(value, bounds, digits)} {unit}, between {lower} and {upper}"


def inside_bounds(value: float, bounds: Sequence[float], digits: int) -> str:
    """The value to `digits`, or to more if rounding would take it outside its printed bounds.

    With as many digits as the bounds have, it cannot be outside them.
    """
    lower, upper = map(float, _outwards(bounds, digits))
    while digits < _FEWEST_BOUND_DIGITS and not lower <= float(significant(value, digits)) <= upper:
        digits += 1
    return significant(value, digits)


def _outwards(bounds: Sequence[float], digits: int) -> tuple[str, str]:
    """The bounds of a value of `digits` digits, rounded apart so that they still hold."""
    count = max(digits, _FEWEST_BOUND_DIGITS)
    lower = Context(prec=count, rounding=ROUND_FLOOR).create_decimal(bounds[0])
    upper = Context(prec=count, rounding=ROUND_CEILING).create_decimal(bounds[1])
    return significant(float(lower), count), significant(float(upper), count)


def table_value(S: float, is_exact: bool, bounds: Sequence[float], digits: int) -> str:
    """A formula's S. An exact one is the true value, so it is written as the solver's is."""
    return inside_bounds(S, bounds, digits) if is_exact else significant(S, 4)


def prefixed(value: float, unit: str, digits: int = 4) -> str:
    """Such as "64.46 kW"."""
    size, name = prefixed_unit(value, unit, digits)
    if unit.startswith("m") and 0 < abs(value) < _SMALL:
        return f"{value:.{digits - 1}e} {name}"
    return f"{significant(value / size, digits)} {name}"


def prefixed_between_bounds(bounds: Sequence[float], unit: str, digits: int) -> str:
    """The middle of the bounds, such as "99.92 pF/m, between 99.91 and 99.93"."""
    middle = (bounds[0] + bounds[1]) / 2
    size, name = prefixed_unit(middle, unit, digits)
    return between_bounds(middle / size, [bound / size for bound in bounds], name, digits)


def prefixed_unit(value: float, unit: str, digits: int = 4) -> tuple[float, str]:
    """The multiple of an SI unit that suits a value: its size, and its name."""
    prefixes = _PREFIXES | _SMALL_PREFIXES if unit.startswith(("F", "C")) else _PREFIXES
    thousands = _exponent(value, digits) // 3 if value else 0
    is_of_metres = unit.startswith("m")  # a thousandth of 1 m³/s is not 1 mm³/s
    reads_well = 0.1 <= abs(value) < 1  # 0.25 W, and not 250 mW
    if thousands not in prefixes or is_of_metres or reads_well:
        thousands = 0
    name = prefixes[thousands] + unit
    return 1000**thousands, _AS_USUALLY_WRITTEN.get(name, name)


def scale_unit(typical: float, unit: str) -> tuple[float, str]:
    """The same for an axis or a colour bar, with a power of ten where a unit takes no prefix."""
    if unit.startswith("m") and 0 < typical < _SMALL:
        power = 3 * math.floor(math.log10(typical) / 3)
        return 10.0**power, f"10{str(power).translate(_SUPERSCRIPTS)} {unit}"
    return prefixed_unit(typical, unit)


def degrees(value: float, unit: str, places: int | None = None) -> str:
    """Such as "75 °C", "300 K" or "4.5 mV"."""
    power, name = potential_multiple(value, unit, places)
    value /= 10.0**power
    # Adding 0.0 turns −0 into 0.
    if places is None:
        number = f"{round(value, 9) + 0.0:.5g}"
    else:
        places = max(0, places + power)
        number = f"{round(value, places) + 0.0:.{places}f}"
    return f"{number} {name}"


def potential_multiple(value: float, unit: str, places: int | None = None) -> tuple[int, str]:
    """The power of ten and the name of the unit for a potential. Only volts take a prefix."""
    size = abs(round(value, 9 if places is None else places))
    if unit == "V" and size:
        for low, high, power in _PREFIXED_VOLTS:
            if low <= size < high:
                return power, _PREFIXES[power // 3] + unit
    return 0, temperature_unit(unit)


def temperature_places(solution: Solution) -> int:
    """The decimal places of a computed temperature, which has about half the bounds' digits."""
    span = workings_of(solution).greatest_rise
    width = max(solution.accuracy.width, 1e-3 * solution.accuracy.tolerance)
    error = span * math.sqrt(width) / 10
    return max(0, math.floor(-math.log10(error))) if error else 0


def percent(deviation: float) -> str:
    """A signed percentage, such as "+3.2%" or "-0.082%"."""
    if abs(deviation) < 5e-7:
        return "0%"
    sign = "+" if deviation > 0 else ""
    return f"{sign}{significant(100 * deviation, 2)}%"


def rough_percent(deviation: float) -> str:
    """An estimate's deviation, whose finer digits mean nothing: "−3.2%" or "within 0.1%"."""
    return "within 0.1%" if abs(deviation) < 1e-3 else with_minus(f"{deviation:+.1%}")


def with_minus(text: str) -> str:
    """The text with a true minus sign for the hyphen of each negative number."""
    return text.replace("-", "−").replace("e−", "e-")


def length_text(length: float, unit: str) -> str:
    """A length in the file's unit, unless another metric one saves a row of zeros."""
    unit = unit.replace("um", "µm")
    if unit in _METRES and not 0.01 <= length < 1e4:
        metres = length * _METRES[unit]
        fitting = (name for name, size in _METRES.items() if metres >= 0.999 * size)
        unit = next((name for name in fitting if name != "cm"), "nm")
        length = metres / _METRES[unit]
    return f"{length:.4g} {unit}"
