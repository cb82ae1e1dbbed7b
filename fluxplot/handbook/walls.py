"""Case 8 for any wall of one thickness with right-angled edges: plane walls, plus the edges."""

from dataclasses import replace

from .case import Rule
from .cases import CASES
from .formulas import EDGE
from .patterns import Found
from .sides import Loop, Outline, Side


def walls_and_edges(outline: Outline) -> Found:
    """The case for a closed wall, or for an open one with insulated ends."""
    if len(outline.loops) == 1:
        return _open_wall(outline)
    if len(outline.loops) == 2:
        return _closed_wall(outline)
    return None


def _open_wall(outline: Outline) -> Found:
    count = len(outline.loops[0]) // 2 - 1  # of the sides in each face
    if count < 1:
        return None
    pattern = (("hot",) * count + ("insulated",) + ("cold",) * count + ("insulated",),)
    for sides in outline.readings(pattern):
        face = sides[:count]
        opposite = [side.reversed() for side in sides[-2:count:-1]]
        ends = (sides[-1], sides[count])
        if found := _measure(outline, face, tuple(opposite), ends):
            return found
    return None


def _closed_wall(outline: Outline) -> Found:
    face, other = outline.loops
    words = [{side.word for side in loop} for loop in outline.loops]
    if len(face) != len(other) or words not in ([{"hot"}, {"cold"}], [{"cold"}, {"hot"}]):
        return None
    backwards = tuple(side.reversed() for side in reversed(other))
    for first in range(len(backwards)):
        if found := _measure(outline, face, backwards[first:] + backwards[:first], ends=None):
            return found
    return None


def _measure(outline: Outline, face: Loop, opposite: Loop, ends: tuple[Side, Side] | None) -> Found:
    """The two faces run the same way, side for side. A closed wall has no `ends`."""
    # For each wall, the opposite side's start and end: along the face + i·across it.
    starts = [_seen_from(side, other.start) for side, other in zip(face, opposite, strict=True)]
    stops = [_seen_from(side, other.end) for side, other in zip(face, opposite, strict=True)]
    if not outline.same(*(z.imag for z in starts + stops)):
        return None
    thickness = abs(starts[0].imag)

    # At a right-angled edge, the outer face is longer than the inner by just the thickness.
    overhangs = []
    for side, start, stop in zip(face, starts, stops, strict=True):
        overhangs += [abs(start.real), abs(stop.real - side.length)]
    edges = float(len(face))
    if ends:
        first, *overhangs, last = overhangs
        edges -= 1
        for end, overhang in zip(ends, (first, last), strict=True):
            if end.is_mirror and outline.same(overhang, thickness):
                edges += 0.5  # a line of symmetry through an edge
            elif not outline.same(overhang, 0):
                return None
    if not edges or not outline.same(thickness, *overhangs):
        return None

    # A plane wall is the stretch over which its two faces are opposite each other.
    lengths = [
        min(side.length, stop.real) - max(0, start.real)
        for side, start, stop in zip(face, starts, stops, strict=True)
    ]
    if min(lengths) < -outline.tolerance:
        return None
    return _case(lengths, edges, thickness, outline.length)


def _seen_from(side: Side, z: complex) -> complex:
    """z in axes that start where the side does, with the real one along it."""
    return (z - side.start) * side.length / side.along


def _case(lengths: list[float], edges: float, thickness: float, depth: float) -> Found:
    long_enough = Rule("inside lengths > L/5", lambda s: min(lengths) > s.L / 5)
    case = replace(
        CASES[8],
        system="Plane walls and the edges where they meet",
        formula=f"A / L + {edges:g} × {EDGE} D",
        symbols={**CASES[8].symbols, "A": "inside area of all the walls"},
        shape_factor=lambda s: s.A / s.L + edges * EDGE * s.D,
        restrictions=(*CASES[8].restrictions, long_enough),
    )
    return case, {"A": sum(lengths) * depth, "L": thickness, "D": depth}
