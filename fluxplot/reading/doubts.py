"""Warnings about a file that can be read, but may not say what its writer meant."""

import math
import re

from ..problem import INSULATED, Circle, Ellipse, Polygon, Problem, Rectangle, Shape, checks
from ..problem.problem import used_boundaries
from .amounts.arithmetic import NAME
from .amounts.parameters import plain_number
from .amounts.quantity import System
from .amounts.units import (
    BARE,
    COEFFICIENT,
    CONDUCTIVITY,
    FLUX,
    LENGTH,
    POWER,
    RESISTANCE,
    SYMBOLS,
    TEMPERATURE,
)
from .entries.keys import Fields
from .entries.values import Values

_MOST_NAMES = 10
_BUILT_IN_TEMPERATURES = {"hot": 1, "cold": 0}
# For each kind of value: what it is called, its SI unit, and its US customary unit.
_TWO_UNITS = {
    CONDUCTIVITY: ("k", "W/(m·K)", "Btu/(h·ft·°F)"),
    COEFFICIENT: ("h", "W/(m²·K)", "Btu/(h·ft²·°F)"),
    RESISTANCE: ("resistance", "m²·K/W", "h·ft²·°F/Btu"),
    FLUX: ("heat_flux", "W/m²", "Btu/(h·ft²)"),
    POWER: ("heat_rate", "W", "Btu/h"),
}


def warn_of_doubts(file: Fields, problem: Problem, values: Values) -> None:
    _unused_boundaries(file, problem, values)
    _unused_parameters(file, problem, values)
    _hidden_parameters(file, problem, values)
    _bare_length(file, problem, values)
    _bare_si_values(file, values)


def _built_in_in_use(file: Fields, problem: Problem) -> list[str]:
    """Which of `hot` and `cold` stand on some edge without being declared."""
    undeclared = used_boundaries(problem) - file.optional("boundaries").named("'boundaries'").keys()
    return [name for name in _BUILT_IN_TEMPERATURES if name in undeclared]


def _unused_boundaries(file: Fields, problem: Problem, values: Values) -> None:
    """A misspelt `hott: 75` would otherwise leave `hot` at its built-in 1 degree without a word."""
    used = used_boundaries(problem) | {INSULATED}
    kept = [
        f"'{name}' keeps its built-in {_BUILT_IN_TEMPERATURES[name]}"
        for name in _built_in_in_use(file, problem)
    ]
    note = f" ({' and '.join(kept)})" if kept else ""
    for name, node in file.optional("boundaries").named("'boundaries'").items():
        if name not in used:
            values.warn(
                node, f"The boundary {checks.shown(name)} is declared, but no edge uses it{note}."
            )


def _unused_parameters(file: Fields, problem: Problem, values: Values) -> None:
    """A parameter `k` or `hot` looks as if it set that key or boundary, and does not."""
    parameters = values.parameters
    idle = [name for name in parameters if name not in parameters.used]
    if not idle:
        return
    remedies = _remedies(idle, file, problem)
    mentioned = _mentioned_words(file, problem)
    unused = [name for name in idle if name in remedies or not {name, name.casefold()} & mentioned]
    if not unused:
        return
    listed = ", ".join(map(checks.shown, unused[:_MOST_NAMES]))
    if len(unused) > _MOST_NAMES:
        listed += f" and {len(unused) - _MOST_NAMES} more"
    subject = f"The parameter {listed} is" if len(unused) == 1 else f"The parameters {listed} are"
    way_out = (
        f"write {'; '.join(remedies.values())}"
        if remedies
        else "write its name there, or remove it"
    )
    node = file["parameters"].named("'parameters'")[unused[0]]
    values.warn(
        node, f"{subject} not used. A parameter counts only where a value names it: {way_out}."
    )


