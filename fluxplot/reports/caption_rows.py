"""The results as they stand below a figure."""

from dataclasses import replace

from ..net.net import Net, lane_rate_of, section_net_of
from ..problem import Insulated, Isothermal
from ..results.cautions import clash_places
from ..results.solution import Solution, workings_of
from ..words import case_name, short
from .counts import counted_result
from .net_remarks import lanes_text, net_remarks
from .numbers import beyond_bounds, length_text, percent, with_minus
from .own_results import own_results
from .rows import Row
from .source_rows import generated_texts, is_all_generated, why_no_bounds
from .statements import COUNT_DIGITS, FEW_DIGITS, Statements

_MOST_BOUNDARIES = 8


def result_rows(solution: Solution, net: Net) -> list[Row]:
    """The whole caption of a flux plot."""
    say = Statements(solution)
    rows = [*counted_rows(solution, net), *converged_rows(solution), *_table(say), *_rates(say)]
    if own := own_results(solution.problem):
        own_rows = own.caption(say)
        stated = {"Converged", "Bounded", *(row.label for row in own_rows if row.label)}
        rows = [*own_rows, *(replace(row, bold=False) for row in rows if row.label not in stated)]
    if cause := why_no_bounds(say):
        rows.append(Row("Accuracy", f"estimates: {cause} there are no bounds"))
    return rows


def counted_rows(solution: Solution, net: Net) -> list[Row]:
    """What the net itself gives."""
    say = Statements(solution)
    if net.M is None:
        rows = [Row("", remark) for remark in net_remarks(say, net)]
        return [Row("Net", say.increments(net)), *rows, *_where_square(say, net)]
    remarks = [*net_remarks(say, net), *_where_increments(say, net), *say.why_more_than_q(net)]
    if counted_result(say, net, lanes_text(net.M)):
        remarks.append(say.count_is_no_check())
    return [
        Row("Counted", _count(say, net, net.M)),
        *(Row("", remark) for remark in remarks),
        *_where_square(say, net),
    ]


def converged_rows(solution: Solution) -> list[Row]:
    """S or the conductance between its bounds, or why it is infinite."""
    say = Statements(solution)
    if solution.q is None:
        q = say.symbol("q")
        subject = f"S and {q} are" if _would_have_shape_factor(solution) else f"{q} is"
        return [Row("Result", f"{subject} infinite: {_why_infinite(say)}", bold=True)]
    rows = []
    entry = say.headline
    is_given_as_L2D = solution.bridge is not None and not solution.S
    if entry and not is_given_as_L2D:
        # A figure may be seen without the report, and S is the only symbol that all readers know.
        name = "S" if solution.S else entry.result.term.name
        label = "Converged" if solution.converged else "Bounded"
        rows.append(Row(label, f"{name} = {say.outcome(entry)}", bold=True))
    if not solution.converged:
        rows.append(Row("", f"the tolerance of {solution.accuracy.tolerance:g} was not reached"))
    return rows


def _count(say: Statements, net: Net, M: float) -> str:
    """The sum that gives S from the lanes, or q where there is no S."""
    lanes = lanes_text(M)
    if counted := counted_result(say, net, lanes):
        return counted
    rate = say.words.rate
    lane_heat = lane_rate_of(net)
    each = say.amounts.heat(lane_heat, rate.unit, COUNT_DIGITS)
    carried = say.solution.symmetry.parallel * M * lane_heat
    total = say.amounts.heat(carried, rate.unit, COUNT_DIGITS)
    factor = say.times_parallel()
    formula = f"{rate.symbol} = {factor}{say.words.lanes_symbol} {say.words.lane}s"
    increments = f"{say.words.increments_symbol} = {net.N}"
    return f"{formula} = {factor}{lanes} × {each} ≈ {total}, with {increments}"


