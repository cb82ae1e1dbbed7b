"""The textbook's nodal network, solved and set beside the converged solution."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Reals
from ..errors import GeometryError
from ..geometry.build import build_body
from ..nodal.equations import Equations, write_equations
from ..nodal.gauss_seidel import Iterations, iterate
from ..nodal.mirrors import Numbering, number_nodes
from ..nodal.network import Network, build_network
from ..nodal.notation import balances, kind_of
from ..nodal.rates import NetworkRates, network_rates
from ..problem import Problem, checks
from ..tolerance import DEFAULT_TOLERANCE
from ..words import number_of
from .record import Record
from .solution import Solution, solve, workings_of

_DIGITS = 12  # of the coefficients in the JSON report
_REACH = 1e-8  # of the size: how far outside the solid rounding may put a node
_FAR_FROM_LIMIT = 10  # times epsilon
_BALANCED = 1e-6  # of q


@dataclass(frozen=True)
class NodalSolution:
    """A network with its equations and their iteration, and the `solution` that it approximates."""

    solution: Solution
    network: Network
    numbering: Numbering
    equations: Equations
    iterations: Iterations
    epsilon: float | None

    @property
    def temperatures(self) -> Reals:
        """Those of the numbered nodes."""
        return self.iterations.temperatures

    @cached_property
    def converged(self) -> Reals:
        """The solver's temperatures at the numbered nodes."""
        places = self.network.places[self.numbering.nodes]
        return workings_of(self.solution).field.temperature(places, _REACH)

    @cached_property
    def rates(self) -> NetworkRates:
        network = self.network
        solved = self.temperatures[self.numbering.numbers]
        everywhere = np.where(network.is_unknown, solved, np.nan_to_num(network.given))
        return network_rates(network, everywhere, self.solution.problem.length)

    @property
    def q_error(self) -> float | None:
        """The network's q over the converged one, less 1. None if that is zero or infinite."""
        return self.rates.q / self.solution.q - 1 if self.solution.q else None

    @cached_property
    def warnings(self) -> list[str]:
        """The solution's, and the network's own."""
        return [*self.solution.warnings, *_cautions(self)]


def solve_nodal(
    problem: Problem,
    spacing: float,
    guess: Sequence[float] | None = None,
    epsilon: float | None = None,
    tol: float = DEFAULT_TOLERANCE,
    symmetry: bool = True,
) -> NodalSolution:
    """`spacing`, `guess` and `epsilon` are in the file's units."""
    if epsilon is not None:
        checks.positive(epsilon, "The criterion epsilon")
    with checks.at(problem.where):
        network = build_network(problem, build_body(problem).section, spacing)
    numbering = number_nodes(network, symmetry)
    if guess is not None and network.is_unknown.any():
        _check_count(guess, numbering)
    # This also refuses a section whose heat has nowhere to go.
    solution = solve(problem, tol, symmetry=symmetry)

    logging.getLogger("fluxplot").info("iterating")
    equations = write_equations(network, numbering)
    if guess is None:
        guess = [sum(network.driving_span) / 2] * equations.count
    iterations = iterate(equations, np.array(guess, dtype=float), epsilon)
    return NodalSolution(solution, network, numbering, equations, iterations, epsilon)


def nodal_record(nodal: NodalSolution) -> Record:
    """The report's `nodal`."""
    iterations = nodal.iterations
    rows: list[tuple[int | None, Reals]] = [*iterations.rows.items()]
    if not iterations.is_finished:
        rows.append((None, iterations.limit))
    mirrors = {"x": nodal.numbering.mirror_x, "y": nodal.numbering.mirror_y}
    words = nodal.network.section.words
    rates: dict[str, object] = {words.keys.rates: nodal.rates.heat_rates}
    if words.is_thermal:
        rates["generated"] = nodal.rates.generated
    return Record(
        spacing=nodal.network.grid.spacing,
        mirrors=mirrors,
        epsilon=nodal.epsilon,
        q=nodal.rates.q,
        q_per_length=nodal.rates.q / nodal.solution.problem.length,
        q_error=nodal.q_error,
        **rates,
        solved_by="gauss-seidel" if iterations.is_finished else "elimination",
        iteration_count=iterations.count,
        iteration_error=iterations.error,
        shortened=iterations.is_shortened,
        iteration_numbers=[number for number, _ in rows],
        iterations=[row.tolist() for _, row in rows],
        nodes=_node_records(nodal),
    )


def _node_records(nodal: NodalSolution) -> list[Record]:
    nodes = nodal.numbering.nodes
    words = nodal.network.section.words
    columns = zip(
        nodal.network.places[nodes].tolist(),
        nodal.network.volumes.eighths[nodes].tolist(),
        balances(nodal.equations, range(len(nodes)), _DIGITS, words.potential.symbol),
        nodal.temperatures.tolist(),
        nodal.converged.tolist(),
        strict=True,
    )
    return [
        Record(
            at=[place.real, place.imag],
            kind=kind_of(eighths),
            equation=equation,
            **{words.keys.potential: temperature},
            converged=converged,
        )
        for place, eighths, equation, temperature, converged in columns
    ]


def _check_count(guess: Sequence[float], numbering: Numbering) -> None:
    count = len(numbering.nodes)
    if len(guess) == count:
        return
    in_all = ""
    if numbering.sections > 1:
        in_all = f" With --no-symmetry there are {(numbering.numbers >= 0).sum()}."
    raise GeometryError(
        f"The guess has {number_of(len(guess), 'value')}, but the network has "
        f"{number_of(count, 'unknown node')}. Give one value for each, "
        f"row by row from the top left.{in_all}"
    )


def _cautions(nodal: NodalSolution) -> list[str]:
    iterations = nodal.iterations
    words = nodal.network.section.words
    if nodal.epsilon is not None and iterations.is_finished:
        if iterations.error <= _FAR_FROM_LIMIT * nodal.epsilon:
            return []
        unit = words.potential_unit(nodal.solution.temperature_units)
        return [
            f"The steps fell below epsilon while a node was still {iterations.error:.3g} {unit} "
            "from the solution of its equations. Give a smaller epsilon, or none."
        ]
    rates = nodal.rates
    excess = abs(sum(rates.heat_rates.values()) + rates.generated)
    if nodal.solution.q and excess > _BALANCED * max(rates.q, nodal.solution.q):
        return [
            f"Rounding leaves the network's {words.rate.name}s out of balance by "
            f"{excess:.2g} {words.rate.unit}, since its conductances differ so widely."
        ]
    return []
