"""Reads a boundary condition."""

from ...problem import Condition, Convection, HeatFlux, HeatRate, Insulated, Isothermal, checks
from ...problem.conditions import INSULATED_SPELLINGS, SYMMETRY_SPELLINGS, check_boundary
from ..amounts.units import COEFFICIENT, FLUX, POWER, POWER_PER_LENGTH, RESISTANCE, TEMPERATURE
from ..syntax.tree import Node
from . import keys
from .keys import Fields
from .numbers import Numbers

_FORMS = "{temperature}, {ambient, h}, {ambient, resistance}, {heat_flux}, {heat_rate} or {heat_rate, each}"


def read_condition(name: str, node: Node, values: Numbers, length: float | None) -> Condition:
    """`length` is the problem's, in metres; a body of revolution has none."""
    with checks.at(node.where):
        condition = _condition(node, f"the boundary {checks.shown(name)}", values, length)
        check_boundary(name, condition, values.system.temperature_units)
    return condition


def _condition(node: Node, what: str, values: Numbers, length: float | None) -> Condition:
    word = node.value.casefold() if isinstance(node.value, str) else ""
    if word in INSULATED_SPELLINGS:
        return Insulated()
    if word in SYMMETRY_SPELLINGS and node.value not in values.parameters:
        return Insulated(symmetry=True)
    if not node.is_mapping:
        return Isothermal(values.number(node, f"The temperature of {what}", TEMPERATURE))
    fields = Fields(node, what, keys.CONDITION)
    match sorted(fields):
        case ["temperature"]:
            return Isothermal(
                values.number(fields["temperature"], f"The temperature of {what}", TEMPERATURE)
            )
        case ["heat_flux"]:
            return HeatFlux(values.number(fields["heat_flux"], "'heat_flux'", FLUX))
        case ["heat_rate"] | ["each", "heat_rate"]:
            return HeatRate(_watts(fields["heat_rate"], values, length), _each(fields))
        case ["ambient", "h" | "resistance"] | ["h" | "resistance", "temperature"]:
            fluid = fields.one_of("ambient", "temperature")
            return Convection(
                values.number(fields[fluid], f"'{fluid}'", TEMPERATURE), _h(fields, values)
            )
    raise node.error(
        f"The keys {{{', '.join(fields)}}} of {what} make no condition. Give {_FORMS}."
    )


def _watts(node: Node, values: Numbers, length: float | None) -> float:
    what = "'heat_rate'"
    if values.kind(node, what) != POWER_PER_LENGTH:
        return values.number(node, what, POWER)
    if length is None:
        raise node.error(
            f"{what} is per length, but an axisymmetric problem has no length. Give the whole, in W."
        )
    return values.number(node, what, POWER_PER_LENGTH) * length


def _each(fields: Fields) -> bool | None:
    if "each" not in fields:
        return None
    return keys.TRUTH.choose(fields["each"], "'each'") == "true"


def _h(fields: Fields, values: Numbers) -> float:
    if "h" in fields:
        return values.number(
            fields["h"], "The convection coefficient h", COEFFICIENT, checks.positive
        )
    return 1 / values.number(
        fields["resistance"], "The surface resistance", RESISTANCE, checks.positive
    )
