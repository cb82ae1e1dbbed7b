"""What the report and the caption say of a net that departs from the textbook's plain one."""

import math

from ..net.net import Net, section_net_of
from ..vocabulary import Vocabulary
from .numbers import significant, with_minus
from .statements import COUNT_DIGITS, Statements


def net_remarks(say: Statements, net: Net) -> list[str]:
    """A sentence if the net spans only the solid's range, and one if strips are not lanes."""
    return [*_own_span(say, net), *_strips(say, net)]


def lanes_text(M: float) -> str:
    """M to two decimals, or to three digits if it is under 1."""
    return f"{M:.2f}" if M >= 1 else significant(M, COUNT_DIGITS)


def strip_name(words: Vocabulary, net: Net) -> str:
    """What lies between two drawn adiabats."""
    return words.lane if net.strips_per_lane == 1 else "strip"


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
    heat = say.amounts.heat(net.to_dict()["lane_heat"] / strips, words.rate.unit, COUNT_DIGITS)
    if strips > 1:
        text = f"each {words.lane} is subdivided into {strips:.0f} strips of {heat}"
        to_lanes = f"/ {strips:.0f}"
    else:
        text = f"{1 / strips:.0f} {words.lane}s are drawn as one strip of {heat}"
        to_lanes = f"× {1 / strips:.0f}"
    if net.M is None:
        return [text]
    return [f"{text}, so M = {net.M * strips:.2f} {to_lanes}"]
