"""Leaves out what the clipping boundary of a block hides."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import shapely
from ezdxf.math import Matrix44, Vec3
from ezdxf.xclip import XClip

from ...problem.checks import shown
from ..traced.notes import Notes
from ..traced.pieces import Piece, extent, sample
from ..traced.planar import linework
from .network import GAP, SAME, connected, is_one_line, snapped


@dataclass(frozen=True, eq=False)
class Clip:
    """A block shows only inside these corners, or only outside them if the clip is inverted."""

    block: str
    corners: list[Vec3]
    is_inverted: bool


def clip_of(insert: Any, matrix: Matrix44) -> Clip | None:
    """`matrix` takes the block's coordinates to the drawing's."""
    if not insert.has_extension_dict:
        return None
    clipping = XClip(insert)
    if not clipping.is_clipping_enabled:
        return None
    path = clipping.get_block_clipping_path()
    corners = [Vec3(corner) for corner in path.inverted_clip or path.vertices]
    if len(corners) == 2:
        low, high = corners
        corners = [low, Vec3(high.x, low.y), high, Vec3(low.x, high.y)]
    if len(corners) < 3:
        return None
    return Clip(insert.dxf.name, list(matrix.transform_vertices(corners)), bool(path.inverted_clip))


def unclipped(
    pieces: list[Piece], clips: Sequence[Sequence[Clip]], facing: Matrix44, notes: Notes
) -> list[Piece]:
    """The pieces that show. `clips` holds those of each entity.

    A chain that is partly hidden stays whole, since a cut loop is no shape.
    """
    clipped: dict[Clip, list[int]] = defaultdict(list)
    for n, piece in enumerate(pieces):
        for clip in clips[piece.entity]:
            clipped[clip].append(n)
    size = extent(sample(pieces)) if clipped else 0.0
    if not size:
        return pieces
    joined = snapped(pieces, SAME * size)
    numbers = {id(piece): n for n, piece in enumerate(joined)}
    hidden: set[int] = set()
    cut: dict[int, Clip] = {}
    for clip, members in clipped.items():
        corners = [(corner.x, corner.y) for corner in facing.transform_vertices(clip.corners)]
        window = shapely.make_valid(shapely.Polygon(corners))
        for chain in connected([joined[n] for n in members]):
            share = _share_shown(chain, window, clip.is_inverted, SAME * size)
            if share < GAP:
                hidden.update(numbers[id(piece)] for piece in chain)
            elif share < 1 - GAP and not is_one_line(chain):
                cut[numbers[id(chain[0])]] = clip
    for block in sorted({clip.block for n, clip in cut.items() if n not in hidden}):
        notes.warnings.append(
            f"The block {shown(block)} is clipped through a curve, which was read whole. Explode "
            "and trim it."
        )
    notes.skipped["pieces hidden by clipping"] += len(hidden)
    return [piece for n, piece in enumerate(pieces) if n not in hidden]


def _share_shown(chain: list[Piece], window: Any, is_inverted: bool, margin: float) -> float:
    """The share of a chain's length that shows. What lies on the window's edge does."""
    lines = linework(chain)
    if not lines.length:
        return 1.0
    if is_inverted:
        shown_part = lines.difference(window.buffer(-margin))
    else:
        shown_part = lines.intersection(window.buffer(margin))
    return float(shown_part.length / shapely.union_all(lines).length)