def _where_increments(say: Statements, net: Net) -> list[str]:
    """A remark for the reader who counts the increments in the section, and finds half of N."""
    is_drawn_whole = say.solution.seepage is not None
    if is_drawn_whole or not workings_of(say.solution).analysis.reduction.swaps:
        return []
    share = f"{net.N / 2:g} of its {net.N} {say.words.increment}s"
    return [f"{say.words.increments_symbol} is for the whole body: the section holds {share}"]


def _where_square(say: Statements, net: Net) -> list[Row]:
    """Where the cells are square, if they cannot be so everywhere."""
    whole = workings_of(say.solution).analysis.reduction.whole
    if whole.generates:
        return []
    scale = section_net_of(net).scale
    material = whole.materials[scale.material]
    places = []
    if name := net.to_dict()["square_in"]:
        places.append(f"in {short(name)}" if material.name else f"where {name}")
    if scale.radius:
        radius = length_text(scale.radius * whole.frame.scale, say.solution.units)
        places.append(f"at the radius r = {radius}")
        if net.S or (say.solution.conductance and not say.words.is_thermal):
            places.append("and ℓ = 2πr")
    if not material.is_isotropic:
        k = say.words.conductivity.symbol
        places.append(f"once lengths are scaled to make {k} the same in all directions")
    cells = "cells" if net.strips_per_lane == 1 else f"a whole {say.words.lane}'s cells"
    return [Row("", f"{cells} are square {', '.join(places)}")] if places else []


def _why_infinite(say: Statements) -> str:
    words = say.words
    analysis = workings_of(say.solution).analysis
    if not analysis.clashes:
        return f"{words.high} and {words.low} run side by side without end"
    return f"{words.high} touches {words.low} at {with_minus(clash_places(analysis, most=2))}"


def _table(say: Statements) -> list[Row]:
    table = say.solution.table
    if table is None or not say.words.is_thermal:
        return []
    deviation = beyond_bounds(table.deviation, say.solution.accuracy)
    if table.exact:
        verdict = "exact"
    elif deviation:
        verdict = with_minus(percent(deviation))
    else:
        verdict = "within the bounds"
    # After "with A = πD²", an equals sign would give the value to A.
    link = ", gives S =" if "," in table.formula else " ="
    text = f"{case_name(table.case)}: {table.formula}{link} {say.formula_S()} ({verdict})"
    return [Row(say.label("table.S"), text)]


def _rates(say: Statements) -> list[Row]:
    """q, and each boundary's share if there are a few."""
    solution = say.solution
    if solution.q is None:
        return []
    sides = [say.symbol("q")]
    if _is_product(solution) and say.words.is_thermal:
        sides.append(f"{say.words.conductivity.symbol} S Δ{say.words.potential.symbol}")
    sides.append(say.total_rate(name_per_length=False))
    text = " = ".join(sides)
    if say.amounts.is_symbolic:
        text += f", with {say.amounts.definition}"
    rows = [Row("Generated", each, bold=True) for each in generated_texts(say)]
    if not is_all_generated(say):
        rows.append(Row(say.label("q"), text, bold=solution.conductance is None and not rows))

    noise = solution.q * 10 ** -min(FEW_DIGITS, say.digits)
    shares = [
        f"{short(name)}: {say.in_or_out(rate)}"
        for name, rate in solution.heat_rates.items()
        if rate and abs(rate) > noise
    ]
    fewest = 2 if solution.generated else 3
    if fewest <= len(shares) <= _MOST_BOUNDARIES:
        rows.append(Row("", "; ".join(shares)))
    return rows


def _would_have_shape_factor(solution: Solution) -> bool:
    """Whether it is one material between two temperatures, with the rest insulated."""
    analysis = workings_of(solution).analysis
    whole = analysis.reduction.whole
    conditions = [whole.conditions[name] for name in whole.boundaries]
    is_plain = all(isinstance(condition, Isothermal | Insulated) for condition in conditions)
    return whole.is_uniform and is_plain and analysis.drive.is_plain


def _is_product(solution: Solution) -> bool:
    """Whether q was found as k S ΔT, and not given."""
    return solution.S is not None and not workings_of(solution).analysis.drive.sources
