"""The closed loops of a DXF file with materials, and what each says of the area within it."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from typing import Any

import shapely

from ...errors import GeometryError
from ..traced.notes import Notes, counted, on_layers
from ..traced.pieces import Loop, Piece, place, point
from ..traced.planar import area_of, linework
from .annotation import is_on_annotation_layer
from .contents import Contents
from .gaps import close_gaps, report_gaps
from .loops import chain
from .network import SAME, mend, snapped
from .openings import open_loop_error, openings
from .picking import layer_key

SLACK = 1e-3  # of a loop's area: what sampling its arcs may put on the wrong side of another


class Filling(Enum):
    MATERIAL = auto()  # the layer's
    TOP_LEVEL = auto()  # the geometry file's own k or material
    NOTHING = auto()


@dataclass(frozen=True, eq=False)
class Claim:
    """A loop, and what fills it where no smaller loop says otherwise."""

    loop: Loop
    filling: Filling = Filling.NOTHING
    material: str | None = None
    hatch: int | None = None  # the entity, if the loop bounds a hatch

    @cached_property
    def area(self) -> Any:
        area = area_of(self.loop)
        shapely.prepare(area)
        return area

    @property
    def layer(self) -> str:
        return self.loop[0].layer

    @property
    def is_solid(self) -> bool:
        return self.filling is not Filling.NOTHING

    @property
    def rank(self) -> float:
        """The lowest wins. A material wins over a hollow that is drawn for it to fill."""
        return float(self.area.area) * (1 if self.is_solid else 1 + SLACK)

    def shared_with(self, other: "Claim") -> float:
        """The share of this loop's area that lies in the other."""
        return float(self.area.intersection(other.area).area / self.area.area)

    def surrounds(self, other: "Claim") -> bool:
        is_larger = self.area.area > (1 + SLACK) * other.area.area
        return is_larger and other.shared_with(self) > 1 - SLACK


def material_claims(
    contents: Contents, materials: Mapping[str, str], size: float, gap: float | None, notes: Notes
) -> list[Claim]:
    """The loops on the layers of `materials`, which go by `layer_key`. The largest comes first."""
    claims = []
    curves = _grouped(contents.curves, lambda piece: layer_key(piece.layer))
    hatching = _grouped(contents.hatching, lambda piece: layer_key(piece.layer))
    for layer, material in materials.items():
        hatched = [
            Claim(loop, Filling.MATERIAL, material, hatch=loop[0].entity)
            for hatch in _grouped(hatching[layer], lambda piece: piece.entity).values()
            for loop in _loops_of_material(hatch, [], size, gap, notes)
        ]
        loops = _loops_of_material(curves[layer], hatched, size, gap, notes)
        claims += hatched + [Claim(loop, Filling.MATERIAL, material) for loop in loops]
    claims = _with_hollows([claim for claim in claims if claim.area.area > 0], notes)
    _check_overlaps([claim for claim in claims if claim.is_solid], claims, size, notes)
    return claims


def other_claims(curves: list[Piece], size: float, gap: float | None) -> list[Claim]:
    """The loops among curves that have no material."""
    unmarked = [piece for piece in curves if not is_on_annotation_layer(piece)]
    loops, _ = _loops_among(unmarked, size, gap, Notes())
    claims = [Claim(loop) for loop in loops]
    return [claim for claim in claims if claim.area.area > 0]


def _grouped(pieces: Iterable[Piece], key: Callable[[Piece], Hashable]) -> dict[Any, list[Piece]]:
    groups = defaultdict(list)
    for piece in pieces:
        groups[key(piece)].append(piece)
    return groups


def _loops_of_material(
    pieces: list[Piece], hatched: list[Claim], size: float, gap: float | None, notes: Notes
) -> list[Loop]:
    """The loops of one layer or hatch. To skip an open one would lose a part, so it is an error."""
    loops, loose = _loops_among(pieces, size, gap, notes)
    filled = shapely.union_all([*map(area_of, loops), *(claim.area for claim in hatched)])
    near_filled = filled.buffer(2e-4 * size)
    stray = [piece for piece in loose if not near_filled.covers(linework([piece]))]
    unclosed = [] if hatched else openings(loose, [], size)
    if narrow := [opening for opening in unclosed if opening.is_narrow]:
        raise open_loop_error(narrow[0].pieces, narrow[0].bridges, size)
    if stray and not loops and not hatched:
        raise open_loop_error(stray, [], size)
    if loose and (stray or not hatched):
        first = (stray or loose)[0]
        notes.warnings.append(
            f"Skipped {counted(len(loose), 'loose line')}{on_layers([first.layer])}, as at "
            f"{place(first.at(0.5), size)}. Only closed loops take a material: draw each part "
            "whole on its own layer, or hatch it."
        )
    return loops


