"""The problems that one geometry gives as its parameters change."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..errors import GeometryError, suggestion
from ..problem import Problem, checks
from ..reading import Source, load
from ..reading.amounts.parameters import read_parameters
from ..reading.amounts.quantity import Quantity, System
from ..reading.amounts.units import BARE, OTHER_KINDS, TEMPERATURE, Dimension
from ..reading.document import read_problem
from ..reading.entries import keys
from ..reading.syntax.parsing import parse
from ..reading.syntax.text import read_text
from ..reading.syntax.tree import Node, from_python
from ..words import temperature_unit

Value = float | str


@dataclass(frozen=True)
class Axis:
    """Values of a parameter, as the report gives them. `unit` is empty if none was written."""

    name: str
    values: tuple[float, ...]
    unit: str = ""

    def setting(self, value: float) -> dict[str, Value]:
        """The parameter at a value. The unit goes along, so that a wrong kind can be refused."""
        return {self.name: f"{value!r} {self.unit}" if self.unit else value}


@dataclass(frozen=True)
class Family:
    """A geometry as it was parsed, so that editing its file changes nothing and it can travel.

    Attributes:
        tree: The parsed file or mapping.
        path: The file, beside which its drawings lie; None for a mapping.
        given: The parameters that are set for the whole family.
        warnings: Those that decoding the file gave.
        units: Those of length and of temperature, which bare numbers have; and the physics.
    """

    tree: Node
    path: Path | None
    given: Mapping[str, Value]
    warnings: tuple[str, ...] = ()
    units: tuple[str, str, str] = ("m", "C", "heat")

    def at(self, settings: Mapping[str, Value]) -> Problem:
        """The problem with these values of its parameters."""
        problem = read_problem(self.tree, self._overrides(settings), self.path)
        if self.warnings:
            return replace(problem, warnings=self.warnings + problem.warnings)
        return problem

    def axis(self, name: str, values: Iterable[Value]) -> Axis:
        """The values as numbers. No geometry is built, since it need not exist at each."""
        declared = keys.top_level(self.tree).optional("parameters")
        known = declared.named("'parameters'")
        if name not in known:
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
    """The family, and one of its problems for what they share: title, units, names and inputs."""
    if isinstance(source, Problem):
        raise GeometryError(
            "A Problem's sizes are already numbers. To vary one, give the file or mapping."
        )
    try:
        family = _parsed(source, parameters)
        problem = family.at({})
    except (GeometryError, TypeError):
        # The given values may fit only with those that are yet to be varied. If the fault is the
        # source's own, `load` says best what it is.
        problem = load(source)
        family = _parsed(source, parameters)
    return replace(
        family, units=(problem.units, problem.temperature_units, problem.physics)
    ), problem


def _parsed(
    source: str | os.PathLike[str] | Mapping[str, Any], parameters: Mapping[str, Value] | None
) -> Family:
    given = dict(parameters or {})
    if isinstance(source, Mapping):
        return Family(from_python(source), None, given)
    path = Path(source).absolute()
    text = read_text(path)
    return Family(parse(text.content, path.name), path, given, text.warnings)


def _dimension(name: str, quantities: list[Quantity]) -> Dimension:
    """The one kind of unit that a parameter's values have. Bare numbers go with any."""
    dimensions = dict.fromkeys(quantity.dimension for quantity in quantities)
    kinds = [dimension for dimension in dimensions if dimension != BARE]
    if len(kinds) > 1:
        raise GeometryError(
            f"One value of {name} is {kinds[0]} and another {kinds[1]}. "
            "Give them units of one kind."
        )
    return kinds[0] if kinds else BARE


def _unit(dimension: Dimension, system: System) -> str:
    """The unit that a bare number of this kind has."""
    if dimension == TEMPERATURE:
        return temperature_unit(system.temperature_units)
    if dimension in OTHER_KINDS:
        _, symbol = OTHER_KINDS[dimension]
        return symbol
    is_of_length_alone = dimension == Dimension(m=dimension.m)
    length = system.units if is_of_length_alone else "m"
    powers = zip((length, "W", "K", "s", "deg", "V", "A", "N"), dimension, strict=True)
    factors = []
    for symbol, power in sorted(powers, key=lambda pair: pair[1] < 0):  # negative powers last
        if power:
            factors.append(symbol if power == 1 else f"{symbol}^{power:g}")
    return " ".join(factors)
