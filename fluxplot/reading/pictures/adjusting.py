"""Fits a whole loop to its points at once, keeping level lines level and smooth joints smooth.

The `unknowns` have shape (sides, 3): the x and y of each side's start, and half its turn.
`smooth` is (sides,), and tells whether a side starts smoothly. The `points` of all sides are in
one array, and `owner` gives the side of each.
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
_LONGEST_STEP = 6  # pixels
_NUDGE = 1e-6  # for derivatives by differences
_X, _Y, _HALF = range(3)  # the columns of the unknowns


def adjust(sides: list[FittedSide], tolerance: float) -> Loop:
    """The loop that is closest to the sides' points.

    Where smooth joints pull it off them, its arcs are halved; failing that, the joints give way.
    """
    for remedy in (_halved, _halved, _released, _released):
        adjusted = _adjusted(sides, tolerance)
        strained = []
        for n, side in enumerate(adjusted):
            has_smooth_end = side.smooth or sides[(n + 1) % len(sides)].smooth
            strained.append(has_smooth_end and _miss(side) > 1.3 * tolerance)
        if not any(strained):
            break
        sides = remedy(sides, strained)
    return [side.piece for side in adjusted]


def _miss(side: FittedSide) -> float:
    """How far a side is from its points, but for those at its ends and the two worst."""
    core = side.points[2:-2]
    # A side whose ends coincide has no line to miss; the caller rejects its loop.
    if len(core) <= 2 or not side.piece.chord:
        return 0.0
    misses = np.sort(abs(side.piece.offset(core)))
    return float(misses[-3])


def _halved(sides: list[FittedSide], strained: list[bool]) -> list[FittedSide]:
    """The sides, with each strained arc in two."""
    halved = []
    for side, is_strained in zip(sides, strained, strict=True):
        if is_strained and side.piece.half and len(side.points) > 16:
            in_first = side.piece.fraction(side.points) < 0.5
            halved.append(FittedSide(side.piece.part(0, 0.5), side.points[in_first], side.smooth))
            halved.append(FittedSide(side.piece.part(0.5, 1), side.points[~in_first], smooth=True))
        else:
            halved.append(side)
    return halved


def _released(sides: list[FittedSide], strained: list[bool]) -> list[FittedSide]:
    """The sides, with corners at both ends of each strained one."""
    return [
        replace(side, smooth=side.smooth and not (strained[n] or strained[n - 1]))
        for n, side in enumerate(sides)
    ]


def _adjusted(sides: list[FittedSide], tolerance: float) -> list[FittedSide]:
    unknowns, free = _first_guess(sides, tolerance)
    smooth = np.array([side.smooth for side in sides])
    points = np.concatenate([side.points for side in sides])
    owner = np.repeat(np.arange(len(sides)), [len(side.points) for side in sides])
    for _ in range(_STEPS if free.any() else 0):
        step = _step(unknowns, free, smooth, points, owner, tolerance)
        unknowns[free] += step
        owner = _handed_on(unknowns, smooth, points, owner)
        if abs(step).max() < 1e-3:
            break
    starts, _, halves = _geometry(unknowns)
    pieces = map(Piece, starts.tolist(), np.roll(starts, -1).tolist(), halves.tolist())
    return [
        FittedSide(piece, points[owner == n], sides[n].smooth) for n, piece in enumerate(pieces)
    ]


def _first_guess(sides: list[FittedSide], tolerance: float) -> tuple[Reals, Mask]:
    """The unknowns, and which of them may change. Lines stay straight, and level ones level."""
    pieces = [side.piece for side in sides]
    unknowns = np.array([(piece.start.real, piece.start.imag, piece.half) for piece in pieces])
    free = np.ones(unknowns.shape, dtype=bool)
    for n, side in enumerate(sides):
        if side.piece.half:
            continue
        free[n, _HALF] = False
        ends = [n, (n + 1) % len(sides)]
        for axis, values in ((_X, side.points.real), (_Y, side.points.imag)):
            is_level = np.ptp(unknowns[ends, axis]) < min(tolerance, side.piece.chord / 10)
            if is_level and len(values) > 2 and free[ends, axis].all():
                unknowns[ends, axis] = _level(values, tolerance)
                free[ends, axis] = False
    return unknowns, free


def _level(values: Reals, tolerance: float) -> float:
    """The coordinate that the points of a level or upright line share."""
    median = np.median(values)
    close = values[abs(values - median) <= tolerance]
    return on_grid(np.mean(close[2:-2]) if len(close) > 8 else median)


def _geometry(unknowns: Reals) -> tuple[Points, Points, Reals]:
    """Each side's start, chord and half turn."""
    start = unknowns[:, _X] + 1j * unknowns[:, _Y]
    chord = np.roll(start, -1) - start
    return start, np.where(chord == 0, 1e-9, chord), unknowns[:, _HALF]


