"""Warnings about a file that can be read, but may not say what its writer meant."""

import re

from ..problem import INSULATED, Problem, checks, driving_temperature
from ..problem.measures import MEASURES
from ..problem.names import built_in as built_in_of
from ..problem.problem import used_boundaries
from ..problem.shapes import breadth
from .amounts.arithmetic import NAME
from .amounts.parameters import plain_number
from .amounts.quantity import System
from .amounts.units import BARE, CONDUCTIVITY, LENGTH, POWER, SYMBOLS, TEMPERATURE, US_ALTERNATIVES
from .entries.keys import DIALECTS, Fields
from .entries.values import Values

_MOST_NAMES = 10
_KEYS_WITH_DEFAULTS = ("k", "k_angle", "generation", "length")
_SEEPAGE_UNITS = {TEMPERATURE: ("m", "ft"), CONDUCTIVITY: ("m/s", "ft/day"), POWER: ("m³/s", "gpm")}


def warn_of_doubts(file: Fields, problem: Problem, values: Values) -> None:
    _unused_boundaries(file, problem, values)
    _unused_parameters(file, problem, values)
    _hidden_parameters(file, problem, values)
    _bare_length(file, problem, values)
    _bare_si_values(file, values)
    _bare_heads(file, values)


def _built_in_in_use(file: Fields, problem: Problem) -> dict[str, float]:
    """The temperatures of `hot` and `cold`, if they stand on some edge without being declared."""
    declared = file.optional("boundaries").named("'boundaries'")
    undeclared = used_boundaries(problem) - declared.keys()
    temperatures = {}
    for name, condition in built_in_of(problem.physics).items():
        temperature = driving_temperature(condition)
        if name in undeclared and temperature is not None:
            temperatures[name] = temperature
    return temperatures


def _unused_boundaries(file: Fields, problem: Problem, values: Values) -> None:
    """Warn of a boundary that no edge uses: `hott: 75` leaves `hot` at its built-in 1 degree."""
    used = used_boundaries(problem) | {INSULATED, values.names.rules.sealed}
    built_in = _built_in_in_use(file, problem)
    kept = [f"'{name}' keeps its built-in {level:g}" for name, level in built_in.items()]
    note = f" ({' and '.join(kept)})" if kept else ""
    for name, node in file.optional("boundaries").named("'boundaries'").items():
        if name not in used:
            values.warn(
                node, f"The boundary {checks.shown(name)} is declared, but no edge uses it{note}."
            )


def _unused_parameters(file: Fields, problem: Problem, values: Values) -> None:
    """Warn of a parameter that nothing uses: `k` or `hot` looks as if it set its namesake."""
    parameters = values.parameters
    idle = [name for name in parameters if name not in parameters.used]
    if not idle:
        return
    remedies = _remedies(idle, file, problem)
    mentioned = _mentioned_words(file, problem)
    unused = [
        name for name in idle if name in remedies or mentioned.isdisjoint((name, name.casefold()))
    ]
    if not unused:
        return
    if remedies:
        way_out = f"write {'; '.join(remedies.values())}"
    else:
        way_out = "write its name there, or remove it"
    node = file["parameters"].named("'parameters'")[unused[0]]
    values.warn(
        node,
        f"{_these_parameters_are(unused)} not used. "
        f"A parameter counts only where a value names it: {way_out}.",
    )


def _these_parameters_are(names: list[str]) -> str:
    listed = ", ".join(map(checks.shown, names[:_MOST_NAMES]))
    if len(names) == 1:
        return f"The parameter {listed} is"
    if len(names) > _MOST_NAMES:
        listed += f" and {len(names) - _MOST_NAMES} more"
    return f"The parameters {listed} are"


def _remedies(idle: list[str], file: Fields, problem: Problem) -> dict[str, str]:
    """What to write for each parameter that is named like something that has kept its default."""
    built_in = _built_in_in_use(file, problem)
    own_keys = DIALECTS[problem.physics].file.words
    defaults = [key for key in (*_KEYS_WITH_DEFAULTS, *MEASURES) if key in own_keys]
    remedies = {}
    for name in idle:
        word = name.casefold()
        if word in built_in:
            remedies[name] = f"'{word}: {name}' under 'boundaries'"
        elif word in defaults and word not in file:
            remedies[name] = f"'{word}: {name}' at the top level"
    return remedies


