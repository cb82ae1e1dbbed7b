"""Simulated freehand sketches, made from true nets. Each is seeded."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.random import Generator

from fluxplot.arrays import Points, Reals
from fluxplot.net.polylines import as_string, evenly_spaced, lengths_along, points_of
from fluxplot.results.solution import Solution, workings_of

Lines = list[Points]


@dataclass(frozen=True)
class Hand:
    """Lengths are shares of the section's size."""

    wobble: float = 0.0  # the root mean square of slow waves along a line
    noise: float = 0.0  # at every point
    spacing: float = 0.0  # between points; 0 keeps those of the true line
    miss: float = 0.0  # the most by which an end stops short or overshoots
    in_two: float = 0.0  # the share of lines that are drawn in two strokes


HANDS = {
    "exact": Hand(),
    "steady": Hand(wobble=0.001, noise=0.001, spacing=0.02, miss=0.005),
    "sparse": Hand(wobble=0.001, noise=0.001, spacing=0.05, miss=0.01),
    "pen": Hand(wobble=0.002, noise=0.001, spacing=0.002, miss=0.01, in_two=0.3),
    "shaky": Hand(wobble=0.003, noise=0.002, spacing=0.015, miss=0.015, in_two=0.3),
}


def true_lines(
    solution: Solution,
    N: int,
    first: int = 0,
    count: int | None = None,
    on_mirrors: bool = True,
    page: float | None = None,
) -> tuple[Lines, Lines]:
    """The true isotherms and adiabats in `count` copies of the minimal section, in local points.

    Lines along mirrors are left out unless `on_mirrors`. `page` cuts off an endless solid.
    """
    reduction = workings_of(solution).analysis.reduction
    frame = reduction.whole.frame
    net = solution.net(N)
    part = shapely.box(-(page or 1e3), -(page or 1e3), page or 1e3, page or 1e3)
    if count and count < reduction.sections:
        mirror = reduction.mirrors[first]
        angles = mirror.angle + np.linspace(0, math.tau * count / reduction.sections, 9)
        corners = mirror.point + np.append(0, 1e4 * np.exp(1j * angles))
        part &= shapely.Polygon(np.column_stack([corners.real, corners.imag])).buffer(1e-7)

    def kept(lines: list[Reals]) -> Lines:
        pieces = []
        for line in lines:
            inside = shapely.line_merge(as_string(frame.to_local(line @ [1, 1j])) & part, directed=True)
            pieces += [points_of(piece) for piece in shapely.get_parts(inside) if piece.length > 1e-4]
        return [piece for piece in pieces if on_mirrors or not is_on_mirror(piece)]

    def is_on_mirror(line: Points) -> bool:
        return any(abs(mirror.reflect(line) - line).max() < 1e-6 for mirror in reduction.mirrors)

    return kept(net.isotherms), kept(net.adiabats)


def sketch(solution: Solution, isotherms: Lines, adiabats: Lines, hand: Hand = HANDS["exact"], seed: int = 0) -> dict:
    """The lines as this hand draws them, in the form that `fluxplot.grade` reads."""
    random = np.random.default_rng(seed)
    frame = workings_of(solution).analysis.reduction.whole.frame

    def drawn(lines: Lines) -> list[dict]:
        strokes = [stroke for line in lines for stroke in _strokes(line, hand, random)]
        in_file = [frame.to_file(strokes[n][:: random.choice([1, -1])]) for n in random.permutation(len(strokes))]
        return [{"points": np.column_stack([z.real, z.imag]).tolist()} for z in in_file]

    return {"isotherms": drawn(isotherms), "adiabats": drawn(adiabats)}


def _strokes(line: Points, hand: Hand, random: Generator) -> Lines:
    if not hand.spacing:
        return [line]
    length = lengths_along(line)[-1]
    cuts = [0, length]
    if abs(line[0] - line[-1]) < 1e-9:  # a loop may be begun anywhere
        line = np.roll(line[:-1], random.integers(len(line)))
        line = np.append(line, line[0])
    if random.random() < hand.in_two and length > 10 * hand.miss:
        cuts.insert(1, length * random.uniform(0.3, 0.7))
    return [_stroke(line, start, end, hand, random) for start, end in pairwise(cuts)]


def _stroke(line: Points, start: float, end: float, hand: Hand, random: Generator) -> Points:
    """The stretch of a line between two distances along it, with its ends a little out."""
    along = lengths_along(line)
    length = along[-1]
    misses = random.uniform(-1, 1, 2) * min(hand.miss, length / 8)
    turning = abs(np.diff(np.unwrap(np.angle(np.diff(evenly_spaced(line, 50)))))).sum()
    count = max(5, int((end - start) / hand.spacing), int(4 * turning))
    distances = np.linspace(start + misses[0], end + misses[1], min(count, 1500))

    if line[0] == line[-1]:
        points = np.interp(distances % length, along, line)
    else:
        inner = np.interp([min(0.01, length / 4), length - min(0.01, length / 4)], along, line)
        outwards = np.exp(1j * np.angle(line[[0, -1]] - inner))
        beyond = outwards[0] * np.maximum(-distances, 0) + outwards[1] * np.maximum(distances - length, 0)
        points = np.interp(distances, along, line) + beyond

    wavelengths = random.uniform(0.1, 0.5, (2, 3, 1))
    waves = np.sin(math.tau * (distances / wavelengths + random.random((2, 3, 1)))).sum(axis=1) / math.sqrt(1.5)
    errors = hand.wobble * waves + hand.noise * random.normal(size=waves.shape)
    return points + errors[0] + 1j * errors[1]
