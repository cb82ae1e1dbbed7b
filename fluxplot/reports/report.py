"""The readable report, as labels with their text."""

from collections import Counter

from ..geometry.conductors import are_several
from ..net.net import Net, lane_rate_of, step_of
from ..problem import vocabulary_of
from ..problem.conditions import is_symmetry
from ..results.quantity_table import ANY_NAME, conductors
from ..results.solution import Solution, workings_of
from ..words import capitalised, case_name, no_net_rate, number_of
from .bridge_rows import bridge_paragraphs
from .counts import counted_ratio, counted_result
from .given_rows import given_texts, material_texts
from .net_remarks import adiabats_meaning, lanes_text, net_remarks
from .numbers import beyond_bounds, rough_percent, significant
from .own_results import own_results
from .rows import Labelled, labelled
from .source_rows import (
    generated_texts,
    is_all_generated,
    joint_texts,
    why_no_bounds,
    why_no_shape_factor,
)
from .statements import COUNT_DIGITS, Statements
from .surface_rows import solid_texts, surface_texts


def report_rows(solution: Solution, net: Net | None = None) -> list[Labelled]:
    """The whole report. Without a net, it says nothing of the flux plot."""
    say = Statements(solution)
    own = own_results(solution.problem)
    own_paragraphs = own.paragraphs(say) if own else {}
    paragraphs = {
        "Read": solution.remarks,
        "Given": given_texts(solution.problem),
        "Materials": material_texts(solution.problem),
        **own_paragraphs,
        "Symmetry": _symmetry(say),
        capitalised(say.words.net): _net(say, net) if net else [],
        "Measured": ruler_check(solution, net) if net else [],
        say.label("S"): _shape_factor(say),
        say.label("table.S"): _table(say),
        say.label("conductance"): _conductance(say),
        say.label("resistance"): _resistance(say),
        "Generated": generated_texts(say),
        say.label("q"): _total_rate(say),
        "Boundaries": _boundaries(say),
        "Joints": joint_texts(say),
        "Surfaces": surface_texts(say),
        capitalised(say.words.solid): solid_texts(say),
        **bridge_paragraphs(solution),
        **_listed_results(say),
        "Accuracy": _accuracy(say),
    }
    if say.words.is_thin:  # S is in proportion to a thickness that is not given
        for label in ("Measured", say.label("S"), say.label("table.S")):
            del paragraphs[label]
    paragraphs |= own_paragraphs  # they replace the general ones of their labels
    return [row for label, texts in paragraphs.items() for row in labelled(label, texts)]


def ruler_check(solution: Solution, net: Net) -> list[str]:
    """A sentence on the measured shape factor, if the section has a shape factor."""
    if not solution.S:
        return []
    if net.measured_S is None:
        lane = vocabulary_of(solution.problem).lane
        return [f"no S from a ruler, since four-sided cells do not fill every {lane}"]
    measured = significant(net.measured_S, COUNT_DIGITS)
    deviation = rough_percent(net.measured_S / solution.S - 1)
    return [f"S ≈ {measured} m ({deviation}), from a ruler alone on every cell"]


def _symmetry(say: Statements) -> list[str]:
    symmetry = say.solution.symmetry
    if symmetry.sections == 1:
        return ["none used: the whole section is solved"]
    counts = Counter(line.kind for line in symmetry.lines)
    lines = " and ".join(number_of(counts[kind], f"{kind} line") for kind in sorted(counts))
    whole = "the part that was typed" if _is_part(say.solution) else "the body"
    texts = [f"1/{symmetry.sections} of {whole} is solved ({lines})"]
    if say.solution.S and symmetry.parallel != symmetry.sections and not say.words.is_thin:
        texts.append(
            f"the {say.words.flow} crosses two sections in turn, "
            f"so S counts {symmetry.parallel} of the {symmetry.sections}"
        )
    return texts


