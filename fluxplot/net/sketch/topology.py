"""Find the lines that dangle, that cross one of their own kind, or that are of the other kind."""

from collections import Counter
from itertools import compress

import numpy as np
import shapely

from ...arrays import Mask, Reals
from ..drawn import Face, Kind
from ..polylines import as_points, as_string, points_of
from . import advice
from .ends import Landing, Line
from .faults import Fault
from .hand import Hand, sampled
from .paper import Paper

# In cells
_TRUE_WITHIN = 0.35  # a line that strays less than this from a true one is one
_ON_MIRROR = 0.15

_STILL = 0.4  # of the usual flux along a line
_OTHER_KIND = 3  # a line that strays this many times as far as it goes is of the other kind
_CROWDED = 4  # wobbles: where cells are smaller than this, no hand can keep lines apart


def of_the_wrong_kind(lines: list[Line], hand: Hand) -> Mask:
    """Whether each is an isotherm that was drawn as an adiabat, or the reverse."""
    along, across = _courses(lines, hand)
    strayed = np.ptp(across, axis=1)
    return (strayed > _OTHER_KIND * np.ptp(along, axis=1)) & (strayed > 2 * _TRUE_WITHIN)


def line_faults(lines: list[Line], faces: list[Face], paper: Paper, hand: Hand) -> list[Fault]:
    _, across = _courses(lines, hand)
    low, high = np.quantile(across, [0.1, 0.9], axis=1)
    is_true = high - low < _TRUE_WITHIN
    faults = []
    for kind in (Kind.ISOTHERM, Kind.ADIABAT):
        own = [number for number, line in enumerate(lines) if line.kind is kind]
        own_lines = [lines[number] for number in own]
        meetings = _crossings(own_lines, is_true[own], hand)
        meetings += _wrong_landings(own_lines, is_true[own], hand)
        faults += _with_room(meetings, hand)
        faults += _loose_ends(own_lines, kind, faces, paper, hand)
    return faults


def _courses(lines: list[Line], hand: Hand) -> tuple[Reals, Reals]:
    """How far each line goes along a true one of its kind, and across: (lines, points) of cells."""
    w = hand.straightened(sampled([line.points for line in lines], 48))
    levels = np.where(np.isnan(w.real), np.nanmax(w.real, axis=1, initial=0)[:, None], w.real)
    is_isotherm = np.array([line.kind is Kind.ISOTHERM for line in lines], dtype=bool)[:, None]
    return np.where(is_isotherm, w.imag, levels), np.where(is_isotherm, levels, w.imag)


def _with_room(faults: list[Fault], hand: Hand) -> list[Fault]:
    """Those that a careful hand could avoid. At a sharp corner the true lines crowd too closely."""
    cells = hand.cell_sizes(np.array([fault.at for fault in faults], dtype=complex))
    return list(compress(faults, cells > _CROWDED * hand.wobble))


def _crossings(lines: list[Line], is_true: Mask, hand: Hand) -> list[Fault]:
    """One fault for each pair of lines that cross, and for each line that crosses itself.

    Two true lines may touch: across a sliver of a lane, or where the heat stands still.
    """
    strings = np.array([as_string(line.points) for line in lines], dtype=object)
    places = []
    for first, second in shapely.STRtree(strings).query(strings, "intersects").T.tolist():
        if first > second or (is_true[first] and is_true[second]):
            continue
        if first == second:
            places += _knots(strings[first])[:1]
        else:
            places += points_of(strings[first] & strings[second]).tolist()[:1]
    words = hand.truth.reduction.whole.words
    return [Fault("crossing", place, advice.crossing(words, lines[0].kind)) for place in places]


def _knots(string: shapely.LineString) -> list[complex]:
    """Where a line crosses itself."""
    if string.is_simple:
        return []
    pieces = shapely.get_parts(shapely.union_all([string]))
    ends = Counter(end for piece in pieces for end in points_of(piece)[[0, -1]].tolist())
    return [point for point, count in ends.items() if count > 2]


def _wrong_landings(lines: list[Line], is_true: Mask, hand: Hand) -> list[Fault]:
    """Ends on an edge of the line's own kind. A true adiabat may part there, as round a hole."""
    words = hand.truth.reduction.whole.words
    return [
        Fault("crossing", end, advice.wrong_edge(words, line.kind))
        for line, may_part in zip(lines, is_true, strict=True)
        for end, landing in line.ends
        if landing is Landing.WRONG_EDGE and not (may_part and line.kind is Kind.ADIABAT)
    ]


def _loose_ends(
    lines: list[Line], kind: Kind, faces: list[Face], paper: Paper, hand: Hand
) -> list[Fault]:
    """Ends in the solid, but for those that leave the page, and those where the heat parts."""
    whole = paper.truth.reduction.whole
    mirrors = paper.inner_mirrors(kind)
    open_faces = [face.polygon for face in faces if face.is_open]
    features = shapely.box(*whole.features)

    def leaves_the_page(end: complex) -> bool:
        point = as_points(end)
        return not features.contains(point) and shapely.dwithin(open_faces, point, 1e-6).any()

    def stands_still(line: Line, end: complex) -> bool:
        """Whether it follows a line of symmetry to where the heat stops, as between two pipes."""
        samples = sampled([line.points])
        slopes = paper.truth.slopes(np.append(samples, end))
        is_on_mirror = hand.cells_from(mirrors, samples)[0] < _ON_MIRROR
        return is_on_mirror and slopes[-1] < _STILL * np.median(slopes)

    return [
        Fault("dangling", end, advice.dangling(whole.words, kind))
        for line in lines
        for end, landing in line.ends
        if landing is Landing.LOOSE and not (leaves_the_page(end) or stands_still(line, end))
    ]
