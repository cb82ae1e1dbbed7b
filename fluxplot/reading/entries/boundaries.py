"""Reads a boundary condition.

A new kind gets its keys in `keys.CONDITION`, a case in `_from_keys`, and a place in `_FORMS`.
"""

from ...problem import (
    Condition,
    Convection,
    HeatFlux,
    HeatRate,
    Insulated,
    Isothermal,
    Radiation,
    checks,
)
from ...problem.conditions import SYMMETRY_SPELLINGS, as_emissivity
from ...problem.formula import Value
from ...problem.names import foreign_name
from ...problem.physics import FLOATING, HEAT, RULES
from ...problem.temperatures import check_boundary
from ...vocabulary import PHYSICS
from ..amounts.units import (
    BARE,
    COEFFICIENT,
    FLUX,
    POWER,
    POWER_PER_LENGTH,
    RESISTANCE,
    TEMPERATURE,
)
from ..syntax.tree import Node
from . import keys
from .keys import Fields
from .numbers import Numbers

_FORMS = (
    "{temperature}, {ambient, h}, {ambient, resistance}, {emissivity, surroundings}, "
    "{heat_flux}, {heat_rate} or {heat_rate, each}. "
    "Only convection, radiation and a heat flux can be combined"
)


def read_condition(name: str, node: Node, values: Numbers, length: float | None) -> Condition:
    """The condition that a word, a temperature or a mapping stands for.

    `length` is the problem's, in metres; a body of revolution has none.
    """
    with checks.at(node.where):
        condition = _condition(node, f"the boundary {checks.shown(name)}", values, length)
        check_boundary(name, condition, values.system.temperature_units, values.physics)
    return condition


def _condition(node: Node, what: str, values: Numbers, length: float | None) -> Condition:
    word = node.value.casefold() if isinstance(node.value, str) else ""
    rules = RULES[values.physics]
    if word in rules.sealed_spellings:
        return Insulated()
    if word == FLOATING and rules.floats:
        return HeatRate(0.0)
    if word == rules.low == "ground" and node.value not in values.parameters:
        return Isothermal(0.0)
    if word in SYMMETRY_SPELLINGS and node.value not in values.parameters:
        return Insulated(symmetry=True)
    if node.is_mapping:
        fields = values.fields(node, what, keys.DIALECTS[values.physics].condition)
        read = _from_keys if values.physics == HEAT else _potential_or_total
        return read(fields, values, length)
    _refuse_foreign_word(node, what, values)
    return _isothermal(node, what, values)


def _refuse_foreign_word(node: Node, what: str, values: Numbers) -> None:
    """Such as `impermeable` in place of `insulated`."""
    word = node.value
    if not isinstance(word, str) or word in values.parameters:
        return
    is_condition = word.casefold() == FLOATING or any(
        word.casefold() in rules.sealed_spellings for rules in RULES.values()
    )
    if is_condition and (advice := foreign_name(word, values.physics)):
        raise node.error(f"{checks.shown(word)} is no condition for {what}. {advice}")


def _potential_or_total(fields: Fields, values: Numbers, length: float | None) -> Condition:
    """The conditions of every physics but heat."""
    rules = RULES[values.physics]
    given = set(fields)
    if given == {rules.potential}:
        return _isothermal(fields[rules.potential], fields.what, values)
    if given - {"each"} == {rules.rate}:
        return HeatRate(_total(fields[rules.rate], values, length), fields.truth("each"))
    if given - {"each"} == {FLOATING} and fields.truth(FLOATING):
        return HeatRate(0.0, fields.truth("each"))
    if given == {rules.sealed} and fields.truth(rules.sealed):
        return Insulated()
    words = f"{FLOATING} or {rules.sealed}" if rules.floats else rules.sealed
    raise fields.node.error(
        f"The keys {{{', '.join(fields)}}} of {fields.what} make no condition. Give "
        f"{{{rules.potential}}}, {{{rules.rate}}}, {{{rules.rate}, each}} or the word {words}."
    )


