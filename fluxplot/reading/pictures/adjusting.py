"""Fits a whole loop to its points at once, with level lines kept level and smooth joints kept smooth.

The unknowns are three for each side: the x and y of its start, and half its turn.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ...arrays import Indices, Mask, Points, Reals
from ..traced.pieces import Loop, Piece, offset
from .fits import on_grid
from .joints import FittedSide

_STIFF = 1e4  # pixels of miss that weigh as much as a radian of kink
_CORNER = 1.8  # pixels: points this near a corner are blurred by it
_STEPS = 12


def adjust(sides: list[FittedSide], tolerance: float) -> Loop:
    """Where smooth joints pull the loop off its points, its arcs are halved; failing that, the joints give way."""
    for remedy in (_halved, _halved, _released, _released):
        adjusted = _adjusted(sides, tolerance)
        astray = [_miss(side) > 1.3 * tolerance for side in adjusted]
        strained = [
            bad and (sides[n].smooth or sides[(n + 1) % len(sides)].smooth)
            for n, bad in enumerate(astray)
        ]
        if not any(strained):
            break
        sides = remedy(sides, strained)
    return [side.piece for side in adjusted]


def _miss(side: FittedSide) -> float:
    """A side whose ends coincide has no line to miss; the caller rejects its loop."""
    core = side.points[2:-2]
    return (
        float(np.sort(abs(side.piece.offset(core)))[-3])
        if len(core) > 2 and side.piece.chord
        else 0.0
    )


def _halved(sides: list[FittedSide], strained: list[bool]) -> list[FittedSide]:
    halved = []
    for side, bad in zip(sides, strained, strict=True):
        if bad and side.piece.half and len(side.points) > 16:
            first = side.piece.fraction(side.points) < 0.5
            halved.append(FittedSide(side.piece.part(0, 0.5), side.points[first], side.smooth))
            halved.append(FittedSide(side.piece.part(0.5, 1), side.points[~first], True))
        else:
            halved.append(side)
    return halved


def _released(sides: list[FittedSide], strained: list[bool]) -> list[FittedSide]:
    return [
        replace(side, smooth=side.smooth and not (strained[n] or strained[n - 1]))
        for n, side in enumerate(sides)
    ]


def _adjusted(sides: list[FittedSide], tolerance: float) -> list[FittedSide]:
    unknowns, free = _unknowns(sides, tolerance)
    smooth = np.array([side.smooth for side in sides])
    z = np.concatenate([side.points for side in sides])
    owner = np.repeat(np.arange(len(sides)), [len(side.points) for side in sides])
    for _ in range(_STEPS if free.any() else 0):
        step = _step(unknowns, free, smooth, z, owner, tolerance)
        unknowns[free] += step
        owner = _handed_on(unknowns, smooth, z, owner)
        if abs(step).max() < 1e-3:
            break
    start, _, half = _geometry(unknowns)
    ends = zip(start.tolist(), np.roll(start, -1).tolist(), half.tolist(), strict=True)
    return [
        FittedSide(Piece(*piece), z[owner == n], sides[n].smooth) for n, piece in enumerate(ends)
    ]


def _unknowns(sides: list[FittedSide], tolerance: float) -> tuple[Reals, Mask]:
    """The first guess, and which of it may change."""
    unknowns = np.array(
        [(side.piece.start.real, side.piece.start.imag, side.piece.half) for side in sides]
    )
    free = np.ones(unknowns.shape, dtype=bool)
    for n, side in enumerate(sides):
        if side.piece.half:
            continue
        free[n, 2], ends = False, [n, (n + 1) % len(sides)]
        for axis, values in enumerate((side.points.real, side.points.imag)):
            level = np.ptp(unknowns[ends, axis]) < min(tolerance, side.piece.chord / 10)
            if level and len(values) > 2 and free[ends, axis].all():
                middle = values[abs(values - np.median(values)) <= tolerance]
                unknowns[ends, axis] = on_grid(
                    np.mean(middle[2:-2]) if len(middle) > 8 else np.median(values)
                )
                free[ends, axis] = False
    return unknowns, free


def _geometry(unknowns: Reals) -> tuple[Points, Points, Reals]:
    start = unknowns[:, 0] + 1j * unknowns[:, 1]
    chord = np.roll(start, -1) - start
    return start, np.where(chord == 0, 1e-9, chord), unknowns[:, 2]


def _step(
    unknowns: Reals, free: Mask, smooth: Mask, z: Points, owner: Indices, tolerance: float
) -> Reals:
    """A damped Gauss-Newton step."""
    misses, slopes = _misses(unknowns, smooth, z, owner, tolerance)
    kinks, turns = _kinks(unknowns, np.flatnonzero(smooth))
    matrix = sparse.vstack([slopes, _STIFF * turns]).tocsc()[:, np.flatnonzero(free)]
    # In pixels: a change of `half` moves the middle of an arc by a quarter of its chord times as much.
    reach = np.column_stack([np.ones((len(unknowns), 2)), abs(_geometry(unknowns)[1]) / 4 + 1])[
        free
    ]
    damping = sparse.diags_array(0.01 * reach**2)
    step = np.atleast_1d(
        spsolve(
            (matrix.T @ matrix + damping).tocsc(), -matrix.T @ np.append(misses, _STIFF * kinks)
        )
    )
    return step * min(1.0, 6 / (abs(step * reach).max() + 1e-30))


def _misses(
    unknowns: Reals, smooth: Mask, z: Points, owner: Indices, tolerance: float
) -> tuple[Reals, sparse.coo_array]:
    """How far each point is from its side, and the derivatives; outliers and blurred corners count for little."""
    start, chord, half = (values[owner] for values in _geometry(unknowns))
    w, following, h = z - start, (owner + 1) % len(unknowns), 1e-6
    misses = offset(w, chord, half)
    blurred = ((abs(w) < _CORNER) & ~smooth[owner]) | (
        (abs(w - chord) < _CORNER) & ~smooth[following]
    )
    weights = np.where(blurred, 0.05, 1.0) / np.hypot(1, (misses / (2 * tolerance)) ** 2)
    nudged = [(w - h, chord - h, half), (w - 1j * h, chord - 1j * h, half), (w, chord, half + h)]
    nudged += [(w, chord + h, half), (w, chord + 1j * h, half)]
    slopes = np.concatenate([weights * (offset(*changed) - misses) / h for changed in nudged])
    columns = np.concatenate(
        [3 * owner, 3 * owner + 1, 3 * owner + 2, 3 * following, 3 * following + 1]
    )
    rows = np.tile(np.arange(len(z)), 5)
    return weights * misses, sparse.coo_array(
        (slopes, (rows, columns)), shape=(len(z), unknowns.size)
    )


def _kinks(unknowns: Reals, joints: Indices) -> tuple[Reals, sparse.coo_array]:
    """The angle at each of these joints, and the derivatives."""
    _, chord, half = _geometry(unknowns)
    before, after = (joints - 1) % len(half), (joints + 1) % len(half)
    kinks = np.angle(chord[joints] / chord[before] * np.exp(-1j * (half[joints] + half[before])))
    a, b, one = 1 / chord[before], 1 / chord[joints], np.ones(len(joints))
    slopes = [a.imag, a.real, -one, -(a + b).imag, -(a + b).real, -one, b.imag, b.real]
    columns = [3 * side + n for side in (before, joints, after) for n in range(3)][:8]
    places = np.tile(np.arange(len(joints)), 8), np.concatenate(columns)
    return kinks, sparse.coo_array(
        (np.concatenate(slopes), places), shape=(len(joints), unknowns.size)
    )


def _handed_on(unknowns: Reals, smooth: Mask, z: Points, owner: Indices) -> Indices:
    """A smooth joint slides along the edge; the points that it passes change sides."""
    start, chord, half = (values[owner] for values in _geometry(unknowns))
    u, count = (z - start) / chord, len(unknowns)
    early = smooth[owner] & (abs(u) < 0.5) & ((u * np.exp(1j * half)).real < 0)
    late = (
        smooth[(owner + 1) % count] & (abs(u - 1) < 0.5) & (((u - 1) * np.exp(-1j * half)).real > 0)
    )
    return (owner - early + late) % count
