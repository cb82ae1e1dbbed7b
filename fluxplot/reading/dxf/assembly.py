"""Puts a section together from loops of several materials. The innermost loop wins."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import dropwhile

import numpy as np
import shapely

from ...arrays import Points
from ...errors import GeometryError
from ..traced.fills import Fill, Traced
from ..traced.nesting import nest
from ..traced.notes import Notes, counted, on_layers
from ..traced.pieces import Loop, Piece, extent, place, sample
from ..traced.planar import spots
from .claims import SLACK, Claim, Filling, material_claims, other_claims
from .contents import Contents
from .junctions import cut_at_junctions, numbered, shared_edges
from .leftovers import Solid
from .loops import walk_faces
from .network import GAP, SAME
from .picking import layer_key
from .selection import Wishes

_TOUCHING = 1e-5  # of the size: parts this close were meant to touch, unless `gap` says otherwise
_WAY_OUT = (
    "Make the parts touch, give the widest gap between them as 'gap', give a material to the layer "
    "that joins them, or pick one with a point in it as 'at: [x, y]'."
)


@dataclass(frozen=True)
class Materials:
    """The material of each layer, by `layer_key`; and what else the geometry file gives."""

    of_layers: Mapping[str, str]
    has_top_level: bool  # a k or a material
    names_holes: bool


def assemble(contents: Contents, materials: Materials, wishes: Wishes, notes: Notes) -> Traced:
    """The section that the loops of the materials make together."""
    layers = materials.of_layers
    everything = contents.curves + contents.hatching
    drawn = [piece for piece in everything if layer_key(piece.layer) in layers]
    size = extent(sample(drawn)) if drawn else 0.0
    claims = material_claims(contents, layers, size, wishes.gap, notes) if size else []
    if not claims:
        raise GeometryError(
            "The layers of the materials hold no closed loop. Draw each part as one, or hatch it."
        )
    rest = [piece for piece in contents.curves if layer_key(piece.layer) not in layers]
    others = other_claims(rest, size, wishes.gap)
    claims += _ground(others, claims, notes) if materials.has_top_level else []
    claims += _holes(others, claims, materials.names_holes, size, notes)
    labels = [piece for piece in rest if piece.boundary]

    reach = _TOUCHING * size if wishes.gap is None else max(1.001 * wishes.gap, SAME * size)
    claims, edges = _joined(claims, labels, reach, size)
    left, right = _beside(edges, size)
    on_left = _winners(claims, left)
    on_right = _winners(claims, right)
    surface = [
        edge if inner else edge.reversed()
        for edge, inner, outer in zip(edges, on_left, on_right, strict=True)
        if bool(inner) != bool(outer)
    ]
    outline, holes = nest(_loops_of(surface), _WAY_OUT, notes, wishes.at)

    solid = Solid(outline, holes)
    is_kept = shapely.intersects(solid.area, spots(np.concatenate([left, right])))
    showing = {claim for claim, kept in zip(on_left + on_right, is_kept, strict=True) if kept}
    kept_surface = [piece for loop in (outline, *holes) for piece in loop]
    if wishes.gap is None:
        _warn_of_cracks(kept_surface, claims, size, notes)
    _warn_of_idle_labels(labels, kept_surface, solid, notes)
    _report_left_out(others, claims, solid, notes)
    return _traced(outline, holes, [claim for claim in claims if claim in showing])


def _ground(others: list[Claim], claims: list[Claim], notes: Notes) -> list[Claim]:
    """The smallest loop round all the materials, which is of the top-level one."""
    parts = shapely.union_all([claim.area for claim in claims])
    around = [
        other
        for other in others
        if parts.difference(other.area).area < SLACK * parts.area
        and other.area.area > (1 + SLACK) * parts.area
    ]
    if not around:
        return []
    ground = min(around, key=lambda other: other.area.area)
    notes.remarks.append(
        f"The loop round the materials{on_layers([ground.layer])} is the outline, and is of the "
        "file's top-level material."
    )
    return [replace(ground, filling=Filling.TOP_LEVEL)]


def _holes(
    others: list[Claim], claims: list[Claim], are_named: bool, size: float, notes: Notes
) -> list[Claim]:
    """The loops without a material that cut the solid."""
    solids = [claim for claim in claims if claim.is_solid]
    parts = shapely.union_all([claim.area for claim in solids])
    holes = []
    for other in others:
        touched = [claim for claim in solids if claim.area.intersects(other.area)]
        inner = [claim.area for claim in touched if claim.rank < other.rank]
        uncovered = other.area.difference(shapely.union_all(inner))
        if uncovered.intersection(parts).area < 10 * SLACK * other.area.area:
            continue
        if any(piece.boundary for piece in other.loop):
            holes.append(other)
            continue
        # A hatch shows its own holes, so a loop that is drawn over it is only a line.
        is_hatched = any(claim.hatch is not None and claim.surrounds(other) for claim in touched)
        if is_hatched or not parts.contains_properly(other.area):
            continue
        holes.append(other)
        if not are_named:
            notes.warnings.append(
                f"The loop at {place(other.loop[0].start, size)}{on_layers([other.layer])} has no "
                "material, so it is a hole. Name its layer under 'layers', or give 'holes'."
            )
    return holes


def _joined(
    claims: list[Claim], labels: list[Piece], reach: float, size: float
) -> tuple[list[Claim], list[Piece]]:
    """The claims with their edges shared, the weakest first; and each edge once."""
    claims = sorted(claims, key=lambda claim: -claim.rank)
    pieces = [piece for n, claim in enumerate(claims) for piece in numbered(claim.loop, n)]
    parts = cut_at_junctions(pieces + numbered(labels, len(claims)), reach)
    edges = shared_edges(parts, reach, size)
    loops: dict[int, Loop] = defaultdict(list)
    for part, edge in zip(parts, edges, strict=True):
        loops[part.entity].append(edge if edge.start == part.start else edge.reversed())
    for n, claim in enumerate(claims):
        loop = loops[n]
        if len(sample(loop or claim.loop[:1])) < 5 or not Claim(loop).area.area:
            raise GeometryError(
                f"The loop at {place(claim.loop[0].start, size)}{on_layers([claim.layer])} is "
                f"thinner than {reach:.2g}, the widest gap to close. Give a smaller 'gap'."
            )
    joined = [replace(claim, loop=loops[n]) for n, claim in enumerate(claims)]
    return joined, list(dict.fromkeys(edges))


def _beside(edges: list[Piece], size: float) -> tuple[Points, Points]:
    """A point just left of each edge, and one just right, as the loops' polygons have it."""
    chords = np.array([edge.samples[(len(edge.samples) - 1) // 2 :][:2] for edge in edges])
    along = chords[:, 1] - chords[:, 0]
    step = 0.1j * SAME * size * along / abs(along)
    middles = chords.mean(axis=1)
    return middles + step, middles - step


def _winners(claims: list[Claim], points: Points) -> list[Claim | None]:
    """The claim that holds at each point, of claims with the weakest first; None in a void."""
    tree = shapely.STRtree([claim.area for claim in claims])
    which_point, which_claim = tree.query(spots(points), "intersects")
    strongest = np.full(len(points), -1)
    np.maximum.at(strongest, which_point, which_claim)
    return [claims[n] if n >= 0 and claims[n].is_solid else None for n in strongest]


def _loops_of(surface: list[Piece]) -> list[Loop]:
    """The loops of pieces that have the solid on their left."""
    forward = set(surface)
    return [loop for loop in walk_faces(surface) if loop[0] in forward]


def _traced(outline: Loop, holes: list[Loop], claims: list[Claim]) -> Traced:
    ground = claims[0].material
    over_ground = dropwhile(lambda claim: claim.material == ground, claims)
    fills = [
        Fill([replace(piece, boundary=None) for piece in claim.loop], claim.material)
        for claim in over_ground
    ]
    return Traced(outline, holes, ground, fills)


def _warn_of_cracks(surface: list[Piece], claims: list[Claim], size: float, notes: Notes) -> None:
    """Parts that just fail to touch pass no heat to each other, and the eye cannot see it."""
    long = [piece for piece in surface if piece.chord > 5 * GAP * size and not piece.boundary]
    middles = np.array([piece.at(0.5) for piece in long], dtype=complex)
    outward = np.array([-1j * piece.heading(0.5) for piece in long], dtype=complex)
    across = _winners(claims, middles + 0.5 * GAP * size * outward)
    if cracks := [middle for middle, claim in zip(middles, across, strict=True) if claim]:
        notes.warnings.append(
            f"There is a gap of under {0.5 * GAP * size:.2g} in the solid at "
            f"{place(cracks[0], size)}, which nothing crosses. Give the widest gap to close as "
            "'gap', or 'gap: 0' if it is meant."
        )


def _warn_of_idle_labels(
    labels: list[Piece], surface: list[Piece], solid: Solid, notes: Notes
) -> None:
    """Warn of lines with a boundary that lie on no surface."""
    if not labels:
        return
    named = [piece.at(0.5) for piece in surface if piece.boundary]
    tree = shapely.STRtree(spots(np.array(named, dtype=complex)))
    for label in labels:
        line = shapely.linestrings(label.samples.real, label.samples.imag)
        if not len(tree.query(line, "dwithin", 10 * solid.margin)):
            notes.warnings.append(
                f"The line at {place(label.at(0.5), solid.size)}{on_layers([label.layer])} is not "
                f"on the surface, so nothing there is '{label.boundary}'. Draw it over an edge."
            )
            return


def _report_left_out(others: list[Claim], claims: list[Claim], solid: Solid, notes: Notes) -> None:
    """A loop that adjoins the solid and has no material may be a part that was forgotten."""
    claimed = shapely.union_all([solid.whole, *(claim.area for claim in claims)])
    outside = [
        other
        for other in others
        if other.area.difference(claimed).area > 10 * SLACK * other.area.area
    ]
    notes.skipped["loops with no material"] += len(outside)
    adjoining = [
        other
        for other in outside
        if shapely.dwithin(other.area.boundary, solid.whole, solid.margin)
        or (other.area.contains(solid.whole) and other.loop[0].boundary)
    ]
    if adjoining:
        layers = on_layers(other.layer for other in adjoining)
        notes.warnings.append(
            f"Skipped {counted(len(adjoining), 'loop')}{layers} with no material, as at "
            f"{place(adjoining[0].loop[0].start, solid.size)}. If that is part of the section, "
            "name its material under 'layers'; if not, pick the layers with 'only'."
        )
