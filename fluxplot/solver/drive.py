"""What makes the heat flow."""

from dataclasses import dataclass

from ..errors import GeometryError
from ..geometry.layers import FAR
from ..geometry.section import Section
from ..problem.laws import Law, is_source, law_of, temperature_of


@dataclass(frozen=True)
class Drive:
    """In the file's units."""

    temperatures: tuple[float, ...]  # the different fixed and ambient ones, rising
    sources: dict[str, Law]  # by name, the surfaces with a given flux or heat rate


def find_drive(section: Section, where: str) -> Drive:
    """Refuses a section in which nothing makes heat flow."""
    laws = {name: law_of(section.conditions[name]) for name in section.boundaries}
    temperatures = {t for t in map(temperature_of, laws.values()) if t is not None}
    sources = {name: law for name, law in laws.items() if is_source(law)}
    if len(temperatures) > 1 or (temperatures and sources):
        return Drive(tuple(sorted(temperatures)), sources)

    words = section.words
    potential = words.potential.name
    if temperatures:
        cause = (
            f"Every surface that is not {words.sealed} is at one {potential}, "
            f"{min(temperatures):g}, so no {words.flow} flows. Give some edges a second "
            f"{potential}, a {words.flux.name} or a {words.rate.name}."
        )
    else:
        cause = (
            f"No surface has a fixed or {words.ambient} {potential}, so the {potential}s are "
            f"undetermined. Give some edges 'boundary: {words.high}' and others "
            f"'boundary: {words.low}'."
        )
    if FAR in laws:
        cause += f" An axisymmetric body can lose {words.flow} to infinity: see 'far'."
    raise GeometryError(cause, where)
