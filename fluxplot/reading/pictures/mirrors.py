"""Makes a shape exactly symmetric where it is so to within the tracing, so less need be solved."""

from dataclasses import replace

from ..traced.pieces import Loop, Piece, sample
from ..traced.planar import nearest

_SLIDE = 4  # pixels: a smooth joint is placed well across its edge, but not along it


def symmetrized(loops: list[Loop], tolerance: float) -> list[Loop]:
    points = sample(piece for loop in loops for piece in loop)
    # Twice the middle, with the mirror on a quarter of a pixel.
    twice_x = round(2 * (points.real.min() + points.real.max())) / 2
    twice_y = round(2 * (points.imag.min() + points.imag.max())) / 2
    # As the arguments of `Piece.mapped`:
    left_to_right = (twice_x, -1, 1j)
    top_to_bottom = (1j * twice_y, 1, -1j)
    for mirror in (left_to_right, top_to_bottom):
        loops = _averaged(loops, mirror, tolerance) or loops
    return loops


def _averaged(
    loops: list[Loop], mirror: tuple[complex, complex, complex], tolerance: float
) -> list[Loop] | None:
    """The loops with each piece halfway to the image of its twin; None if any has no twin."""
    pieces = [piece for loop in loops for piece in loop]
    images = [piece.mapped(*mirror).reversed() for piece in pieces]
    middles = [piece.at(0.5) for piece in pieces]
    image_middles = [image.at(0.5) for image in images]
    twins = [images[n] for n in nearest(image_middles, middles)]
    if not all(_alike(piece, twin, tolerance) for piece, twin in zip(pieces, twins, strict=True)):
        return None
    means = map(_mean, pieces, twins)
    averaged = [[next(means) for _ in loop] for loop in loops]
    return averaged if all(map(_is_closed, averaged)) else None


def _is_closed(loop: Loop) -> bool:
    return all(abs(loop[n - 1].end - piece.start) < 1e-9 for n, piece in enumerate(loop))


def _alike(piece: Piece, twin: Piece, tolerance: float) -> bool:
    slide = max(abs(piece.start - twin.start), abs(piece.end - twin.end))
    if piece.is_straight != twin.is_straight or slide > _SLIDE:
        return False
    return piece.runs_along(twin, tolerance)


def _mean(piece: Piece, twin: Piece) -> Piece:
    return replace(
        piece,
        start=(piece.start + twin.start) / 2,
        end=(piece.end + twin.end) / 2,
        half=(piece.half + twin.half) / 2,
        squash=(piece.squash + twin.squash) / 2,
    )
