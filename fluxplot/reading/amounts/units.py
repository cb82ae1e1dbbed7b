"""Units in the spellings that people use. Pint is loaded only for a word that the table here lacks."""

import re
import threading
from collections.abc import Container
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ...errors import GeometryError
from ...problem import KELVINS_PER_DEGREE, METRES
from ...problem.conditions import ABSOLUTE_ZERO


class Dimension(NamedTuple):
    """The powers of metre, watt, kelvin, second and degree of angle."""

    m: float = 0
    W: float = 0
    K: float = 0
    s: float = 0
    deg: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        return Dimension(*(round(a + power * b, 9) for a, b in zip(self, other, strict=True)))

    def __str__(self) -> str:
        powers = [
            name + f"^{power:g}" * (power != 1) for name, power in self._asdict().items() if power
        ]
        return _KINDS.get(self) or f"a quantity in {' '.join(powers)}"


BARE = Dimension()
LENGTH = Dimension(m=1)
TEMPERATURE = Dimension(K=1)
ANGLE = Dimension(deg=1)
POWER = Dimension(W=1)
POWER_PER_LENGTH = Dimension(W=1, m=-1)
FLUX = Dimension(W=1, m=-2)
CONDUCTIVITY = Dimension(W=1, m=-1, K=-1)
COEFFICIENT = Dimension(W=1, m=-2, K=-1)
RESISTANCE = Dimension(W=-1, m=2, K=1)
_ENERGY, _TIME = Dimension(W=1, s=1), Dimension(s=1)
_KINDS = {
    BARE: "a plain number",
    LENGTH: "a length",
    TEMPERATURE: "a temperature",
    ANGLE: "an angle",
    POWER: "a heat rate (W)",
    POWER_PER_LENGTH: "a heat rate per length (W/m)",
    FLUX: "a heat flux (W/m²)",
    CONDUCTIVITY: "a conductivity (W/(m·K))",
    COEFFICIENT: "a convection coefficient (W/(m²·K))",
    RESISTANCE: "a surface resistance (m²·K/W)",
    _ENERGY: "an energy (J)",
}


class Unit(NamedTuple):
    """`size` is in SI. `zero` is where absolute zero lies on a temperature scale, in its own degrees."""

    size: float
    dimension: Dimension
    zero: float = 0.0

    def times(self, other: "Unit", power: int) -> "Unit":
        return Unit(self.size * other.size**power, self.dimension.times(other.dimension, power))


def _metric(prefix: str) -> str:
    return " ".join(prefix + ending for ending in ("metre", "metres", "meter", "meters"))


