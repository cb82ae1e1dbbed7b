"""Reads the named boundary conditions."""

from ..problem import Condition, Convection, HeatFlux, HeatRate, Insulated, Isothermal, checks
from ..problem.conditions import INSULATED_SPELLINGS, check_boundary
from . import keys
from .keys import Fields
from .tree import Node
from .units import COEFFICIENT, FLUX, POWER, RESISTANCE, TEMPERATURE
from .values import Values

_FORMS = "{temperature}, {ambient, h}, {ambient, resistance}, {heat_flux} or {heat_rate}"


def read_condition(name: str, node: Node, values: Values) -> Condition:
    with checks.at(node.where):
        condition = _condition(node, f"the boundary {checks.shown(name)}", values)
        check_boundary(name, condition, values.system.temperature_units)
    return condition


def _condition(node: Node, what: str, values: Values) -> Condition:
    if isinstance(node.value, str) and node.value.casefold() in INSULATED_SPELLINGS:
        return Insulated()
    if not node.is_mapping:
        return Isothermal(values.number(node, f"The temperature of {what}", TEMPERATURE))
    fields = Fields(node, what, keys.CONDITION)
    match sorted(fields):
        case ["temperature"]:
            return Isothermal(values.number(fields["temperature"], f"The temperature of {what}", TEMPERATURE))
        case ["heat_flux"]:
            return HeatFlux(values.number(fields["heat_flux"], "'heat_flux'", FLUX))
        case ["heat_rate"] | ["each", "heat_rate"]:
            return HeatRate(values.number(fields["heat_rate"], "'heat_rate'", POWER), _each(fields))
        case ["ambient", "h" | "resistance"]:
            return Convection(values.number(fields["ambient"], "'ambient'", TEMPERATURE), _h(fields, values))
    raise node.error(f"The keys {{{', '.join(fields)}}} of {what} make no condition. Give {_FORMS}.")


def _each(fields: Fields) -> bool | None:
    if "each" not in fields:
        return None
    return keys.TRUTH.choose(fields["each"], "'each'") == "true"


def _h(fields: Fields, values: Values) -> float:
    if "h" in fields:
        return values.number(fields["h"], "The convection coefficient h", COEFFICIENT, checks.positive)
    return 1 / values.number(fields["resistance"], "The surface resistance", RESISTANCE, checks.positive)
