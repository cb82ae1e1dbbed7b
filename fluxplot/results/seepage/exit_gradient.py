"""The largest hydraulic gradient where water leaves the soil, or where it is infinite."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from ...arrays import Mask
from ...geometry.conductors import without_numbers
from ...mesh.formulas import has_kink
from ...problem import Point
from ...problem.laws import SEALED, formulas_of, law_of
from ...solver.analysis import Analysis, tightened
from ...solver.sharp_corners import SharpCorner, sharp_corners
from .open_sides import OpenSides, open_sides

_PROMISED = 1e-4  # of the gradient
_TIE = 1e-7


class Cause(Enum):
    """Why a gradient is infinite."""

    TOE = auto()  # an impermeable surface meets the open one at more than a right angle
    STEP = auto()  # the head jumps
    CORNER = auto()  # of the open surface itself, or where layers meet it
    FORMULA = auto()  # for the head: it has a kink, or ends


@dataclass(frozen=True)
class Exit:
    """A place where water leaves, in the file's units. Its `gradient` is None if infinite."""

    gradient: float | None
    at: Point
    cause: Cause | None = None


def find_exits(analysis: Analysis) -> list[Exit]:
    """All the exits with an infinite gradient, or else the steepest. Empty if no water leaves."""
    sides = open_sides(analysis)
    if infinite := _at_corners(analysis, sides) or _at_kinks(analysis, sides):
        return infinite
    steepest = _steepest(analysis, sides)
    if steepest is None:
        return []
    found, doubt = steepest
    if doubt > _PROMISED:
        tighter = tightened(analysis, doubt / _PROMISED)
        found, _ = _steepest(tighter, open_sides(tighter)) or steepest
    return [found]


def _steepest(
    analysis: Analysis, sides: OpenSides, among: Mask | bool = True
) -> tuple[Exit, float] | None:
    """The exit with the largest gradient on the mesh, and an estimate of its relative error."""
    copies = {copy.swapped: copy for copy in reversed(analysis.reduction.copies)}.values()
    candidates = [(np.where(sides.leaves(c) & among, sides.gradients, 0), c) for c in copies]
    gradients, copy = max(candidates, key=lambda candidate: candidate[0].max(initial=0))
    largest = float(gradients.max(initial=0))
    if not largest:
        return None
    # Where it is the same along a whole face, the middle of that stands for it.
    is_tied = gradients >= (1 - _TIE) * largest
    tied = sides.places[is_tied]
    place = copy.place(tied[abs(tied - tied.mean()).argmin()])
    doubt = float(sides.doubts[is_tied.any(axis=1)].max()) / largest
    return Exit(largest, analysis.fields.section.frame.point(place)), doubt


def _at_corners(analysis: Analysis, sides: OpenSides) -> list[Exit]:
    """The corners' angles say that the gradient is infinite; the field says only which way."""
    frame = analysis.fields.section.frame
    exits = {}
    for corner in sharp_corners(analysis, on_surface_only=True):
        for name in corner.boundaries:
            own = np.flatnonzero(sides.names == name)
            if not len(own):
                continue
            distances = abs(sides.places[own] - corner.place).min(axis=1)
            nearest = own[distances <= 2 * distances.min() + frame.rounding]
            outflows = np.median(sides.outflows[nearest], axis=1)
            for copy in analysis.reduction.copies:
                if (outflows < 0 if copy.swapped else outflows > 0).any():
                    at = frame.point(copy.place(corner.place))
                    exits[at] = Exit(None, at, _cause(analysis, corner))
    return [exits[at] for at in sorted(exits)]


def _cause(analysis: Analysis, corner: SharpCorner) -> Cause:
    conditions = analysis.fields.section.conditions
    if corner.place in analysis.clashes:
        return Cause.STEP
    whole = analysis.reduction.whole
    real = [name for name in corner.boundaries if name in whole.boundaries]
    laws = [law_of(conditions[name]) for name in real]
    if any(map(formulas_of, laws)):
        return Cause.FORMULA
    return Cause.TOE if SEALED in laws else Cause.CORNER


def _at_kinks(analysis: Analysis, sides: OpenSides) -> list[Exit]:
    """Where the formula for a head has a kink, on a boundary by which water leaves."""
    whole = analysis.reduction.whole
    exits = []
    for name in dict.fromkeys(sides.names.tolist()):
        own_name = without_numbers(name)
        formulas = formulas_of(law_of(whole.conditions[own_name]))
        if any(has_kink(whole, own_name, formula) for formula in formulas):
            steepest = _steepest(analysis, sides, (sides.names == name)[:, None])
            exits += [Exit(None, steepest[0].at, Cause.FORMULA)] if steepest else []
    return exits