def _mentioned_words(file: Fields, problem: Problem) -> set[str]:
    """The words of the title, notes and exercise.

    Those of answers are in lower case, since an answer finds a parameter in any letter case.
    """
    prose = [file.text("title"), problem.notes, *file.optional("exercise").scalars()]
    answers = [question.answer.casefold() for question in problem.exercise.questions]
    return set(re.findall(NAME, " ".join([*prose, *answers])))


def _hidden_parameters(file: Fields, problem: Problem, values: Values) -> None:
    """Warn that `boundary: hot` is the built-in boundary, even beside a parameter `hot`."""
    built_in = _built_in_in_use(file, problem)
    for name, node in file.optional("parameters").named("'parameters'").items():
        word = name.casefold()
        if word in built_in and name in values.parameters.used:
            values.warn(
                node,
                f"The boundary '{word}' keeps its built-in {built_in[word]:g}, "
                f"whatever the parameter '{name}' is. "
                f"To use the parameter, write '{word}: {name}' under 'boundaries'.",
            )


def _bare_length(file: Fields, problem: Problem, values: Values) -> None:
    """Warn of a `length` without a unit: people who draw in mm still think of it in metres."""
    unit = problem.units
    if "length" not in file or problem.axisymmetric or unit == "m":
        return
    node = file["length"]
    if values.kind(node, "'length'") != BARE:
        return
    length = values.number(node, "'length'", LENGTH)
    is_thin_slice = length == 1 or length < min(20, breadth(problem.outline) / 5)
    if "units" not in file and plain_number(node) is not None:
        values.warn(
            node, f"'length' is read in {unit}, the drawing's unit. Give it a unit, as in '2 m'."
        )
    elif is_thin_slice and unit != "ft":
        typed = f"{length:g} {unit}"
        larger = f"{length:g} {'ft' if unit == 'in' else 'm'}"
        values.warn(
            node,
            f"'length' is read as {typed}, in the file's unit. "
            f"Write '{larger}' or '{typed}' to be sure.",
        )


def _bare_si_values(file: Fields, values: Values) -> None:
    """Warn of values without a unit among inches and °F: they may well be in Btu, not watts."""
    if not _is_customary(file, values.system):
        return
    for node, kind, what in values.taken_as_si:
        if kind in US_ALTERNATIVES:
            key, si, customary = US_ALTERNATIVES[kind]
            subject = what if what.startswith("'") else f"'{key}'"  # two keys may share a kind
            values.warn(
                node,
                f"{subject} has no unit, so it is read in {si}, "
                "though the file is in US units. "
                f"Write {customary} or {si} after the number.",
            )


def _bare_heads(file: Fields, values: Values) -> None:
    """Warn of heads, flows and permeabilities without a unit, in a file that is not in metres."""
    system = values.system
    if system.table.potential != LENGTH:
        return
    is_customary = _is_in_inches_or_feet(file, system)
    for node, kind, what in values.taken_as_si:
        has_coordinate = bool({"x", "y"} & set(re.findall(NAME, " ".join(node.scalars()))))
        if kind == TEMPERATURE and has_coordinate and system.units != "m":
            values.warn(
                node,
                f"{what} has no unit, so it is read in m, though x and y are in {system.units}. "
                "Give its terms units, as in 2 m + y.",
            )
        elif is_customary and kind in _SEEPAGE_UNITS:
            si, customary = _SEEPAGE_UNITS[kind]
            values.warn(
                node,
                f"{what} has no unit, so it is read in {si}, though the file's lengths are in "
                f"feet or inches. Write {customary} or {si} after the number.",
            )


def _is_in_inches_or_feet(file: Fields, system: System) -> bool:
    lengths = {unit for unit in system.written if unit.dimension == LENGTH}
    if "units" in file or system.units != "m":
        lengths = {SYMBOLS[system.units]}
    return bool(lengths) and lengths <= {SYMBOLS["in"], SYMBOLS["ft"]}


def _is_customary(file: Fields, system: System) -> bool:
    """Whether lengths are in inches or feet, and temperatures in °F.

    The file's declared units tell, or else the units that are written after its numbers.
    """
    temperatures = {unit for unit in system.written if unit.dimension == TEMPERATURE}
    if "temperature_units" in file:
        temperatures = {SYMBOLS[system.temperature_units]}
    return _is_in_inches_or_feet(file, system) and temperatures == {SYMBOLS["F"]}
