"""Refuse the layers that miss the solid, and warn of those that have no effect on it."""

from collections import defaultdict

from ..errors import GeometryError
from ..problem import Problem
from .arrangement import Piece
from .frame import Frame
from .layers import Role
from .section import VOID
from .stack import Stack


def check_places(problem: Problem, stack: Stack, pieces: list[Piece], frame: Frame) -> list[str]:
    """The warnings about patches, holes, slits and regions that are partly or wholly idle."""
    warnings = _check_patches(stack, pieces, frame)
    _refuse_outside_outline(stack, pieces, frame)
    warnings += _idle_cut_warnings(stack, pieces)
    warnings += _idle_region_warnings(problem, stack, pieces)
    return warnings


def _check_patches(stack: Stack, pieces: list[Piece], frame: Frame) -> list[str]:
    """A patch may run on past the end of a surface, but may not miss it or cross the solid."""
    if not stack.patches:
        return []
    pieces_of: dict[int, list[Piece]] = defaultdict(list)
    for piece in pieces:
        for index in piece.on.keys() & stack.patches:
            pieces_of[index].append(piece)

    warnings = []
    for index, own in pieces_of.items():
        stray = [piece for piece in own if not stack.is_surface(piece)]
        if not stray:
            continue
        patch = stack.layers[index]
        place = stray[0].curve.at(0.5)
        cause = f"Patch {patch.number} is off the surface at {frame.describe(place)}"
        crosses_solid = any(stack.material(piece.left) != VOID for piece in stray)
        if len(stray) == len(own) or crosses_solid:
            raise GeometryError(
                f"{cause}. A patch runs along an edge: give 'through' for an arc, "
                "and one patch for each side of a corner.",
                patch.where,
                frame.point(place),
            )
        if not all(stack.is_clipped_away(piece.left) for piece in stray):
            warnings.append(f"{cause}; only its part on the surface counts.")
    return warnings


def _refuse_outside_outline(stack: Stack, pieces: list[Piece], frame: Frame) -> None:
    areas = stack.holes | stack.regions  # for these, to touch the outline is not enough
    in_outline: set[int] = set()
    for piece in pieces:
        for within in (piece.left, piece.right):
            if within & stack.outlines:
                in_outline |= within
                in_outline |= piece.on.keys() - areas

    for index, layer in enumerate(stack.layers):
        if index not in in_outline and layer.role in (Role.HOLE, Role.REGION, Role.SLIT):
            place = layer.curves[0].start
            raise GeometryError(
                f"{layer.name.capitalize()} lies outside the outline, "
                f"near {frame.describe(place)}. Check its place and the units.",
                layer.where,
                frame.point(place),
            )


def _idle_cut_warnings(stack: Stack, pieces: list[Piece]) -> list[str]:
    """Of the holes and slits that cut no solid."""
    effective: set[int] = set()
    for piece in pieces:
        for within in (piece.left, piece.right):
            # The half of a body of revolution at x < 0 may be drawn or not.
            if stack.material(within) != VOID or stack.is_clipped_away(within):
                effective.update(within, piece.on)
    return [
        f"{layer.name.capitalize()} lies within a hole, so it has no effect."
        for index, layer in enumerate(stack.layers)
        if index not in effective and layer.role in (Role.HOLE, Role.SLIT)
    ]


def _idle_region_warnings(problem: Problem, stack: Stack, pieces: list[Piece]) -> list[str]:
    """Of the regions that give no solid their material."""
    if not stack.regions:
        return []
    unclipped: set[int] = set()
    over_solid: set[int] = set()
    showing: set[int] = set()
    for piece in pieces:
        for within in (piece.left, piece.right):
            regions = within & stack.regions
            if not stack.is_clipped_away(within):
                unclipped |= regions
            if regions and stack.material(within) != VOID:
                over_solid |= regions
                showing.add(max(regions))

    warnings = []
    for index in sorted(unclipped - showing):
        layer = stack.layers[index]
        subject = layer.name.capitalize()
        region = problem.regions[layer.number - 1]
        if name := region.name or region.material:
            subject += f" ('{name}')"
        if index in over_solid:
            cause = "is wholly covered by later regions"
            advice = "List it after them."
        else:
            cause = "lies within a hole"
            advice = "To fill a hole with it, remove the hole."
        warnings.append(f"{subject} {cause}, so it has no effect. {advice}")
    return warnings
