"""Finds the section among all that a DXF sheet holds."""

from contextlib import suppress
from dataclasses import dataclass

import shapely

from ...errors import GeometryError
from ..traced.nesting import nest
from ..traced.notes import Notes, SeveralSolidsError, on_layers
from ..traced.pieces import Loop, Piece, extent, place, point, sample
from ..traced.planar import area_of, enclosed_cells, linework, spot
from .annotation import arrowed, is_on_annotation_layer
from .contents import Contents, Marks
from .frames import without_balloons, without_frame
from .gaps import Gaps, close_gaps, report_gaps
from .hatches import Hatching, warn_of_label_boxes
from .leftovers import Solid, report_loose, warn_of_dashed_loops, warn_of_hidden_loops
from .loops import Chains, chain, without
from .network import mend
from .openings import Opening, open_loop_error, openings

_WAY_OUT = (
    "Give a point in the section as 'at: [x, y]', pick its layers with 'only', or delete the rest."
)
_MOST_CROSSING = 200  # loose pieces, for which it is quick to find all that they enclose


@dataclass(frozen=True)
class Wishes:
    """The drawing's keys `at` and `gap`."""

    at: complex | None = None
    gap: float | None = None


@dataclass(frozen=True)
class _Reading:
    outline: Loop
    holes: list[Loop]
    solid: Solid
    notes: Notes


def find_section(contents: Contents, wishes: Wishes, notes: Notes) -> tuple[Loop, list[Loop]]:
    """The outline and its holes."""
    reading = _with_or_without_hatching(contents, wishes)
    notes.extend(reading.notes)
    warn_of_dashed_loops(contents.dashed, reading.solid, notes)
    warn_of_hidden_loops(contents.hidden, reading.solid, notes)
    return reading.outline, reading.holes


def _with_or_without_hatching(contents: Contents, wishes: Wishes) -> _Reading:
    """The section from the curves, or else with hatches, which mostly just repeat its edges."""
    if not contents.curves:
        return _with_hatching(contents.hatching, contents, wishes)
    hatching = Hatching(contents.hatching, contents.curves)
    try:
        reading = _read(contents.curves, contents.marks, wishes)
    except GeometryError:
        if not hatching.undrawn:
            raise
        return _with_hatching(hatching.undrawn, contents, wishes)
    if hatching.shows_another_solid(reading.solid, wishes.at):
        with suppress(GeometryError):
            other = _with_hatching(hatching.undrawn, contents, wishes)
            if not other.solid.whole.equals(reading.solid.whole):
                return other
    hatching.warn_of_undrawn_edges(reading.solid, reading.notes)
    reading.notes.skipped["HATCH"] += contents.hatch_count
    return reading


def _with_hatching(hatching: list[Piece], contents: Contents, wishes: Wishes) -> _Reading:
    reading = _read(contents.curves + hatching, contents.marks, wishes)
    hatches = {piece.entity for piece in hatching}
    if any(piece.entity in hatches for loop in (reading.outline, *reading.holes) for piece in loop):
        reading.notes.remarks.append("The section is the boundary of the hatching.")
        reading.notes.extend(contents.hatch_notes)
        islands = [hole for hole in reading.holes if hole[0].entity in hatches]
        warn_of_label_boxes(islands, contents.marks, reading.notes)
    return reading


def _read(pieces: list[Piece], marks: Marks, wishes: Wishes) -> _Reading:
    """The section, with tolerances to suit the part that was picked, and not its whole sheet."""
    size = extent(sample(pieces)) if pieces else 0.0
    reading = _read_at_size(pieces, marks, wishes, size)
    if wishes.at is not None and reading.solid.size < size / 2:
        return _read_at_size(pieces, marks, wishes, reading.solid.size)
    return reading


