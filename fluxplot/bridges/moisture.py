"""The surface temperatures below which humid air leaves dew or feeds mould, by ISO 13788.

Temperatures are in °C, pressures in Pa and humidities in per cent.
"""

import math

DEW = 100.0  # the relative humidity at a surface on which water condenses
MOULD = 80.0  # and that above which mould may grow
AIR_TEMPERATURES = (-60.0, 100.0)  # beyond these, the formula for the pressure is of no use

_AT_FREEZING = 610.5
_OVER_WATER = (17.269, 237.3)
_OVER_ICE = (21.875, 265.5)


def saturation_pressure(temperature: float) -> float:
    a, b = _OVER_WATER if temperature >= 0 else _OVER_ICE
    return _AT_FREEZING * math.exp(a * temperature / (b + temperature))


def surface_limit(air: float, humidity: float, at_surface: float) -> float:
    """The temperature to which air must cool for its humidity to reach `at_surface`."""
    pressure = saturation_pressure(air) * humidity / at_surface
    exponent = math.log(pressure / _AT_FREEZING)
    a, b = _OVER_WATER if exponent >= 0 else _OVER_ICE
    return b * exponent / (a - exponent)
