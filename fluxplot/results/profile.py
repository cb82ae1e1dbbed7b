"""The temperature and heat flux along a straight line, or along a boundary."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Points, Reals
from ..errors import GeometryError, suggestion
from ..geometry.curves import Arc, Curve, Segment
from ..geometry.frame import Frame
from ..geometry.layers import grown
from ..geometry.routes import boundary_runs, cut_at_edges, reading_order
from ..geometry.section import Section
from ..problem import Point, checks
from ..problem.laws import Inflow, Law, law_of
from .solution import Solution, workings_of
from .tracks import Track, Tracker

_STEPS = 200  # along the whole profile, before any are halved
_FEWEST_STEPS = 4  # in one material, or along one edge
_REACH = 1e-4  # of the size: a line typed to a few digits along a sloping surface is on it
_FARTHEST = 1e6  # of the size
_BEYOND_FEATURES = 3.0  # of the size: how far an endless boundary is followed
_GAUSS_POINTS = 8


@dataclass(frozen=True)
class Stretch:
    """A part of a profile in one material, or along one edge. The arrays are (rows,).

    Lengths and temperatures are in the file's units. A flux is in W/m², and NaN where infinite.
    """

    distance: Reals
    places: Points
    temperature: Reals
    flux: Reals  # the size of the vector on a line; into the solid along a boundary
    flux_vector: Points


@dataclass(frozen=True)
class Profile:
    """Runs of stretches that follow on from each other. Between two runs there is a gap."""

    runs: list[list[Stretch]]
    route: str  # such as "along 'room'"
    is_on_boundary: bool

    @property
    def stretches(self) -> list[Stretch]:
        return [stretch for run in self.runs for stretch in run]


def profile_between(solution: Solution, start: Point, end: Point) -> Profile:
    """Along a straight line. Distances count from `start`, also if that is outside the solid."""
    field = workings_of(solution).shown_field
    whole = field.reduction.whole
    frame = whole.frame
    line = Segment(frame.local(start), frame.local(end))
    route = f"from {_typed(start)} to {_typed(end)}"
    if line.length < 1e4 * frame.rounding:
        raise GeometryError(f"The line {route} has no length. Give two different points.")
    if max(abs(line.start), abs(line.end)) > _FARTHEST:
        raise GeometryError(f"The line {route} is far too long. {_way_in(whole, solution.units)}")

    tracker = Tracker(field)
    pieces = cut_at_edges(whole, line)
    reaches = [_reach_into_solid(solution, piece) for piece in pieces]
    in_solid = sum(p.length for p, reach in zip(pieces, reaches, strict=True) if reach is not None)
    runs: list[list[Stretch]] = [[]]
    for piece, reach in zip(pieces, reaches, strict=True):
        if reach is None:
            runs.append([])
            continue
        track = tracker.follow(piece, _steps(piece, in_solid), reach=reach)
        distance = abs(piece.start - line.start) + track.s * piece.length
        runs[-1].append(_stretch(frame, piece, track, distance, abs(track.flux)))
    if not in_solid:
        raise GeometryError(
            f"The line {route} is outside the {whole.words.solid}. {_way_in(whole, solution.units)}"
        )
    return Profile([run for run in runs if run], route, is_on_boundary=False)


def profile_along(solution: Solution, name: str) -> Profile:
    """Along a boundary. Its runs follow from left to right, and the gaps add no distance."""
    field = workings_of(solution).shown_field
    whole = field.reduction.whole
    if name not in solution.surfaces:
        raise GeometryError(
            f"No surface of the {whole.words.solid} is named {checks.shown(name)}. "
            f"{suggestion(name[:100], solution.surfaces)}"
        )
    law: Law | None = law_of(whole.conditions[name])
    if whole.words.gradient and isinstance(law, Inflow):  # which gives the flux, not the gradient
        law = None
    tracker = Tracker(field)
    ways = boundary_runs(whole, name, grown(whole.features, _BEYOND_FEATURES))
    total = sum(curve.length for way in ways for curve in way)

    runs = []
    gone = 0.0
    for way in ways:
        # A chart reads best from left to right, whichever side the solid is on.
        is_backwards = reading_order(way[-1].end) < reading_order(way[0].start)
        order = slice(None, None, -1 if is_backwards else 1)
        run = []
        for curve in way[order]:
            track = tracker.follow(curve, _steps(curve, total), law)
            if np.isnan(track.temperature).all():  # a sealed pocket
                continue
            lengths = _lengths_along(curve, track.s)
            distance = gone + (lengths[-1] - lengths if is_backwards else lengths)
            run.append(_stretch(whole.frame, curve, track, distance, track.inflow, order))
            gone += lengths[-1]
        runs.append(run)
    return Profile([run for run in runs if run], f"along '{name}'", is_on_boundary=True)


def _stretch(
    frame: Frame,
    curve: Curve,
    track: Track,
    distance: Reals,
    flux: Reals,
    order: slice = slice(None),
) -> Stretch:
    places = np.array([complex(*frame.point(z)) for z in curve.at(track.s)])
    columns = (distance * frame.scale, places, track.temperature, flux, track.flux)
    return Stretch(*(column[order] for column in columns))


def _reach_into_solid(solution: Solution, piece: Segment) -> float | None:
    """0 for a piece in the solid, more for one that grazes it all along, and else None."""
    field = workings_of(solution).field
    z = field.frame.to_file(piece.at(np.linspace(0.1, 0.9, 9)))
    if not np.isnan(field.temperature(z)).any():
        return 0.0
    is_long = piece.length > 100 * _REACH  # and so no hairline gap
    return _REACH if is_long and not np.isnan(field.temperature(z, _REACH)).any() else None


def _steps(curve: Curve, total: float) -> int:
    return max(_FEWEST_STEPS, math.ceil(_STEPS * curve.length / total - 1e-6))


def _lengths_along(curve: Curve, s: Reals) -> Reals:
    """The length of a curve up to each parameter."""
    if not isinstance(curve, Arc) or curve.is_circular:
        return s * curve.length
    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    half_steps = np.diff(s) / 2
    between = s[:-1, None] + half_steps[:, None] * (1 + nodes)
    speeds = abs(np.vectorize(curve.velocity)(between))
    return np.append(0, np.cumsum(half_steps * (speeds @ weights)))


def _typed(point: Point) -> str:
    return f"({point[0]:.10g}, {point[1]:.10g})"


def _way_in(whole: Section, units: str) -> str:
    left, bottom, right, top = whole.features
    low = whole.frame.describe(complex(left, bottom))
    high = whole.frame.describe(complex(right, top))
    what = "features lie" if whole.far_nodes else "outline lies"
    return (
        f"Give points in {units}, on a line that crosses the {whole.words.solid}: its {what} "
        f"between {low} and {high}. 'fluxplot check' draws it with its coordinates."
    )
