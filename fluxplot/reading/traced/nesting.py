"""Tells the outline from the holes."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import shapely

from ...errors import GeometryError
from ...words import listed
from .notes import Notes, on_layers
from .pieces import Loop, Piece, extent, place, point, sample

_SLACK = 1e-3  # of a loop's area: what sampling its arcs may put on the wrong side of another


def nest(
    loops: Sequence[Loop], way_out: str, notes: Notes, at: complex | None = None
) -> tuple[Loop, list[Loop]]:
    """The outline, and the holes from left to right. `way_out` tells how to be rid of a loop that is neither.

    With `at`, the outline is the smallest loop round that point, and loops that do not bound its solid are left out.
    """
    if at is not None:
        loops = part_at(loops, at, notes)
    areas = [area_of(loop) for loop in loops]
    outer = max(range(len(loops)), key=lambda n: areas[n].envelope.area + areas[n].area)
    size = extent(sample(loops[outer]))
    inner = sorted(set(range(len(loops))) - {outer}, key=lambda n: _reading_order(areas[n], size))

    def named(n: int) -> str:
        return place(loops[n][0].start, size) + on_layers(piece.layer for piece in loops[n])

    def refusal(cause: str, n: int) -> GeometryError:
        return GeometryError(
            f"{cause} One file holds one connected solid. {way_out}", point=point(loops[n][0].start)
        )

    shapely.prepare(areas[outer])
    shares = {n: _share(areas[n], areas[outer]) for n in inner}
    if apart := [n for n in inner if shares[n] < _SLACK]:
        cause = f"There are separate shapes: the largest at {named(outer)}, and outside it {listed(map(named, apart))}."
        raise refusal(cause, apart[0])
    holes = [areas[n] for n in inner]
    for i, j in _touching(holes, way_out):
        if _share(holes[i], holes[j]) > 1 - _SLACK:
            cause = f"The loop at {named(inner[i])} is an island in the hole at {named(inner[j])}"
            raise refusal(
                f"{cause}, unless the outermost loop, at {named(outer)}, is only a frame.", inner[i]
            )
        if i < j and _share(holes[i], holes[j]) > _SLACK:
            notes.warnings.append(f"Holes {i + 1} and {j + 1} overlap. Both are cut out.")
    if crossing := [named(n) for n in inner if shares[n] < 1 - _SLACK]:
        notes.warnings.append(
            f"A loop that crosses the outline is cut out as a notch: at {listed(crossing)}."
        )
    return loops[outer], [loops[n] for n in inner]


def part_at(loops: Sequence[Loop], at: complex, notes: Notes) -> list[Loop]:
    """The loops that bound the solid in which a point lies."""
    areas = [area_of(loop) for loop in loops]
    around = [n for n, area in enumerate(areas) if shapely.intersects_xy(area, at.real, at.imag)]
    if not around:
        raise GeometryError(
            f"'at' is ({at.real:g}, {at.imag:g}), which no closed loop surrounds. Give a point inside the solid.",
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


def polygon(loop: Loop) -> Any:
    z = sample(loop)
    return shapely.polygons(shapely.linearrings(z.real, z.imag))


def area_of(loop: Loop) -> Any:
    """What a loop encloses, even if it crosses itself."""
    return shapely.make_valid(polygon(loop))


def linework(pieces: Iterable[Piece]) -> Any:
    return shapely.multilinestrings(
        [shapely.linestrings(z.real, z.imag) for z in map(Piece.sample, pieces)]
    )


def _touching(holes: list[Any], way_out: str) -> Iterator[tuple[int, int]]:
    tree, budget = shapely.STRtree(holes), 1000 + 8 * len(holes)
    for i, hole in enumerate(holes):
        for j in tree.query(hole, "intersects").tolist():
            if (budget := budget - 1) < 0:
                raise GeometryError(f"Too many loops overlap. {way_out}")
            if i != j:
                yield i, j


def _share(part: Any, other: Any) -> float:
    """How much of one area lies in another."""
    if other.covers(part):
        return 1.0
    return (
        float(part.intersection(other).area / part.area)
        if part.area
        else float(part.intersects(other))
    )


def _reading_order(area: Any, size: float) -> tuple[float, float]:
    """By the middle of each hole: left to right, and downwards where they are in one column."""
    x0, y0, x1, y1 = area.bounds
    # The odd offset keeps round coordinates away from the places where rounding could go either way.
    return round((x0 + x1) / 2 / size * 200 + 0.2371), -(y0 + y1)
