"""Gives each piece of a traced loop the boundary of the colour beyond it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from ...arrays import Mask, Points
from ..traced.pieces import Loop, Piece
from ..traced.planar import nearest

_SHORTEST = 6  # points: a shorter run of one colour is a speck or a blend
_SNAP = 3.0  # pixels: a change of colour this near a corner is at the corner


def label(loop: Loop, points: Points, boundaries: Sequence[str | None], on_wire: Mask) -> Loop:
    """The loop with boundaries. `boundaries` holds one for each of the points.

    Pieces are cut where it changes, unless briefly and not `on_wire`.
    """
    names = _steady(boundaries)
    for n in np.flatnonzero(on_wire).tolist():
        names[n] = boundaries[n]
    changes = [(points[n - 1] + points[n]) / 2 for n in _run_starts(names)]
    if not changes:
        return [replace(piece, boundary=names[0]) for piece in loop]
    parts = _cut(loop, np.array(changes))
    abreast = nearest(points, [part.at(0.5) for part in parts])
    return [replace(part, boundary=names[n]) for part, n in zip(parts, abreast, strict=True)]


def _run_starts(names: Sequence[str | None]) -> list[int]:
    return [n for n in range(len(names)) if names[n] != names[n - 1]]


def _steady(names: Sequence[str | None]) -> list[str | None]:
    """The names round a loop, with short runs given to their neighbours, the shortest first."""
    first = min(_run_starts(names), default=0)
    steady = [*names[first:], *names[:first]]  # so that no run wraps round
    for length in range(1, _SHORTEST):
        steady = _without_runs(steady, length)
    back = len(steady) - first
    return steady[back:] + steady[:back]


def _without_runs(names: list[str | None], longest: int) -> list[str | None]:
    """Each run of up to this length is shared between those before and after it."""
    runs = [(name, len(list(run))) for name, run in groupby(names)]
    steady: list[str | None] = []
    for n, (name, length) in enumerate(runs):
        if length > longest:
            steady += [name] * length
            continue
        before = steady[-1] if steady else names[-1]
        after, next_length = runs[(n + 1) % len(runs)]
        if next_length <= longest:
            after = before
        steady += [before] * (length - length // 2) + [after] * (length // 2)
    return steady


def _cut(loop: Loop, changes: Points) -> list[Piece]:
    """The pieces, each cut abreast of the changes that are nearest to it."""
    # Both have shape (pieces, changes).
    fractions = np.array([np.clip(piece.fraction(changes), 0, 1) for piece in loop])
    distances = [abs(piece.at(s) - changes) for piece, s in zip(loop, fractions, strict=True)]
    owners = np.argmin(distances, axis=0)
    parts = []
    for n, piece in enumerate(loop):
        from_start = _shortest_part(loop, n)
        from_end = _shortest_part(loop, (n + 1) % len(loop))
        cuts = {
            float(s)
            for s in fractions[n, owners == n]
            if abs(piece.at(s) - piece.start) > from_start
            and abs(piece.at(s) - piece.end) > from_end
        }
        parts += [piece.part(s0, s1) for s0, s1 in pairwise([0.0, *sorted(cuts), 1.0])]
    return parts


def _shortest_part(loop: Loop, n: int) -> float:
    """How near to the start of a piece a cut may be. At a smooth joint it only avoids a stub."""
    is_corner = abs(loop[n].heading(0) - loop[n - 1].heading(1)) > 0.1
    return _SNAP if is_corner else 0.25
