"""Finds the case of Table 4.1 that a section is, from its geometry alone."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..geometry.section import Section
from ..problem import METRES, Problem
from ..problem.frozen import FrozenMap
from .case import Case, Restriction, Sizes
from .patterns import PLANE, REVOLVED, REVOLVED_WITH_SLITS, Candidates
from .sides import Outline, trace
from .walls import walls_and_edges


@dataclass(frozen=True)
class Match:
    """The table's answer for a section. `S` and `dimensions` are in metres (an area A in m²)."""

    case: int | str
    system: str
    formula: str
    S: float
    exact: bool
    dimensions: Mapping[str, float]
    restrictions: tuple[Restriction, ...]

    def deviation(self, converged_S: float | None) -> float | None:
        """The formula's relative error, if the section has a finite S."""
        if not converged_S or not math.isfinite(converged_S):
            return None
        return self.S / converged_S - 1

    def to_dict(self, converged_S: float | None) -> dict[str, Any]:
        return {
            "case": self.case,
            "system": self.system,
            "formula": self.formula,
            "S": self.S,
            "deviation": self.deviation(converged_S),
            "exact": self.exact,
            "dimensions": dict(self.dimensions),
            "restrictions": [restriction.to_dict() for restriction in self.restrictions],
        }


def recognise(section: Section, problem: Problem) -> Match | None:
    """The case that accounts for every edge of the whole body's section, if there is one."""
    metres = section.frame.scale * METRES[problem.units]
    outline = trace(section, metres, problem.length)
    if outline is None:
        return None
    for pattern, measure in _candidates(outline, section.axisymmetric):
        for sides in outline.readings(pattern):
            if found := measure(outline, *sides):
                return _match(*found)
    if section.axisymmetric or outline.slits:
        return None
    found = walls_and_edges(outline)
    return _match(*found) if found else None


def _candidates(outline: Outline, axisymmetric: bool) -> Candidates:
    if outline.slits:
        return REVOLVED_WITH_SLITS if axisymmetric else []
    return REVOLVED if axisymmetric else PLANE


def _match(case: Case, measured: dict[str, float]) -> Match | None:
    dimensions = {symbol: float(value) for symbol, value in measured.items()}
    sizes = Sizes(**dimensions)
    S = case.value(sizes)
    if S is None:
        return None
    return Match(
        case=case.name,
        system=case.system,
        formula=case.formula,
        S=S,
        exact=case.exact,
        dimensions=FrozenMap(dimensions),
        restrictions=case.check(sizes),
    )
