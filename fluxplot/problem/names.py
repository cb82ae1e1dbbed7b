"""The names of boundaries: declared, built in, or taken from where a condition is written."""

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping
from itertools import islice

from ..errors import GeometryError, suggestion
from . import checks
from .conditions import (
    INSULATED,
    INSULATED_SPELLINGS,
    SYMMETRY,
    SYMMETRY_SPELLINGS,
    Boundary,
    Condition,
    Insulated,
    Isothermal,
)
from .frozen import FrozenMap

BUILT_IN: Mapping[str, Condition] = {
    INSULATED: Insulated(),
    "hot": Isothermal(1, built_in=True),
    "cold": Isothermal(0, built_in=True),
}


class BoundaryNames:
    """Gives each boundary its name.

    `conditions` holds those that are declared, and those met in place so far.
    """

    def __init__(self, declared: Mapping[str, Condition]) -> None:
        self.conditions = dict(declared)
        # For each folded name, its spellings in order. A dict serves as an ordered set.
        self._spellings: dict[str, dict[str, None]] = defaultdict(dict)
        for name in declared:
            self._spellings[checks.folded(name)][name] = None
        for name in BUILT_IN:
            self._spellings.setdefault(name, {name: None})
        self._in_place: dict[Hashable, str] = {}

    def resolve(self, boundary: Boundary, place: str) -> str:
        """The name that a Problem keeps for what a shape was given."""
        if isinstance(boundary, Condition):
            return self.add(boundary, place)
        if name := self.find(boundary):
            return name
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
        if checks.folded(name) in INSULATED_SPELLINGS:
            return INSULATED
        if checks.folded(name) in SYMMETRY_SPELLINGS:
            return self.add(Insulated(symmetry=True), SYMMETRY)
        return None

    def undefined(self, name: str) -> GeometryError:
        """The error for a name that `find` does not know."""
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
        if isinstance(condition, Insulated):
            if not condition.symmetry:
                return INSULATED
            place = SYMMETRY
        identity = (condition, formula)
        if identity not in self._in_place:
            name = self._free_name(place)
            self._in_place[identity] = name
            self.conditions[name] = condition
        return self._in_place[identity]

    def _free_name(self, place: str) -> str:
        name = place
        number = 1
        while name in self.conditions or checks.folded(name) in self._spellings:
            number += 1
            name = f"{place}_{number}"
        return name


def is_undeclared(condition: Condition) -> bool:
    """Whether it is the built-in `hot` or `cold`, with the temperature that it came with."""
    is_marked = isinstance(condition, Isothermal) and condition.built_in
    return is_marked and condition in BUILT_IN.values()


def edge_place(place: str, index: int) -> str:
    """The place of a shape's edge. Edges count from 1, as `fluxplot check` numbers them."""
    return f"{place}.edge{index + 1}"


def with_built_in(declared: Mapping[str, Condition]) -> FrozenMap[Condition]:
    """The declared boundaries and the built-in ones, which a name in any letter case redefines."""
    redefined = {checks.folded(name): condition for name, condition in declared.items()}
    missing = {
        name: redefined.get(name, condition)
        for name, condition in BUILT_IN.items()
        if name not in declared
    }
    return FrozenMap({**declared, **missing})
