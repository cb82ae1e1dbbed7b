"""The units that each physics reads. A file knows only those of its own physics."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from .units import (
    ANGLE,
    BARE,
    CAPACITANCE,
    CHARGE,
    CURRENT,
    ELECTRIC_POWER,
    FLOW,
    FORCE,
    LENGTH,
    LOWER_CASE_SYMBOLS,
    OHMS,
    POWER,
    PRESSURE,
    RESISTANCE,
    RESISTIVITY,
    SIEMENS,
    SYMBOLS,
    TEMPERATURE,
    TIME,
    VELOCITY,
    VOLTAGE,
    VOLUME,
    Dimension,
    Unit,
    by_spelling,
)


@dataclass(frozen=True, eq=False)
class UnitTable:
    """The units of one physics.

    `potential` and `rate` are what stand there for a temperature and a heat rate. A unit of the
    `whole` kind is never taken for arithmetic on a parameter, as m/s might be.
    """

    symbols: Mapping[str, Unit]
    any_case: Mapping[str, Unit]  # by their spelling in lower case
    common: str  # those that an error offers, parted by spaces
    potential: Dimension
    rate: Dimension
    whole: Dimension | None = None

    def own(self, kind: Dimension) -> Dimension:
        """The kind that plays the part of one of heat's: a charge in place of a heat rate."""
        rest = kind._replace(W=0, K=0)
        return rest.times(self.rate, kind.W).times(self.potential, kind.K)


def _table(
    symbols: Mapping[str, Unit],
    common: str,
    potential: Dimension,
    rate: Dimension,
    whole: Dimension | None = None,
) -> UnitTable:
    """A table in which letter case counts only where it tells two units apart, as in mV and MV."""
    lowered = {(spelling.lower(), unit) for spelling, unit in symbols.items()}
    meanings = Counter(spelling for spelling, _ in lowered)
    any_case = {spelling: unit for spelling, unit in lowered if meanings[spelling] == 1}
    return UnitTable(symbols, any_case, common, potential, rate, whole)


def _shared(*kinds: Dimension) -> dict[str, Unit]:
    return {spelling: unit for spelling, unit in SYMBOLS.items() if unit.dimension in kinds}


_PREFIXES = {
    "f femto": 1e-15,
    "p pico": 1e-12,
    "n nano": 1e-9,
    "u µ μ micro": 1e-6,
    "m milli": 1e-3,
    "k kilo": 1e3,
    "M mega meg": 1e6,
    "G giga": 1e9,
    "T tera": 1e12,
}


def _with_prefixes(spellings: str, dimension: Dimension) -> dict[str, Unit]:
    sizes = {prefix: size for others, size in _PREFIXES.items() for prefix in others.split()}
    return {
        prefix + spelling: Unit(size, dimension)
        for prefix, size in (sizes | {"": 1.0}).items()
        for spelling in spellings.split()
    }


_DAY = 86400.0  # s
_GALLON = 3.785411784e-3  # m³, of the US
_POUND = 4.4482216152605  # N
_OF_WATER = _shared(LENGTH, ANGLE, TIME) | by_spelling(
    {
        "second seconds": Unit(1.0, TIME),
        "d day days": Unit(_DAY, TIME),
        "yr year years": Unit(365.25 * _DAY, TIME),
        "L l litre litres liter liters": Unit(1e-3, VOLUME),
        "mL ml cc": Unit(1e-6, VOLUME),
        "ML": Unit(1e3, VOLUME),
        "gal gallon gallons": Unit(_GALLON, VOLUME),
        "gpm": Unit(_GALLON / 60, FLOW),
        "gpd": Unit(_GALLON / _DAY, FLOW),
        "cfs": Unit(0.3048**3, FLOW),
        "N": Unit(1.0, FORCE),
        "kN": Unit(1e3, FORCE),
        "MN": Unit(1e6, FORCE),
        "lb lbf": Unit(_POUND, FORCE),
        "kip kips": Unit(1e3 * _POUND, FORCE),
        "Pa": Unit(1.0, PRESSURE),
        "kPa": Unit(1e3, PRESSURE),
        "MPa": Unit(1e6, PRESSURE),
        "bar": Unit(1e5, PRESSURE),
        "psf": Unit(_POUND / 0.3048**2, PRESSURE),
        "psi": Unit(_POUND / 0.0254**2, PRESSURE),
    }
)
_OHMS = _with_prefixes("Ω \u2126 ohm ohms Ohm Ohms", OHMS)  # the letter, and the sign
_ELECTRICAL = {
    **_shared(LENGTH, ANGLE),
    **_with_prefixes("V volt volts", VOLTAGE),
    **_with_prefixes("C coulomb coulombs", CHARGE),
    **_with_prefixes("F farad farads", CAPACITANCE),
    **_with_prefixes("A amp amps ampere amperes", CURRENT),
    **_with_prefixes("W watt watts", ELECTRIC_POWER),
    **_with_prefixes("S siemens mho mhos", SIEMENS),
    **_OHMS,
    **{f"{ohm}m": Unit(unit.size, RESISTIVITY) for ohm, unit in _OHMS.items()},
    **{f"{ohm}cm": Unit(unit.size / 100, RESISTIVITY) for ohm, unit in _OHMS.items()},
    **by_spelling({"sq square": Unit(1.0, BARE), "s": Unit(1.0, TIME)}),
}

UNIT_TABLES = {
    "heat": UnitTable(
        SYMBOLS,
        LOWER_CASE_SYMBOLS,
        "m cm mm in inch ft °C K °F W mW MW Btu deg",
        TEMPERATURE,
        POWER,
        whole=RESISTANCE,
    ),
    "seepage": _table(
        _OF_WATER, "m mm ft m/s cm/s m/day ft/day m³/s L/s gpm", LENGTH, FLOW, whole=VELOCITY
    ),
    "electrostatic": _table(_ELECTRICAL, "m mm um in V mV kV C nC pC nC/m", VOLTAGE, CHARGE),
    "current": _table(_ELECTRICAL, "m mm um V mV A mA Ω·m Ω·cm S/m Ω/sq", VOLTAGE, CURRENT),
}
