"""Follow the heat flux from element to element, where generation leaves no stream function.

Lines are integrated in each element's reference triangle, many at a time, so thin layers and the
small elements at corners get steps that suit them.
"""

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from ..mesh import basis
from ..mesh.locate import clamp
from .flow import Flow, Spots

FADED = 0.03  # a line ends where it carries only this share of the heat that it delivers

# Steps are lengths in the reference triangle.
_LONGEST_STEP = 0.15
_SHORTEST_STEP = 1e-4
_SLIDING_STEP = 0.01
_MOST_TURN = 0.025  # radians in half a step
_MOST_FADING = 0.2  # of the logarithm of a line's heat, in one step
_MOST_STEPS = 5000
_MOST_STALLS = 40  # steps in a row that get nowhere, as round a vertex
_STALLS_TO_SLIDE = 8


def follow(flow: Flow, starts: Spots) -> list[Points]:
    """The line from each start: with the flux within a sink, and against it anywhere else.

    It ends where it fades, at the surface, or at the rim of a sink.
    """
    lines = _Lines(flow, starts)
    visits = [(np.arange(len(starts)), starts)]
    moving = np.arange(len(starts))
    for _ in range(_MOST_STEPS):
        if not len(moving):
            break
        has_moved, goes_on = lines.advance(moving)
        visits.append((moving[has_moved], lines.spots[moving[has_moved]]))
        moving = moving[goes_on]

    line = np.concatenate([numbers for numbers, _ in visits])
    element = np.concatenate([spots.element for _, spots in visits])
    at = np.concatenate([spots.at for _, spots in visits])
    places = flow.mesh.places(element, at[:, None])[:, 0]
    counts = np.bincount(line, minlength=len(starts))
    return np.split(places[np.argsort(line, kind="stable")], np.cumsum(counts))[:-1]


class _Lines:
    """Lines on their way. The arrays are (lines,)."""

    def __init__(self, flow: Flow, starts: Spots) -> None:
        self._flow = flow
        self.spots = Spots(starts.element.copy(), starts.at.copy())
        self._way = np.where(flow.is_sink[starts.element], 1, -1)  # with the flux, or against it
        self._step = np.full(len(starts), _LONGEST_STEP / 4)
        self._fading = np.zeros(len(starts))  # the logarithm of its heat, at the start over now
        self._stalls = np.zeros(len(starts), dtype=int)

    def advance(self, lines: Indices) -> tuple[Mask, Mask]:
        """Take a step of the midpoint rule. Says which of the lines moved, and which go on."""
        here = self.spots[lines]
        move, fading, is_smooth = self._try_step(lines)
        share, side = _share_within(here.at, move)
        is_leaving = is_smooth & (share < 1)

        # The solver's error may press a line against a side that its heat does not cross, or
        # against one from both sides. It then slides along that side.
        is_on_surface = self._flow.mesh.facing[here.element, side] < 0
        is_shut = self._way[lines] * self._flow.surface_inflow[here.element, side] >= 0
        is_pinched = (self._stalls[lines] + 1) % _STALLS_TO_SLIDE == 0
        slides = is_leaving & np.where(is_on_surface, is_shut, is_pinched)
        is_leaving &= ~slides
        share = np.where(is_leaving, share, is_smooth)
        there = Spots(here.element, clamp(here.at + share * move))

        has_moved = abs(there.at - here.at) > _SHORTEST_STEP / 10
        self._stalls[lines] = np.where(has_moved, 0, self._stalls[lines] + 1)
        self._fading[lines] += share * fading
        self.spots.at[lines] = there.at

        has_ended = is_leaving.copy()
        has_ended[is_leaving] = ~self._cross(lines[is_leaving], side[is_leaving])
        has_faded = self._fading[lines] > -np.log(FADED)
        is_stuck = self._stalls[lines] > _MOST_STALLS
        return has_moved | has_ended, ~(has_ended | has_faded | is_stuck)

    def _cross(self, lines: Indices, side: Indices) -> Mask:
        """Take lines over these sides. Says which could: the surface and a sink's rim stop them."""
        flow = self._flow
        element = self.spots.element[lines]
        is_alike = flow.is_sink[element] == flow.is_sink[flow.mesh.across[element, side]]
        crosses = is_alike & (flow.mesh.facing[element, side] >= 0)
        beyond = flow.across(self.spots[lines[crosses]], side[crosses])
        self.spots.element[lines[crosses]] = beyond.element
        self.spots.at[lines[crosses]] = beyond.at
        return crosses

    def _try_step(self, lines: Indices) -> tuple[Points, Reals, Mask]:
        """Each line's move, its fading, and whether it bends little enough. Sets the next step."""
        flow = self._flow
        here = self.spots[lines]
        # Along a thin tube of flux q, the logarithm of its heat changes by generation/|q|.
        rate = abs(flow.generation[here.element])
        first = self._way[lines] * flow.velocity(here)
        until_faded = _MOST_FADING * abs(first) / np.maximum(rate, 1e-200)
        step = np.minimum(self._step[lines], until_faded)

        # The field is known only within the element, so the step may not pass its side by much.
        share, _ = _share_within(here.at, step * _unit(first))
        beyond = np.where(share > 0, _SHORTEST_STEP, _SLIDING_STEP)
        step = np.minimum(step, 1.05 * share * step + beyond)
        middle = Spots(here.element, here.at + step / 2 * _unit(first))
        second = self._way[lines] * flow.velocity(middle)

        turn = abs(np.angle(second * first.conj()))
        is_smooth = (turn <= _MOST_TURN) | (step <= _SHORTEST_STEP)
        fitting = 0.8 * step * _MOST_TURN / np.maximum(turn, 1e-9)
        longest = np.minimum(2 * self._step[lines], _LONGEST_STEP)
        self._step[lines] = np.clip(fitting, _SHORTEST_STEP, longest)
        fading = rate * step / np.maximum(abs(second), 1e-200)
        return step * _unit(second), fading, is_smooth


def _unit(vectors: Points) -> Points:
    return np.exp(1j * np.angle(vectors))


def _share_within(at: Points, move: Points) -> tuple[Reals, Indices]:
    """How much of each move stays in the reference triangle, up to 1, and the side it meets."""
    before = np.maximum(np.array(basis.barycentric(at)), 0)  # (3, points); row k is 0 on side k
    after = np.array(basis.barycentric(at + move))
    shares = np.divide(before, before - after, out=np.ones_like(before), where=after < 0)
    return shares.min(axis=0), shares.argmin(axis=0)
