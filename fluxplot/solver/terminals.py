"""The matrix that takes the potentials of a body's terminals to what flows in by each.

A *terminal* is all the surface at one potential that has one name. Between conductors in a
dielectric, this is Maxwell's matrix of capacitances.

The whole body is meshed once, for a state in which all terminals differ. Each column is then a
field on that mesh with one terminal at 1 and the rest at 0, from the same factors. An entry is the
force on one terminal in another's field, and no difference of energies, so a weak coupling keeps
its digits.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np

from ..arrays import Indices, Mask, Reals
from ..errors import GeometryError
from ..geometry.layers import FAR
from ..geometry.section import Section
from ..problem import Isothermal
from ..problem.laws import SEALED, is_isothermal, law_of
from .analysis import Analysis
from .elements import element_matrices
from .fields import Fields
from .rates import user_name
from .refine import MAX_ENTRIES, solve_section
from .surface import Surface
from .system import reactions
from .temperature import temperature_equations

_GOLDEN = (math.sqrt(5) - 1) / 2  # its multiples never repeat, so neighbours differ well
_ORDER_STEP = 2
_MOST_STEPS = 3
_FAINTEST = 1e-6  # of its two terminals' own entries: a weaker coupling is judged against this


@dataclass(frozen=True)
class TerminalMatrix:
    """Its `entries` are (names, names), in the SI unit of conductance, and NaN where infinite.

    `error` is an estimate of the greatest relative error of an entry.
    """

    names: tuple[str, ...]
    entries: Reals
    error: float

    @staticmethod
    def of_pair(names: tuple[str, ...], conductance: float, error: float) -> "TerminalMatrix":
        """Between just two terminals, all that enters by one leaves by the other."""
        return TerminalMatrix(names, conductance * np.array([[1, -1], [-1, 1]]), error)


def terminal_names(analysis: Analysis) -> tuple[str, ...]:
    """As the file has them, and in its order. The far field may be one."""
    in_use = {user_name(analysis, name) for name in _held(analysis.reduction.whole)}
    return tuple(name for name in analysis.problem.boundaries if name in in_use)


def terminal_matrix(analysis: Analysis) -> TerminalMatrix:
    """It depends on the shapes and materials alone, whatever potentials the problem gives."""
    names = terminal_names(analysis)
    count = len(names)
    if count < 2:
        return TerminalMatrix(names, np.zeros((count, count)), 0.0)
    levels = {name: 1 + (n * _GOLDEN) % 1 for n, name in enumerate(names)}
    try:
        fields, width = _solved_at(analysis, levels)
    except GeometryError:  # surfaces that differ only now may touch too finely to mesh
        return TerminalMatrix(names, np.full((count, count), np.nan), math.inf)

    is_finite = ~_touching(analysis, fields.surface, names)
    matrices = _at_rising_orders(fields, list(levels.values()))
    entries = next(matrices)
    change = 0.0
    for finer in matrices:
        change = _greatest_change(entries, finer, is_finite)
        entries = finer
        if change <= analysis.tolerance:
            break
    entries = np.where(is_finite, entries * analysis.units.depth, np.nan)
    return TerminalMatrix(names, entries, max(change, count * width))


def _held(section: Section) -> list[str]:
    return [name for name in section.boundaries if is_isothermal(law_of(section.conditions[name]))]


def _solved_at(analysis: Analysis, levels: Mapping[str, float]) -> tuple[Fields, float]:
    """The whole body's fields with its terminals at these potentials, and their bounds' width."""
    whole = analysis.reduction.whole
    held = {name: Isothermal(levels[user_name(analysis, name)]) for name in _held(whole)}
    section = replace(whole, conditions={**whole.conditions, **held})
    units = replace(analysis.units, coldest=0.0, kelvins=1.0)
    # All the error might belong to one terminal, which has only its share of the energy.
    refined = solve_section(section, units, analysis.tolerance / len(levels))
    return refined.fields, refined.width


def _at_rising_orders(fields: Fields, levels: list[float]) -> Iterator[Reals]:
    """The matrix at the fields' own order, and then at each higher one that memory allows."""
    for step in range(_MOST_STEPS + 1):
        order = fields.order + step * _ORDER_STEP
        if step and 9 * len(fields.mesh) * order**2 > MAX_ENTRIES / 2:
            return
        yield _matrix(fields, order, levels)


def _matrix(fields: Fields, order: int, levels: list[float]) -> Reals:
    """In the solver's units. A terminal's vertices are known by its level in the `fields`."""
    elements, _ = element_matrices(fields.section, fields.mesh, order)
    idle = set(fields.mesh.component[fields.idle].tolist())
    equations = temperature_equations(fields.surface, elements, idle, None, None, None)
    owned = [np.flatnonzero(equations.given == level) for level in levels]

    def at_one(own: Indices) -> Reals:
        given = np.zeros_like(equations.given)
        given.flat[own] = 1.0
        return given

    columns = reactions(elements, equations.unknowns, map(at_one, owned))
    matrix = np.array([[forces.flat[own].sum() for own in owned] for forces in columns])
    return (matrix + matrix.T) / 2


def _greatest_change(coarse: Reals, fine: Reals, is_finite: Mask) -> float:
    own = np.sqrt(abs(fine.diagonal()))
    sizes = np.maximum(abs(fine), _FAINTEST * np.outer(own, own))
    counted = is_finite & (sizes > 0)
    return float((abs(fine - coarse)[counted] / sizes[counted]).max(initial=0))


def _touching(analysis: Analysis, surface: Surface, names: tuple[str, ...]) -> Mask:
    """The infinite entries: those between two terminals that touch, and each one's own."""
    numbers = {name: n for n, name in enumerate(names)}
    is_infinite = np.zeros((len(names), len(names)), dtype=bool)
    for meeting in _meetings(surface):
        terminals = {user_name(analysis, name) for name in meeting}.intersection(names)
        for one, other in permutations(terminals, 2):
            is_infinite[numbers[one], [numbers[one], numbers[other]]] = True
    return is_infinite


def _meetings(surface: Surface) -> list[set[str]]:
    """The boundaries that meet at each node, and those that run to infinity side by side."""
    at_nodes: dict[int, set[str]] = defaultdict(set)
    for edge in surface.section.edges:
        if edge.boundary is not None:
            at_nodes[edge.start].add(edge.boundary)
            at_nodes[edge.end].add(edge.boundary)

    at_infinity = []
    for far in surface.pieces:
        if far.name == FAR and far.temperature_law == SEALED:
            loop = [piece for piece in surface.pieces if piece.loop == far.loop]
            n = loop.index(far)
            at_infinity.append({loop[n - 1].name, loop[(n + 1) % len(loop)].name})
    return [*at_nodes.values(), *at_infinity]
