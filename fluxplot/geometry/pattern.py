"""A section as labelled rows of points, which can be compared with their mirror images."""

import cmath
import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, assert_never

import numpy as np
import shapely

from ..arrays import Indices, Points
from ..problem.laws import Conductor, Fixed, Inflow, Law, law_of, temperature_of
from .curves import Arc, Segment
from .formula_images import FormulaSamples, with_formulas_alike
from .layers import FAR
from .section import VOID, Edge, Section

_STATIONS = (0.0, 0.25, 0.5, 0.75, 1.0)  # the s of a row's points
_FIRST, _MIDDLE, _LAST = 0, 2, 4
_FEW = 64  # so many points are quicker to compare with each other than to index or sample

_Row = list[complex]  # a point for each of _STATIONS


@dataclass(frozen=True)
class Mirror:
    """A line through `point`, at `angle` radians from x."""

    point: complex
    angle: float
    swaps: bool  # hot and cold; if not, the line is an adiabat
    images: Mapping[str, str]  # each boundary's name to that of its mirror image
    miss: float = 0.0  # the furthest that the section is from its image

    def reflect(self, z: Any) -> Any:
        return self.point + cmath.rect(1, 2 * self.angle) * np.conj(z - self.point)


class Pattern:
    """The section as rows of five points with a label, the same however its edges were typed.

    `exchange` takes hot to cold and cold to hot; it is empty if no mirror may swap them.
    """

    def __init__(self, section: Section, exchange: Mapping[float, float]) -> None:
        self._section = section
        self._exchange = exchange
        self._formulas = FormulaSamples(section)
        self._is_isotropic = all(material.is_isotropic for material in section.materials)

        described = [(edge, *row) for edge in _faces(section) for row in _rows_of(edge)]
        edges, rows, radii = zip(*described, strict=True)
        self._edges: tuple[Edge, ...] = edges  # the one that each row describes
        self._radii = np.array(radii)  # (rows,): signed, and 0 unless it is a whole circle
        points = np.array(rows, dtype=complex)  # (rows, 5)
        if section.far_nodes:
            self._center = _center_of_finite(edges, rows, section.far_nodes)
            self._shorten_endless(points)
        else:
            self._center = complex(points.mean(axis=1).mean())
        self._rows = points - self._center

        self._sizes = abs(self._rows[:, _LAST] - self._rows[:, _FIRST]) + abs(self._radii)
        # A miss is near only if it is small for its edge.
        self._leeway = 0.01 * self._sizes + 8 * section.frame.rounding
        self._label_numbers: dict[Hashable, int] = {}
        self._labels = self._labels_after(angle=None, swaps=False)  # (rows,)
        self._nearest_row = nearest_among(self._signatures(self._rows, self._labels))

    def candidates(self, tolerance: float) -> list[float]:
        """The angles in [0, π) at which a mirror could be, in order."""
        if self._section.axisymmetric:
            return [0.0]
        middles = self._rows[:, _MIDDLE]
        distances = abs(middles)
        if distances.max() <= self._section.frame.rounding:
            return self._angles_for_rings()

        # A mirror takes a row to one as large and as far from the centre.
        pick = self._rarest_row(tolerance)
        is_as_far = abs(distances - abs(middles[pick])) <= tolerance
        is_as_large = abs(self._sizes - self._sizes[pick]) <= 2 * tolerance
        bisectors = (np.angle(middles[is_as_far & is_as_large]) + np.angle(middles[pick])) / 2
        angles = (bisectors + 1e-9) % math.pi - 1e-9  # so that a hair below π counts as 0
        distinct = {round(angle, 9): _tidied(angle) for angle in sorted(angles.tolist())}
        return list(distinct.values())

    def mirror(self, angle: float, tolerance: float) -> Mirror | None:
        """The mirror at this angle, if it is one within the tolerance."""
        line = Mirror(self._center, angle, swaps=False, images={})
        if not self._formulas.may_be_kept(line.reflect):
            return None
        # A reflected row is turned round, to keep its solid on the left.
        images = cmath.rect(1, 2 * angle) * self._rows[:, ::-1].conj()
        for swaps in (False, True) if self._exchange else (False,):
            keeps_labels = self._is_isotropic and not swaps
            labels = self._labels if keeps_labels else self._labels_after(angle, swaps)
            matched = self._match(images, labels, tolerance)
            if matched is None:
                continue
            twins, miss = matched
            names = self._names_of_images(twins)
            if names is not None and self._formulas.are_kept(line.reflect, names):
                return Mirror(self._center, angle, swaps, names, miss)
        return None

    def _match(
        self, images: Points, labels: Indices, tolerance: float
    ) -> tuple[Indices, float] | None:
        """The row that each image falls on, and the widest miss; None if one falls on none."""
        signatures = self._signatures(images, labels)
        for sample in _growing_samples(len(images)):
            twins = self._nearest_row(signatures[sample])
            misses = abs(self._rows[twins] - images[sample]).max(axis=1)
            misses += abs(self._radii[twins] - self._radii[sample])
            is_too_far = misses > np.minimum(tolerance, self._leeway[twins])
            if is_too_far.any() or (self._labels[twins] != labels[sample]).any():
                return None
        return twins, float(misses.max())

    def _names_of_images(self, twins: Indices) -> dict[str, str] | None:
        """Each boundary's image, or None if one would have two, whose heat could not be parted."""
        names: dict[str, str] = {}
        for edge, twin in zip(self._edges, twins.tolist(), strict=True):
            image = self._edges[twin].boundary
            if edge.boundary is None or image is None:
                continue  # interfaces, since their labels match
            if names.setdefault(edge.boundary, image) != image:
                return None
        return names

    def _labels_after(self, angle: float | None, swaps: bool) -> Indices:
        """A number for all that must match in each row, as it is after a mirror at `angle`."""
        section = self._section
        materials: dict[int, int | None] = {VOID: None}
        for number, material in enumerate(section.materials):
            materials[number] = self._label_number(material.likeness(mirror_angle=angle))
        conditions: dict[str | None, int | None] = {None: None}
        for name in section.boundaries:
            conditions[name] = self._label_number(self._likeness_of_boundary(name, swaps))

        far = section.far_nodes
        labels = []
        for edge in self._edges:
            endless_ends = (edge.start in far) + (edge.end in far)
            sides = (materials[edge.left], materials[edge.right])
            label = (sides, conditions[edge.boundary], edge.contact, endless_ends)
            labels.append(self._label_number(label))
        return np.array(labels)

    def _label_number(self, label: Hashable) -> int:
        return self._label_numbers.setdefault(label, len(self._label_numbers))

    def _likeness_of_boundary(self, name: str, swaps: bool) -> Law | str:
        """What a boundary's image must be: a surface with this law, or with this very name."""
        law = with_formulas_alike(law_of(self._section.conditions[name]))
        temperature = temperature_of(law)
        swapped = self._exchange[temperature] if swaps and temperature is not None else None
        match law:
            case Fixed():
                return law if swapped is None else replace(law, temperature=swapped)
            case Inflow():
                return law if swapped is None else replace(law, ambient=swapped)
            case Conductor():
                return name  # one body at one temperature must be its own image
            case _:
                assert_never(law)

    def _signatures(self, rows: Points, labels: Indices) -> Points:
        """One point for each row, so that a spatial index can find the row most like another."""
        # The weights are arbitrary: they only make it unlikely that different rows coincide.
        of_points = rows[:, _MIDDLE] + 0.31 * rows[:, _FIRST] + 0.17j * rows[:, _LAST]
        return of_points + (0.4 + 0.7j) * self._radii + 100 * labels

    def _rarest_row(self, tolerance: float) -> int:
        """A row well off the centre, with the fewest others of its size and distance."""
        distances = abs(self._rows[:, _MIDDLE])
        bins = np.round(np.array([distances, self._sizes]) / (4 * tolerance))  # (2, rows)
        kinds = list(zip(*bins.tolist(), strict=True))
        counts = Counter(kinds)
        off_center = np.flatnonzero(distances >= 0.3 * distances.max()).tolist()
        middles = self._rows[:, _MIDDLE].tolist()
        return min(off_center, key=lambda row: (counts[kinds[row]], -abs(middles[row])))

    def _angles_for_rings(self) -> list[float]:
        """Concentric circles have every mirror: take four, in line with the materials' grain."""
        materials = self._section.materials
        deviators = [material.deviator for material in materials if not material.is_isotropic]
        grain = cmath.phase(deviators[0]) / 2 if deviators else 0.0
        eighth_turn = math.pi / 4
        return [grain % eighth_turn + n * eighth_turn for n in range(4)]

    def _shorten_endless(self, rows: Points) -> None:
        """Give each endless edge a unit length: where the horizon ends it means nothing."""
        far = self._section.far_nodes
        for row, edge in enumerate(self._edges):
            if edge.start not in far and edge.end not in far:
                continue
            start = edge.curve.start
            end = edge.curve.end
            along = (end - start) / abs(end - start)
            if edge.start in far and edge.end in far:
                to_center = ((self._center - start) / along).real
                start += along * (to_center - 0.5)
            elif edge.start in far:
                start = end - along
            rows[row] = start + along * np.array(_STATIONS)


