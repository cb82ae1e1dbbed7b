"""The names of boundaries: declared, built in, or taken from where a condition is written."""

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping
from itertools import islice

from ..errors import GeometryError, suggestion
from . import checks
from .conditions import (
    INSULATED,
    SYMMETRY,
    SYMMETRY_SPELLINGS,
    Boundary,
    Condition,
    HeatRate,
    Insulated,
    Isothermal,
)
from .frozen import FrozenMap
from .physics import FLOATING, HEAT, RULES, belongs_elsewhere
from .physics_checks import plain_condition


def built_in(physics: str) -> dict[str, Condition]:
    """The boundaries that need no declaring, such as `hot` and `cold`."""
    rules = RULES[physics]
    return {
        rules.sealed: Insulated(),
        rules.high: Isothermal(1, built_in=True),
        rules.low: Isothermal(0, built_in=True),
    }


BUILT_IN: Mapping[str, Condition] = built_in(HEAT)


class BoundaryNames:
    """Gives each boundary its name.

    `conditions` holds those that are declared, and those met in place so far.
    """

    def __init__(self, declared: Mapping[str, Condition], physics: str = HEAT) -> None:
        self.physics = physics
        self.rules = RULES[physics]
        self.conditions = {name: plain_condition(each, physics) for name, each in declared.items()}
        # For each folded name, its spellings in order. A dict serves as an ordered set.
        self._spellings: dict[str, dict[str, None]] = defaultdict(dict)
        for name in declared:
            self._spellings[checks.folded(name)][name] = None
        for name in built_in(physics):
            self._spellings.setdefault(name, {name: None})
        self._in_place: dict[Hashable, str] = {}

    def resolve(self, boundary: Boundary, place: str) -> str:
        """The name that a Problem keeps for what a shape was given."""
        if isinstance(boundary, Condition):
            return self.add(boundary, place)
        if name := self.find(boundary):
            return name
        if boundary == INSULATED:  # what a shape has unless told otherwise, in any physics
            return self.rules.sealed
        if re.fullmatch(r"-?[0-9]+", boundary):
            return self.add(Isothermal(float(boundary)), place)
        raise self.undefined(boundary)

    def find(self, name: str) -> str | None:
        """The boundary that a name stands for: as spelt, or else in any letter case.

        Declared names come before built-in ones, so that `hot` finds a declared `Hot`.
        """
        spellings = self._spellings.get(checks.folded(name), {})
        if name in spellings:
            return name
        if len(spellings) == 1:
            return next(iter(spellings))
        if spellings:
            choices = " or ".join(map(checks.shown, islice(spellings, 5)))
            raise GeometryError(
                f"The boundary {checks.shown(name)} may be {choices}. Spell it as one of them."
            )
        if checks.folded(name) in self.rules.sealed_spellings:
            return self.rules.sealed
        if checks.folded(name) == FLOATING and self.rules.floats:
            return self.add(HeatRate(0.0, each=True), FLOATING)
        if checks.folded(name) in SYMMETRY_SPELLINGS:
            return self.add(Insulated(symmetry=True), SYMMETRY)
        return None

    def undefined(self, name: str) -> GeometryError:
        """The error for a name that `find` does not know."""
        if advice := foreign_name(name, self.physics):
            return GeometryError(
                f"The boundary {checks.shown(name)} is not defined. {advice} "
                "A name of your own is declared under 'boundaries'."
            )
        some_spellings = islice(self._spellings.values(), 100)
        known = [next(iter(spellings))[:100] for spellings in some_spellings]
        advice = suggestion(name[:100], [*known, SYMMETRY])
        return GeometryError(
            f"The boundary {checks.shown(name)} is not defined. {advice} Others are declared "
            "under 'boundaries', as in boundaries: {wall: 75}, or written in place, as 75."
        )

    def add(self, condition: Condition, place: str, formula: Hashable = ()) -> str:
        """Name a condition after its place, or after the first place of an equal one.

        Conditions that follow parameters are equal only if their `formula` is,
        so that a sweep keeps its names.
        """
        condition = plain_condition(condition, self.physics)
        if isinstance(condition, Insulated):
            if not condition.symmetry:
                return self.rules.sealed
            place = SYMMETRY
        identity = (condition, formula)
        if identity not in self._in_place:
            name = self._free_name(place)
            self._in_place[identity] = name
            self.conditions[name] = condition
        return self._in_place[identity]

    def declare(self, name: str, condition: Condition) -> str:
        """Give a name this condition, unless it is declared already. Returns its spelling."""
        spelling = self.find(name) or name
        self._spellings[checks.folded(spelling)][spelling] = None
        self.conditions.setdefault(spelling, condition)
        return spelling

    def _free_name(self, place: str) -> str:
        name = place
        number = 1
        while name in self.conditions or checks.folded(name) in self._spellings:
            number += 1
            name = f"{place}_{number}"
        return name


def foreign_name(name: str, physics: str) -> str:
    """Advice on a name that is built into another physics; empty for any other name."""
    word = checks.folded(name)
    # In heat, `ground` is far more likely a name that was never declared.
    levels = () if physics == HEAT else ("high", "low")
    for role in ("sealed", "floating", *levels):
        owners = [other for other in RULES if word in _names_for(role, other)]
        own = _names_for(role, physics)
        if owners and word not in own:
            return belongs_elsewhere(owners, physics, own[:1] or (f"{{{RULES[physics].rate}: 0}}",))
    return ""


def _names_for(role: str, physics: str) -> tuple[str, ...]:
    rules = RULES[physics]
    names = {
        "sealed": rules.sealed_spellings,
        "high": (rules.high,),
        "low": (rules.low,),
        "floating": (FLOATING,) if rules.floats else (),
    }
    return names[role]


def is_undeclared(condition: Condition) -> bool:
    """Whether it is the built-in `hot` or `cold`, with the temperature that it came with."""
    is_marked = isinstance(condition, Isothermal) and condition.built_in
    return is_marked and condition in BUILT_IN.values()


def edge_place(place: str, index: int) -> str:
    """The place of a shape's edge. Edges count from 1, as `fluxplot check` numbers them."""
    return f"{place}.edge{index + 1}"


def with_built_in(declared: Mapping[str, Condition], physics: str = HEAT) -> FrozenMap[Condition]:
    """The declared boundaries and the built-in ones, which a name in any letter case redefines."""
    redefined = {checks.folded(name): condition for name, condition in declared.items()}
    missing = {
        name: redefined.get(name, condition)
        for name, condition in built_in(physics).items()
        if name not in declared
    }
    return FrozenMap({**declared, **missing})