LENGTH_SPELLINGS = {
    "m": _metric(""),
    "cm": _metric("centi"),
    "mm": _metric("milli"),
    "um": "µm μm micron microns " + _metric("micro"),
    "in": 'inch inches "',
    "ft": "foot feet '",
}
TEMPERATURE_SPELLINGS = {
    "C": "°C ℃ ºC oC degC celsius centigrade degrees_C degrees_celsius",
    "K": "°K degK kelvin kelvins",
    "F": "°F ℉ ºF oF degF fahrenheit degrees_F degrees_fahrenheit",
}
_BTU = 1055.05585262  # J; this and the calorie are those of the International Table
_CALORIE = 4.1868
_SPELLINGS = {
    **{f"{name} {others}": Unit(METRES[name], LENGTH) for name, others in LENGTH_SPELLINGS.items()},
    **{
        f"{name} {others}": Unit(KELVINS_PER_DEGREE[name], TEMPERATURE, ABSOLUTE_ZERO[name])
        for name, others in TEMPERATURE_SPELLINGS.items()
    },
    "°R rankine": Unit(5 / 9, TEMPERATURE),
    "nm " + _metric("nano"): Unit(1e-9, LENGTH),
    "dm": Unit(0.1, LENGTH),
    "km": Unit(1e3, LENGTH),
    "mil mils thou": Unit(25.4e-6, LENGTH),
    "yd yard yards": Unit(0.9144, LENGTH),
    "° deg degree degrees": Unit(1.0, ANGLE),
    "rad radian radians": Unit(57.29577951308232, ANGLE),
    "W watt watts": Unit(1.0, POWER),
    "uW µW μW": Unit(1e-6, POWER),
    "mW": Unit(1e-3, POWER),
    "kW": Unit(1e3, POWER),
    "MW": Unit(1e6, POWER),
    "J": Unit(1.0, _ENERGY),
    "kJ": Unit(1e3, _ENERGY),
    "cal calorie calories": Unit(_CALORIE, _ENERGY),
    "kcal kilocalorie kilocalories": Unit(1e3 * _CALORIE, _ENERGY),
    "Gcal": Unit(1e9 * _CALORIE, _ENERGY),
    "Btu Btus": Unit(_BTU, _ENERGY),
    "kBtu": Unit(1e3 * _BTU, _ENERGY),
    "MMBtu": Unit(1e6 * _BTU, _ENERGY),
    "Btuh": Unit(_BTU / 3600, POWER),
    "kBtuh": Unit(1e3 * _BTU / 3600, POWER),
    "s sec": Unit(1.0, _TIME),
    "min": Unit(60.0, _TIME),
    "h hr hour": Unit(3600.0, _TIME),
}
SYMBOLS = {
    spelling: unit for spellings, unit in _SPELLINGS.items() for spelling in spellings.split()
}
# Letter case tells a milliwatt from a megawatt, and nothing else here.
_ANY_CASE = {
    spelling.lower(): unit for spelling, unit in SYMBOLS.items() if spelling.lower() != "mw"
}

_WORD = re.compile(
    r"""(°?[^\W\d_]+|[°"'])(?:\s*(?:\^|\*\*)\s*(?:([-+]?\d)|\(([-+]?\d)\))(?!\.?\d)|(-?\d)(?!\d))?"""
)
_JOINT = re.compile(r"\s*(/|per\b)\s*|\s*\*\s*|[-.]|\s*")
_RUN_TOGETHER = re.compile(r"(?i)(W|Btu|hr?)?(m|cm|mm|ft|in)?([KCF])?")
_NAME = re.compile(r"[(\s]*(\w+)")
_FUNCTION_OR_INF = re.compile(r"(?i)\w+\(|inf")
_MAX_WORDS = 8
# Read in any letter case, these are not what their own case makes them.
_OTHER_MEANINGS = {
    "Mm": "a megametre",
    "Dm": "a decametre",
    "Nm": "a newton metre",
    "NM": "a nautical mile",
}
# Trades that use the Btu write M, or even m, for the Roman thousand.
_ROMAN_THOUSAND = re.compile(r"(?i)m_?(btu[sh]?|btuhr|bh)")
_PINT_LOCK = threading.Lock()  # a registry fills its caches as it is asked


def doubtful_case(spelling: str) -> list[str]:
    """What there is to say of each word of a unit whose letter case gives it another meaning."""
    words = re.findall(rf"(?<![A-Za-z])({'|'.join(_OTHER_MEANINGS)})[KCF]?(?![A-Za-z])", spelling)
    return [
        f"{word} is read as {word.lower()}, not as {_OTHER_MEANINGS[word]}. If that is right, write {word.lower()}"
        for word in words
    ]


def scan_unit(text: str, start: int, names: Container[str]) -> tuple[Unit, int] | None:
    """The unit that starts here and its end, if there is one. `names` are parameters, which units may resemble.

    All that follows a slash is below the line, as people mean it in W/m·K.
    """
    first = _word(text, start, names, leading=True)
    if first is None:
        return None
    whole = _rest(text, *first, names, brackets=True)
    # After a lone length or temperature, `* h` or `/ W` is arithmetic if there is such a parameter.
    lone = first[0].dimension in (LENGTH, TEMPERATURE, ANGLE) and whole[0].dimension != RESISTANCE
    found = first if lone and _name_at(text, _joint(text, first[1])[1]) in names else whole
    # The w of `2 w/mK` is a watt, but that of `2w` is more likely a parameter that lacks its `*`.
    word = text[start : found[1]]
    return None if word in names and word not in SYMBOLS else found


