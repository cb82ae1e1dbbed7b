"""Tells the outline from the holes."""

from collections.abc import Iterator, Sequence
from typing import Any

import shapely

from ...errors import GeometryError
from ...words import listed
from .notes import Notes, SeveralSolidsError, on_layers
from .pieces import Loop, extent, place, point, sample
from .planar import area_of

_SLACK = 1e-3  # of a loop's area: what sampling its arcs may put on the wrong side of another


def nest(
    loops: Sequence[Loop], way_out: str, notes: Notes, at: complex | None = None
) -> tuple[Loop, list[Loop]]:
    """The outline, and the holes from left to right.

    `way_out` tells how to be rid of a loop that is neither. With `at`, the outline is the smallest
    loop round that point, and loops that do not bound its solid are left out.
    """
    if at is not None:
        loops = _part_at(loops, at, notes)
    areas = [area_of(loop) for loop in loops]
    outer = max(range(len(loops)), key=lambda n: areas[n].envelope.area + areas[n].area)
    size = extent(sample(loops[outer]))
    inner = [n for n in range(len(loops)) if n != outer]
    inner.sort(key=lambda n: _reading_order(areas[n], size))

    def named(n: int) -> str:
        return place(loops[n][0].start, size) + on_layers(piece.layer for piece in loops[n])

    def refusal(cause: str, n: int) -> GeometryError:
        cause = f"{cause} One file holds one connected solid. {way_out}"
        return SeveralSolidsError(cause, point=point(loops[n][0].start))

    shapely.prepare(areas[outer])
    share_inside = {n: _share(areas[n], areas[outer]) for n in inner}
    if apart := [n for n in inner if share_inside[n] < _SLACK]:
        raise refusal(
            f"There are separate shapes: the largest at {named(outer)}, and outside it "
            f"{listed(map(named, apart))}.",
            apart[0],
        )
    holes = [areas[n] for n in inner]
    for i, j in _touching(holes, way_out):
        overlap = _share(holes[i], holes[j])
        if overlap > 1 - _SLACK:
            raise refusal(
                f"The loop at {named(inner[i])} is an island in the hole at {named(inner[j])}, "
                f"unless the outermost loop, at {named(outer)}, is only a frame.",
                inner[i],
            )
        if i < j and overlap > _SLACK:
            notes.warnings.append(f"Holes {i + 1} and {j + 1} overlap. Both are cut out.")
    if crossing := [named(n) for n in inner if share_inside[n] < 1 - _SLACK]:
        notes.warnings.append(
            f"A loop that crosses the outline is cut out as a notch: at {listed(crossing)}."
        )
    return loops[outer], [loops[n] for n in inner]


def _part_at(loops: Sequence[Loop], at: complex, notes: Notes) -> list[Loop]:
    """The loops that bound the solid in which a point lies."""
    areas = [area_of(loop) for loop in loops]
    around = [n for n, area in enumerate(areas) if shapely.intersects_xy(area, at.real, at.imag)]
    if not around:
        raise GeometryError(
            f"'at' is ({at.real:g}, {at.imag:g}), which no closed loop surrounds. Give a point "
            "inside the solid.",
            point=point(at),
        )
    outer = min(around, key=lambda n: areas[n].area)
    shapely.prepare(areas[outer])
    inner = [
        n
        for n, area in enumerate(areas)
        if n not in around and _share(area, areas[outer]) >= _SLACK
    ]
    holes = [areas[n] for n in inner]
    islands = {
        inner[i]
        for i, j in _touching(holes, "Delete those that are not edges.")
        if holes[i].area < holes[j].area and _share(holes[i], holes[j]) > 1 - _SLACK
    }
    kept = [outer, *(n for n in inner if n not in islands)]
    notes.skipped["loops away from the solid at 'at'"] += len(loops) - len(kept)
    return [loops[n] for n in kept]


def _touching(holes: list[Any], way_out: str) -> Iterator[tuple[int, int]]:
    """The indices of each two areas that touch, in both orders."""
    tree = shapely.STRtree(holes)
    budget = 1000 + 8 * len(holes)
    for i, hole in enumerate(holes):
        for j in tree.query(hole, "intersects").tolist():
            budget -= 1
            if budget < 0:
                raise SeveralSolidsError(f"Too many loops overlap. {way_out}")
            if i != j:
                yield i, j


def _share(part: Any, other: Any) -> float:
    """How much of one area lies in another."""
    if other.covers(part):
        return 1.0
    if not part.area:
        return float(part.intersects(other))
    return float(part.intersection(other).area / part.area)


def _reading_order(area: Any, size: float) -> tuple[float, float]:
    """By the middle of each hole: left to right, and downwards where they are in one column."""
    left, bottom, right, top = area.bounds
    # The odd offset keeps round coordinates from where rounding could go either way.
    column = round((left + right) / 2 / size * 200 + 0.2371)
    return column, -(bottom + top)