def _is_part(solution: Solution) -> bool:
    whole = workings_of(solution).analysis.reduction.whole
    return any(is_symmetry(whole.conditions[name]) for name in whole.boundaries)


def _net(say: Statements, net: Net) -> list[str]:
    solution = say.solution
    facts = net.to_dict()
    lanes = f"{say.words.lane}s"
    step = say.amounts.difference(step_of(net))
    count = lanes if net.M is None else f"{say.words.lanes_symbol} = {lanes_text(net.M)} {lanes}"
    lane_heat = say.amounts.heat(lane_rate_of(net), say.words.rate.unit)
    flow = f"{count} of {lane_heat}"
    if workings_of(solution).analysis.drive.generates:
        flow = f"and {adiabats_meaning(say, net)}"
    texts = [f"{say.increments(net)} of {step}, {flow}", *say.why_more_than_q(net)]
    texts += net_remarks(say, net)
    if counted := counted_result(say, net, lanes_text(net.M or 0)):
        if net.S and solution.S:
            counted += f" ({rough_percent(counted_ratio(net.S, solution) - 1)})"
        texts.append(counted)
        if solution.problem.axisymmetric:
            texts.append("ℓ is the circumference at which the cells are square")
        texts.append(say.count_is_no_check())
    if facts["cells"]:
        test = "meet Eq. 4S.1" if say.words.is_thermal else "are square"
        score = f"{facts['passed']} of {facts['cells']} cells {test} within 10%"
        if facts["square_in"]:
            score += f", with the {lanes} sized for {facts['square_in']}"
        texts.append(score)
    return texts


def _shape_factor(say: Statements) -> list[str]:
    solution = say.solution
    if reason := why_no_shape_factor(say):
        return [f"none: {reason}"]
    if solution.q is None:
        return ["infinite: see the warning"]
    if solution.S is None:
        return []
    texts = [say.equation("S")]
    if solution.S_per_length and solution.length != 1:
        per_length = say.amount("S_per_length", solution.S_per_length)
        texts.append(f"{say.symbol('S_per_length')} = S / ℓ = {per_length}")
    return texts


def _conductance(say: Statements) -> list[str]:
    """Left out beside S, of which it is only k times. Other physics state it in their own rows."""
    if say.solution.S or say.solution.conductance is None or not say.words.is_thermal:
        return []
    return [say.equation("conductance")]


def _resistance(say: Statements) -> list[str]:
    if not (say.solution.resistance and say.words.is_thermal):
        return []
    return [say.equation("resistance")]


def _table(say: Statements) -> list[str]:
    solution = say.solution
    table = solution.table
    if table is None:
        return ["no case fits this section"] if solution.S and say.words.is_thermal else []
    if not say.words.is_thermal:
        return [f"S = {table.formula}", f"gives {say.formula_S()}"]
    deviation = beyond_bounds(table.deviation, solution.accuracy)
    if table.exact:
        verdict = "is exact"
    elif deviation:
        side = "high" if deviation > 0 else "low"
        verdict = f"is approximate, and here {significant(100 * abs(deviation), 2)}% too {side}"
    else:
        verdict = "is approximate, and here within the bounds"
    texts = [
        f"{case_name(table.case)}: S = {table.formula}",
        f"gives {say.formula_S()}; the formula {verdict}",
    ]
    broken = [rule["text"] for rule in table.restrictions if rule["holds"] is False]
    if solution.length:
        # Those on L are about the ends of a real body, which the section leaves out too.
        broken = [text for text in broken if "L ≫" not in text]
    if broken:
        texts.append(f"outside its range: it asks for {' and '.join(broken)}")
    return texts


def _total_rate(say: Statements) -> list[str]:
    """Left out where another row says as much."""
    if say.solution.q is None:
        return ["infinite: see the warning"] if why_no_shape_factor(say) else []
    if is_all_generated(say):
        return []
    text = f"{say.symbol('q')} = {say.total_rate(name_per_length=True)}"
    if (workings_of(say.solution).analysis.fields.generated > 0).any():
        text += ", which is all that enters or is generated"
    return [text]


