"""A sketch's cells, measured twice by the one scorer: on the paper, and on the straightened net."""

from dataclasses import dataclass

import numpy as np
import shapely

from ...arrays import Indices, Points, Reals
from .. import scorer
from ..drawn import CutCells, Face, Kind
from ..polylines import as_one, distances_to
from .hand import Hand, sampled
from .increments import Increments
from .paper import SLIT_WIDTH, Paper

_ALONG_SIDE = np.linspace(0, 1, scorer.POINTS_PER_SIDE)
_POWERS = np.vander(_ALONG_SIDE, 3)
_TO_PARABOLA = _POWERS @ np.linalg.pinv(_POWERS)  # takes a side's points to their best parabola
_POINTS_FOR_AREA = 7  # on each side of a face


@dataclass(frozen=True)
class MeasuredCells:
    """`on_paper` is what a ruler gives. `straightened` is what dividing a cell again and again
    would give, in increments; there even a true cell in a corner is square.

    `rows` and `widths` are (cells,): the increment that each lies in, and the heat through it, in
    strips. `areas` is (faces,): how many true cells each face holds.
    """

    cut: CutCells
    on_paper: scorer.Measures
    straightened: scorer.Measures
    rows: Indices
    widths: Reals
    areas: Reals


def measure_cells(
    cut: CutCells, increments: Increments, strips_per_lane: float, paper: Paper, hand: Hand
) -> MeasuredCells:
    """`hand` must have the sketch's own step, 1/N."""
    weight = strips_per_lane * _rows_spanned(cut, increments, paper)
    straight_sides = _straightened(cut.sides, hand)
    straightened = scorer.measure(straight_sides, weight)
    return MeasuredCells(
        cut=cut,
        on_paper=scorer.measure(cut.sides @ _TO_PARABOLA, weight),
        straightened=straightened,
        rows=straight_sides.real.mean(axis=(1, 2)).astype(int),
        widths=strips_per_lane * straightened.dy,
        areas=strips_per_lane * _areas(cut.faces, hand),
    )


def _rows_spanned(cut: CutCells, increments: Increments, paper: Paper) -> Reals:
    """Each cell's length in increments. It is 1, but at a mirror that swaps hot and cold."""
    rows = np.ones(len(cut.sides))
    if increments.has_unseen_middle:
        polygons = [face.polygon for face in cut.faces[: len(rows)]]
        rows[shapely.intersects(paper.inner_mirrors(Kind.ISOTHERM), polygons)] = 2
    if increments.N % 2 == 1:
        isotherms = cut.sides[:, [scorer.AC, scorer.BD], scorer.POINTS_PER_SIDE // 2]
        from_mirror = distances_to(as_one(paper.outline.middle), isotherms).min(axis=1)
        rows[from_mirror < SLIT_WIDTH] = 0.5
    return rows


def _straightened(sides: Points, hand: Hand) -> Points:
    """The cells on the straightened net, with straight sides between their corners."""
    round_the_cell = [sides[:, scorer.AB], sides[:, scorer.BD], sides[:, scorer.CD, ::-1]]
    path = np.concatenate([side[:, ::3] for side in round_the_cell], axis=1)  # a, b, d, c
    w = np.nan_to_num(hand.straightened(path))
    side = path.shape[1] // 3
    a, b, d, c = w[:, 0], w[:, side], w[:, 2 * side], w[:, -1]
    starts = np.column_stack([a, c, a, b])[..., None]
    ends = np.column_stack([b, d, c, d])[..., None]
    return starts + (ends - starts) * _ALONG_SIDE


def _areas(faces: list[Face], hand: Hand) -> Reals:
    """The area of each face on the straightened net, as ∮ θ dψ."""
    sides = [side.points for face in faces for side in face.sides]
    owners = [number for number, face in enumerate(faces) for _ in face.sides]
    w = np.nan_to_num(hand.straightened(sampled(sides, _POINTS_FOR_AREA)))
    of_sides = np.trapezoid(w.real, w.imag)
    return abs(np.bincount(owners, of_sides, len(faces)))
