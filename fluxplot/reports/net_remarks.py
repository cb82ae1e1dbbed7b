"""What the report and the caption say of a net that departs from the textbook's plain one."""

import math

from ..net.net import Net, lane_rate_of, section_net_of
from ..vocabulary import Vocabulary
from .numbers import significant, with_minus
from .statements import COUNT_DIGITS, Statements


def net_remarks(say: Statements, net: Net) -> list[str]:
    """A sentence each for a net of the solid's own range, for strips, generation and joints."""
    return [*_own_span(say, net), *_strips(say, net), *_generation(say, net), *_joints(say, net)]


def why_no_squares(words: Vocabulary) -> str:
    """The reason that a solid which generates heat has no cells and no M."""
    return (
        f"with {words.generation.name}, the {words.flow} in a {words.lane} changes along it, "
        "so its cells cannot be squares"
    )


def adiabats_meaning(say: Statements, net: Net) -> str:
    """Such as "adiabats, 25 W in each lane"."""
    words = say.words
    heat = lane_rate_of(net) / net.strips_per_lane
    amount = say.amounts.heat(heat, words.rate.unit, COUNT_DIGITS)
    whole = section_net_of(net).analysis.reduction.whole
    if not whole.generates:
        return f"{words.flow_line}s, {amount} in each {strip_name(words, net)}"
    has_source = any(whole.materials[n].generation > 0 for n in whole.materials_in_use)
    return f"flow lines, each {'delivering' if has_source else 'bringing in'} {amount}"


def lanes_text(M: float) -> str:
    """M to two decimals, or to three digits if it is under 1."""
    return f"{M:.2f}" if M >= 1 else significant(M, COUNT_DIGITS)


def strip_name(words: Vocabulary, net: Net) -> str:
    """What lies between two drawn adiabats."""
    return words.lane if net.strips_per_lane == 1 else "strip"


def _generation(say: Statements, net: Net) -> list[str]:
    if not section_net_of(net).analysis.drive.generates:
        return []
    return [f"there is no M: {why_no_squares(say.words)}"]


def _joints(say: Statements, net: Net) -> list[str]:
    if not section_net_of(net).analysis.reduction.whole.has_joints:
        return []
    words = say.words
    jump = f"{words.contact.symbol}·{words.flux.symbol}"
    return [
        f"{words.equipotential}s end on a joint, where the {words.potential.name} jumps by {jump}"
    ]


def _own_span(say: Statements, net: Net) -> list[str]:
    if not section_net_of(net).scale.span.is_solids_own:
        return []
    coldest, hottest = net.span
    places = max(0, 2 - math.floor(math.log10(hottest - coldest)))
    low, high = (say.amounts.temperature(end, places) for end in net.span)
    words = say.words
    ends = with_minus(f"{low} to {high}")
    return [f"the {words.increment}s span the {words.solid}'s own range, {ends}"]


def _strips(say: Statements, net: Net) -> list[str]:
    """How the strips that a reader can count in the figure come to M."""
    words = say.words
    strips = net.strips_per_lane
    if strips == 1:
        return []
    heat = say.amounts.heat(lane_rate_of(net) / strips, words.rate.unit, COUNT_DIGITS)
    if strips > 1:
        text = f"each {words.lane} is subdivided into {strips:.0f} strips of {heat}"
        to_lanes = f"/ {strips:.0f}"
    else:
        text = f"{1 / strips:.0f} {words.lane}s are drawn as one strip of {heat}"
        to_lanes = f"× {1 / strips:.0f}"
    if net.M is None:
        return [text]
    return [f"{text}, so {words.lanes_symbol} = {net.M * strips:.2f} {to_lanes}"]
