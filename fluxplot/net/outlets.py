"""Find where heat is delivered, and divide it equally among flow lines.

Heat is delivered where it leaves by the surface, and where it enters a sink. A solid with sinks
and no source is treated as its own negative: there the `sign` is −1, and heat that enters counts.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Mask, Points, Reals, cross
from ..geometry.pattern import Mirror
from ..mesh import basis
from ..problem.laws import SEALED
from ..solver.analysis import Analysis
from .flow import Flow, Spots
from .isotherms import chains
from .lanes import AT_CLASH, FAR_OUT

_LINKS = 64  # to a side of an element
_ALONG = np.linspace(0, 1, _LINKS + 1)
_ON_MIRROR = 1e-7  # of the size
_LEEWAY = 1.25  # the factor by which the number of lines may differ from that wanted


@dataclass(frozen=True)
class Outlet:
    """Successive links of the elements' sides, through all of which heat is delivered.

    Link n lies in `element[n]`, between the two reference points `ends[n]`.
    """

    element: Indices  # (links,)
    ends: Points  # (links, 2)
    lengths: Reals  # (links,)
    heat: Reals  # (links + 1,): what is delivered before each node
    starts_on_mirror: bool
    ends_on_mirror: bool

    @property
    def total(self) -> float:
        return float(self.heat[-1])


def find_outlets(analysis: Analysis, flow: Flow) -> list[Outlet]:
    """The outlets of the minimal section. One into a sink lies in the sink's own elements."""
    mesh = analysis.fields.mesh
    is_sink = flow.is_sink[:, None]
    is_on_surface = mesh.facing < 0
    is_on_rim = is_sink & ~flow.is_sink[mesh.across]
    outlets = []
    for sides in (is_on_surface & ~is_sink, (is_on_surface & is_sink) | is_on_rim):
        for element, side in _chained(flow, *np.nonzero(sides)):
            outlets += _outlets_along(analysis, flow, element, side)
    return outlets


def busy_length(outlets: list[Outlet]) -> float:
    """The length of outlet that all the heat would need, at the flux that most of it has."""
    heats = np.concatenate([np.diff(outlet.heat) for outlet in outlets])
    lengths = np.concatenate([outlet.lengths for outlet in outlets])
    fluxes = heats / np.maximum(lengths, 1e-300)
    rising = np.argsort(fluxes)
    median = rising[np.searchsorted(np.cumsum(heats[rising]), heats.sum() / 2)]
    return float(heats.sum() / fluxes[median])


def heat_of_a_line(outlets: list[Outlet], lines: float) -> float:
    """The heat that makes about so many lines, and a whole number in each outlet if it can."""
    totals = np.array([outlet.total for outlet in outlets])
    ideal = max(1.0, lines * totals.max() / totals.sum())  # for the greatest outlet

    def cost(count: int) -> float:
        shares = totals * count / totals.max()
        misfit = abs(shares - shares.round()) @ totals / totals.sum()
        return misfit + 0.1 * abs(math.log(count / ideal))

    counts = range(round(ideal / _LEEWAY), round(ideal * _LEEWAY) + 1)
    return float(totals.max()) / min(counts, key=cost)


def line_ends(outlets: list[Outlet], heat: float) -> Spots:
    """Where the flow lines deliver their `heat`: each in the middle of its own share."""
    elements = []
    points = []
    for outlet in outlets:
        stops = _stops(outlet, heat)
        link = np.searchsorted(outlet.heat, stops) - 1
        share = (stops - outlet.heat[link]) / np.diff(outlet.heat)[link]
        start, end = outlet.ends[link].T
        elements.append(outlet.element[link])
        points.append(start + share * (end - start))
    return Spots(np.concatenate(elements), np.concatenate(points))


def _stops(outlet: Outlet, heat: float) -> Reals:
    """The heat before each line. A line and its mirror image are one share apart, like the rest."""
    count = round(outlet.total / heat)
    stops = (np.arange(count) + 0.5) * heat
    spare = outlet.total - count * heat
    if outlet.starts_on_mirror == outlet.ends_on_mirror:
        return stops + spare / 2
    stops = stops if outlet.starts_on_mirror else stops + spare
    return stops[(stops > 0) & (stops < outlet.total)]


