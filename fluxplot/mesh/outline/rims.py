"""The rim of a corner's fan: where it cuts the spokes, and its points between them."""

import cmath
import math
from itertools import pairwise

import numpy as np

from ...geometry.curves import Arc, Curve
from ...geometry.section import Section
from ..corners import Corner, is_on_axis
from ..skew import common_skew, seen, unseen
from ..wedges import SHARP, Wedge

# A wider sector's rim passes so near its corner that raising the order gains little.
_WIDEST_SECTOR = math.radians(62)
_RADIUS_STEP = 4  # the most that the distance from the axis may grow along one sector's rim


def skew_of_fan(section: Section, corner: Corner) -> complex:
    """The skew in which a corner's fan is round."""
    return common_skew(section, (wedge.material for wedge in corner.wedges))


def s_at_rim(curve: Curve, radius: float, skew: complex) -> float:
    """The s at which a spoke leaves the largest circle, as the skew sees it, within the radius."""
    seen_radius = radius * (1 - abs(skew))
    s = 1.0
    chord = curve.velocity(0)
    for _ in range(4 if isinstance(curve, Arc) else 1):
        s *= seen_radius / abs(seen(chord, skew))
        chord = curve.at(s) - curve.start
    return s


def inner_rim(
    section: Section, corner: Corner, wedge: Wedge, ends: tuple[complex, complex], splits: int
) -> list[complex]:
    """A rim's points between its `ends` on the two spokes, evenly spaced as the wedge sees them."""
    center = section.nodes[corner.node]
    skew = section.materials[wedge.material].skew
    first, last = ends
    start = seen(first - center, skew)
    turn = seen(last - center, skew) / start

    # Curved spokes make the angle at the rim differ from that at the corner.
    angle = wedge.angle + cmath.phase(turn / cmath.rect(1, wedge.angle))
    count = max(1, math.ceil(max(angle, wedge.angle) / _WIDEST_SECTOR))
    if wedge.angle > SHARP:
        count *= splits

    spiral = [cmath.rect(abs(turn) ** (k / count), angle * k / count) for k in range(1, count)]
    offsets = [unseen(start * step, skew) for step in spiral]
    if skew != skew_of_fan(section, corner):  # stay within the clearance
        radius = abs(first - center)
        offsets = [offset * min(1, radius / abs(offset)) for offset in offsets]
    points = [center + offset for offset in offsets]
    if section.axisymmetric:
        return _graded_by_radius(section, [first, *points, last])[1:-1]
    return points


def _graded_by_radius(section: Section, rim: list[complex]) -> list[complex]:
    """The rim with more points where it steps far out from the axis, as round a slender cone."""
    graded = rim[:1]
    for start, end in pairwise(rim):
        if not is_on_axis(np.array([start, end]), section).any():
            ratio = end.real / start.real
            count = math.ceil(abs(math.log(ratio, _RADIUS_STEP)))
            for k in range(1, count):
                graded.append(start + (end - start) * (ratio ** (k / count) - 1) / (ratio - 1))
        graded.append(end)
    return graded
