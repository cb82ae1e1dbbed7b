"""Check a solid's generation, joints and radiation for what cannot be solved, or was not meant."""

from ..errors import GeometryError
from ..problem import Problem, checks, driving_temperature, vocabulary_of
from ..problem.laws import law_of, radiates
from ..problem.names import is_undeclared
from ..words import capitalised, listed
from .arrangement import Piece
from .layers import FAR, Layer, Role
from .section import VOID, Section
from .stack import Stack

_MOST_REMARKS = 3


def check_generation(problem: Problem, stack: Stack, pieces: list[Piece]) -> list[str]:
    """Refuse generation without end, and warn of one at the top level that no solid has."""
    generations = [problem.generation, *(region.generation for region in problem.regions)]
    if not any(generations):
        return []
    words = vocabulary_of(problem)
    showing = set()
    for piece in pieces:
        for within in (piece.left, piece.right):
            if stack.material(within) == VOID:
                continue
            layer = stack.layers[stack.fill(within)]
            showing.add(layer.number)
            is_at_horizon = FAR in piece.on.values() and not stack.is_inside(piece)
            if is_at_horizon and generations[layer.number]:
                subject = layer.name if layer.number else f"the {words.solid}"
                raise GeometryError(
                    f"{capitalised(subject)} is unbounded, so its generation would be infinite. "
                    "Give 'generation' to a finite region.",
                    layer.where,
                )
    if problem.generation and 0 not in showing:
        return [
            f"The top level's generation has no effect: regions cover all the {words.solid}, "
            "and each has only its own. Give it to the regions."
        ]
    return []


def idle_joint_warnings(stack: Stack, pieces: list[Piece]) -> list[str]:
    """Of the contact resistances that have solid on one side only.

    A layer with no solid on either side has its warning from `misplaced`.
    """
    with_contact = {
        index
        for index, layer in enumerate(stack.layers)
        if layer.contact and layer.role is not Role.OUTLINE
    }
    if not with_contact:
        return []
    beside_solid: set[int] = set()
    between_solids: set[int] = set()
    for piece in pieces:
        fills = {stack.fill(w) for w in (piece.left, piece.right) if stack.material(w) != VOID}
        slits = piece.on.keys() & stack.joints
        if fills:
            beside_solid |= fills | slits
        if stack.is_interface(piece):
            between_solids |= (fills | slits) if len(fills) == 2 else slits
    idle = with_contact & (beside_solid - between_solids)
    return [_idle_joint_warning(stack.layers[index]) for index in sorted(idle)]


def _idle_joint_warning(layer: Layer) -> str:
    cause = "touches no other solid" if layer.role is Role.REGION else "lies along the surface"
    return (
        f"{capitalised(layer.name)} {cause}, so its contact resistance has no effect. For a "
        "resistance at the surface, give a boundary such as {ambient: 20, resistance: 1e-4}."
    )


def rival_joint_remarks(stack: Stack, pieces: list[Piece]) -> list[str]:
    """Of the places where the solid on both sides has a contact resistance of its own."""
    if sum(bool(layer.contact) for layer in stack.layers) < 2:
        return []
    rivals: dict[tuple[int, int], None] = {}  # an ordered set
    for piece in pieces:
        if stack.is_interface(piece) and stack.joints.isdisjoint(piece.on):
            earlier, later = sorted(map(stack.fill, (piece.left, piece.right)))
            if earlier != later and stack.layers[earlier].contact and stack.layers[later].contact:
                rivals[earlier, later] = None
    remarks = [_rival_remark(stack.layers[a], stack.layers[b]) for a, b in sorted(rivals)]
    if len(remarks) > _MOST_REMARKS + 1:
        more = len(remarks) - _MOST_REMARKS
        remarks[_MOST_REMARKS:] = [f"The same goes for {more:,} more pairs of regions."]
    return remarks


def _rival_remark(earlier: Layer, later: Layer) -> str:
    other = earlier.name if earlier.number else "the solid round it"
    return (
        f"Where {later.name} touches {other}, both have a contact resistance. "
        f"That of {later.name}, {later.contact:g} m²·K/W, holds there; they are not added."
    )


def radiation_warnings(section: Section, temperature_unit: str) -> list[str]:
    """Radiation depends on absolute temperatures, so the built-in 1 and 0 are no mere symbols."""
    conditions = {name: section.conditions[name] for name in section.boundaries}
    undeclared = [name for name, condition in conditions.items() if is_undeclared(condition)]
    if not undeclared or not any(radiates(law_of(each)) for each in conditions.values()):
        return []
    unit = section.words.potential_unit(temperature_unit)
    levels = [
        f"{checks.shown(name)} is at {driving_temperature(conditions[name]):g} {unit}"
        for name in undeclared
    ]
    return [
        f"Radiation depends on the real temperatures, but the built-in {listed(levels)}. "
        "Declare what is meant under 'boundaries'."
    ]
