"""The readable report, as rows of a label and its text."""

import textwrap
from collections import Counter

from ..geometry.conductors import are_several
from ..net.net import Net, section_net_of
from ..problem import HeatRate, Insulated, Problem
from ..results.solution import Solution, workings_of
from ..words import case_name
from .numbers import (
    between_bounds,
    beyond_bounds,
    degrees,
    prefixed,
    significant,
    supported_digits,
    table_value,
    temperature_places,
)

Row = tuple[str, str]
_LABEL = 14
COUNT_IS_NO_CHECK = "the solver spaces the lanes, so this count restates S and does not check it"


def rows_text(title: str, rows: list[Row]) -> str:
    lines = [title, ""] if title else []
    for label, text in rows:
        first, rest = f"  {label:<{_LABEL - 1}} ", " " * (_LABEL + 2)
        lines += textwrap.wrap(
            text, 100, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
        )
    return "\n".join(lines)


def report_rows(solution: Solution, net: Net | None = None) -> list[Row]:
    """A row with no label continues the one before."""
    groups = {
        "Read": solution.remarks,
        "Given": _given(solution.problem),
        "Symmetry": _symmetry(solution),
        "Flux plot": _net(solution, net) if net else [],
        "Measured": ruler_check(solution, net) if net else [],
        "Shape factor": _shape_factor(solution),
        "Table 4.1": _table(solution),
        "Conductance": _conductance(solution),
        "Resistance": _resistance(solution),
        "Heat rate": _heat(solution),
        "Boundaries": _boundaries(solution),
        "Probes": _probes(solution),
        "Accuracy": _accuracy(solution),
    }
    return [
        ("" if n else label, text)
        for label, texts in groups.items()
        for n, text in enumerate(texts)
    ]


def rough_percent(deviation: float) -> str:
    """For an estimate, whose finer digits mean nothing: "−3.2%" or "within 0.1%"."""
    return "within 0.1%" if abs(deviation) < 1e-3 else f"{deviation:+.1%}".replace("-", "−")


def why_more_than_q(solution: Solution, net: Net) -> list[str]:
    """q adds up each boundary's net heat, and the lanes carry all that enters."""
    lanes = solution.symmetry.parallel * sum(
        lane.fraction for lane in section_net_of(net).lanes if lane.counted
    )
    is_more = solution.q and lanes * net.to_dict()["lane_heat"] > 1.01 * solution.q
    return [
        "the lanes carry more than the net q, since heat both enters and leaves by some boundary"
    ] * bool(is_more)


def ruler_check(solution: Solution, net: Net) -> list[str]:
    """A sentence on the measured shape factor, if the section has a shape factor."""
    if not solution.S:
        return []
    if net.measured_S is None:
        return ["no S from a ruler, since four-sided cells do not fill every lane"]
    return [f"S ≈ {_estimate(net.measured_S, solution.S)}, from a ruler alone on every cell"]


def _given(problem: Problem) -> list[str]:
    """k and ℓ have defaults, and q is in proportion to both, so they are always shown."""
    k = " and ".join(
        f"{k:.6g}" for k in (problem.k if isinstance(problem.k, tuple) else [problem.k])
    )
    turned = f", the first at {problem.k_angle:.6g}° to x" * bool(
        isinstance(problem.k, tuple) and problem.k_angle
    )
    material = f"k = {k} W/(m·K){turned}" + " outside the regions" * bool(problem.regions)
    extent = (
        "revolved about x = 0" if problem.axisymmetric else f"length ℓ = {problem.length:.6g} m"
    )
    parameters = ", ".join(
        f"{name} = {_as_typed(value)}" for name, value in problem.parameters.items()
    )
    return [f"{material}, {extent}", *filter(None, [parameters])]


def _as_typed(value: float) -> str:
    """All the digits of a typed number, so that 0.9999999 does not pass for 1, but few of a computed one."""
    typed = f"{value:.12g}"
    return typed if float(typed) == value else f"{value:.6g}"


def _symmetry(solution: Solution) -> list[str]:
    symmetry = solution.symmetry
    if symmetry.sections == 1:
        return ["none used: the whole section is solved"]
    kinds = Counter(line.kind for line in symmetry.lines)
    lines = " and ".join(
        f"{count} {kind} line{'s' * (count > 1)}" for kind, count in sorted(kinds.items())
    )
    series = f"the heat crosses two sections in turn, so S counts {symmetry.parallel} of the {symmetry.sections}"
    whole = "the part that was typed" if _is_part(solution) else "the body"
    rows = [f"1/{symmetry.sections} of {whole} is solved ({lines})"]
    return rows + [series] * bool(solution.S and symmetry.parallel != symmetry.sections)


def _is_part(solution: Solution) -> bool:
    whole = workings_of(solution).analysis.reduction.whole
    return any(whole.conditions[name] == Insulated(symmetry=True) for name in whole.boundaries)


def _net(solution: Solution, net: Net) -> list[str]:
    facts = net.to_dict()
    step = degrees(float(f"{facts['temperature_step']:.4g}"), solution.temperature_units)
    lanes = f"M = {net.M:.2f} lanes" if net.M is not None else "lanes"
    rows = [
        f"N = {net.N} increment{'s' * (net.N > 1)} of {step}, {lanes} of {prefixed(facts['lane_heat'], 'W')}"
    ]
    rows += why_more_than_q(solution, net)
    if net.S and solution.S:
        factor = f"{solution.symmetry.parallel} × " * (solution.symmetry.parallel > 1)
        product = f"{factor}{net.M:.2f} × {facts['length']:.4g} m / {net.N}"
        rows.append(f"S = {factor}M ℓ / N = {product} ≈ {_estimate(net.S, solution.S)}")
        if solution.problem.axisymmetric:
            rows.append("ℓ is the circumference at which the cells are square")
        rows.append(COUNT_IS_NO_CHECK)
    if facts["cells"]:
        where = f", with the lanes sized for {facts['square_in']}" if facts["square_in"] else ""
        rows.append(f"{facts['passed']} of {facts['cells']} cells meet Eq. 4S.1 within 10%{where}")
    return rows