def _read_at_size(pieces: list[Piece], marks: Marks, wishes: Wishes, size: float) -> _Reading:
    notes = Notes()
    mended, gaps = _mended(pieces, size, wishes.gap, notes)
    arrows = arrowed(mended, marks.arrows, size)
    notes.skipped["sides of arrowheads"] += len(arrows.barbs)
    chains = chain(without(mended, arrows.shafts + arrows.barbs))
    unexplained = [piece for piece in chains.loose if not is_on_annotation_layer(piece)]
    unclosed = openings(unexplained, without(mended, unexplained), size)
    if not chains.loops:
        loose = unexplained or mended
        unclosed = unclosed or openings(loose, [], size)
        raise _error_of_largest(unclosed, size) or open_loop_error(loose, [], size)
    try:
        outline, holes = _nested(chains, marks, wishes.at, size, notes)
    except GeometryError as error:
        # With the outline open, its holes are separate shapes, and 'at' is in none.
        inside = spot(chains.loops[0][0].start if wishes.at is None else wishes.at)
        around = [opening for opening in unclosed if opening.area.contains(inside)]
        raise _error_of_largest(around, size) or error from None
    solid = Solid(outline, holes)
    _refuse_open_loops(unclosed, unexplained, solid, wishes.at, size)
    vertices = {piece.start for loop in (outline, *holes) for piece in loop}
    own_gaps = {z: width for z, width in gaps.items() if z in vertices}
    report_gaps(own_gaps, size, wishes.gap is not None, notes)
    report_loose(chains.loose, arrows, solid, notes)
    return _Reading(outline, holes, solid, notes)


def _mended(
    pieces: list[Piece], size: float, gap: float | None, notes: Notes
) -> tuple[list[Piece], Gaps]:
    """The pieces joined up, and the gaps that were closed. Raises if none is left."""
    if size > 1e-50:
        joined, roundings = mend(pieces, size, notes)
        closed, gaps = close_gaps(joined, roundings, size, gap, notes)
        if closed:
            return closed, gaps
    raise GeometryError(
        "There is no line, arc or curve to read. Draw the section as closed loops, in model space."
    )


def _nested(
    chains: Chains, marks: Marks, at: complex | None, size: float, notes: Notes
) -> tuple[Loop, list[Loop]]:
    """The outline and its holes, among all the closed loops."""
    if at is None:
        loops = without_frame(chains, marks, _WAY_OUT, notes)
        loops = without_balloons(loops, marks, notes)
        fork = _first_fork(loops, chains)
        if fork is not None:
            raise SeveralSolidsError(
                f"{_fork_in_words(fork, chains, size)}, so the loop branches. Draw only the "
                f"surface and give other materials as 'regions', or name each layer's material "
                f"under 'layers'. {_WAY_OUT}",
                point=point(fork),
            )
        return nest(loops, _WAY_OUT, notes)
    cells = [face for face in chains.faces if area_of(face).intersects(spot(at))]
    outline, holes = nest(cells + chains.loops, _WAY_OUT, notes, at)
    fork = _first_fork([outline, *holes], chains)
    if fork is not None:
        words = _fork_in_words(fork, chains, size)
        notes.warnings.append(f"{words}. The solid is taken to end at the lines nearest to 'at'.")
    return outline, holes


def _first_fork(loops: list[Loop], chains: Chains) -> complex | None:
    """A point at which one of the loops branches."""
    vertices = (piece.start for loop in loops for piece in loop)
    return next((vertex for vertex in vertices if vertex in chains.branches), None)


def _fork_in_words(fork: complex, chains: Chains, size: float) -> str:
    met = chains.branches[fork]
    layers = on_layers(piece.layer for piece in met)
    return f"{len(met)} lines meet at {place(fork, size)}{layers}"


def _refuse_open_loops(
    unclosed: list[Opening], loose: list[Piece], solid: Solid, at: complex | None, size: float
) -> None:
    """Raise where skipping an open loop would lose a hole, or take one for the outline."""
    may_be_a_hole = at is None and not solid.holes

    def matters(opening: Opening) -> bool:
        if opening.area.contains(solid.whole):
            return may_be_a_hole
        if at is None and opening.area.area > solid.whole.area and len(opening.bridges) == 1:
            return opening.is_narrow
        within = opening.area.intersection(solid.whole).area > 0.9 * opening.area.area
        return within and solid.is_crossed_by(linework(opening.pieces))

    if error := _error_of_largest([opening for opening in unclosed if matters(opening)], size):
        raise error
    named = [piece for piece in loose if piece.boundary]
    if at is not None:
        named = [piece for piece in named if solid.whole.intersects(linework([piece]))]
    if named:
        raise open_loop_error(named, [], size)
    if may_be_a_hole and 0 < len(loose) <= _MOST_CROSSING:
        cells = enclosed_cells(shapely.union_all(linework(loose)))
        if shapely.union_all(cells).contains(solid.whole):
            raise open_loop_error(loose, [], size)


def _error_of_largest(unclosed: list[Opening], size: float) -> GeometryError | None:
    if not unclosed:
        return None
    largest = max(unclosed, key=lambda opening: opening.area.area)
    return open_loop_error(largest.pieces, largest.bridges, size)
