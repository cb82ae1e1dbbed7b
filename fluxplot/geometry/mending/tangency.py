"""Make exact the contacts of arcs typed to a few digits, by the least movement, and say so.

All the contacts of a cluster are solved together, for mending one of three touching cables would
open another.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from ...arrays import Reals
from ...problem import Condition
from ...vocabulary import Vocabulary
from ..curves import Arc
from ..frame import Frame
from ..layers import Layer, Role
from .groups import connected
from .linkage import Link, Linkage, LinkKind
from .ties import Gap, Tie, TieFinder

_EXACT = 2e-15  # of the size: a miss that is only the arithmetic's
_MOST_SLACKS = 4  # the furthest that anything is moved, in units of what its digits leave open
_MOST_STEPS = 20


def make_contacts_exact(
    layers: list[Layer], conditions: Mapping[str, Condition], frame: Frame, words: Vocabulary
) -> tuple[list[Layer], list[str]]:
    """The mended layers and the warnings. A cluster whose ties cannot all hold stays as typed."""
    if not any(isinstance(curve, Arc) for layer in layers for curve in layer.curves):
        return layers, []
    linkage = Linkage(layers, frame.rounding)
    found = TieFinder(linkage, conditions, frame)
    numbers = list(linkage.numbers)
    warnings = [_gap_warning(gap, frame, words) for gap in found.gaps]
    for ties in _clusters(found.ties):
        if abs(_misses(ties, numbers)).max() <= 0.01 * frame.rounding:
            continue
        for free in _freedoms(ties, linkage):
            if closed := _closed(ties, free, numbers, frame.rounding):
                warnings += _moved_warnings(ties, linkage, frame)
                numbers = closed
                break
    return linkage.placed(numbers), warnings


def _clusters(ties: list[Tie]) -> list[list[Tie]]:
    """The sets of ties that share no number with each other."""
    clusters = defaultdict(list)
    for tie, cluster in zip(ties, connected([tie.slots for tie in ties]), strict=True):
        clusters[cluster].append(tie)
    return list(clusters.values())


def _freedoms(ties: list[Tie], linkage: Linkage) -> Iterator[list[int]]:
    """Ever larger sets of slots that may change: what was most likely rounded comes first."""
    links = {link for tie in ties for link in (tie.first, tie.second) if link.slots}
    finest = max(linkage.digits(link).decimals for link in links)
    outline = _slots(link for link in links if linkage.layers[link.layer].role is Role.OUTLINE)
    paths = _slots(link for link in links if link.kind is not LinkKind.ROUND)
    finely_typed = _slots(link for link in links if linkage.digits(link).decimals == finest)

    everything = _slots(links) - linkage.pinned
    places = everything - linkage.sizes
    inner_places = places - outline
    choices = (inner_places & paths, inner_places & finely_typed, inner_places, places, everything)
    for index, free in enumerate(choices):
        if free and free not in choices[:index]:
            yield sorted(free)


def _slots(links: Iterable[Link]) -> set[int]:
    return {slot for link in links for slot in link.slots}


def _closed(
    ties: list[Tie], free: list[int], typed: list[float], rounding: float
) -> list[float] | None:
    """The nearest numbers at which no tie misses, by Newton's method; None if none are in reach."""
    numbers = list(typed)
    furthest = _MOST_SLACKS * max(tie.slack for tie in ties)
    misses = _misses(ties, numbers)
    for _ in range(_MOST_STEPS):
        step = _least_step(ties, free, numbers, misses)  # (free,)
        trial = list(numbers)
        for slot, change in zip(free, step.tolist(), strict=True):
            trial[slot] += change
        if max(abs(trial[slot] - typed[slot]) for slot in free) > furthest:
            return None
        trial_misses = _misses(ties, trial)
        if np.linalg.norm(trial_misses) > 0.8 * np.linalg.norm(misses):
            break
        numbers = trial
        misses = trial_misses
        if abs(misses).max() <= _EXACT:
            break
    return numbers if abs(misses).max() <= 0.01 * rounding else None


def _misses(ties: list[Tie], numbers: list[float]) -> Reals:
    return np.array([miss for tie in ties for miss in tie.missed(numbers)])


def _least_step(ties: list[Tie], free: list[int], numbers: list[float], misses: Reals) -> Reals:
    """The smallest change of the free numbers that cancels the misses, to first order."""
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    column_of = {slot: column for column, slot in enumerate(free)}
    slopes = sparse.lil_array((len(misses), len(free)))
    row = 0
    for tie in ties:
        count = len(tie.missed(numbers))
        for slot in tie.slots & column_of.keys():
            for k, slope in enumerate(_slopes(tie, slot, numbers)):
                slopes[row + k, column_of[slot]] = slope
        row += count
    matrix = slopes.tocsr()
    # Some ties follow from others, so the equations are singular without a little damping.
    damping = 1e-10 + abs(misses).max()
    normal = matrix.T @ matrix + damping * sparse.identity(len(free))
    return np.atleast_1d(spsolve(normal.tocsc(), -matrix.T @ misses))


def _slopes(tie: Tie, slot: int, numbers: list[float]) -> list[float]:
    """Of each of the tie's misses with respect to one number, by central differences."""
    nudge = 1e-5 * min(link.typed.length for link in (tie.first, tie.second) if slot in link.slots)
    value = numbers[slot]
    numbers[slot] = value + nudge
    above = tie.missed(numbers)
    numbers[slot] = value - nudge
    below = tie.missed(numbers)
    numbers[slot] = value
    return [(high - low) / (2 * nudge) for high, low in zip(above, below, strict=True)]


def _moved_warnings(ties: list[Tie], linkage: Linkage, frame: Frame) -> list[str]:
    """One for each pair of layers that missed each other by more than the arithmetic's noise."""
    worst: dict[tuple[int, ...], tuple[float, complex]] = {}  # the miss and its place
    for tie in ties:
        pair = tuple(sorted((tie.first.layer, tie.second.layer)))
        miss = max(map(abs, tie.missed(linkage.numbers)))
        widest_so_far = worst[pair][0] if pair in worst else frame.rounding
        if miss > widest_so_far:
            worst[pair] = (miss, tie.place)

    warnings = []
    for (first, second), (miss, place) in worst.items():
        earlier = linkage.layers[first].name
        later = linkage.layers[second].name
        if first == second:
            subject = f"Two edges of {later}"
        else:
            subject = f"{later.capitalize()} and {earlier}"
        warnings.append(
            f"{subject} missed touching exactly at {frame.describe(place)} by "
            f"{miss * frame.scale:.2g}, and were moved into contact. "
            "If a gap or overlap was meant, give more digits."
        )
    return warnings


def _gap_warning(gap: Gap, frame: Frame, words: Vocabulary) -> str:
    first, second = (layer.name for layer in gap.layers)
    return (
        f"{first.capitalize()} is {gap.width * frame.scale:.2g} from {second} at "
        f"{frame.describe(gap.place)}, which is less than their digits can tell. The gap is "
        f"solved as typed, and the {words.rate.name} depends on it: give more digits."
    )
