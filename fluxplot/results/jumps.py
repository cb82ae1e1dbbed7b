"""The jumps in temperature across a solid's joints."""

from dataclasses import dataclass

import numpy as np

from ..mesh import basis
from ..problem import Point
from ..solver.analysis import Analysis
from ..solver.joints import find_joints
from ..solver.sides import SIDE_VERTICES

_ALONG = np.linspace(0, 1, 129)  # each side of an element


@dataclass(frozen=True)
class Jumps:
    """The least and greatest size, in the file's degrees, and one place that has the greatest."""

    least: float
    greatest: float
    at: Point


def find_jumps(analysis: Analysis) -> Jumps | None:
    """None if no joint lies in solid with a temperature, or all lie on lines of symmetry."""
    fields = analysis.fields
    if not fields.section.has_joints:
        return None
    joints = find_joints(fields.section, fields.mesh, fields.order, analysis.units.metres)
    sides = joints.sides
    live = np.flatnonzero(~fields.idle[sides.element])
    if not len(live):
        return None

    here = sides.coefficients(fields.temperature)
    there = fields.temperature[joints.other[:, None], joints.other_columns]
    along_xi = basis.values(fields.order, _ALONG + 0j, interior=False)
    shapes = along_xi[basis.side_columns(fields.order)[2]]  # (order + 1, samples)
    sizes = abs((here - there)[live] @ shapes) / analysis.units.kelvins  # (joints, samples)

    row, sample = np.unravel_index(sizes.argmax(), sizes.shape)
    joint = live[row]
    start, end = basis.CORNERS[SIDE_VERTICES[sides.side[joint]]]
    at = np.array([[start + _ALONG[sample] * (end - start)]])
    place = fields.mesh.places(sides.element[[joint]], at)[0, 0]
    return Jumps(float(sizes.min()), float(sizes.max()), fields.section.frame.point(place))
