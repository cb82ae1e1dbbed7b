"""The temperatures at a problem's named points, and what is doubtful about them."""

import math
from collections.abc import Mapping

import numpy as np

from ..geometry.curves import Segment, foot
from ..geometry.section import Edge, Section
from ..mesh.locate import lattice
from ..problem import Point, vocabulary_of
from ..solver.body_field import BodyField
from .faces import free_tips, has_two_faces

_REACH = 1e-4  # of the size: a probe typed to a few digits on a curved or sloping surface is on it
_OF_EDGE = 0.01  # but no further off than this part of the edge's length
_DIFFERENT = 1e-4  # of the range of temperatures: values at points are not good to less


def read_probes(field: BodyField, probes: Mapping[str, Point]) -> dict[str, float | None]:
    """The temperature at each probe; None for one that is not in solid with a temperature."""
    if not probes:
        return {}
    points = np.array([complex(*point) for point in probes.values()])
    values = field.temperature(points)
    for n in np.flatnonzero(np.isnan(values)):
        values[n] = _just_outside(field, complex(points[n]))
    return {
        name: None if math.isnan(value) else value
        for name, value in zip(probes, values.tolist(), strict=True)
    }


def probe_warnings(
    field: BodyField, probes: Mapping[str, Point], values: Mapping[str, float | None]
) -> list[str]:
    """A sentence for each probe that has two values, or none."""
    words = vocabulary_of(field.analysis.problem)
    potential = words.potential.name
    whole = field.reduction.whole
    slits = [edge for edge in whole.edges if has_two_faces(edge)]
    warnings = []
    for name, point in probes.items():
        z = whole.frame.local(point)
        if found := _unlike_faces(field, slits, z):
            slit, faces = found
            first, second = (f"no {potential}" if math.isnan(t) else f"{t:.5g}" for t in faces)
            warnings.append(
                f"Probe {name} lies on a {'joint' if slit.contact else 'slit'}, which has {first} "
                f"on one face and {second} on the other. Its value is that of one of them: move "
                "it a little to the side that you mean."
            )
        elif values[name] is None:
            warnings.append(
                f"Probe {name} is not in {words.solid} that has a {potential}, so it has no value."
            )
    return warnings


def _just_outside(field: BodyField, point: complex) -> float:
    """The temperature at a point that may miss the nearest surface by a little, or NaN."""
    whole = field.reduction.whole
    z = whole.frame.to_local(point)
    nearest = min(whole.edges, key=lambda edge: _distance(edge, z))
    return float(field.temperature(np.array([point]), _reach(nearest))[0])


def _unlike_faces(
    field: BodyField, slits: list[Edge], z: complex
) -> tuple[Edge, tuple[float, float]] | None:
    """A slit or joint through a point, and the temperatures on its faces, if they differ."""
    for slit in slits:
        if _is_on(field.reduction.whole, slit, z):
            faces = _faces(field, slit, z)
            if _differ(field, *faces):
                return slit, faces
    return None


def _distance(edge: Edge, z: complex) -> float:
    return abs(foot(edge.curve, z) - z)


def _reach(edge: Edge) -> float:
    return min(_REACH, _OF_EDGE * edge.curve.length)


def _is_on(section: Section, slit: Edge, z: complex) -> bool:
    """Whether a point is on a slit, and not at a free tip, where the two faces meet."""
    along = slit.curve.end - slit.curve.start
    noise = 100 * section.frame.rounding
    # A point can be typed exactly on a slit along x or y, so one beside it is meant to be.
    is_level = min(abs(along.real), abs(along.imag)) <= noise
    is_along_axis = isinstance(slit.curve, Segment) and is_level
    reach = noise if is_along_axis else _reach(slit)
    if _distance(slit, z) > reach:
        return False
    tips = free_tips(section) & {slit.start, slit.end}
    return all(abs(section.nodes[tip] - z) > reach for tip in tips)


def _faces(field: BodyField, slit: Edge, z: complex) -> tuple[float, float]:
    """The temperatures on the two faces of a slit, beside a point."""
    curve = slit.curve
    frame = field.frame
    aside = 200 * frame.rounding
    # Keep clear of the ends, where the slit may meet a surface at a slant.
    margin = min(0.5, 100 * aside / curve.length)
    s = min(max(curve.nearest(z), margin), 1 - margin)
    on_slit = curve.at(s)
    heading = curve.velocity(s)
    across = 1j * aside * heading / abs(heading)
    beside = frame.to_file(np.array([on_slit + across, on_slit - across]))
    left, right = field.temperature(beside).tolist()
    return left, right


def _differ(field: BodyField, first: float, second: float) -> bool:
    if math.isnan(first) or math.isnan(second):
        return math.isnan(first) != math.isnan(second)
    fields = field.fields
    samples = fields.values(fields.temperature, np.flatnonzero(~fields.idle), lattice(3)[None])
    span = np.ptp(samples) / field.analysis.units.kelvins
    return bool(abs(first - second) > _DIFFERENT * span)
