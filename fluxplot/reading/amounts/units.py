"""The dimensions and units that a value may have, in the spellings that people use."""

from typing import NamedTuple

from ...problem import KELVINS_PER_DEGREE, METRES
from ...problem.conditions import ABSOLUTE_ZERO


class Dimension(NamedTuple):
    """The powers of metre, watt, kelvin, second, degree of angle, volt, ampere and newton.

    The watt is heat's alone: an electrical power is in volts times amperes.
    """

    m: float = 0
    W: float = 0
    K: float = 0
    s: float = 0
    deg: float = 0
    V: float = 0
    A: float = 0
    N: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        """The dimension of a product with `other` raised to a power."""
        exponents = (mine + power * its for mine, its in zip(self, other, strict=True))
        return Dimension(*(round(exponent, 9) for exponent in exponents))

    def __str__(self) -> str:
        if self in _KINDS:
            return _KINDS[self]
        factors = [
            name if power == 1 else f"{name}^{power:g}"
            for name, power in self._asdict().items()
            if power != 0
        ]
        return f"a quantity in {' '.join(factors)}"


BARE = Dimension()
LENGTH = Dimension(m=1)
TEMPERATURE = Dimension(K=1)
ANGLE = Dimension(deg=1)
POWER = Dimension(W=1)
POWER_PER_LENGTH = Dimension(W=1, m=-1)
FLUX = Dimension(W=1, m=-2)
GENERATION = Dimension(W=1, m=-3)
CONDUCTIVITY = Dimension(W=1, m=-1, K=-1)
COEFFICIENT = Dimension(W=1, m=-2, K=-1)
RESISTANCE = Dimension(W=-1, m=2, K=1)
ENERGY = Dimension(W=1, s=1)
TIME = Dimension(s=1)
VELOCITY = Dimension(m=1, s=-1)
VOLUME = Dimension(m=3)
FLOW = Dimension(m=3, s=-1)
FLOW_PER_LENGTH = Dimension(m=2, s=-1)
FORCE = Dimension(N=1)
FORCE_PER_LENGTH = Dimension(N=1, m=-1)
PRESSURE = Dimension(N=1, m=-2)
VOLTAGE = Dimension(V=1)
FIELD = Dimension(V=1, m=-1)
CHARGE = Dimension(A=1, s=1)
CAPACITANCE = Dimension(A=1, s=1, V=-1)
CAPACITANCE_PER_LENGTH = Dimension(A=1, s=1, V=-1, m=-1)
OHMS = Dimension(V=1, A=-1)
SIEMENS = Dimension(V=-1, A=1)
CURRENT = Dimension(A=1)
ELECTRIC_POWER = Dimension(V=1, A=1)
RESISTIVITY = OHMS.times(LENGTH)
ELECTRIC_CONDUCTIVITY = SIEMENS.times(LENGTH, -1)

# The kinds of other physics than heat, each with its name and its SI unit.
OTHER_KINDS = {
    VELOCITY: ("a velocity", "m/s"),
    FLOW: ("a flow", "m³/s"),
    FLOW_PER_LENGTH: ("a flow per length", "m²/s"),
    FORCE: ("a force", "N"),
    FORCE_PER_LENGTH: ("a force per length", "N/m"),
    PRESSURE: ("a pressure", "Pa"),
    VOLTAGE: ("a voltage", "V"),
    FIELD: ("a field", "V/m"),
    CHARGE: ("a charge", "C"),
    CHARGE.times(LENGTH, -1): ("a charge per length", "C/m"),
    CHARGE.times(LENGTH, -2): ("a charge per area", "C/m²"),
    CAPACITANCE: ("a capacitance", "F"),
    CAPACITANCE_PER_LENGTH: ("a capacitance per length", "F/m"),
    OHMS: ("a resistance", "Ω"),
    SIEMENS: ("a conductance", "S"),
    CURRENT: ("a current", "A"),
    CURRENT.times(LENGTH, -1): ("a current per length", "A/m"),
    CURRENT.times(LENGTH, -2): ("a current density", "A/m²"),
    ELECTRIC_POWER: ("a power", "W"),
    RESISTIVITY: ("a resistivity", "Ω·m"),
    ELECTRIC_CONDUCTIVITY: ("a conductivity", "S/m"),
}
# What messages call each dimension.
_KINDS = {
    BARE: "a plain number",
    LENGTH: "a length",
    TEMPERATURE: "a temperature",
    ANGLE: "an angle",
    POWER: "a heat rate (W)",
    POWER_PER_LENGTH: "a heat rate per length (W/m)",
    FLUX: "a heat flux (W/m²)",
    GENERATION: "a heat rate per volume (W/m³)",
    CONDUCTIVITY: "a conductivity (W/(m·K))",
    COEFFICIENT: "a convection coefficient (W/(m²·K))",
    RESISTANCE: "a surface resistance (m²·K/W)",
    ENERGY: "an energy (J)",
    **{kind: f"{name} ({symbol})" for kind, (name, symbol) in OTHER_KINDS.items()},
}
# For each dimension whose bare numbers are SI in any file: its key, its SI unit and its US unit.
US_ALTERNATIVES = {
    CONDUCTIVITY: ("k", "W/(m·K)", "Btu/(h·ft·°F)"),
    COEFFICIENT: ("h", "W/(m²·K)", "Btu/(h·ft²·°F)"),
    RESISTANCE: ("resistance", "m²·K/W", "h·ft²·°F/Btu"),
    FLUX: ("heat_flux", "W/m²", "Btu/(h·ft²)"),
    GENERATION: ("generation", "W/m³", "Btu/(h·ft³)"),
    POWER: ("heat_rate", "W", "Btu/h"),
}


class Unit(NamedTuple):
    """A unit of this `size` in SI.

    For a temperature scale, `zero` is where absolute zero lies, in its own degrees.
    """

    size: float
    dimension: Dimension
    zero: float = 0.0

    def times(self, other: "Unit", power: int) -> "Unit":
        return Unit(self.size * other.size**power, self.dimension.times(other.dimension, power))


def by_spelling(units: dict[str, Unit]) -> dict[str, Unit]:
    """Each unit under each of its spellings, which are given parted by spaces."""
    return {spelling: unit for spellings, unit in units.items() for spelling in spellings.split()}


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
    "GW": Unit(1e9, POWER),
    "J": Unit(1.0, ENERGY),
    "kJ": Unit(1e3, ENERGY),
    "cal calorie calories": Unit(_CALORIE, ENERGY),
    "kcal kilocalorie kilocalories": Unit(1e3 * _CALORIE, ENERGY),
    "Gcal": Unit(1e9 * _CALORIE, ENERGY),
    "Btu Btus": Unit(_BTU, ENERGY),
    "kBtu": Unit(1e3 * _BTU, ENERGY),
    "MMBtu": Unit(1e6 * _BTU, ENERGY),
    "Btuh": Unit(_BTU / 3600, POWER),
    "kBtuh": Unit(1e3 * _BTU / 3600, POWER),
    "s sec": Unit(1.0, TIME),
    "min": Unit(60.0, TIME),
    "h hr hour": Unit(3600.0, TIME),
}
SYMBOLS = by_spelling(_SPELLINGS)
# Letter case tells a milliwatt from a megawatt, and nothing else here.
LOWER_CASE_SYMBOLS = {
    spelling.lower(): unit for spelling, unit in SYMBOLS.items() if spelling.lower() != "mw"
}
