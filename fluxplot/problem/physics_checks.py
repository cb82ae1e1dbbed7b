"""Refuses what a problem's physics does not have."""

from numbers import Number
from typing import TYPE_CHECKING, Any

from ..errors import GeometryError
from . import checks
from .conditions import Condition, Convection, HeatRate, Radiation, Total, as_condition
from .formula import is_function
from .measures import is_sheet
from .physics import HEAT, RULES, belongs_elsewhere

if TYPE_CHECKING:
    from .problem import Problem

_OF_HEAT_ALONE = ("generation", "contact_resistance", "bridge")
_LARGEST_PERMITTIVITY = 1e-3  # F/m; a k above this was meant as a relative permittivity


def check_physics(problem: "Problem") -> None:
    """Check the materials of a problem, and its slits."""
    for owner in (problem, *problem.regions, *problem.materials.values()):
        with checks.at(getattr(owner, "where", "")):
            _check_measure(owner, problem.physics)
    if problem.axisymmetric:
        _refuse_sheets(problem)
    if problem.physics == HEAT:
        return
    for part in (problem, *problem.regions, *problem.materials.values(), *problem.slits):
        for key in _OF_HEAT_ALONE:
            if getattr(part, key, None):
                advice = belongs_elsewhere([HEAT], problem.physics)
                raise GeometryError(f"'{key}' is given. {advice}", getattr(part, "where", ""))


def _check_measure(owner: Any, physics: str) -> None:
    measures = RULES[physics].measures
    if owner.stated is None:
        is_named = getattr(owner, "looked_up", None) is not None
        largest = max(owner.k) if isinstance(owner.k, tuple) else owner.k
        if "permittivity" in measures and not is_named and largest > _LARGEST_PERMITTIVITY:
            raise GeometryError(
                f"k is in F/m, so it cannot be {largest:g}. Give a relative 'permittivity' instead."
            )
        return
    key = owner.stated.key
    if key not in measures:
        owners = [name for name, rules in RULES.items() if key in rules.measures]
        raise GeometryError(f"'{key}' is given. {belongs_elsewhere(owners, physics, measures)}")


def _refuse_sheets(problem: "Problem") -> None:
    for owner in (problem, *problem.regions):
        if is_sheet(owner):
            raise GeometryError(
                "A sheet lies in the plane, so it cannot be revolved about an axis. "
                "Give a 'resistivity' in place of 'sheet_resistance'.",
                getattr(owner, "where", ""),
            )


def as_own_condition(value: Any, what: str, physics: str) -> Condition:
    """As `as_condition`, with an error in the words of the physics."""
    if physics == HEAT or isinstance(value, Condition | Number) or is_function(value):
        return as_condition(value, what)
    raise GeometryError(
        f"{what} must be a {RULES[physics].potential}, a function of x and y, a Total or "
        f"Insulated(), not {checks.shown(value)}."
    )


def plain_condition(condition: Condition, physics: str) -> Condition:
    """The condition as a Problem keeps it, if the physics has such a one."""
    rules = RULES[physics]
    if isinstance(condition, Convection | Radiation) and physics != HEAT:
        advice = belongs_elsewhere([HEAT], physics)
        raise GeometryError(f"A boundary is a {type(condition).__name__}. {advice}")
    if not isinstance(condition, Total):
        return condition
    if condition.key != rules.rate:
        owners = [name for name, other in RULES.items() if other.rate == condition.key]
        advice = belongs_elsewhere(owners, physics, (rules.rate,))
        raise GeometryError(f"A boundary has a '{condition.key}'. {advice}")
    return HeatRate(condition.heat_rate, condition.each)
