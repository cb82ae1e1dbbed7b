"""Finds the loops that loose lines would make but for gaps, and says where those gaps are."""

import math
from dataclasses import dataclass
from typing import Any

from ...errors import GeometryError
from ...words import listed
from ..traced.notes import OpenLoopError, counted, on_layers
from ..traced.pieces import Piece, place, point
from ..traced.planar import area_of, linework, spot, tree_of
from .loops import chain
from .network import SAME, by_end, connected, nearest_pairs

# The widest gap that still suggests a loop, as a fraction of the length that is drawn:
_IN_ONE_STRAND = 0.68  # so that half a circle counts, and a leader with a square bend does not
_BETWEEN_STRANDS = 0.3
_NARROW = 0.05  # of the way round
_BRIDGE = -1  # in place of the number of an entity


@dataclass(frozen=True)
class Opening:
    """A loop with gaps: what it would enclose, what is drawn of it, and a line across each gap."""

    area: Any
    pieces: list[Piece]
    bridges: list[Piece]

    @property
    def is_narrow(self) -> bool:
        """Whether so little is missing that a loop was surely meant."""
        return bool(sum(bridge.chord for bridge in self.bridges) < _NARROW * self.area.length)


def openings(loose: list[Piece], others: list[Piece], size: float) -> list[Opening]:
    """The loops with gaps. An end on another line, loose or of the `others`, is no gap."""
    if not loose:
        return []
    found = []
    for loop in chain(loose + _bridges(loose, others, size)).loops:
        bridges = [piece for piece in loop if piece.entity == _BRIDGE]
        area = area_of(loop)
        if bridges and area.area > (SAME * size) ** 2:
            found.append(
                Opening(area, [piece for piece in loop if piece.entity != _BRIDGE], bridges)
            )
    return found


def _bridges(loose: list[Piece], others: list[Piece], size: float) -> list[Piece]:
    lines = tree_of(loose + others)
    strands = connected(loose)
    lengths = [linework(strand).length for strand in strands]
    tips = [
        (z, n)
        for n, strand in enumerate(strands)
        for z in tips_of(strand)
        if len(lines.query(spot(z), "dwithin", SAME * size)) == 1
    ]
    bridges = []
    taken: set[int] = set()
    for i, j in nearest_pairs([z for z, _ in tips], math.inf):
        a, first = tips[i]
        b, second = tips[j]
        share = _IN_ONE_STRAND if first == second else _BETWEEN_STRANDS
        if not taken & {i, j} and abs(a - b) < share * max(lengths[first], lengths[second]):
            taken |= {i, j}
            bridges.append(Piece(a, b, entity=_BRIDGE))
    return bridges


def tips_of(pieces: list[Piece]) -> list[complex]:
    """The ends that meet no other."""
    return [z for z, met in by_end(pieces).items() if len(met) == 1]


def open_loop_error(pieces: list[Piece], bridges: list[Piece], size: float) -> GeometryError:
    """The error for a loop that does not close. `bridges` span its gaps, where they are known."""
    tips = sorted(tips_of(pieces) or [pieces[0].start], key=point)
    layers = on_layers(piece.layer for piece in pieces)
    cause = (
        f"A loop is open: it has {counted(len(tips), 'loose end')}{layers}, "
        f"at {listed((place(z, size) for z in tips), 8)}."
    )
    advice = "Join them, or give the drawing a 'gap', the widest to close."
    if bridges:
        widest = max(bridges, key=lambda bridge: bridge.chord)
        which = "widest gap" if len(bridges) > 1 else "gap"
        cause += f" The {which} is {widest.chord:.3g}, at {place(widest.at(0.5), size)}."
        advice = f"Join the ends, or add 'gap: {_rounded_up(widest.chord):g}' to the drawing."
    return OpenLoopError(
        f"{cause} {advice} If the lines are not part of the section, delete them or pick its "
        "layers with 'only'.",
        point=point(tips[0]),
    )


def _rounded_up(width: float) -> float:
    """To two digits, and a little over."""
    step = 10.0 ** (math.floor(math.log10(width)) - 1)
    return math.ceil(width / step + 1e-6) * step
