"""Makes a traced shape exactly symmetric where it is so to within the tracing, so that only a part need be solved."""

from dataclasses import replace

import numpy as np
import shapely

from ..traced.pieces import Loop, Piece, sample

_SLIDE = 4  # pixels: a smooth joint is placed well across its edge, but not along it


def symmetrized(loops: list[Loop], tolerance: float) -> list[Loop]:
    z = sample(piece for loop in loops for piece in loop)
    x, y = (round(2 * (values.min() + values.max())) / 2 for values in (z.real, z.imag))
    for mirror in ((x, -1, 1j), (1j * y, 1, -1j)):
        loops = _averaged(loops, mirror, tolerance) or loops
    return loops


def _averaged(
    loops: list[Loop], mirror: tuple[complex, complex, complex], tolerance: float
) -> list[Loop] | None:
    """Each piece goes halfway to the image of its twin; None if any has no twin."""
    pieces = [piece for loop in loops for piece in loop]
    images = [piece.mapped(*mirror).reversed() for piece in pieces]
    middles, imaged = (
        shapely.points([(p.at(0.5).real, p.at(0.5).imag) for p in group])
        for group in (pieces, images)
    )
    twins = [images[n] for n in shapely.STRtree(imaged).nearest(middles)]
    if not all(_alike(piece, twin, tolerance) for piece, twin in zip(pieces, twins, strict=True)):
        return None
    means = map(_mean, pieces, twins)
    averaged = [[next(means) for _ in loop] for loop in loops]
    closed = all(
        abs(loop[n - 1].end - piece.start) < 1e-9
        for loop in averaged
        for n, piece in enumerate(loop)
    )
    return averaged if closed else None


def _alike(piece: Piece, twin: Piece, tolerance: float) -> bool:
    if (
        piece.is_straight != twin.is_straight
        or max(abs(piece.start - twin.start), abs(piece.end - twin.end)) > _SLIDE
    ):
        return False
    return bool(abs(piece.offset(twin.at(np.linspace(0, 1, 5)))).max() <= tolerance)


def _mean(piece: Piece, twin: Piece) -> Piece:
    fields = ("start", "end", "half", "squash")
    return replace(
        piece, **{name: (getattr(piece, name) + getattr(twin, name)) / 2 for name in fields}
    )
