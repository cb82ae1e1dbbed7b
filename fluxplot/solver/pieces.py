"""A piece of the surface, and the laws that hold where an unbounded solid's mesh ends."""

from dataclasses import dataclass, replace

from ..errors import GeometryError
from ..geometry.layers import FAR
from ..geometry.section import Section
from ..mesh.mesh import Mesh
from ..problem.laws import SEALED, Conductor, Fixed, Inflow, Law, temperature_of
from ..vocabulary import Vocabulary


@dataclass(frozen=True)
class Piece:
    """A run of surface sides under one law, with the solid on their left.

    The two fields obey the same law, but for two places where each errs on its own safe side. At
    the far edge T is uniform, while the heat stops or leaves through more than the true resistance.
    And deep in a corner, the heat is sealed against a film that T still feels.
    """

    name: str
    sides: slice
    loop: int
    component: int  # of the solid
    temperature_law: Law
    stream_law: Law
    conductor: str  # pieces under Conductor with the same one are one body

    @property
    def size(self) -> int:
        """The number of sides."""
        return self.sides.stop - self.sides.start


def at_infinity(section: Section, mesh: Mesh, piece: Piece, beside: list[Piece]) -> Piece:
    """A piece of the far edge, with laws by which both fields can be carried on for ever.

    `beside` are the pieces that run out to it. If they are at different temperatures, the result
    is sealed for both fields, and the heat rate is infinite.
    """
    temperatures = {temperature_of(each.stream_law) for each in (piece, *beside)} - {None}
    conductors = {each.name: each for each in beside if isinstance(each.stream_law, Conductor)}
    _refuse_endless_sources(section.words, beside, list(conductors), len(temperatures))

    if len(temperatures) > 1:
        return replace(piece, temperature_law=SEALED, stream_law=SEALED)
    for name, conductor in conductors.items():
        return replace(piece, temperature_law=conductor.stream_law, conductor=name)
    temperature = next(iter(temperatures), None)
    if temperature is None:
        own_name = f"{FAR} {piece.sides.start}"
        return replace(piece, temperature_law=Conductor(0.0), conductor=own_name)
    if piece.stream_law == SEALED:
        return replace(piece, temperature_law=Fixed(temperature))

    # Heat can leave along rays from the axis through no more resistance than this film has.
    weakest = min(min(material.k1, material.k2) for material in section.materials)
    film = Inflow(h=weakest / (10 * abs(mesh.corners).max()), ambient=temperature)
    return replace(piece, temperature_law=Fixed(temperature), stream_law=film)


def _refuse_endless_sources(
    words: Vocabulary, beside: list[Piece], conductors: list[str], temperatures: int
) -> None:
    for piece in beside:
        if isinstance(piece.stream_law, Inflow) and piece.stream_law.flux:
            raise GeometryError(
                f"The {words.flux.name} of '{piece.name}' runs to infinity, so there is no finite "
                "answer. Apply it to a patch."
            )
    if conductors and len(conductors) + temperatures > 1:
        potential = words.potential.name
        raise GeometryError(
            f"'{conductors[0]}' runs to infinity beside another {potential}, so no finite "
            f"{words.rate.name} can part the two. Give it a {potential}, or make it finite."
        )
