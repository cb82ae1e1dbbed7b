"""The results as they stand below a figure."""

from ..net.net import Net, section_net_of
from ..problem import Insulated, Isothermal
from ..results.cautions import clash_places
from ..results.solution import Solution, workings_of
from ..words import case_name, short
from .numbers import (
    between_bounds,
    beyond_bounds,
    length_text,
    percent,
    prefixed,
    significant,
    supported_digits,
    table_value,
    with_minus,
)
from .report import COUNT_IS_NO_CHECK, why_more_than_q
from .rows import Row

_MOST_BOUNDARIES = 8


def result_rows(solution: Solution, net: Net) -> list[Row]:
    return [
        *counted_rows(solution, net),
        *converged_rows(solution),
        *_table(solution),
        *_heat(solution),
    ]


def counted_rows(solution: Solution, net: Net) -> list[Row]:
    """What the net itself gives."""
    parallel, facts = solution.symmetry.parallel, net.to_dict()
    factor = f"{parallel} × " * (parallel > 1)
    if net.M is None:
        return [
            Row("Net", f"N = {net.N} increment{'s' * (net.N > 1)}"),
            *_where_square(solution, net),
        ]
    lanes = f"{net.M:.2f}" if net.M >= 1 else significant(net.M, 3)
    if net.S:
        text = f"S = {factor}M ℓ / N = {factor}{lanes} × {facts['length']:.4g} m / {net.N} ≈ {significant(net.S, 3)} m"
    else:
        lane, heat = (
            prefixed(count * facts["lane_heat"], "W", 3) for count in (1, parallel * net.M)
        )
        text = f"q = {factor}M lanes = {factor}{lanes} × {lane} ≈ {heat}, with N = {net.N}"
    remarks = [*_where_increments(solution, net), *why_more_than_q(solution, net)]
    if net.S:
        remarks.append(COUNT_IS_NO_CHECK)
    return [
        Row("Counted", text),
        *(Row("", remark) for remark in remarks),
        *_where_square(solution, net),
    ]


def converged_rows(solution: Solution) -> list[Row]:
    if solution.q is None:
        subject = "S and q are" if _would_have_shape_factor(solution) else "q is"
        return [Row("Result", f"{subject} infinite: {_why_infinite(solution)}", bold=True)]
    symbol, value, bounds, unit = (
        ("S", solution.S, solution.S_bounds, "m")
        if solution.S
        else ("conductance", solution.conductance, solution.conductance_bounds, "W/K")
    )
    missed = (
        []
        if solution.converged
        else [Row("", f"the tolerance of {solution.accuracy.tolerance:g} was not reached")]
    )
    if value is None or bounds is None:
        return missed
    text = f"{symbol} = {between_bounds(value, bounds, unit, supported_digits(solution))}"
    return [Row("Converged" if solution.converged else "Bounded", text, bold=True), *missed]


def _where_increments(solution: Solution, net: Net) -> list[str]:
    """Else a reader who counts them in the section finds half of N."""
    is_half = workings_of(solution).analysis.reduction.swaps
    return [
        f"N is for the whole body: the section holds {net.N / 2:g} of its {net.N} increments"
    ] * is_half


def _where_square(solution: Solution, net: Net) -> list[Row]:
    whole, scale, places = (
        workings_of(solution).analysis.reduction.whole,
        section_net_of(net).scale,
        [],
    )
    if name := net.to_dict()["square_in"]:
        places.append(
            f"in {short(name)}" if whole.materials[scale.material].name else f"where {name}"
        )
    if scale.radius:
        radius = length_text(scale.radius * whole.frame.scale, solution.units)
        places.append(f"at the radius r = {radius}" + (", and ℓ = 2πr" if net.S else ""))
    if not whole.materials[scale.material].is_isotropic:
        places.append("once lengths are scaled to make k the same in all directions")
    return [Row("", f"cells are square {', '.join(places)}")] if places else []


def _why_infinite(solution: Solution) -> str:
    analysis = workings_of(solution).analysis
    if not analysis.clashes:
        return "hot and cold run side by side without end"
    return f"hot touches cold at {with_minus(clash_places(analysis, most=2))}"


def _table(solution: Solution) -> list[Row]:
    table = solution.table
    if table is None or solution.S_bounds is None:
        return []
    case = case_name(table.case)
    S = table_value(table.S, table.exact, solution.S_bounds, supported_digits(solution))
    deviation = beyond_bounds(table.deviation, solution.accuracy)
    verdict = (
        "exact"
        if table.exact
        else with_minus(percent(deviation))
        if deviation
        else "within the bounds"
    )
    # After "with A = πD²", an equals sign would give the value to A.
    link = ", gives S =" if "," in table.formula else " ="
    return [Row("Table 4.1", f"{case}: {table.formula}{link} {S} m ({verdict})")]


def _heat(solution: Solution) -> list[Row]:
    if solution.q is None:
        return []
    digits = min(4, supported_digits(solution))
    per_length = solution.q_per_length and solution.length != 1
    text = f"q = {'k S ΔT = ' * _is_product(solution)}{prefixed(solution.q, 'W', digits)}"
    if solution.q_per_length:
        text += (
            f", or {prefixed(solution.q_per_length, 'W/m', digits)}"
            if per_length
            else " for each metre of length"
        )
    rates = {
        name: heat
        for name, heat in solution.heat_rates.items()
        if heat and abs(heat) > solution.q * 10**-digits
    }
    rows = [Row("Heat rate", text, bold=solution.conductance is None)]
    if 2 < len(rates) <= _MOST_BOUNDARIES:
        parts = (
            f"{short(n)}: {prefixed(abs(q), 'W', digits)} {'in' if q > 0 else 'out'}"
            for n, q in rates.items()
        )
        rows.append(Row("", "; ".join(parts)))
    return rows


def _would_have_shape_factor(solution: Solution) -> bool:
    whole, drive = (
        workings_of(solution).analysis.reduction.whole,
        workings_of(solution).analysis.drive,
    )
    is_plain = all(
        isinstance(whole.conditions[name], Isothermal | Insulated) for name in whole.boundaries
    )
    return whole.is_uniform and is_plain and len(drive.temperatures) == 2


def _is_product(solution: Solution) -> bool:
    return solution.S is not None and not workings_of(solution).analysis.drive.sources
