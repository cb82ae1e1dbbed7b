"""The pressure of the water in the pores: at points, on impermeable surfaces, and at its least."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ...arrays import Indices, Points, Reals
from ...geometry.reduction import Copy
from ...mesh.edges import CURVE_ORDER
from ...mesh.locate import lattice
from ...mesh.plan import AT_INFINITY
from ...problem import METRES, Point, Problem
from ...solver.analysis import Analysis

WATER_WEIGHT = 9810.0  # N/m³

_DIVISIONS = 6  # of an element's sides, in the search for suction
_LEAST_DOUBT = 1e-4  # of the range of heads: values at points are not good to less


@dataclass(frozen=True)
class Suction:
    """A negative pressure in Pa, and its place. Both are None if it falls without end."""

    pressure: float | None
    at: Point | None


def pore_pressure(problem: Problem, head: Reals | float, y: Reals | float) -> Reals:
    """In Pa, from the total head in metres and the height in the file's units."""
    return WATER_WEIGHT * np.subtract(head, y * METRES[problem.units])


def find_uplifts(analysis: Analysis, names: list[str]) -> dict[str, float | None]:
    """The upward force in N of the water on each of these boundaries of the whole body.

    It is None for one that is endless, or that bounds soil which has no head.
    """
    fields = analysis.fields
    surface = fields.surface
    whole = analysis.reduction.whole
    is_unknown = (surface.mesh.focus == AT_INFINITY) | fields.idle  # (elements,)

    forces = defaultdict(list)
    for copy in analysis.reduction.copies:
        for piece in surface.pieces:
            name = copy.names.get(piece.name)
            if name in names:
                sides = surface.numbers([piece])
                is_known = not is_unknown[surface.element[sides]].any()
                forces[name].append(_upward_force(analysis, sides, copy) if is_known else math.nan)

    uplifts: dict[str, float | None] = {}
    for name in names:
        total = math.fsum(forces[name])
        uplifts[name] = total if name in whole.boundaries and math.isfinite(total) else None
    return uplifts


def find_suction(analysis: Analysis) -> Suction | None:
    """The least pressure, if it is negative by more than the error of the heads.

    The inside is searched too: under a layer of clay, the least may lie on an interface.
    """
    fields = analysis.fields
    frame = fields.section.frame
    elements = np.flatnonzero(~fields.idle)
    at = lattice(_DIVISIONS)[None]
    rises = fields.values(fields.temperature, elements, at)  # (elements, points)
    in_section = fields.mesh.places(elements, at)
    is_far = fields.mesh.focus[elements] == AT_INFINITY

    share = max(_LEAST_DOUBT, math.sqrt(analysis.width) / 10 if analysis.is_bounded else 0)
    doubt = WATER_WEIGHT * (share * np.ptp(rises) + 100 * frame.rounding * analysis.units.metres)
    found = []
    is_negative_far_away = False
    for copy in analysis.reduction.copies:
        places = copy.place(in_section)
        pressures = _pressures(analysis, rises, places, copy)
        # Far out, a place that a mirror has turned is good only to its last digits.
        rounding = WATER_WEIGHT * analysis.units.metres * 1e-12 * abs(places)
        is_negative = pressures < -doubt - rounding
        is_negative_far_away |= is_negative[is_far].any()
        is_negative[is_far] = False
        if is_negative.any():
            least = np.where(is_negative, pressures, 0).argmin()
            found.append((float(pressures.flat[least]), frame.point(places.flat[least])))
    if found:
        return Suction(*min(found))
    return Suction(None, None) if is_negative_far_away else None


def _upward_force(analysis: Analysis, numbers: Indices, copy: Copy) -> float:
    """∫ p·n_y dA over some sides of the surface as they are in a copy, with n out of the soil."""
    fields = analysis.fields
    sides = fields.surface.sides(numbers, fields.order, fields.order + CURVE_ORDER)
    rises = sides.coefficients(fields.temperature) @ sides.values  # (sides, points)
    pressures = _pressures(analysis, rises, copy.place(sides.places), copy)
    outwards = copy.vector(-1j * sides.forward * sides.velocities / sides.speeds)
    integral = ((pressures * outwards.imag * sides.areas) @ sides.weights).sum()
    return float(integral) * analysis.units.metres * analysis.units.depth


def _pressures(analysis: Analysis, rises: Reals, places: Points, copy: Copy) -> Reals:
    """From the minimal section's field, at its images' local `places` in a copy."""
    drive = analysis.drive
    heads = analysis.units.temperature(rises)
    if copy.swapped:
        heads = sum(drive.temperatures) - heads
    if not (drive.is_heated or drive.varies):  # no head can then lie beyond the given ones
        heads = np.clip(heads, drive.temperatures[0], drive.temperatures[-1])
    heights = analysis.fields.section.frame.to_file(places).imag
    return pore_pressure(analysis.problem, heads, heights)