def nearest_among(points: Points) -> Callable[[Points], Indices]:
    """A function that gives the index of the nearest of these points to each of some others."""
    if len(points) < _FEW:
        return lambda z: abs(z[:, None] - points).argmin(axis=1)
    tree = shapely.STRtree(shapely.points(points.real, points.imag))
    return lambda z: tree.nearest(shapely.points(z.real, z.imag))


def _faces(section: Section) -> list[Edge]:
    """The real edges, once for each side that has solid, and running with that on the left."""
    real = [edge for edge in section.edges if edge.boundary != FAR]
    return real + [edge.reversed() for edge in real if edge.right != VOID]


def _rows_of(edge: Edge) -> list[tuple[_Row, float]]:
    """The rows that describe an edge, each with a signed radius.

    Where a closed curve starts means nothing, so a circle is described by its centre and radius,
    and an ellipse by the quarters between its axes.
    """
    curve = edge.curve
    if isinstance(curve, Segment) or edge.start != edge.end:
        return [([curve.at(s) for s in _STATIONS], 0.0)]
    if curve.is_circular:
        radius = math.copysign(abs(curve.u), curve.sweep)
        return [([curve.center] * len(_STATIONS), radius)]
    whole = Arc.ellipse(curve.center, curve.u, curve.v)
    step = math.copysign(0.25, curve.sweep)
    quarters = [whole.part(n * step, (n + 1) * step) for n in range(4)]
    return [([quarter.at(s) for s in _STATIONS], 0.0) for quarter in quarters]


def _center_of_finite(
    edges: tuple[Edge, ...], rows: tuple[_Row, ...], far: frozenset[int]
) -> complex:
    """The mean of the rows' points. Of an endless edge, only a finite end counts."""
    points: list[complex] = []
    for edge, row in zip(edges, rows, strict=True):
        if edge.start not in far and edge.end not in far:
            points += row
        elif edge.start not in far:
            points.append(row[_FIRST])
        elif edge.end not in far:
            points.append(row[_LAST])
    return sum(points) / len(points) if points else 0j


def _growing_samples(count: int) -> Iterator[slice]:
    """A few rows and then all: most candidates fail on the few."""
    if count > _FEW:
        yield slice(0, None, count // 16)
    yield slice(None)


def _tidied(angle: float) -> float:
    """A multiple of 15° exactly, where the angle is one but for rounding."""
    steps = round(angle / (math.pi / 12))
    tidy = steps * math.pi / 12
    return tidy if abs(angle - tidy) < 1e-13 else angle
