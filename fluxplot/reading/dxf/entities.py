"""The curves of each kind of DXF entity, as seen from above."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from ezdxf.math import OCS, X_AXIS, Y_AXIS, Matrix44, Vec3

from ..traced.pieces import Piece, arc
from ..traced.splines import Stretch, spans

Curves = Iterator[Piece | Stretch]
_MAX_FIT_POINTS = 1000
_FRAME_VERTEX = 16  # a control point of a smoothed polyline, which is not on it
_TEXT_BOX = 8  # a hatch's path that only keeps the hatching off a label


class Projection:
    """Takes the coordinates of a block to the drawing's x and y.

    `slopes` tells whether anything sloped in z. `seen` gathers points that span what was viewed.
    """

    def __init__(self, matrix: Matrix44) -> None:
        self.matrix = matrix
        self.slopes = False
        self.seen: list[Vec3] = []

    def points(self, points: Iterable[Any]) -> list[complex]:
        placed = list(self.matrix.transform_vertices(map(Vec3, points)))
        self.seen += placed
        self.slopes |= any(abs(p.z - placed[0].z) > 1e-6 * p.distance(placed[0]) for p in placed)
        return [complex(p.x, p.y) for p in placed]

    def plane(self, pieces: Iterable[Piece], origin: Vec3, x_axis: Vec3, y_axis: Vec3) -> Curves:
        """Pieces that are drawn in the plane of these axes."""
        axes = [self.matrix.transform_direction(axis) for axis in (x_axis, y_axis)]
        self.slopes |= any(abs(axis.z) > 1e-6 * axis.magnitude for axis in axes)
        [flat_origin] = self.points([origin])
        flat_x, flat_y = map(_flat, axes)
        self.seen += [self.seen[-1] + axis for axis in axes]
        return (piece.mapped(flat_origin, flat_x, flat_y) for piece in pieces)

    def own_plane(self, pieces: Iterable[Piece], entity: Any, elevation: float) -> Curves:
        """Pieces in an entity's own coordinates.

        A mirrored entity is often drawn from below, with x reversed.
        """
        ocs = OCS(_normal(entity))
        origin = ocs.to_wcs(Vec3(0, 0, elevation))
        return self.plane(pieces, origin, ocs.to_wcs(X_AXIS), ocs.to_wcs(Y_AXIS))


def _normal(entity: Any) -> Vec3:
    return Vec3(0, 0, 1) if entity.dxf.extrusion.is_null else entity.dxf.extrusion.normalize()


def _flat(point: Any) -> complex:
    return complex(point[0], point[1])


def _sweep(start: float, end: float) -> float:
    """The anticlockwise turn from one angle to the other, in radians."""
    turn = end - start
    full_turns = round(turn / math.tau)
    excess = turn - full_turns * math.tau
    # Rounding must not make a sliver of a full turn, as in 0 to 6.2832.
    overshoots = full_turns > 0 and 0 <= excess < 0.02
    if overshoots or (full_turns and abs(excess) < 1e-5):
        return math.tau
    return turn % math.tau


def _circular(center: Any, radius: float, start_degrees: float, end_degrees: float) -> list[Piece]:
    start, end = math.radians(start_degrees), math.radians(end_degrees)
    return arc(_flat(center), abs(radius), start, _sweep(start, end))


def _bulging(vertices: Sequence[tuple[complex, float]], closed: bool) -> Iterator[Piece]:
    """The pieces of a polyline. A vertex's bulge is tan(turn / 4) on the way to the next."""
    path = [*vertices, *vertices[:1]] if closed else vertices
    for (start, bulge), (end, _) in pairwise(path):
        if start == end:
            continue
        piece = Piece(start, end, 2 * math.atan(bulge))
        if abs(bulge) <= 1 + 1e-6:
            yield piece
        else:  # over half a circle
            yield piece.part(0, 0.5)
            yield piece.part(0.5, 1)


def _line(entity: Any, view: Projection) -> Curves:
    start, end = view.points([entity.dxf.start, entity.dxf.end])
    yield Piece(start, end)


def _circle(entity: Any, view: Projection) -> Curves:
    dxf = entity.dxf
    angles = (dxf.start_angle, dxf.end_angle) if entity.dxftype() == "ARC" else (0, 360)
    return view.own_plane(_circular(dxf.center, dxf.radius, *angles), entity, dxf.center.z)


def _ellipse(entity: Any, view: Projection) -> Curves:
    dxf = entity.dxf
    sweep = _sweep(dxf.start_param, dxf.end_param) or math.tau
    minor_axis = _normal(entity).cross(dxf.major_axis) * dxf.ratio
    return view.plane(arc(0j, 1, dxf.start_param, sweep), dxf.center, dxf.major_axis, minor_axis)


def _light_polyline(entity: Any, view: Projection) -> Curves:
    vertices = [(complex(x, y), float(bulge)) for x, y, bulge in entity.get_points("xyb")]
    return view.own_plane(_bulging(vertices, entity.closed), entity, entity.dxf.elevation)


