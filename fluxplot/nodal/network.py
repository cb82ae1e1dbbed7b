"""The whole body's nodes, each with its energy balance or its given temperature."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse.csgraph import connected_components

from ..arrays import Mask, Points, Reals
from ..errors import GeometryError
from ..geometry.section import Section
from ..problem import METRES, Problem, size_of_degree
from ..problem.formula import Value, values_at
from ..problem.laws import Fixed, Inflow, law_of
from .grid import Grid, finer_advice, fit_grid
from .scope import check_scope
from .volumes import ControlVolumes, control_volumes

_SAME = 1e-9  # of the largest given temperature


@dataclass(frozen=True)
class FaceLaws:
    """What holds on each face, as arrays (faces,). A value that varies is taken at the node."""

    temperature: Reals  # NaN unless it is fixed
    film: Reals  # h times the face's length
    ambient: Reals
    supply: Reals  # the flux times the face's length


@dataclass(frozen=True)
class Network:
    """The balance of a node is Σ conductance·(T of neighbour − T) + source − film·T = 0.

    Temperatures are in the file's degrees. So heat is in W/m divided by `kelvins`, the size of one
    degree. The arrays are (nodes,).
    """

    section: Section
    grid: Grid
    volumes: ControlVolumes
    laws: FaceLaws
    kelvins: float

    @property
    def count(self) -> int:
        return len(self.volumes.points)

    @cached_property
    def places(self) -> Points:
        """In the file's coordinates."""
        return self.grid.to_file(self.volumes.points)

    @cached_property
    def given(self) -> Reals:
        """The temperature of a node on a fixed surface, and the mean where two meet. Else NaN."""
        is_fixed = ~np.isnan(self.laws.temperature)
        totals = self.over_faces(np.where(is_fixed, self.laws.temperature, 0))
        counts = self.over_faces(is_fixed)
        return totals / np.where(counts > 0, counts, np.nan)

    @cached_property
    def is_given(self) -> Mask:
        return ~np.isnan(self.given)

    @cached_property
    def is_clash(self) -> Mask:
        """Whether two fixed temperatures meet at the node."""
        largest = abs(self.given[self.is_given]).max(initial=0)
        off_the_mean = abs(self.laws.temperature - self.given[self.volumes.faces.node])
        return self.over_faces(off_the_mean > _SAME * largest) > 0

    @cached_property
    def film(self) -> Reals:
        return self.over_faces(self.laws.film)

    @cached_property
    def source(self) -> Reals:
        through_faces = self.over_faces(self.laws.film * self.laws.ambient + self.laws.supply)
        return through_faces + self.volumes.generated / self.kelvins

    @cached_property
    def is_unknown(self) -> Mask:
        """Whether the node is solved for. One in a sealed pocket has no temperature, and is not."""
        _, part = connected_components(self.volumes.conductances, directed=False)
        driven_parts = part[self.is_given | (self.film > 0)]
        return np.isin(part, driven_parts) & ~self.is_given

    @cached_property
    def driving_span(self) -> tuple[float, float]:
        """The least and greatest of the fixed and ambient temperatures."""
        driving = np.append(self.given[self.is_given], self.laws.ambient[self.laws.film > 0])
        return float(driving.min()), float(driving.max())

    def over_faces(self, values: Reals) -> Reals:
        """For each node, the sum of a value over its faces."""
        return np.bincount(self.volumes.faces.node, values, self.count)


def build_network(problem: Problem, section: Section, spacing: float) -> Network:
    """The network of a problem's section. `spacing` is in the file's unit of length."""
    check_scope(section)
    grid = fit_grid(section, spacing, problem.units)
    volumes = control_volumes(section, grid, grid.spacing * METRES[problem.units])
    kelvins = size_of_degree(problem.temperature_units)
    network = Network(section, grid, volumes, _face_laws(section, grid, volumes, kelvins), kelvins)
    if network.is_given.any() and not network.is_unknown.any():
        raise GeometryError(
            f"A spacing of {grid.spacing:.9g} {problem.units} leaves no node of unknown "
            f"{section.words.potential.name}. {finer_advice(section, grid, problem.units)}"
        )
    return network


def _face_laws(section: Section, grid: Grid, volumes: ControlVolumes, kelvins: float) -> FaceLaws:
    faces = volumes.faces
    places = grid.to_file(volumes.points[faces.node])
    temperature = np.full(len(places), np.nan)
    h, ambient, flux = np.zeros((3, len(places)))
    for number, name in enumerate(section.boundaries):
        here = faces.boundary == number
        law = law_of(section.conditions[name])
        if isinstance(law, Fixed):
            temperature[here] = _at_nodes(law.temperature, places[here], name)
            continue
        assert isinstance(law, Inflow)  # a conductor is out of scope
        h[here] = law.h
        ambient[here] = _at_nodes(law.ambient, places[here], name)
        flux[here] = _at_nodes(law.flux, places[here], name)
    return FaceLaws(temperature, h * faces.length, ambient, flux * faces.length / kelvins)


def _at_nodes(value: Value, places: Points, name: str) -> Reals:
    values = values_at(value, places)
    for place in places[~np.isfinite(values)][:1]:
        raise GeometryError(
            f"The condition on '{name}' is not finite at the node ({place.real:g}, "
            f"{place.imag:g}). Change its formula, or the spacing."
        )
    return values
