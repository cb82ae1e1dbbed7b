"""Find the stretches of the section's surface through which heat enters."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import groupby

import numpy as np

from ..arrays import Indices, Points, Reals
from ..problem.laws import SEALED, Conductor, Law
from .walk import Lattice

SLIVER = 1e-3  # a part-lane thinner than this is the solver's error, not a lane


class _Flow(IntEnum):
    """What heat does at a link of the surface."""

    NONE_ENTERS = 0
    ENTERS = 1
    REENTERS = 2  # from a floating conductor, which took it from the solid


@dataclass(frozen=True)
class Inlet:
    """Successive links of the lattice along the surface, through which heat enters.

    Link n lies in `element[n]`, from node `low[n]` to node `high[n]`; these are (links,). `heat`
    and `places` are (links + 1,): the lanes' worth of heat that enters before each node, and where
    the node is.
    """

    element: Indices
    low: Indices
    high: Indices
    heat: Reals
    places: Points
    is_closed: bool  # it goes all the way round a loop of the surface
    is_counted: bool  # its heat enters for the first time
    reverses_at_start: bool  # the surface goes on there, but heat leaves by it
    reverses_at_end: bool

    @property
    def total(self) -> float:
        """All its heat, in lanes."""
        return float(self.heat[-1])


@dataclass(frozen=True)
class _SurfaceLinks:
    """Every link of the lattice on the surface, in order round each loop. All are (links,)."""

    element: Indices
    low: Indices
    high: Indices
    gain: Reals  # the heat that enters, in lanes
    piece: Indices


def find_inlets(lattice: Lattice, lane_heat: float) -> Iterator[Inlet]:
    """The inlets, loop by loop. `lane_heat` is what a whole lane carries."""
    pieces = lattice.fields.surface.pieces
    links = _surface_links(lattice, lane_heat)
    noise = SLIVER * min(1.0, _entering(links.gain))
    piece_starts = np.searchsorted(links.piece, np.arange(len(pieces) + 1))
    gains_by_piece = np.split(links.gain, piece_starts[1:-1])
    flow = np.concatenate(
        [
            _flows(piece.stream_law, gain, noise)
            for piece, gain in zip(pieces, gains_by_piece, strict=True)
        ]
    )
    for _, members in groupby(range(len(pieces)), key=lambda n: pieces[n].loop):
        numbers = list(members)
        loop = np.arange(piece_starts[numbers[0]], piece_starts[numbers[-1] + 1])
        for run in _runs_of_one_flow(loop, flow):
            if flow[run[0]] != _Flow.NONE_ENTERS and links.gain[run].sum() > noise:
                yield _inlet(lattice, links, flow, loop, run)


def _surface_links(lattice: Lattice, lane_heat: float) -> _SurfaceLinks:
    surface = lattice.fields.surface
    nodes = lattice.side_nodes(surface.element, surface.side)  # (sides, divisions + 1)
    stream = lattice.value(lattice.stream, surface.element[:, None], nodes)
    sides_per_piece = np.array([piece.sides.stop - piece.sides.start for piece in surface.pieces])
    return _SurfaceLinks(
        element=np.repeat(surface.element, lattice.divisions),
        low=nodes[:, :-1].ravel(),
        high=nodes[:, 1:].ravel(),
        gain=(np.diff(stream) / lane_heat).ravel(),
        piece=np.repeat(np.arange(len(surface.pieces)), sides_per_piece * lattice.divisions),
    )


def _entering(gain: Reals) -> float:
    return gain[gain > 0].sum()


def _flows(law: Law, gain: Reals, noise: float) -> Indices:
    """The `_Flow` at each link of one piece of the surface."""
    if law == SEALED or _entering(gain) <= noise:
        return np.full(len(gain), _Flow.NONE_ENTERS)
    inflow = _Flow.REENTERS if law == Conductor(0.0) else _Flow.ENTERS
    if _entering(-gain) < noise:  # what seems to leave is the solver's error
        return np.full(len(gain), inflow)
    return np.where(gain > 0, inflow, _Flow.NONE_ENTERS)


def _runs_of_one_flow(loop: Indices, flow: Indices) -> list[Indices]:
    """The links of a closed loop, split where the flow changes."""
    changes = np.flatnonzero(flow[loop] != np.roll(flow[loop], 1))
    if not len(changes):
        return [loop]
    from_first_change = np.roll(loop, -changes[0])
    return np.split(from_first_change, changes[1:] - changes[0])


def _inlet(
    lattice: Lattice, links: _SurfaceLinks, flow: Indices, loop: Indices, run: Indices
) -> Inlet:
    def reverses(end: int, outwards: int) -> bool:
        beyond = loop[(end - loop[0] + outwards) % len(loop)]
        return links.piece[beyond] == links.piece[end] and flow[beyond] == _Flow.NONE_ENTERS

    first, last = run[0], run[-1]
    node_elements = np.append(links.element[run], links.element[last])
    nodes = np.append(links.low[run], links.high[last])
    heat = np.append(0, np.cumsum(links.gain[run]))
    return Inlet(
        element=links.element[run],
        low=links.low[run],
        high=links.high[run],
        heat=np.maximum.accumulate(heat),
        places=lattice.mesh.places(node_elements, lattice.at[nodes][:, None])[:, 0],
        is_closed=len(run) == len(loop),
        is_counted=bool(flow[first] == _Flow.ENTERS),
        reverses_at_start=reverses(first, -1),
        reverses_at_end=reverses(last, +1),
    )