def _loops_among(
    pieces: list[Piece], size: float, gap: float | None, notes: Notes
) -> tuple[list[Loop], list[Piece]]:
    """The loops that the pieces make, and the pieces that make none."""
    loops = []
    rest = []
    # What is closed by itself stays apart from the loops that share its edges.
    for entity in _grouped(pieces, lambda piece: piece.entity).values():
        joined = [piece for piece in snapped(entity, SAME * size) if piece.start != piece.end]
        chains = chain(joined)
        if chains.loose or chains.branches:
            rest += joined
        else:
            loops += chains.loops
    if not rest:
        return loops, []
    joined, roundings = mend(rest, size, Notes())
    closed, gaps = close_gaps(joined, roundings, size, gap, notes)
    report_gaps(gaps, size, gap is not None, notes)
    chains = chain(closed)
    return loops + chains.loops, chains.loose


def _with_hollows(claims: list[Claim], notes: Notes) -> list[Claim]:
    """The claims, largest first, with nothing in a hatch's islands or a hollow part's bore."""
    claims = sorted(claims, key=lambda claim: -claim.area.area)
    tree = shapely.STRtree([claim.area for claim in claims])
    for index, claim in enumerate(claims):
        earlier = [claims[n] for n in sorted(tree.query(claim.area).tolist()) if n < index]
        if _is_hollow(claim, [other for other in earlier if other.surrounds(claim)]):
            claims[index] = replace(claim, filling=Filling.NOTHING, material=None)
    if layers := [claim.layer for claim in claims if not claim.is_solid and claim.hatch is None]:
        notes.remarks.append(
            f"A loop directly inside another of its layer is a hollow{on_layers(layers)}."
        )
    return claims


def _is_hollow(claim: Claim, around: list[Claim]) -> bool:
    """`around` are the loops that surround this one, the smallest last."""
    if claim.hatch is not None:
        return sum(other.hatch == claim.hatch for other in around) % 2 == 1
    return any(
        other.is_solid
        and other.layer == claim.layer
        and other.area.area <= (1 + SLACK) * around[-1].area.area
        and not other.area.boundary.intersection(claim.area.boundary).length
        for other in around
    )


def _check_overlaps(solids: list[Claim], claims: list[Claim], size: float, notes: Notes) -> None:
    """Where neither of two loops is inside the other, the drawing does not say which is meant."""
    hollows = [claim for claim in claims if not claim.is_solid]
    for larger, smaller in _rivals(solids):
        shared = larger.area.intersection(smaller.area)
        own = [each.area for each in hollows if each.layer in (larger.layer, smaller.layer)]
        both = shared.difference(shapely.union_all(own))
        if both.area < SLACK * smaller.area.area or larger.surrounds(smaller):
            continue
        inside = complex(*both.point_on_surface().coords[0])
        loops = f"Loops{on_layers([larger.layer, smaller.layer])}"
        if larger.shared_with(smaller) > 1 - SLACK:
            raise GeometryError(
                f"{loops} enclose the same area, at {place(inside, size)}, so it is both "
                f"'{larger.material}' and '{smaller.material}'. Keep one.",
                point=point(inside),
            )
        notes.warnings.append(
            f"{loops} overlap at {place(inside, size)}. The smaller wins, so that is "
            f"'{smaller.material}'. Trim one if it is not."
        )


def _rivals(solids: list[Claim]) -> Iterator[tuple[Claim, Claim]]:
    """Each two loops of different materials that touch, the larger first."""
    tree = shapely.STRtree([claim.area for claim in solids])
    for index, claim in enumerate(solids):
        for later in sorted(tree.query(claim.area, "intersects").tolist()):
            if later > index and solids[later].material != claim.material:
                yield claim, solids[later]
