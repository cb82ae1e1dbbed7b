"""The temperature that a condition fixes, and whether a boundary may have it."""

from ..errors import GeometryError
from . import checks
from .conditions import INSULATED, Condition, Insulated, lowest_possible
from .formula import Formula
from .laws import law_of, temperature_of, temperatures_of
from .physics import HEAT, RULES


def driving_temperature(condition: Condition) -> float | None:
    """The surface or ambient temperature that a condition fixes, if it fixes one."""
    return temperature_of(law_of(condition))


def check_boundary(
    name: str, condition: Condition, temperature_units: str, physics: str = HEAT
) -> None:
    """Refuse a temperature below absolute zero, and any other meaning for `insulated`."""
    reserved = (INSULATED, RULES[physics].sealed)
    if checks.folded(name) in reserved and not isinstance(condition, Insulated):
        raise GeometryError(
            f"The boundary '{name}' cannot be redefined. Give this condition another name."
        )
    temperatures = temperatures_of(law_of(condition))
    zero = lowest_possible(temperature_units)
    constants = [value for value in temperatures if not isinstance(value, Formula)]
    temperature = min(constants, default=zero)
    if temperature < zero:
        raise GeometryError(
            f"The temperature of {checks.shown(name)}, {temperature:g} {temperature_units}, "
            f"is below absolute zero ({zero:g} {temperature_units}). "
            "Check its sign and temperature_units."
        )
