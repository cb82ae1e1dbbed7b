"""Chains pieces into closed loops."""

import re
from collections import defaultdict

from ...errors import GeometryError
from ...words import listed
from .network import GAP, Ends, by_end, mend
from .notes import Notes, counted, on_layers
from .pieces import Loop, Piece, extent, place, point, sample

_ANNOTATION = re.compile(r"cent(er|re)|ax[ie]s|constr|dim|anno|te?xt|note|hatch|leader", re.IGNORECASE)
_WAY_OUT = "If the lines are not part of the section, delete them or pick its layers with 'only'."


def chain(pieces: list[Piece], notes: Notes) -> list[Loop]:
    size = extent(sample(pieces)) if pieces else 0.0
    if size < 1e-50 or not (pieces := mend(pieces, size, notes)):
        raise GeometryError("There is no line, arc or curve to read. Draw the section as closed loops, in model space.")
    pieces = _without_annotation(pieces, notes)
    ends = by_end(pieces)
    _refuse_loose_ends(ends, size)
    following = {
        (z, id(one)): other
        for z, met in ends.items()
        for pair in _pairs(z, met, size)
        for one, other in (pair, pair[::-1])
    }
    loops, seen = [], set()
    for piece in pieces:
        loop, here = [], piece.start
        while id(piece) not in seen:
            seen.add(id(piece))
            loop.append(piece if piece.start == here else piece.reversed())
            here = loop[-1].end
            piece = following[here, id(piece)]
        loops += [loop] if loop else []
    return loops


def _without_annotation(pieces: list[Piece], notes: Notes) -> list[Piece]:
    """Centre lines and exploded dimensions: what dangles, on a layer that is named for such. A loop always stays."""
    ends, dropped = by_end(pieces), dict[int, str]()
    tips = list(ends)
    while tips:
        met = ends[tips.pop()]
        if len(met) == 1 and not met[0].boundary and _ANNOTATION.search(met[0].layer):
            piece = met[0]
            dropped[id(piece)] = piece.layer
            for z in (piece.start, piece.end):
                ends[z].remove(piece)
                tips.append(z)
    if not 0 < len(dropped) < len(pieces):
        return pieces
    notes.warnings.append(f"Skipped {counted(len(dropped), 'loose line')}{on_layers(dropped.values())}, as annotation.")
    return [piece for piece in pieces if id(piece) not in dropped]


def _refuse_loose_ends(ends: Ends, size: float) -> None:
    loose = sorted((z for z, met in ends.items() if len(met) == 1), key=point)
    if loose:
        raise GeometryError(
            f"A loop is open: it has {counted(len(loose), 'loose end')}{on_layers(ends[z][0].layer for z in loose)}, "
            f"at {listed((place(z, size) for z in loose), 8)}. Join them: only gaps under {GAP * size:.2g} are closed. "
            f"{_WAY_OUT}",
            point=point(loose[0]),
        )


def _pairs(z: complex, met: list[Piece], size: float) -> list[list[Piece]]:
    """Which pieces continue each other at a point. Where loops touch, each entity keeps to itself."""
    if len(met) == 2:
        return [met]
    by_entity = defaultdict(list)
    for piece in met:
        by_entity[piece.entity].append(piece)
    pairs = [pair for pair in by_entity.values() if len(pair) == 2]
    rest = [piece for others in by_entity.values() if len(others) != 2 for piece in others]
    if len(rest) not in (0, 2):
        raise GeometryError(
            f"{len(met)} lines meet at {place(z, size)}{on_layers(piece.layer for piece in met)}, so the loop "
            f"branches. Draw only the surface, and give other materials as 'regions'. {_WAY_OUT}",
            point=point(z),
        )
    return [*pairs, rest] if rest else pairs