def _remedies(idle: list[str], file: Fields, problem: Problem) -> dict[str, str]:
    """What to write for each parameter that is named like something that has kept its default."""
    built_in = _built_in_in_use(file, problem)
    remedies = {}
    for name in idle:
        word = name.casefold()
        if word in built_in:
            remedies[name] = f"'{word}: {name}' under 'boundaries'"
        elif word in ("k", "k_angle", "length") and word not in file:
            remedies[name] = f"'{word}: {name}' at the top level"
    return remedies


def _mentioned_words(file: Fields, problem: Problem) -> set[str]:
    """The words of the title, notes and exercise. An answer finds a parameter in any letter case."""
    prose = [file.text("title"), problem.notes, *file.optional("exercise").scalars()]
    answers = [question.answer.casefold() for question in problem.exercise.questions]
    return set(re.findall(NAME, " ".join([*prose, *answers])))


def _hidden_parameters(file: Fields, problem: Problem, values: Values) -> None:
    """`boundary: hot` is the built-in boundary, even if other values use a parameter `hot`."""
    built_in = _built_in_in_use(file, problem)
    for name, node in file.optional("parameters").named("'parameters'").items():
        word = name.casefold()
        if word in built_in and name in values.parameters.used:
            values.warn(
                node,
                f"The boundary '{word}' keeps its built-in {_BUILT_IN_TEMPERATURES[word]}, whatever the parameter "
                f"'{name}' is. To use the parameter, write '{word}: {name}' under 'boundaries'.",
            )


def _bare_length(file: Fields, problem: Problem, values: Values) -> None:
    """People who draw in mm still think of the length in metres."""
    unit = problem.units
    if "length" not in file or problem.axisymmetric or unit == "m":
        return
    node = file["length"]
    if values.kind(node, "'length'") != BARE:
        return
    length = values.number(node, "'length'", LENGTH)
    is_thin_slice = length == 1 or length < min(20, _extent(problem.outline) / 5)
    if "units" not in file and plain_number(node) is not None:
        values.warn(
            node, f"'length' is read in {unit}, the drawing's unit. Give it a unit, as in '2 m'."
        )
    elif is_thin_slice and unit != "ft":
        typed = f"{length:g} {unit}"
        larger = f"{length:g} {'ft' if unit == 'in' else 'm'}"
        values.warn(
            node,
            f"'length' is read as {typed}, in the file's unit. Write '{larger}' or '{typed}' to be sure.",
        )


def _extent(shape: Shape) -> float:
    """Roughly how far a shape reaches across."""
    if isinstance(shape, Circle):
        return 2 * shape.radius
    if isinstance(shape, Ellipse):
        return 2 * max(shape.semi_axes)
    if isinstance(shape, Rectangle):
        return max(shape.size or [high - low for low, high in filter(None, (shape.x, shape.y))])
    points = (
        shape.points
        if isinstance(shape, Polygon)
        else [shape.start, *(s.through or s.to for s in shape.steps)]
    )
    return max(math.dist(points[0], point) for point in points)


def _bare_si_values(file: Fields, values: Values) -> None:
    """Among inches and °F, a bare k is more likely in Btu than in watts."""
    if not _is_customary(file, values.system):
        return
    for node, kind in values.taken_as_si:
        if kind in _TWO_UNITS:
            key, si, customary = _TWO_UNITS[kind]
            values.warn(
                node,
                f"'{key}' has no unit, so it is read in {si}, though the file is in US units. "
                f"Write {customary} or {si} after the number.",
            )


def _is_customary(file: Fields, system: System) -> bool:
    """Whether lengths are in inches or feet and temperatures in °F: as declared, or else wherever a unit is written."""
    lengths = {unit for unit in system.written if unit.dimension == LENGTH}
    if "units" in file or system.units != "m":
        lengths = {SYMBOLS[system.units]}
    temperatures = {unit for unit in system.written if unit.dimension == TEMPERATURE}
    if "temperature_units" in file:
        temperatures = {SYMBOLS[system.temperature_units]}
    return (
        bool(lengths)
        and lengths <= {SYMBOLS["in"], SYMBOLS["ft"]}
        and temperatures == {SYMBOLS["F"]}
    )
