"""The steps of a net: how many degrees an increment is, and how much heat a lane carries."""

import math
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from ..errors import GeometryError
from ..mesh.locate import lattice
from ..problem import MAX_INCREMENTS
from ..solver.analysis import Analysis


@dataclass(frozen=True)
class Scale:
    """In the solver's units. Cells are square in `material` and, in a body of revolution, at `radius`."""

    increments: int
    coldest: float
    hottest: float
    material: int
    k: float
    radius: float | None

    @property
    def step(self) -> float:
        return (self.hottest - self.coldest) / self.increments

    @property
    def circumference(self) -> float:
        return math.tau * self.radius if self.radius else 1.0

    @property
    def lane(self) -> float:
        return self.k * self.step * self.circumference


def choose_scale(analysis: Analysis, increments: int | None) -> Scale:
    if increments is not None and not (isinstance(increments, Integral) and 1 <= increments <= MAX_INCREMENTS):
        raise GeometryError(f"The increments must be a whole number from 1 to {MAX_INCREMENTS}, not {increments}.")
    fields, mesh = analysis.fields, analysis.fields.mesh
    solid = fields.values(fields.temperature, np.flatnonzero(~fields.idle), lattice(4)[None])
    coldest, hottest = 0.0, analysis.units.rise(analysis.drive.temperatures[-1])
    if analysis.drive.sources:
        coldest, hottest = min(coldest, float(solid.min())), max(hottest, float(solid.max()))
        coldest = 0.0 if coldest > -1e-4 * hottest else coldest
    # Most of the temperature drop is where most of the energy is.
    material = int(np.bincount(mesh.material, fields.energy).argmax())
    k, radius = fields.section.materials[material].k, _radius(analysis) if fields.section.axisymmetric else None
    if increments is None:
        whole = Scale(1, coldest, hottest, material, k, radius)
        lanes = fields.heats[fields.heats > 0].sum() * analysis.reduction.parallel / whole.lane
        used = min(1.0, np.ptp(solid) * (2 if analysis.reduction.swaps else 1) / whole.step)
        degrees = whole.step / analysis.units.kelvins
        increments = _readable(3.0 if analysis.is_infinite else lanes, used, degrees, analysis.reduction.swaps)
    return Scale(int(increments), coldest, hottest, material, k, radius)


def _radius(analysis: Analysis) -> float:
    """The median radius of the energy, to two digits."""
    mesh, scale = analysis.fields.mesh, analysis.fields.section.frame.scale
    radii = (mesh.anchor + mesh.corners.mean(axis=1)).real
    order = np.argsort(radii)
    energy = np.cumsum(analysis.fields.energy[order])
    return float(f"{radii[order[np.searchsorted(energy, energy[-1] / 2)]] * scale:.2g}") / scale


def _readable(lanes: float, used: float, degrees: float, even: bool) -> int:
    """About 250 cells in the whole body, in round steps if any are near.

    `lanes` is the number for one increment, and `used` the share of the temperature range that the solid spans.
    """
    used = max(used, 1e-3)
    ideal = float(np.clip(math.sqrt(250 / (lanes * used)), 4 / used, 20 / used))
    ideal = min(MAX_INCREMENTS, max(ideal, min(2 / lanes, 50 / used)), max(2.0, 4000 / lanes))

    def cost(count: int) -> float:
        step = degrees / count / 10 ** math.floor(math.log10(degrees / count) + 1e-9)
        roundness = next(
            (
                penalty
                for penalty, nice in ((0, (1, 2, 5)), (0.1, (2.5,)), (0.2, (1.5, 3, 4, 6, 8)))
                if round(step, 6) in nice
            ),
            0.35 if round(step, 6) == round(step, 1) else 0.6,
        )
        return abs(math.log(count / ideal)) + roundness + (even and count % 2)

    return min(range(2, MAX_INCREMENTS + 1), key=cost)
