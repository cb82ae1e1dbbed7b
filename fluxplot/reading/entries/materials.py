"""Reads the properties of a material, at the top level and in a region alike."""

from typing import TypedDict

from ...problem import checks
from ...problem.material import Conductivity
from ..amounts.units import CONDUCTIVITY
from ..syntax.tree import DECIMAL_COMMA, Node
from .keys import Fields
from .numbers import Numbers


class MaterialArguments(TypedDict):
    """The arguments that Problem and Region share."""

    k: Conductivity
    k_angle: float


def read_material(
    fields: Fields, values: Numbers, default_k: float | None = None
) -> MaterialArguments:
    """The material among a mapping's keys. Without a `default_k`, k must be there."""
    k: Conductivity | None = default_k
    if k is None or "k" in fields:
        k = _conductivity(fields["k"], values)
    return MaterialArguments(k=k, k_angle=values.angle(fields, "k_angle"))


def _conductivity(node: Node, values: Numbers) -> Conductivity:
    what = "The conductivity k"
    if not node.is_list:
        return values.positive(node, what, CONDUCTIVITY)
    k1, k2 = values.pair(node, what, CONDUCTIVITY, checks.positive)
    if node.items(what)[1].after_comma:
        values.warn(node, f"k is read as two conductivities, {k1:g} and {k2:g}. {DECIMAL_COMMA}")
    return k1, k2
