"""What makes the heat flow."""

from dataclasses import dataclass

from ..errors import GeometryError
from ..geometry.layers import FAR
from ..geometry.section import Section
from ..mesh.formulas import range_along
from ..problem.laws import (
    SEALED,
    Conductor,
    Law,
    formulas_of,
    is_source,
    law_of,
    radiates,
    temperatures_of,
)


@dataclass(frozen=True)
class Drive:
    """In the file's units."""

    temperatures: tuple[float, ...]  # the different given ones, rising; of a formula, its extremes
    sources: dict[str, Law]  # by name, the surfaces with a given flux or heat rate
    generates: bool = False
    varies: bool = False  # some value does, along its edge
    radiates: bool = False

    @property
    def is_heated(self) -> bool:
        """Whether given heat may take the solid beyond the range of `temperatures`."""
        return bool(self.sources) or self.generates

    @property
    def is_proportional(self) -> bool:
        """Whether nothing but uniform, linear conditions on the surface drive the heat."""
        return not (self.generates or self.varies or self.radiates)

    @property
    def is_plain(self) -> bool:
        """Whether the heat is in proportion to the difference of just two temperatures."""
        return len(self.temperatures) == 2 and not self.sources and self.is_proportional


def find_drive(section: Section, where: str) -> Drive:
    """Refuses a section in which nothing makes heat flow."""
    laws = {name: law_of(section.conditions[name]) for name in section.boundaries}
    temperatures = {
        extreme
        for name, law in laws.items()
        for temperature in temperatures_of(law)
        for extreme in range_along(section, name, temperature)
    }
    drive = Drive(
        temperatures=tuple(sorted(temperatures)),
        sources={name: law for name, law in laws.items() if is_source(law)},
        generates=section.generates,
        varies=any(map(formulas_of, laws.values())),
        radiates=any(map(radiates, laws.values())),
    )
    cause = _why_nothing_flows(section, drive, list(laws.values()))
    if cause and FAR in laws:
        cause += f" An axisymmetric body can lose {section.words.flow} to infinity: see 'far'."
    if cause:
        raise GeometryError(cause, where)
    return drive


def _why_nothing_flows(section: Section, drive: Drive, laws: list[Law]) -> str:
    """Empty if heat does flow."""
    words = section.words
    potential = words.potential.name
    if drive.generates and not drive.temperatures:
        return (
            f"The {words.flow} that is generated has nowhere to go, since no surface has a fixed "
            f"or {words.ambient} {potential}. Give some edges a {potential} or {words.film.name}."
        )
    if not (drive.temperatures or words.is_thermal):
        return (
            f"No surface has a fixed {potential}, so the {potential}s are undetermined. "
            f"Give some edges one {potential}, and others another."
        )
    if not drive.temperatures:
        return (
            f"No surface has a fixed or {words.ambient} {potential}, so the {potential}s are "
            f"undetermined. Give some edges 'boundary: {words.high}' and others "
            f"'boundary: {words.low}'."
        )
    second = f"a second {potential}, a {words.flux.name} or a {words.rate.name}"
    if not words.is_thermal:
        second = f"a second {potential} or a {words.rate.name}"
    if len(drive.temperatures) == 1 and not drive.is_heated:
        return (
            f"Every surface that is not {words.sealed} is at one {potential}, "
            f"{drive.temperatures[0]:g}, so no {words.flow} flows. Give some edges {second}."
        )
    different = {law for law in laws if law not in (SEALED, Conductor(0.0))}
    if len(different) == 1 and not (drive.generates or drive.varies):
        return (
            f"Every surface that is not {words.sealed} has the same condition, so the "
            f"{words.solid} comes to one {potential} and no {words.flow} flows through it. "
            f"Give some edges {second}."
        )
    return ""
