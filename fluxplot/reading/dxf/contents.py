"""What a DXF sheet holds, in the plane of the section."""

from dataclasses import dataclass, field

from ..traced.notes import Notes
from ..traced.pieces import Piece


@dataclass(frozen=True)
class Lettering:
    at: complex
    words: str


@dataclass(frozen=True)
class Arrow:
    """An arrowhead, from the middle of its base to its tip.

    A tick or a block has both in one place.
    """

    base: complex
    tip: complex
    reach: float = 0.0  # of a block: its line stops short of the tip by up to this much


@dataclass(frozen=True)
class Marks:
    """Annotation. It is never part of the section, but tells what the curves near it are."""

    texts: list[Lettering] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)
    measured: list[complex] = field(default_factory=list)  # the ends of linear dimensions


@dataclass(frozen=True)
class Contents:
    """Loose pieces, sorted by what they may be, and the annotation among them."""

    curves: list[Piece]
    hatching: list[Piece]  # the boundaries of hatches
    hatch_count: int
    hatch_notes: Notes  # to be told only if the hatching is used
    dashed: list[Piece]
    hidden: list[Piece]  # on layers that are off or frozen
    marks: Marks
    layers: list[str]  # all those that hold curves
