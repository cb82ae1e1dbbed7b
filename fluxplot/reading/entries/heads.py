"""Reads a head, which is in metres whatever the file's unit of length is."""

from dataclasses import replace

from ...errors import GeometryError
from ...problem import METRES, checks
from ..amounts.arithmetic import calculate, calculate_in_plane
from ..amounts.parameters import Parameters
from ..amounts.program import scaled
from ..amounts.quantity import Quantity, System
from ..amounts.units import BARE, LENGTH
from ..amounts.varying import Varying
from ..syntax.tree import Node


def formula_in_metres(
    amount: Varying, node: Node, what: str, parameters: Parameters
) -> Varying | None:
    """A formula whose lengths have units, as one that gives metres. None if it has no units."""
    text = node.text(what)
    named = {name: parameters[name] for name in parameters.named_in(text)}
    # Working it out once more shows which units are written in this formula alone.
    system = replace(parameters.system, doubts=[], written=set())
    calculate_in_plane(text, named, system)
    kinds = {value.dimension for value in named.values()} | {u.dimension for u in system.written}
    if LENGTH not in kinds:
        return None
    if system.units == "m" or _is_plain(text, named, system):
        return amount
    if amount.lengths[1] < 1:
        raise node.error(
            f"{checks.shown(text)} adds lengths and plain numbers, so its unit is unclear. "
            "Give each term a unit."
        )
    return amount._replace(steps=scaled(amount.steps, METRES[system.units]))


def _is_plain(text: str, named: dict[str, Quantity], system: System) -> bool:
    """Whether the units cancel, as in 5 - x/(10 m)."""
    for metres in (1e-3 * 0.7071, 0.7071, 707.1):  # a root may lack a value at some of them
        point = {"x": Quantity(metres, LENGTH), "y": Quantity(metres / 3, LENGTH)}
        try:
            return calculate(text, point | named, system).dimension == BARE
        except GeometryError:
            continue
    return False
