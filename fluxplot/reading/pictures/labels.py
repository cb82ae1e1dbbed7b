"""Gives each piece of a traced loop the boundary of the colour beyond it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np
import shapely

from ...arrays import Mask, Points
from ..traced.pieces import Loop, Piece

_SHORTEST = 6  # points: a shorter run of one colour is a speck or a blend
_SNAP = 3.0  # pixels: a change of colour this near a corner is at the corner


def label(loop: Loop, points: Points, boundaries: Sequence[str | None], on_wire: Mask) -> Loop:
    """`boundaries` holds one for each point.

    Pieces are cut where it changes, unless briefly and not `on_wire`.
    """
    names = _steady(boundaries)
    for n in np.flatnonzero(on_wire).tolist():
        names[n] = boundaries[n]
    changes = [
        (points[n - 1] + points[n]) / 2 for n in range(len(names)) if names[n] != names[n - 1]
    ]
    if not changes:
        return [replace(piece, boundary=names[0]) for piece in loop]
    parts = _cut(loop, np.array(changes))
    middles = np.array([part.at(0.5) for part in parts])
    nearest = shapely.STRtree(shapely.points(points.real, points.imag)).nearest(
        shapely.points(middles.real, middles.imag)
    )
    return [replace(part, boundary=names[n]) for part, n in zip(parts, nearest, strict=True)]


def _steady(names: Sequence[str | None]) -> list[str | None]:
    """Short runs go to their neighbours, the shortest first."""
    turn = next((n for n in range(len(names)) if names[n] != names[n - 1]), 0)
    steady = [*names[turn:], *names[:turn]]
    for shortest in range(1, _SHORTEST):
        runs = [(name, len(list(run))) for name, run in groupby(steady)]
        steady = []
        for n, (name, count) in enumerate(runs):
            before, (after, more) = steady[-1] if steady else runs[-1][0], runs[(n + 1) % len(runs)]
            after = after if more > shortest else before
            steady += (
                [name] * count
                if count > shortest
                else [before] * (count - count // 2) + [after] * (count // 2)
            )
    return steady[len(steady) - turn :] + steady[: len(steady) - turn]


def _cut(loop: Loop, changes: Points) -> list[Piece]:
    fractions = np.array([np.clip(piece.fraction(changes), 0, 1) for piece in loop])
    owners = np.argmin(
        [abs(piece.at(s) - changes) for piece, s in zip(loop, fractions, strict=True)], axis=0
    )
    parts = []
    for n, piece in enumerate(loop):
        # Where a piece runs on smoothly into the next there is no corner to go to, only a stub to avoid.
        reach = [_SNAP if _is_corner(loop, m) else 0.25 for m in (n, (n + 1) % len(loop))]
        inner = {
            float(s)
            for s in fractions[n, owners == n]
            if abs(piece.at(s) - piece.start) > reach[0] and abs(piece.at(s) - piece.end) > reach[1]
        }
        parts += [piece.part(s0, s1) for s0, s1 in pairwise([0.0, *sorted(inner), 1.0])]
    return parts


def _is_corner(loop: Loop, n: int) -> bool:
    return abs(loop[n].heading(0) - loop[n - 1].heading(1)) > 0.1