def _polyline(entity: Any, view: Projection) -> Curves:
    drawn = [vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & _FRAME_VERTEX]
    if entity.is_3d_polyline:
        corners = view.points(vertex.location for vertex in drawn)
        return _bulging([(corner, 0.0) for corner in corners], entity.is_closed)
    vertices = [(_flat(vertex.location), vertex.bulge) for vertex in drawn]
    elevation = Vec3(entity.dxf.elevation).z
    return view.own_plane(_bulging(vertices, entity.is_closed), entity, elevation)


def _spline(entity: Any, view: Projection) -> Curves:
    if len(entity.fit_points) > _MAX_FIT_POINTS and not len(entity.control_points):
        raise ValueError(f"it has more than {_MAX_FIT_POINTS:,} fit points, and no control points")
    if entity.closed and not len(entity.control_points):
        return _closed_through(view.points(entity.fit_points))
    spline = entity.construction_tool()
    control = view.points(spline.control_points)
    # Some programs leave it to the reader to wrap the control points of a closed spline.
    if entity.closed and not spline.is_rational and _ends_apart(spline, control):
        wrapped = np.array(control + control[: spline.degree])
        knots = np.arange(len(wrapped) + spline.order)
        return spans(wrapped, np.ones(len(wrapped)), knots, spline.degree)
    return _stretches(spline, control)


def _ends_apart(spline: Any, control: list[complex]) -> bool:
    from scipy.interpolate import BSpline

    curve = BSpline(spline.knots(), control, spline.degree)
    start, end = curve(curve.t[[spline.degree, len(control)]])
    size = np.ptp(abs(np.array(control) - control[0]))
    return bool(abs(start - end) > 1e-3 * size)


def _stretches(spline: Any, control: list[complex]) -> Iterator[Stretch]:
    weights = np.array(spline.weights() or [1.0] * len(control))
    if not (np.isfinite(control).all() and (weights > 0).all()):
        raise ValueError("a control point is not finite, or a weight is not positive")
    return spans(np.array(control), weights, np.array(spline.knots()), spline.degree)


def _closed_through(points: list[complex]) -> Curves:
    """The periodic cubic through fit points, with knots spaced as its chords are."""
    from scipy.interpolate import make_interp_spline

    distinct = [here for here, following in pairwise(points + points[:1]) if here != following]
    closed = np.array(distinct + distinct[:1])
    distances = np.append(0, np.cumsum(abs(np.diff(closed))))
    coordinates = np.column_stack([closed.real, closed.imag])
    spline = make_interp_spline(distances, coordinates, bc_type="periodic")
    control = spline.c @ [1, 1j]
    return spans(control, np.ones(len(control)), spline.t, 3)


def _hatch(entity: Any, view: Projection) -> Curves:
    elevation = Vec3(entity.dxf.elevation).z
    pieces: list[Piece] = []
    for path in entity.paths:
        if path.path_type_flags & _TEXT_BOX:
            continue
        if hasattr(path, "vertices"):
            vertices = [(complex(x, y), bulge) for x, y, bulge in path.vertices]
            pieces += _bulging(vertices, closed=True)
        for edge in getattr(path, "edges", ()):
            if edge.type.name != "SPLINE":
                pieces += _hatch_edge(edge, is_alone=len(path.edges) == 1)
                continue
            spline = edge.construction_tool()
            ocs = OCS(_normal(entity))
            control = [ocs.to_wcs(Vec3(p.x, p.y, elevation)) for p in spline.control_points]
            yield from _stretches(spline, view.points(control))
    yield from view.own_plane(pieces, entity, elevation)


def _hatch_edge(edge: Any, is_alone: bool) -> list[Piece]:
    if edge.type.name == "LINE":
        return [Piece(_flat(edge.start), _flat(edge.end))]
    start = math.radians(edge.start_angle)
    sweep = _sweep(start, math.radians(edge.end_angle))
    # A path is closed, so an edge that is all of it goes right round.
    if is_alone and min(sweep, math.tau - sweep) < 0.02:
        sweep = math.tau
    if edge.type.name == "ARC":
        return arc(_flat(edge.center), abs(edge.radius), start, sweep)
    # The parameters are reduced to one turn, so only the angles tell a whole ellipse from none.
    sweep = math.tau if sweep in (0, math.tau) else (edge.end_param - edge.start_param) % math.tau
    major = _flat(edge.major_axis)
    pieces = arc(0j, 1, edge.start_param, sweep)
    return [piece.mapped(_flat(edge.center), major, 1j * major * edge.ratio) for piece in pieces]


READERS: dict[str, Callable[[Any, Projection], Curves]] = {
    "LINE": _line,
    "ARC": _circle,
    "CIRCLE": _circle,
    "ELLIPSE": _ellipse,
    "LWPOLYLINE": _light_polyline,
    "POLYLINE": _polyline,
    "SPLINE": _spline,
    "HATCH": _hatch,
}