def _name_at(text: str, start: int) -> str:
    name = _NAME.match(text, start)
    return name[1] if name else ""


def _rest(
    text: str, unit: Unit, end: int, names: Container[str], brackets: bool
) -> tuple[Unit, int]:
    power = 1
    for _ in range(_MAX_WORDS):
        divides, start = _joint(text, end)
        factor = (
            _bracket(text, start, names)
            if brackets and text.startswith("(", start)
            else _word(text, start, names)
        )
        if factor is None:
            break
        power = -1 if divides else power
        unit, end = unit.times(factor[0], power), factor[1]
    return unit, end


def _joint(text: str, start: int) -> tuple[bool, int]:
    """Whether the sign between two words divides, and its end."""
    joint = _JOINT.match(text, start)
    return (bool(joint[1]), joint.end()) if joint else (False, start)


def _bracket(text: str, start: int, names: Container[str]) -> tuple[Unit, int] | None:
    inside = len(text) - len(text[start + 1 :].lstrip())
    if (first := _word(text, inside, names)) is None:
        return None
    unit, end = _rest(text, *first, names, brackets=False)
    rest = text[end:].lstrip()
    return (unit, len(text) - len(rest) + 1) if rest.startswith(")") else None


def _word(
    text: str, start: int, names: Container[str], leading: bool = False
) -> tuple[Unit, int] | None:
    """One word of a unit with its power, as in m^2, m2 or K-1."""
    if (match := _WORD.match(text, start)) is None or _FUNCTION_OR_INF.match(text, start):
        return None
    word, power, end = match[1], int(match[2] or match[3] or match[4] or 1), match.end()
    if _name_at(text, start) in names and word not in SYMBOLS and word.lower() not in _ANY_CASE:
        return None
    if not (units := _look_up(word)):
        return None
    if leading and match[4] and power < 0 and len(units) == 1:  # 1 m-2 mm is a difference
        power, end = 1, match.end(1)
    unit = units[-1] if power == 1 else Unit(1.0, BARE).times(units[-1], power)
    for other in units[:-1]:
        unit = unit.times(other, 1)
    return unit, end


@lru_cache(maxsize=1024)
def _look_up(word: str) -> list[Unit]:
    """The unit that a word names, or those that run together in it: mK is a metre and a kelvin."""
    if unit := SYMBOLS.get(word) or _ANY_CASE.get(word.lower()):
        return [unit]
    if parts := _RUN_TOGETHER.fullmatch(word):
        return [_ANY_CASE[part.lower()] for part in parts.groups() if part]
    if _ROMAN_THOUSAND.fullmatch(word):
        raise GeometryError(
            f"the {word[0]} of {word} is a thousand to some and a million to others. "
            "Write kBtu for a thousand Btu, or MMBtu for a million"
        )
    if not (3 <= len(word) <= 30 and word.isascii()):
        return []
    with _PINT_LOCK:
        return _ask_pint(word)


def _ask_pint(word: str) -> list[Unit]:
    """A rarer length, time, energy or power. Pint has a meaning for nearly any shorter word, so those never come."""
    import pint

    try:
        quantity = _registry().Quantity(1.0, _registry().get_name(word))
    except (pint.PintError, ValueError):
        return []
    kinds = {"m": LENGTH, "s": _TIME, "J": _ENERGY, "W": POWER}
    return [
        Unit(quantity.m_as(si), kind)
        for si, kind in kinds.items()
        if quantity.is_compatible_with(si)
    ]


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
