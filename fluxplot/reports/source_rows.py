"""What the report and the caption say of generation, joints, radiation and values that vary."""

from ..results.jumps import find_jumps
from ..results.solution import workings_of
from .statements import COUNT_DIGITS, FEW_DIGITS, Statements


def why_no_shape_factor(say: Statements) -> str:
    """The reason, if it is one of those four, and else empty."""
    analysis = workings_of(say.solution).analysis
    words = say.words
    difference = f"a {words.potential.name} difference"
    in_proportion = f"{say.symbol('q')} is not in proportion to"
    if analysis.drive.generates:
        return f"with {words.generation.name}, {in_proportion} {difference}"
    if analysis.drive.radiates:
        return f"with {words.radiation.name}, {in_proportion} {difference}"
    if analysis.drive.varies:
        return f"with a condition that varies, there is no one {words.potential.name} difference"
    if analysis.reduction.whole.has_joints:
        return f"with {words.contact.name}, {in_proportion} {words.conductivity.symbol}"
    return ""


def why_no_bounds(say: Statements) -> str:
    """Such as "with radiation"; empty if neither that nor a value that varies is in use."""
    drive = workings_of(say.solution).analysis.drive
    if drive.radiates:
        return f"with {say.words.radiation.name}"
    return "with a condition that varies" if drive.varies else ""


def generated_texts(say: Statements) -> list[str]:
    """What is generated, and what sinks take."""
    analysis = workings_of(say.solution).analysis
    if not analysis.drive.generates:
        return []
    in_elements = analysis.fields.generated * analysis.reduction.sections * analysis.units.depth
    made = float(in_elements[in_elements > 0].sum())
    taken = -float(in_elements[in_elements < 0].sum())
    if not taken:
        return [say.with_per_length(made)]
    if not made:
        return [f"none; sinks take {say.with_per_length(taken)}"]
    return [f"{say.with_per_length(made)}; sinks take {say.amount('q', taken)}"]


def is_all_generated(say: Statements) -> bool:
    """Whether q, as it is written, is just the heat that is generated."""
    solution = say.solution
    if not (solution.q and solution.generated > 0):
        return False
    return solution.q - solution.generated < solution.q * 10 ** -max(FEW_DIGITS, say.digits)


def joint_texts(say: Statements) -> list[str]:
    """How far the temperature jumps at the joints."""
    jumps = find_jumps(workings_of(say.solution).analysis)
    if jumps is None:
        return []
    start = f"the {say.words.potential.name} jumps by"
    places = say.degree_places()
    least, greatest = (
        say.amounts.difference(round(size, places), COUNT_DIGITS) if round(size, places) else None
        for size in (jumps.least, jumps.greatest)
    )
    if greatest is None:
        return [f"{start} less than {say.amounts.difference(10.0**-places)}"]
    if least == greatest:
        return [f"{start} {greatest}"]
    return [f"{start} up to {greatest}, at {say.peak_place(jumps.at)}"]
