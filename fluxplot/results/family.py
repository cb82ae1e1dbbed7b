"""The problems that one geometry gives as its parameters change."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import GeometryError, suggestion
from ..problem import Problem, checks
from ..reading import Source, load
from ..reading.amounts.parameters import read_parameters
from ..reading.amounts.quantity import Quantity, System
from ..reading.amounts.units import BARE, TEMPERATURE, Dimension
from ..reading.document import read_problem
from ..reading.entries import keys
from ..reading.syntax.parsing import parse
from ..reading.syntax.text import read_text
from ..reading.syntax.tree import Node, from_python
from ..words import temperature_unit

Value = float | str


@dataclass(frozen=True)
class Axis:
    """Values of a parameter, as the report gives them. `unit` is theirs, or empty if none was written."""

    name: str
    values: tuple[float, ...]
    unit: str = ""

    def setting(self, value: float) -> dict[str, Value]:
        """The unit goes along, so that the reader can refuse one of the wrong kind."""
        return {self.name: f"{value!r} {self.unit}" if self.unit else value}


@dataclass(frozen=True)
class Family:
    """Holds the input as it was read, so that editing the file changes nothing and other machines need no copy."""

    tree: Node
    path: Path | None
    given: Mapping[str, Value]
    units: tuple[str, str]
    warnings: tuple[str, ...]

    def at(self, settings: Mapping[str, Value]) -> Problem:
        problem = read_problem(self.tree, self._overrides(settings), self.path)
        return (
            replace(problem, warnings=self.warnings + problem.warnings)
            if self.warnings
            else problem
        )

    def axis(self, name: str, values: Iterable[Value]) -> Axis:
        """Works the values out without building the geometry, which need not exist at each of them."""
        declared = keys.Fields(self.tree, "the geometry", keys.FILE).optional("parameters")
        if name not in (known := declared.named("'parameters'")):
            way_out = suggestion(str(name), known) if known else "Declare it under 'parameters'."
            raise declared.error(f"There is no parameter {checks.shown(name)}. {way_out}")
        system = System(*self.units)
        found = [
            read_parameters(declared, self._overrides({name: value}), system)[name]
            for value in values
        ]
        numbers = tuple(
            checks.number(system.to_bare(quantity), f"A value of {name}") for quantity in found
        )
        return Axis(name, numbers, _unit(_dimension(name, found), system))

    def _overrides(self, settings: Mapping[str, Value]) -> Node:
        return from_python({**self.given, **settings}, "the given parameters")


def read_family(source: Source, parameters: Mapping[str, Value] | None) -> tuple[Family, Problem]:
    """Also gives one of its problems, for what they all share: the title, the units, the names and the inputs."""
    if isinstance(source, Problem):
        raise GeometryError(
            "A Problem's sizes are already numbers. To vary one, give the file or mapping."
        )
    try:
        problem = load(source, parameters)
    except GeometryError:
        if not parameters:
            raise
        problem = load(source)  # the given values may fit only with those that are yet to be varied
    units, given = (problem.units, problem.temperature_units), dict(parameters or {})
    if isinstance(source, Mapping):
        return Family(from_python(source), None, given, units, ()), problem
    path = Path(source).absolute()
    text = read_text(path)
    return Family(parse(text.content, path.name), path, given, units, text.warnings), problem


def _dimension(name: str, quantities: list[Quantity]) -> Dimension:
    kinds = list(
        dict.fromkeys(quantity.dimension for quantity in quantities if quantity.dimension != BARE)
    )
    if len(kinds) > 1:
        raise GeometryError(
            f"One value of {name} is {kinds[0]} and another {kinds[1]}. Give them units of one kind."
        )
    return kinds[0] if kinds else BARE


def _unit(dimension: Dimension, system: System) -> str:
    """The unit that a bare number of this kind has."""
    if dimension == TEMPERATURE:
        return temperature_unit(system.temperature_units)
    length = system.units if dimension == Dimension(m=dimension.m) else "m"
    powers = sorted(
        zip((length, "W", "K", "s", "deg"), dimension, strict=True), key=lambda pair: pair[1] < 0
    )
    return " ".join(symbol + f"^{power:g}" * (power != 1) for symbol, power in powers if power)
