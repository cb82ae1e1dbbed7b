"""The sum that each physics' textbook makes of a net's lanes and increments."""

from collections.abc import Callable
from typing import NamedTuple

from ..net.net import Net, lane_rate_of, section_net_of, step_of
from ..results.solution import Solution
from .numbers import prefixed
from .statements import COUNT_DIGITS, Statements


class _Count(NamedTuple):
    """What the sums are made of."""

    lanes: str  # M, as text
    N: int
    parallel: str  # such as "8 × "
    k: float  # where the cells are square
    length: float | None  # the circumference at which they are square; None in the plane
    difference: float  # from the first increment to the last
    conductance: float  # as counted, and per length in the plane


def counted_result(say: Statements, net: Net, lanes: str) -> str:
    """Such as "q = kH·Nf/Nd = …". Empty if the net has no such sum. `lanes` is M as text."""
    solution = say.solution
    own_sum = _SUMS.get(solution.problem.physics)
    if own_sum is None:
        return say.counted_S(net, lanes) if net.S else ""
    if not (net.M and solution.conductance):
        return ""
    difference = net.N * step_of(net)
    rate = solution.symmetry.parallel * net.M * lane_rate_of(net)
    k = section_net_of(net).scale.k
    count = _Count(
        lanes=lanes,
        N=net.N,
        parallel=say.times_parallel(),
        k=k,
        length=None if solution.length else lane_rate_of(net) / (k * step_of(net)),
        difference=difference,
        conductance=rate / difference / (solution.length or 1),
    )
    return own_sum(say, count)


def counted_ratio(counted_S: float, solution: Solution) -> float:
    """The result of that sum over the converged one. A resistance goes as 1/S."""
    assert solution.S
    is_inverse = _SUMS.get(solution.problem.physics) is _resistance
    return solution.S / counted_S if is_inverse else counted_S / solution.S


def _flow(say: Statements, count: _Count) -> str:
    factors = f"{count.k:.3g} m/s × {count.difference:.4g} m"
    flow = prefixed(count.conductance * count.difference, "m³/s", COUNT_DIGITS)
    if count.length:
        product = _product(count, f"{factors} × {count.length:.4g} m")
        return f"q = {count.parallel}kHℓ·Nf/Nd = {product} ≈ {flow}"
    return f"q = {count.parallel}kH·Nf/Nd = {_product(count, factors)} ≈ {flow} per metre"


def _capacitance(say: Statements, count: _Count) -> str:
    permittivity = prefixed(count.k, "F/m")
    if count.length:
        product = _product(count, f"{permittivity} × {count.length:.4g} m")
        capacitance = prefixed(count.conductance, "F", COUNT_DIGITS)
        return f"C = {count.parallel}εℓ·M/N = {product} ≈ {capacitance}"
    capacitance = prefixed(count.conductance, "F/m", COUNT_DIGITS)
    return f"C′ = {count.parallel}ε·M/N = {_product(count, permittivity)} ≈ {capacitance}"


def _resistance(say: Statements, count: _Count) -> str:
    length = count.length or say.solution.problem.length
    conductance = count.conductance * (say.solution.length or 1)
    resistance = prefixed(1 / conductance, "Ω", COUNT_DIGITS)
    lanes = f"({count.parallel}{count.lanes})" if count.parallel else count.lanes
    M = f"({count.parallel}M)" if count.parallel else "M"
    per_square = prefixed(1 / (count.k * length), "Ω")
    symbol = "Rs" if say.words.is_thin else "(ρ/ℓ)"
    return f"R = {symbol}·N/{M} = {per_square} × {count.N} / {lanes} ≈ {resistance}"


def _product(count: _Count, factors: str) -> str:
    return f"{count.parallel}{factors} × {count.lanes} / {count.N}"


_SUMS: dict[str, Callable[[Statements, _Count], str]] = {
    "seepage": _flow,
    "electrostatic": _capacitance,
    "current": _resistance,
}