def _step(
    unknowns: Reals, free: Mask, smooth: Mask, points: Points, owner: Indices, tolerance: float
) -> Reals:
    """A damped Gauss-Newton step in the free unknowns."""
    misses, miss_slopes = _misses(unknowns, smooth, points, owner, tolerance)
    kinks, kink_slopes = _kinks(unknowns, np.flatnonzero(smooth))
    residuals = np.append(misses, _STIFF * kinks)
    jacobian = sparse.vstack([miss_slopes, _STIFF * kink_slopes]).tocsc()[:, np.flatnonzero(free)]

    # How many pixels a unit of each unknown moves its side: `half`, about a quarter of the chord.
    _, chord, _ = _geometry(unknowns)
    leverage = np.ones(unknowns.shape)
    leverage[:, _HALF] += abs(chord) / 4
    leverage = leverage[free]

    normal_matrix = jacobian.T @ jacobian + sparse.diags_array(0.01 * leverage**2)
    step = np.atleast_1d(spsolve(normal_matrix.tocsc(), -jacobian.T @ residuals))
    pixels_moved = abs(step * leverage).max()
    return step * min(1.0, _LONGEST_STEP / (pixels_moved + 1e-30))


def _misses(
    unknowns: Reals, smooth: Mask, points: Points, owner: Indices, tolerance: float
) -> tuple[Reals, sparse.coo_array]:
    """How far each point is from its side, and the derivatives, as (points, unknowns).

    Both are weighted, so that outliers and blurred corners count for little.
    """
    start, chord, half = (values[owner] for values in _geometry(unknowns))
    following = (owner + 1) % len(unknowns)
    local = points - start
    misses = offset(local, chord, half)
    at_first_corner = (abs(local) < _CORNER) & ~smooth[owner]
    at_last_corner = (abs(local - chord) < _CORNER) & ~smooth[following]
    weights = np.where(at_first_corner | at_last_corner, 0.05, 1.0)
    weights /= np.hypot(1, (misses / (2 * tolerance)) ** 2)

    # Each is a side, one of its unknowns, and the misses when that is nudged.
    nudges = [
        (owner, _X, offset(local - _NUDGE, chord - _NUDGE, half)),
        (owner, _Y, offset(local - 1j * _NUDGE, chord - 1j * _NUDGE, half)),
        (owner, _HALF, offset(local, chord, half + _NUDGE)),
        (following, _X, offset(local, chord + _NUDGE, half)),
        (following, _Y, offset(local, chord + 1j * _NUDGE, half)),
    ]
    slopes = [
        (side, unknown, weights * (nudged - misses) / _NUDGE) for side, unknown, nudged in nudges
    ]
    return weights * misses, _jacobian(slopes, unknowns.size)


def _kinks(unknowns: Reals, joints: Indices) -> tuple[Reals, sparse.coo_array]:
    """The angle at the start of each of these sides, and the derivatives, as (joints, unknowns)."""
    _, chord, half = _geometry(unknowns)
    before = (joints - 1) % len(half)
    after = (joints + 1) % len(half)
    kinks = np.angle(chord[joints] / chord[before] * np.exp(-1j * (half[joints] + half[before])))
    # A change d of a chord turns it by Im(d / chord).
    arriving = 1 / chord[before]
    leaving = 1 / chord[joints]
    minus_one = -np.ones(len(joints))
    slopes = [
        (before, _X, arriving.imag),
        (before, _Y, arriving.real),
        (before, _HALF, minus_one),
        (joints, _X, -(arriving + leaving).imag),
        (joints, _Y, -(arriving + leaving).real),
        (joints, _HALF, minus_one),
        (after, _X, leaving.imag),
        (after, _Y, leaving.real),
    ]
    return kinks, _jacobian(slopes, unknowns.size)


def _jacobian(slopes: list[tuple[Indices, int, Reals]], width: int) -> sparse.coo_array:
    """A matrix from entries (side, unknown, slope), whose arrays hold a value for each row."""
    height = len(slopes[0][0])
    rows = np.tile(np.arange(height), len(slopes))
    columns = np.concatenate([3 * side + unknown for side, unknown, _ in slopes])
    values = np.concatenate([slope for _, _, slope in slopes])
    return sparse.coo_array((values, (rows, columns)), shape=(height, width))


def _handed_on(unknowns: Reals, smooth: Mask, points: Points, owner: Indices) -> Indices:
    """The new owners. A smooth joint slides along the edge, and points it passes change sides."""
    start, chord, half = (values[owner] for values in _geometry(unknowns))
    count = len(unknowns)
    from_start = (points - start) / chord  # in chords
    from_end = from_start - 1
    is_before = (abs(from_start) < 0.5) & ((from_start * np.exp(1j * half)).real < 0)
    is_beyond = (abs(from_end) < 0.5) & ((from_end * np.exp(-1j * half)).real > 0)
    goes_back = smooth[owner] & is_before
    goes_on = smooth[(owner + 1) % count] & is_beyond
    return (owner - goes_back + goes_on) % count
