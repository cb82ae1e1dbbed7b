"""The warm and the cold air between which a thermal bridge stands."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..errors import GeometryError
from ..geometry.conductors import without_numbers
from ..geometry.section import Section
from ..problem.checks import shown
from ..problem.laws import Inflow, Law, formulas_of, is_source, law_of, radiates, temperature_of
from ..words import listed


@dataclass(frozen=True)
class Film:
    """The air at a surface, and the resistance to it in m²·K/W: 0 at an isothermal surface."""

    air: float
    resistance: float


@dataclass(frozen=True)
class Airs:
    """The two temperatures in the file's unit, and the film of each boundary that has one."""

    cold: float
    warm: float
    films: Mapping[str, Film]

    @property
    def warm_films(self) -> dict[str, Film]:
        return {name: film for name, film in self.films.items() if film.air == self.warm}


def find_airs(section: Section) -> Airs:
    """Refuses a section that has no ψ: one that is revolved, heated, or not between two airs."""
    if section.axisymmetric:
        raise GeometryError(
            "'bridge' is for a plane section, since ψ is per metre of a straight junction, "
            "but this one is revolved. Remove 'bridge' or 'axisymmetric'."
        )
    if section.generates:
        raise GeometryError(
            "A thermal bridge can have no heat source, but this section has 'generation'. "
            "Remove that, or 'bridge'."
        )
    films = {}
    for name in section.boundaries:
        law = law_of(section.conditions[name])
        _check_law(law, shown(without_numbers(name)))
        if film := _film(law):
            films[name] = film

    temperatures = sorted({film.air for film in films.values()})
    if len(temperatures) != 2:
        found = listed(f"{temperature:.12g}" for temperature in temperatures) or "none"
        raise GeometryError(
            f"A thermal bridge stands between two air temperatures, but this section has {found}. "
            "Give every surface that is not insulated the warm or the cold one, "
            "as in {ambient: 20, resistance: 0.13}, or remove 'bridge'."
        )
    cold, warm = temperatures
    return Airs(cold, warm, films)


def _check_law(law: Law, name: str) -> None:
    """Refuse a surface whose heat is not in proportion to the difference between the airs."""
    if is_source(law):
        raise GeometryError(
            f"A thermal bridge can have no heat source, but {name} "
            "is one. Give it an air temperature or insulate it, or remove 'bridge'."
        )
    if radiates(law):
        raise GeometryError(
            f"A thermal bridge can have no radiation, but {name} has an emissivity. Give it a "
            "surface resistance that includes radiation, such as 0.13, or remove 'bridge'."
        )
    if formulas_of(law):
        raise GeometryError(
            f"A thermal bridge stands between two uniform air temperatures, but that of {name} "
            "is a formula in x and y. Give it a constant, or remove 'bridge'."
        )


def _film(law: Law) -> Film | None:
    air = temperature_of(law)
    if air is None:
        return None
    return Film(air, 1 / law.h if isinstance(law, Inflow) else 0.0)
