"""The nodal network's readable report: some rows of text, and three tables."""

from dataclasses import dataclass

import numpy as np

from ..results.nodal import NodalSolution
from ..words import directed, listed, number_of
from .amounts import Amounts
from .nodal_tables import nodal_tables, place_text
from .numbers import percent, temperature_places, with_minus
from .report import report_rows
from .rows import Labelled, labelled, rows_text
from .statements import Statements
from .tables import Table, table_text

_SAME = 1e-6  # of q
_FROM_THE_REPORT = ("Read", "Given", "Materials")


@dataclass(frozen=True)
class NodalReport:
    """Its parts, in the order of reading."""

    network: list[Labelled]
    tables: tuple[Table, ...]
    results: list[Labelled]


def nodal_report(nodal: NodalSolution) -> NodalReport:
    network = [*labelled("Network", network_texts(nodal)), ("Symmetry", symmetry_text(nodal))]
    results = [
        *labelled("Iteration", iteration_texts(nodal)),
        ("Nodes", difference_text(nodal)),
        *labelled("Boundaries", _boundary_texts(nodal)),
        *labelled(Statements(nodal.solution).label("q"), rate_texts(nodal)),
    ]
    return NodalReport(network, nodal_tables(nodal), results)


def nodal_text(nodal: NodalSolution, *more: Labelled) -> str:
    """The report for the terminal, with `more` rows at its end."""
    report = nodal_report(nodal)
    head = rows_text(nodal.solution.title, [*_given(nodal), *report.network])
    foot = rows_text("", [*report.results, *more])
    return "\n\n".join([head, *map(table_text, report.tables), foot])


def network_texts(nodal: NodalSolution) -> list[str]:
    network = nodal.network
    potential = network.section.words.potential.name
    count = nodal.equations.count
    nodes = "1 node" if count == 1 else f"{count:,} nodes"
    spacing = f"{network.grid.spacing:.6g} {nodal.solution.units}"
    texts = [f"Δx = Δy = {spacing}, with {nodes} of unknown {potential}"]
    if network.is_clash.any():
        places = listed(map(place_text, network.places[network.is_clash]), most=4)
        texts.append(f"the node where two fixed {potential}s meet has their mean: at {places}")
    if pocket := int((~network.is_unknown & ~network.is_given).sum()):
        texts.append(f"{pocket:,} nodes in a sealed part have no {potential}, and are left out")
    return texts


def symmetry_text(nodal: NodalSolution) -> str:
    numbering = nodal.numbering
    lines = [
        with_minus(f"{axis} = {place:.9g}")
        for axis, place in (("x", numbering.mirror_x), ("y", numbering.mirror_y))
        if place is not None
    ]
    if not lines:
        return "none used: the whole section is numbered"
    half = "upper half" if numbering.mirror_x is None else "left half"
    part = "upper left quarter" if len(lines) == 2 else half
    return f"the {part} is numbered, and mirrored about {listed(lines)}"


def iteration_texts(nodal: NodalSolution) -> list[str]:
    iterations = nodal.iterations
    amounts = Amounts(nodal.solution.problem)
    count = "1 iteration" if iterations.count == 1 else f"{iterations.count:,} iterations"
    error = amounts.difference(iterations.error, 2)
    if not iterations.is_finished:
        return [
            f"Gauss–Seidel is too slow here: after {count} a node is still {error} from its limit",
            "the results are that limit, found by elimination",
        ]
    if nodal.epsilon is None:
        return [f"Gauss–Seidel converged in {count}"]
    return [
        f"Gauss–Seidel stopped after {count}, when no node changed by more than "
        f"ε = {nodal.epsilon:g} {_degree(nodal)}",
        f"the nodes are then within {error} of the exact solution of their equations",
    ]


def difference_text(nodal: NodalSolution) -> str:
    differences = nodal.temperatures - nodal.converged
    worst = int(np.argmax(abs(differences)))
    places = temperature_places(nodal.solution)
    size = round(abs(differences[worst]), places)
    potential = nodal.network.section.words.potential.name
    if size == 0:
        return f"all are at the converged {potential}, to {number_of(places, 'decimal place')}"
    side = "above" if differences[worst] > 0 else "below"
    amount = Amounts(nodal.solution.problem).difference(size, 3)
    return f"node {worst + 1} is furthest from the converged {potential}: {amount} {side} it"


def rate_texts(nodal: NodalSolution) -> list[str]:
    """The network's heat rate, and then the converged one."""
    solution = nodal.solution
    say = Statements(solution)
    per_length = solution.length == 1 and not say.amounts.any_k
    symbol = say.symbol("q_per_length" if per_length else "q")
    unit = say.results["q_per_length" if per_length else "q"].term.unit
    ours = f"{symbol} = {say.amounts.heat(nodal.rates.q, unit)} from the network"
    if solution.q is None:
        return [ours, "the true rate is infinite, so this one grows as the spacing shrinks"]
    converged = f"{symbol} = {say.amounts.heat(solution.q, unit, min(4, say.digits))} converged"
    if nodal.q_error is None:
        return [ours, converged]
    if abs(nodal.q_error) <= max(solution.accuracy.width, _SAME):
        return [ours, f"{converged}: the two agree"]
    return [ours, f"{converged}: the network is off by {with_minus(percent(nodal.q_error))}"]


def _given(nodal: NodalSolution) -> list[Labelled]:
    """The paragraphs of the solution's own report that say what was read."""
    rows = []
    paragraph = ""
    for label, text in report_rows(nodal.solution):
        paragraph = label or paragraph
        if paragraph in _FROM_THE_REPORT:
            rows.append((label, text))
    return rows


def _boundary_texts(nodal: NodalSolution) -> list[str]:
    say = Statements(nodal.solution)
    unit = say.words.rate.unit
    noise = _SAME * nodal.rates.q

    def flow(rate: float | None) -> str:
        if rate is None:
            return "infinite"
        if abs(rate) <= noise:
            return "none"
        return directed(say.amounts.heat(abs(rate), unit), rate, say.words)

    texts = [
        f"{name}: {flow(rate)} (converged: {flow(nodal.solution.heat_rates[name])})"
        for name, rate in nodal.rates.heat_rates.items()
    ]
    if nodal.rates.generated:
        texts.append(f"generated: {with_minus(say.amounts.heat(nodal.rates.generated, unit))}")
    return texts


def _degree(nodal: NodalSolution) -> str:
    amounts = Amounts(nodal.solution.problem)
    return amounts.delta if amounts.is_symbolic else amounts.temperature_unit