def _side_ends(flow: Flow, element: Indices, side: Indices) -> Indices:
    """The element's own numbers for each side's vertices, with it on the left: (sides, 2)."""
    ends = np.column_stack([(side + 1) % 3, (side + 2) % 3])
    return np.where(flow.mesh.handedness[element, None] > 0, ends, ends[:, ::-1])


def _chained(flow: Flow, element: Indices, side: Indices) -> list[tuple[Indices, Indices]]:
    """The sides, in runs that join end to end."""
    start, end = flow.mesh.vertices[element[:, None], _side_ends(flow, element, side)].T
    side_from = {vertex: n for n, vertex in enumerate(start.tolist())}
    onward = {n: side_from[vertex] for n, vertex in enumerate(end.tolist()) if vertex in side_from}
    return [(element[run], side[run]) for run in chains(len(element), onward)]


def _outlets_along(analysis: Analysis, flow: Flow, element: Indices, side: Indices) -> list[Outlet]:
    """The stretches of one run of sides through which heat is delivered."""
    start, end = basis.CORNERS[_side_ends(flow, element, side)].T
    at = start[:, None] + _ALONG * (end - start)[:, None]  # (sides, links + 1)
    places = flow.mesh.places(element, at)
    entering = _entering(flow, element, side, at, places)
    delivered = np.where(flow.is_sink[element, None], entering, -entering)
    delivered[_is_endless(analysis, places[:, 1:]) | flow.fields.idle[element, None]] = 0

    delivered = delivered.ravel()
    ends = np.stack([at[:, :-1], at[:, 1:]], axis=-1).reshape(-1, 2)
    link_starts, link_ends = places[:, :-1].ravel(), places[:, 1:].ravel()
    is_closed = abs(link_starts[0] - link_ends[-1]) < _ON_MIRROR
    mirrors = analysis.reduction.sides
    return [
        Outlet(
            element=element[links // _LINKS],
            ends=ends[links],
            lengths=abs(link_ends - link_starts)[links],
            heat=np.append(0, np.cumsum(delivered[links])),
            starts_on_mirror=_is_on_mirror(link_starts[links[0]], mirrors),
            ends_on_mirror=_is_on_mirror(link_ends[links[-1]], mirrors),
        )
        for links in _runs(delivered > 0, is_closed)
    ]


def _entering(flow: Flow, element: Indices, side: Indices, at: Points, places: Points) -> Reals:
    """The heat that enters the elements by each link, times the flow's sign: (sides, links)."""
    fields = flow.fields
    entering = flow.sign * np.diff(fields.values(fields.stream, element, at))
    entering[flow.obeys(SEALED)[element, side]] = 0

    inner = np.flatnonzero(flow.mesh.facing[element, side] >= 0)
    flux = flow.flux(element[inner], (at[inner, 1:] + at[inner, :-1]) / 2)
    entering[inner] = cross(np.diff(places[inner]), flux)
    if fields.section.axisymmetric:
        entering[inner] *= math.pi * (places[inner, 1:] + places[inner, :-1]).real
    return entering


def _is_endless(analysis: Analysis, places: Points) -> Mask:
    """Whether each place is where the heat has no limit, and would draw all the lines to it."""
    is_endless = (abs(places) > FAR_OUT) & analysis.fields.surface.endless_clash
    for clash in analysis.clashes:
        is_endless |= abs(places - clash) < AT_CLASH
    return is_endless


def _runs(is_chosen: Mask, is_closed: bool) -> list[Indices]:
    """The indices of each unbroken run of chosen links."""
    links = np.arange(len(is_chosen))
    if is_closed:
        links = np.roll(links, -np.argmin(is_chosen))
    changes = np.flatnonzero(np.diff(is_chosen[links])) + 1
    return [run for run in np.split(links, changes) if is_chosen[run[0]]]


def _is_on_mirror(z: complex, mirrors: tuple[Mirror, ...]) -> bool:
    return any(abs(mirror.reflect(z) - z) < _ON_MIRROR * max(1, abs(z)) for mirror in mirrors)