def _from_keys(fields: Fields, values: Numbers, length: float | None) -> Condition:
    """The kind of condition is told by which keys there are."""
    match sorted(fields):
        case ["temperature"]:
            return _isothermal(fields["temperature"], fields.what, values)
        case ["heat_flux"]:
            return HeatFlux(_heat_flux(fields, values))
        case ["heat_rate"] | ["each", "heat_rate"]:
            watts = _total(fields["heat_rate"], values, length)
            return HeatRate(watts, fields.truth("each"))
    if "surroundings" in fields and "emissivity" not in fields:
        raise fields["surroundings"].error(
            f"'surroundings' is for radiation, but {fields.what} has no 'emissivity'. "
            "Add one; or for the temperature of a fluid, write 'ambient'."
        )
    match sorted(fields.keys() - {"emissivity", "surroundings", "heat_flux"}):
        case ["ambient", "h" | "resistance"] | ["h" | "resistance", "temperature"]:
            return _convection(fields, values)
        case [] | ["ambient"] if "emissivity" in fields:
            return _radiation(fields, values)
    raise fields.node.error(
        f"The keys {{{', '.join(fields)}}} of {fields.what} make no condition. Give {_FORMS}."
    )


def _isothermal(node: Node, what: str, values: Numbers) -> Isothermal:
    potential = RULES[values.physics].potential
    return Isothermal(values.along_edge(node, f"The {potential} of {what}", TEMPERATURE))


def _convection(fields: Fields, values: Numbers) -> Convection:
    ambient = _temperature(fields, fields.one_of("ambient", "temperature"), values)
    has_surroundings = "surroundings" in fields
    return Convection(
        ambient,
        _coefficient(fields, values),
        emissivity=_emissivity(fields, values) if "emissivity" in fields else 0.0,
        surroundings=_temperature(fields, "surroundings", values) if has_surroundings else None,
        heat_flux=_heat_flux(fields, values),
    )


def _radiation(fields: Fields, values: Numbers) -> Radiation:
    """Radiation without convection. Its surroundings may be given as `ambient`."""
    emissivity = _emissivity(fields, values)
    given = [key for key in ("surroundings", "ambient") if key in fields]
    if not given:
        raise fields.node.error(
            f"There is an emissivity in {fields.what}, but no temperature to radiate to. "
            "Add 'surroundings', or 'ambient' and 'h'."
        )
    if len(given) == 2:
        raise fields["ambient"].error(
            f"There is an 'ambient' in {fields.what}, but no 'h'. "
            "Add one, or remove 'ambient' for radiation alone."
        )
    surroundings = _temperature(fields, given[0], values)
    return Radiation(emissivity, surroundings, heat_flux=_heat_flux(fields, values))


def _temperature(fields: Fields, key: str, values: Numbers) -> Value:
    return values.along_edge(fields[key], f"'{key}'", TEMPERATURE)


def _heat_flux(fields: Fields, values: Numbers) -> Value:
    if "heat_flux" not in fields:
        return 0.0
    return values.along_edge(fields["heat_flux"], "'heat_flux'", FLUX)


def _emissivity(fields: Fields, values: Numbers) -> float:
    node = fields["emissivity"]
    with checks.at(node.where):
        return as_emissivity(values.number(node, "'emissivity'", BARE))


def _total(node: Node, values: Numbers, length: float | None) -> float:
    """The whole heat rate, flow or the like, which may have been given per length."""
    what = f"'{RULES[values.physics].rate}'"
    if values.kind(node, what) != values.system.table.own(POWER_PER_LENGTH):
        return values.number(node, what, POWER)
    if length is None:
        raise node.error(
            f"{what} is per length, but an axisymmetric problem has no length. "
            f"Give the whole, in {PHYSICS[values.physics].rate.unit}."
        )
    return values.number(node, what, POWER_PER_LENGTH) * length


def _coefficient(fields: Fields, values: Numbers) -> float:
    """The convection coefficient h, which may have been given as its inverse."""
    if "h" in fields:
        return values.positive(fields["h"], "The convection coefficient h", COEFFICIENT)
    resistance = values.positive(fields["resistance"], "The surface resistance", RESISTANCE)
    return 1 / resistance