def _boundaries(say: Statements) -> list[str]:
    """Each boundary's heat rate and their balance, where q alone does not tell all."""
    solution = say.solution
    drive = workings_of(solution).analysis.drive
    found = set(conductors(solution.problem)) & set(solution.temperatures)
    is_told_by_q = len(solution.heat_rates) <= 2 and not (found or drive.generates or drive.varies)
    if solution.q is None or is_told_by_q:
        return []
    noise = solution.q * 10**-say.digits
    texts = []
    for name, rate in solution.heat_rates.items():
        flow = say.in_or_out(rate) if rate and abs(rate) > noise else no_net_rate(say.words)
        texts.append(f"{name}{_at_temperature(say, name, name in found)}: {flow}")
    excess = solution.generated + sum(rate or 0 for rate in solution.heat_rates.values())
    if abs(excess) > noise:
        label = "their sum" if say.words.rate_is_signed else "in less out"
        return [*texts, f"{label}: {say.amounts.heat(excess, say.words.rate.unit, 2)}"]
    if len(texts) == 1:
        return texts
    if say.words.rate_is_signed:
        return [*texts, f"the {say.words.rate.name}s sum to zero"]
    return [*texts, "in, out and generated balance" if drive.generates else "in and out balance"]


def _at_temperature(say: Statements, name: str, is_found: bool) -> str:
    """Such as " at 75 °C"; empty for a boundary that is not isothermal."""
    solution = say.solution
    temperature = solution.temperatures.get(name)
    if temperature is None:
        return ""
    if not is_found:
        return f" at {say.amounts.temperature(temperature)}"
    whole = workings_of(solution).analysis.reduction.whole
    at = "at up to" if are_several(whole, name) else "at"
    return f" {at} {say.amount('probes.*', temperature)}"


def _listed_results(say: Statements) -> dict[str, list[str]]:
    """A line for each value of the results that have a heading in the table, by that heading."""
    paragraphs: dict[str, list[str]] = {}
    for result in say.results.values():
        if not result.heading:
            continue
        texts = paragraphs.setdefault(result.heading, [])
        for entry in result.entries(say.solution.problem):
            if entry.name is None:
                texts.append(say.equation(result.key))
            elif result.key.endswith(ANY_NAME):
                texts.append(f"{entry.name}: {say.outcome(entry)}")
            else:
                texts.append(f"{entry.name}: {result.term.symbol} = {say.outcome(entry)}")
    return paragraphs


def _accuracy(say: Statements) -> list[str]:
    """What the bounds do not cover, and whether they missed the tolerance."""
    solution = say.solution
    accuracy = solution.accuracy
    rates = f"{say.words.rate.name}s"
    potentials = f"{say.words.potential.name}s"
    estimates = []
    if solution.probes or surface_texts(say) or joint_texts(say):
        estimates.append(potentials)
    if len(solution.heat_rates) > 2:
        estimates.append(f"single {rates}")

    texts = []
    if cause := why_no_bounds(say):
        texts.append(f"{cause} there are no bounds: every result is an estimate")
        if solution.q is not None:
            texts.append(f"the energy's relative error is estimated at {accuracy.width:.1e}")
    elif accuracy.bounded == "energy":
        texts.append(
            f"the energy is bounded within {accuracy.width:.1e}; "
            f"{rates} and {potentials} are estimates"
        )
    elif accuracy.bounded and estimates and not say.words.is_thermal:
        texts.append(f"{' and '.join(estimates)} are estimates, without bounds")
    elif accuracy.bounded and estimates:
        covered = f"{say.symbol(accuracy.bounded)} and {say.symbol('resistance')}"
        texts.append(f"the bounds cover {covered}; {' and '.join(estimates)} are estimates")
    if not solution.converged:
        texts.append(f"the tolerance of {accuracy.tolerance:g} was NOT reached")
    return texts
