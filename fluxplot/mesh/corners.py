"""The corners of a section: the nodes at which the field may be singular."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..arrays import Mask, Points
from ..geometry.curves import foot
from ..geometry.section import Section
from .singularities import film_of, film_of_joints, hot_touches_cold, singularity_of
from .wedges import (
    CUSP,
    Spoke,
    Wedge,
    first_piece,
    joined_runs,
    laws_beside,
    spokes_by_node,
    wedges_between,
)


@dataclass(frozen=True)
class Corner:
    """A node with the solid round it. `exponent` and `strength` are its sharpest `Singularity`.

    `film` is h/k, in 1/m, where a film parts two temperatures: farther off than k/h, hot seems to
    touch cold.
    """

    node: int
    wedges: tuple[Wedge, ...]
    exponent: float
    strength: float
    shortest: float  # the length of the shortest spoke, before it has turned far
    film: float
    is_on_axis: bool

    @property
    def clash(self) -> bool:
        """Whether hot touches cold."""
        return any(wedge.clash for wedge in self.wedges)

    @property
    def is_pinpoint(self) -> bool:
        """Whether hot touches cold at the tip of a cone, where the heat rate is still finite."""
        return self.clash and self.is_on_axis and self.narrowest > CUSP

    @property
    def narrowest(self) -> float:
        """The least angle of a wedge."""
        return min(wedge.angle for wedge in self.wedges)

    @property
    def spokes(self) -> list[Spoke]:
        """The two sides of each wedge."""
        return [spoke for wedge in self.wedges for spoke in (wedge.first, wedge.last)]


def find_corners(section: Section) -> dict[int, Corner]:
    """The corner at each node, but for those on far edges and those where an edge meets itself."""
    corners = {}
    for node, spokes in spokes_by_node(section).items():
        closes_a_loop = len(spokes) == 2 and spokes[0].edge == spokes[1].edge
        if node not in section.far_nodes and not closes_a_loop:
            corners[node] = _corner(section, node, spokes)
    return corners


def clearances(section: Section, corners: list[Corner]) -> list[float]:
    """The radius round each corner within which there is nothing but its own spokes."""
    if not corners:
        return []
    places = np.array([section.nodes[corner.node] for corner in corners], dtype=complex)
    x, y = places.real, places.imag
    reach = np.array([corner.shortest for corner in corners])
    if section.axisymmetric:
        reach = np.where(is_on_axis(places, section), reach, np.minimum(reach, x))

    edge_boxes = shapely.box(*np.array([edge.curve.box for edge in section.edges]).T)
    corner_boxes = shapely.box(x - reach, y - reach, x + reach, y + reach)
    near_pairs = shapely.STRtree(edge_boxes).query(corner_boxes).T

    radii = reach.tolist()
    for row, edge_number in near_pairs.tolist():
        edge = section.edges[edge_number]
        node = corners[row].node
        if node not in (edge.start, edge.end):
            place = section.nodes[node]
            radii[row] = min(radii[row], abs(foot(edge.curve, place) - place))
    return radii


def is_on_axis(z: Points, section: Section) -> Mask:
    """Whether each point is on the axis of a body of revolution, to rounding."""
    return (z.real <= 2 * section.frame.rounding) & section.axisymmetric


def _corner(section: Section, node: int, spokes: list[Spoke]) -> Corner:
    shortest = min(first_piece(spoke.curve) for spoke in spokes)
    wedges: list[Wedge] = []
    singularities = []
    films = []
    all_round = wedges_between(section, spokes, shortest)
    if any(spoke.contact for spoke in spokes):  # from afar, a joint is a mere interface
        for run in joined_runs(all_round, across_joints=True):
            sides = laws_beside(section, run) if run[0].first.boundary is not None else []
            films.append(film_of_joints(section, run, sides))
            singularities.append(singularity_of(section, run, sides, films[-1]))
    for run in joined_runs(all_round):
        sides = laws_beside(section, run)
        films.append(film_of(section, run, sides))
        singularities.append(singularity_of(section, run, sides, films[-1]))
        if hot_touches_cold(section, node, run, sides):
            wedges += [replace(wedge, clash=True) for wedge in run]
        else:
            wedges += run
    sharpest = min(singularities)
    return Corner(
        node=node,
        wedges=tuple(wedges),
        exponent=sharpest.exponent,
        strength=sharpest.strength,
        shortest=shortest,
        film=max(films),
        is_on_axis=section.axisymmetric
        and bool(is_on_axis(np.array(section.nodes[node]), section)),
    )