def _estimate(S: float, converged: float) -> str:
    return f"{significant(S, 3)} m ({rough_percent(S / converged - 1)})"


def _shape_factor(solution: Solution) -> list[str]:
    if solution.q is None:
        return ["infinite: see the warning"]
    rows = _bounded("S", solution.S, solution.S_bounds, "m", solution)
    if solution.S_per_length and solution.length != 1:
        rows.append(
            f"S′ = S / ℓ = {significant(solution.S_per_length, supported_digits(solution))}"
        )
    return rows


def _conductance(solution: Solution) -> list[str]:
    return (
        []
        if solution.S
        else _bounded("G", solution.conductance, solution.conductance_bounds, "W/K", solution)
    )


def _resistance(solution: Solution) -> list[str]:
    return (
        [f"R = {significant(solution.resistance, supported_digits(solution))} K/W"]
        if solution.resistance
        else []
    )


def _bounded(
    symbol: str,
    value: float | None,
    bounds: tuple[float, float] | None,
    unit: str,
    solution: Solution,
) -> list[str]:
    if value is None or bounds is None:
        return []
    return [f"{symbol} = {between_bounds(value, bounds, unit, supported_digits(solution))}"]


def _table(solution: Solution) -> list[str]:
    table = solution.table
    if table is None or solution.S_bounds is None:
        return []
    case = case_name(table.case)
    deviation = beyond_bounds(table.deviation, solution.accuracy)
    error = f"{significant(100 * abs(deviation), 2)}% too {'high' if deviation > 0 else 'low'}"
    verdict = (
        "is exact"
        if table.exact
        else f"is approximate, and here {error if deviation else 'within the bounds'}"
    )
    S = table_value(table.S, table.exact, solution.S_bounds, supported_digits(solution))
    # Those on the length L are about the ends of a real body, which the section leaves out too.
    broken = [
        r["text"]
        for r in table.restrictions
        if r["holds"] is False and not (solution.length and "L ≫" in r["text"])
    ]
    rows = [f"{case}: S = {table.formula}", f"gives {S} m; the formula {verdict}"]
    return rows + ([f"outside its range: it asks for {' and '.join(broken)}"] if broken else [])


def _heat(solution: Solution) -> list[str]:
    if solution.q is None:
        return []
    digits = min(4, supported_digits(solution))
    total = f"q = {prefixed(solution.q, 'W', digits)}"
    if not solution.q_per_length:
        return [total]
    per_length = prefixed(solution.q_per_length, "W/m", digits)
    return [
        f"{total} for each metre of length"
        if solution.length == 1
        else f"{total}, or q′ = {per_length}"
    ]


def _boundaries(solution: Solution) -> list[str]:
    """Listed where q alone does not tell all."""
    found = {
        name
        for name in solution.temperatures
        if isinstance(solution.problem.boundaries[name], HeatRate)
    }
    if solution.q is None or (len(solution.heat_rates) <= 2 and not found):
        return []
    digits, least = (
        min(4, supported_digits(solution)),
        solution.q * 10 ** -supported_digits(solution),
    )
    rows = []
    for name, heat in solution.heat_rates.items():
        temperature, places = (
            solution.temperatures.get(name),
            temperature_places(solution) if name in found else None,
        )
        up_to = (
            "up to "
            if name in found and are_several(workings_of(solution).analysis.reduction.whole, name)
            else ""
        )
        at = (
            ""
            if temperature is None
            else f" at {up_to}{degrees(temperature, solution.temperature_units, places)}"
        )
        flow = (
            f"{prefixed(abs(heat), 'W', digits)} {'in' if heat > 0 else 'out'}"
            if heat and abs(heat) > least
            else ""
        )
        rows.append(f"{name}{at}: {flow or 'no net heat'}")
    excess = sum(heat or 0 for heat in solution.heat_rates.values())
    return [
        *rows,
        f"in less out: {prefixed(excess, 'W', 2)}" if abs(excess) > least else "in and out balance",
    ]


def _probes(solution: Solution) -> list[str]:
    places = temperature_places(solution)
    return [
        f"{name}: "
        + (
            "no temperature"
            if value is None
            else degrees(value, solution.temperature_units, places)
        )
        for name, value in solution.probes.items()
    ]


def _accuracy(solution: Solution) -> list[str]:
    accuracy, rows = solution.accuracy, []
    estimates = ["temperatures"] * bool(solution.probes) + ["single heat rates"] * (
        len(solution.heat_rates) > 2
    )
    if accuracy.bounded == "energy":
        rows.append(
            f"the energy is bounded within {accuracy.width:.1e}; heat rates and temperatures are estimates"
        )
    elif accuracy.bounded and estimates:
        rows.append(
            f"the bounds cover {'S' if solution.S else 'G'} and R; {' and '.join(estimates)} are estimates"
        )
    return rows + (
        [] if solution.converged else [f"the tolerance of {accuracy.tolerance:g} was NOT reached"]
    )
