"""From a sketch to its count, its faults and its score. docs/sketches.md states the rule."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...arrays import Points
from ...errors import GeometryError
from ...reading.sketch import Sketch
from ...solver.analysis import Analysis
from ..drawn import CutCells, DrawnNet, Kind, cut_into_cells
from ..polylines import as_one, evenly_spaced, points_of
from . import advice
from .cells import MeasuredCells, measure_cells
from .ends import Line, fitted, off_the_edges, other_kind
from .faults import Fault
from .hand import Hand
from .increments import count_increments
from .lanes import count_lanes
from .marking import mark_cells
from .paper import FURTHEST, SLIT_WIDTH, Paper, drawn_part, whole_paper
from .strokes import whole_lines
from .topology import line_faults, of_the_wrong_kind
from .truth import Truth, why_no_grade

# Factors on the score: for the first such fault, and for each further one
_LINE_FAULTS = {"crossing": (0.55, 0.9), "dangling": (0.75, 0.9)}
_FOR_ONE_LINE = 0.25
_S_WITHIN = 0.05
_ENOUGH_CLOSED = 0.3  # of an endless solid's true cells
_MOST_INK = 200  # widths of the page. The work grows with its square, and a fine net needs 50.
_MOST_FAULTS = 12  # of each kind


@dataclass(frozen=True)
class Grade:
    """The verdict on a sketch that was drawn on `paper`, in local coordinates.

    `M` is counted on the paper, and stands for `parallel` times as many lanes in the whole body.
    `S` is for each unit of length. The counts are None if the lines make no net.
    """

    paper: Paper
    isotherms: list[Points]  # as drawn
    adiabats: list[Points]
    faults: list[Fault]
    score: int = 0
    N: int | None = None
    M: float | None = None
    parallel: float = 1.0
    cells: int = 0

    @property
    def S(self) -> float | None:
        return self.parallel * self.M / self.N if self.M and self.N else None

    @property
    def S_error(self) -> float | None:
        return self.S / self.paper.truth.S - 1 if self.S else None


def refuse_unless_gradable(analysis: Analysis) -> None:
    if reason := why_no_grade(analysis):
        words = analysis.reduction.whole.words
        raise GeometryError(
            f"A sketch of this section cannot be graded by its squares: {reason}. Practise on a "
            f"plane section of one material, between one {words.high} and one {words.low} "
            f"{words.potential.name}.",
            analysis.problem.where,
        )


def grade_sketch(analysis: Analysis, sketch: Sketch) -> Grade:
    refuse_unless_gradable(analysis)
    truth = Truth(analysis)
    words = analysis.reduction.whole.words
    isotherms = _local(sketch.isotherms, truth)
    adiabats = _local(sketch.adiabats, truth)
    hand = Hand.of(truth, isotherms)
    whole = whole_paper(truth, isotherms + adiabats)
    if _ink(isotherms + adiabats, hand) > _MOST_INK:
        fault = Fault("crossing", _somewhere_on(whole), advice.too_many_lines(words))
        return Grade(whole, isotherms, adiabats, [fault])
    paper, lines = _read(isotherms, adiabats, whole, hand)
    unread = Grade(paper, isotherms, adiabats, faults=[])

    if not lines:
        sentence = advice.nothing_to_grade(words, has_lines=bool(isotherms + adiabats))
        return replace(unread, faults=[Fault("dangling", _somewhere_on(paper), sentence)])
    is_wrong = of_the_wrong_kind(lines, hand)
    if is_wrong.mean() > 0.5 and len(lines) > 1:
        place = _middle(lines[np.argmax(is_wrong)])
        return replace(unread, faults=[Fault("crossing", place, advice.kinds_swapped(words))])

    faults = [
        Fault("crossing", _middle(line), advice.wrong_kind(words, line.kind))
        for line, wrong in zip(lines, is_wrong, strict=True)
        if wrong
    ]
    lines = [line for line, wrong in zip(lines, is_wrong, strict=True) if not wrong]
    return _graded(replace(unread, faults=faults), lines, sketch.strips_per_lane, hand)


def _local(lines: list[Points], truth: Truth) -> list[Points]:
    """The lines that have any length, in local coordinates."""
    limit = 10 * FURTHEST
    local = [truth.reduction.whole.frame.to_local(line) for line in lines]
    local = [z.real.clip(-limit, limit) + 1j * z.imag.clip(-limit, limit) for z in local]
    return [line for line in local if abs(np.diff(line)).sum() > SLIT_WIDTH]


def _ink(lines: list[Points], hand: Hand) -> float:
    """The length of the lines on the page, without their tremor, in widths of the page."""
    size = hand.truth.size
    steady = shapely.simplify(as_one(lines), 2 * hand.wobble, preserve_topology=False)
    return shapely.clip_by_rect(steady, -size, -size, size, size).length / size


def _read(
    isotherms: list[Points], adiabats: list[Points], whole: Paper, hand: Hand
) -> tuple[Paper, list[Line]]:
    """The part that was drawn on, and the lines that were meant."""
    strokes = {Kind.ISOTHERM: isotherms, Kind.ADIABAT: adiabats}
    meant = {
        kind: whole_lines(
            off_the_edges(own, kind, whole, hand), whole.edges(other_kind(kind)), hand
        )
        for kind, own in strokes.items()
    }
    paper = drawn_part(whole, meant[Kind.ISOTHERM] + meant[Kind.ADIABAT], hand)
    return paper, [line for kind, own in meant.items() for line in fitted(own, kind, paper, hand)]


def _graded(grade: Grade, lines: list[Line], strips_per_lane: float, hand: Hand) -> Grade:
    """The grade, with its counts, its score and the rest of its faults."""
    paper = grade.paper
    words = paper.truth.reduction.whole.words
    increments = count_increments(lines, paper, hand)
    hand = replace(hand, step=1 / increments.N)
    cells = measure_cells(_cut(lines, paper), increments, strips_per_lane, paper, hand)
    lanes = count_lanes(cells, strips_per_lane, paper, hand)
    grade = replace(
        grade,
        N=increments.N,
        M=lanes.M,
        parallel=1 / paper.share_of(lanes.surface),
        cells=len(cells.cut.lane),
    )

    marks = mark_cells(cells, lanes, increments.N, grade.S_error or 0.0, hand)
    faults = grade.faults + line_faults(lines, cells.cut.faces, paper, hand)
    score = 100 * marks.mean * _for_lines(faults) * _for_shape_factor(grade.S_error)
    if len(lines) < 2 or increments.N < 2 or not grade.cells:
        score *= _FOR_ONE_LINE
        faults.insert(0, Fault("not_square", _somewhere_on(paper), advice.too_few_lines(words)))
    elif (closed := _share_closed(cells, strips_per_lane, paper, increments.N)) < _ENOUGH_CLOSED:
        score *= closed / _ENOUGH_CLOSED
        faults.insert(0, Fault("dangling", lines[0].points[-1], advice.too_little_shown(words)))
    faults += marks.faults
    if not faults and (remedy := advice.miscounted(words, grade.S_error or 0.0, increments.N)):
        faults.append(Fault("not_square", _somewhere_on(paper), remedy))
    return replace(grade, score=round(score), faults=_most_telling(faults))


def _cut(lines: list[Line], paper: Paper) -> CutCells:
    net = DrawnNet(
        paper.outline,
        isotherms=[line.points for line in lines if line.kind is Kind.ISOTHERM],
        adiabats=[line.points for line in lines if line.kind is Kind.ADIABAT],
    )
    # The ends are on the edges already, but for rounding, and must not reach across a slit.
    return cut_into_cells(net, reach=SLIT_WIDTH / 20 / paper.extent)


def _for_lines(faults: list[Fault]) -> float:
    factor = 1.0
    for kind, (first, further) in _LINE_FAULTS.items():
        if count := sum(fault.kind == kind for fault in faults):
            factor *= first * further ** (count - 1)
    return factor


def _for_shape_factor(error: float | None) -> float:
    return 0.0 if error is None else float(np.clip(1 + _S_WITHIN - abs(error), 0, 1))


def _share_closed(cells: MeasuredCells, strips_per_lane: float, paper: Paper, N: int) -> float:
    """How many of the true cells lie in faces that the lines close. All do in a bounded solid."""
    if not paper.truth.is_endless:
        return 1.0
    is_closed = [not face.is_open for face in cells.cut.faces]
    share = len(paper.copies) / paper.truth.reduction.sections
    return float(cells.areas[is_closed].sum() / (strips_per_lane * share * paper.truth.S * N**2))


def _most_telling(faults: list[Fault]) -> list[Fault]:
    """The faults in their order, but with no more of one kind than anyone would read."""
    kept: list[Fault] = []
    for fault in faults:
        if sum(other.kind == fault.kind for other in kept) < _MOST_FAULTS:
            kept.append(fault)
    return kept


def _middle(line: Line) -> complex:
    return evenly_spaced(line.points, 3)[1]


def _somewhere_on(paper: Paper) -> complex:
    size = paper.truth.size
    near = paper.solid & shapely.box(-size, -size, size, size)
    return points_of(shapely.point_on_surface(near))[0]
