"""The readable report, as rows of a label and its text."""

import textwrap
from collections import Counter

from ..net.net import Net
from ..results.solution import Solution
from .numbers import degrees, outwards, percent, prefixed, significant, supported_digits, temperature_places

Row = tuple[str, str]
_LABEL = 14


def rows_text(title: str, rows: list[Row]) -> str:
    lines = [title, ""] if title else []
    for label, text in rows:
        first, rest = f"  {label:<{_LABEL - 1}} ", " " * (_LABEL + 2)
        lines += textwrap.wrap(text, 100, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)
    return "\n".join(lines)


def report_rows(solution: Solution, net: Net | None = None) -> list[Row]:
    """A row with no label continues the one before."""
    groups = {
        "Read": solution.remarks,
        "Symmetry": [_symmetry(solution)],
        "Flux plot": _net(solution, net) if net else [],
        "Shape factor": _shape_factor(solution),
        "Table 4.1": _table(solution),
        "Conductance": []
        if solution.S
        else _bounded("G", solution.conductance, solution.conductance_bounds, "W/K", solution),
        "Resistance": [f"R = {significant(solution.resistance, supported_digits(solution))} K/W"]
        if solution.resistance
        else [],
        "Heat rate": _heat(solution),
        "Boundaries": _boundaries(solution),
        "Probes": _probes(solution),
        "Accuracy": _accuracy(solution),
    }
    return [("" if n else label, text) for label, texts in groups.items() for n, text in enumerate(texts)]


def _symmetry(solution: Solution) -> str:
    symmetry = solution.symmetry
    if symmetry.sections == 1:
        return "none used: the whole body is solved"
    kinds = Counter(line.kind for line in symmetry.lines)
    lines = " and ".join(f"{count} {kind} line{'s' * (count > 1)}" for kind, count in sorted(kinds.items()))
    side_by_side = f"; {symmetry.parallel} in parallel" if symmetry.parallel != symmetry.sections else ""
    return f"1/{symmetry.sections} of the body is solved ({lines}{side_by_side})"


def _net(solution: Solution, net: Net) -> list[str]:
    facts = net.to_dict()
    step = degrees(facts["temperature_step"], solution.temperature_units)
    lanes = f"M = {net.M:.2f} lanes" if net.M is not None else "lanes"
    rows = [f"N = {net.N} increments of {step}, {lanes} of {prefixed(facts['lane_heat'], 'W')}"]
    if net.S and solution.S:
        factor = f"{solution.symmetry.parallel} × " * (solution.symmetry.parallel > 1)
        rows.append(
            f"S = {factor}M ℓ / N = {factor}{net.M:.2f} × {facts['length']:.4g} m / {net.N} = "
            f"{significant(net.S, 3)} m ({percent(net.S / solution.S - 1)})"
        )
    if facts["cells"]:
        where = f", judged as square in {facts['square_in']}" if facts["square_in"] else ""
        rows.append(f"{facts['passed']} of {facts['cells']} cells meet Eq. 4S.1 within 10%{where}")
    return rows


def _shape_factor(solution: Solution) -> list[str]:
    if solution.q is None:
        return ["infinite: see the warning"]
    return _bounded("S", solution.S, solution.S_bounds, "m", solution)


def _bounded(
    symbol: str, value: float | None, bounds: tuple[float, float] | None, unit: str, solution: Solution
) -> list[str]:
    if value is None or bounds is None:
        return []
    digits = supported_digits(solution)
    lower, upper = outwards(bounds, digits + 2)
    return [f"{symbol} = {significant(value, digits)} {unit}, between {lower} and {upper}"]


def _table(solution: Solution) -> list[str]:
    table = solution.table
    if table is None:
        return []
    case = f"case {table.case}" if isinstance(table.case, int) else table.case
    digits = supported_digits(solution) if table.exact else 4
    verdict = "exact" if table.exact else f"approximate formula: {percent(table.deviation)}"
    # Those on the length L are about the ends of a real body, which the section leaves out too.
    broken = [
        r["text"] for r in table.restrictions if r["holds"] is False and not (solution.length and "L ≫" in r["text"])
    ]
    rows = [f"{case}: {table.formula} = {significant(table.S, digits)} m ({verdict})"]
    return rows + ([f"outside its range: it asks for {' and '.join(broken)}"] if broken else [])


def _heat(solution: Solution) -> list[str]:
    if solution.q is None:
        return []
    digits = min(4, supported_digits(solution))
    per_length = f" ({prefixed(solution.q_per_length, 'W/m', digits)})" if solution.q_per_length else ""
    return [f"q = {prefixed(solution.q, 'W', digits)}{per_length}"]


def _boundaries(solution: Solution) -> list[str]:
    """Listed where q alone does not tell all."""
    found = solution.temperatures.keys() - {
        n for n, c in solution.problem.boundaries.items() if hasattr(c, "temperature")
    }
    if solution.q is None or (len(solution.heat_rates) <= 2 and not found):
        return []
    digits, places = min(6, supported_digits(solution)), temperature_places(solution)
    rows = []
    for name, heat in solution.heat_rates.items():
        temperature = solution.temperatures.get(name)
        at = (
            ""
            if temperature is None
            else " at " + degrees(temperature, solution.temperature_units, places if name in found else None)
        )
        small = abs(heat or 0) < solution.q * 10**-digits
        rows.append(
            f"{name}{at}: "
            + (
                "no net heat"
                if small or not heat
                else f"{prefixed(abs(heat), 'W', digits)} {'in' if heat > 0 else 'out'}"
            )
        )
    balance = sum(heat or 0 for heat in solution.heat_rates.values())
    return [*rows, f"balance: {balance:.1e} W"]


def _probes(solution: Solution) -> list[str]:
    places = temperature_places(solution)
    return [
        f"{name}: " + ("not in the solid" if value is None else degrees(value, solution.temperature_units, places))
        for name, value in solution.probes.items()
    ]


def _accuracy(solution: Solution) -> list[str]:
    accuracy, rows = solution.accuracy, []
    if accuracy.bounded == "energy":
        rows.append(f"the energy is bounded within {accuracy.width:.1e}; heat rates and temperatures are estimates")
    elif accuracy.bounded and (solution.probes or len(solution.heat_rates) > 2):
        rows.append(f"{accuracy.bounded} and q are bounded; temperatures and single heat rates are estimates")
    if solution._analysis.touches_axis:
        rows.append("the lower bound is a close estimate here: it rests on a quadrature of 1/r at the axis")
    return rows + ([] if solution.converged else [f"the tolerance of {accuracy.tolerance:g} was NOT reached"])
