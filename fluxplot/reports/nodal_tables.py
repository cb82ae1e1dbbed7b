"""The nodal network's tables: its equations, their iteration, and the temperatures."""

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import Reals
from ..nodal.notation import balances, kind_of, updates
from ..results.nodal import NodalSolution
from ..words import capitalised
from .amounts import Amounts
from .numbers import temperature_places, with_minus
from .tables import GAP, Table

_MOST_NODES = 48  # that are all listed
_NODES_AT_EACH_END = 6  # of more
_MOST_ROWS = 30  # of iterations that are all listed
_FIRST_ROWS = 10  # of more


def nodal_tables(nodal: NodalSolution) -> tuple[Table, ...]:
    return _equation_table(nodal), _iteration_table(nodal), _node_table(nodal)


def decimal_places(nodal: NodalSolution, digits: int) -> int:
    """Those that show the range of the temperatures to so many digits."""
    span = np.ptp(nodal.temperatures) or np.ptp(nodal.network.driving_span)
    size = max(span, 1e-6 * abs(nodal.temperatures).max()) or 1.0
    return max(0, digits - 1 - math.floor(math.log10(size) + 1e-6))


def fixed_point(value: float, places: int) -> str:
    """With a half rounded up, as by hand: 471.25 is 471.3."""
    rounded = round(value * (1 + 1e-14), places) + 0.0  # + 0.0 turns −0 into 0
    return with_minus(f"{rounded:.{places}f}")


def place_text(z: complex) -> str:
    return with_minus(f"({z.real:.9g}, {z.imag:.9g})")


def _equation_table(nodal: NodalSolution) -> Table:
    equations = nodal.equations
    numbers = _listed_nodes(nodal)
    # A weak film shows only in the last digits of the node's own coefficient.
    shares = (equations.anchor / equations.own)[numbers]
    weakest = shares[shares > 0].min(initial=1)
    digits = int(np.clip(3 - math.floor(math.log10(weakest)), 6, 12))
    words = nodal.network.section.words
    symbol = words.potential.symbol
    columns = (
        balances(equations, numbers, digits, symbol),
        updates(equations, numbers, digits - 1, symbol),
    )
    rows = [
        (str(number + 1), with_minus(balance), with_minus(update))
        for number, balance, update in zip(numbers, *columns, strict=True)
    ]
    conserved = "energy" if words.is_thermal else words.rate.name
    headings = ("Node", f"{capitalised(conserved)} balance", "For Gauss–Seidel")
    return Table(_title("Equations", nodal), headings, _with_gaps(numbers, rows), texts=(1, 2))


def _iteration_table(nodal: NodalSolution) -> Table:
    iterations = nodal.iterations
    numbers = _listed_nodes(nodal, at_each_end=4)
    steps = list(iterations.rows)
    if len(steps) > _MOST_ROWS:
        doubling = [step for step in steps[_FIRST_ROWS + 1 : -1] if step.bit_count() == 1]
        steps = [*steps[: _FIRST_ROWS + 1], *doubling, steps[-1]]
    places = decimal_places(nodal, 5)
    if nodal.epsilon is not None:  # enough to see the steps fall below it, and no more
        places = int(np.clip(-math.floor(math.log10(nodal.epsilon)), places - 1, places + 6))

    def row(label: str, cells: list[str]) -> tuple[str, ...]:
        [with_gap] = zip(*_with_gaps(numbers, [(cell,) for cell in cells]), strict=True)
        return label, *with_gap

    def values(label: str, T: Reals) -> tuple[str, ...]:
        return row(label, [fixed_point(value, places) for value in T[numbers].tolist()])

    rows = _with_gaps(steps, [values(str(step), iterations.rows[step]) for step in steps])
    if not iterations.is_finished:
        rows.append(values("limit", iterations.limit))
    symbol = nodal.network.section.words.potential.symbol
    headings = row("k", [f"{symbol}{number + 1}" for number in numbers])
    unit = Amounts(nodal.solution.problem).temperature_unit
    return Table(_title(f"Gauss–Seidel iteration, in {unit}", nodal), headings, rows)


def _node_table(nodal: NodalSolution) -> Table:
    numbers = _listed_nodes(nodal)
    places = min(decimal_places(nodal, 5), temperature_places(nodal.solution))
    rows = []
    for number in numbers:
        node = nodal.numbering.nodes[number]
        T = nodal.temperatures[number]
        converged = nodal.converged[number]
        values = [fixed_point(value, places) for value in (T, converged, T - converged)]
        kind = kind_of(nodal.network.volumes.eighths[node])
        rows.append((str(number + 1), place_text(nodal.network.places[node]), kind, *values))
    headings = ("Node", f"At ({nodal.solution.units})", "Kind", "Network", "Converged", "Error")
    potential = capitalised(nodal.network.section.words.potential.name)
    title = f"{potential}s, in {Amounts(nodal.solution.problem).temperature_unit}"
    return Table(_title(title, nodal), headings, _with_gaps(numbers, rows), texts=(1, 2))


def _listed_nodes(nodal: NodalSolution, at_each_end: int = _NODES_AT_EACH_END) -> list[int]:
    count = nodal.equations.count
    if count <= _MOST_NODES:
        return list(range(count))
    return [*range(at_each_end), *range(count - at_each_end, count)]


def _title(text: str, nodal: NodalSolution) -> str:
    if nodal.equations.count <= _MOST_NODES:
        return text
    return f"{text} (shortened: --json has all {nodal.equations.count:,} nodes)"


def _with_gaps(numbers: list[int], rows: Sequence[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """The rows, with one that marks the first place at which their numbers skip."""
    for index in range(1, len(numbers)):
        if numbers[index] != numbers[index - 1] + 1:
            gap = (GAP, *[""] * (len(rows[0]) - 1))
            return [*rows[:index], gap, *rows[index:]]
    return list(rows)
