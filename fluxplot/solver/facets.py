"""The whole body as small flat triangles, over each of which the fields are nearly linear."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ..arrays import Indices, Mask, Points, Reals, cross
from ..geometry.curves import Box
from ..geometry.reduction import Copy
from ..mesh.locate import lattice
from .body_field import BodyField

_FEWEST_DIVISIONS = 2  # of an element's side
_MOST_DIVISIONS = 24
_SAME_PLACE = 1e-10  # of the size
_SAME_VALUE = 1e-6  # of a field's range
_OFF_ROUND = 0.37  # keeps round numbers away from the steps of a rounding


@dataclass(frozen=True)
class Facets:
    """Triangles with values at their nodes. Places are local; values are as `BodyField` gives them.

    A node is doubled where a value jumps: at an interface, on a slit or joint, and on the cut of ψ.
    With generation there is no ψ, and `stream` is 0.
    """

    triangles: Indices  # (triangles, 3), anticlockwise
    material: Indices  # (triangles,)
    places: Points  # (nodes,), as are the rest
    temperature: Reals
    heat_flux: Points
    stream: Reals

    @property
    def areas(self) -> Reals:
        a, b, c = self.places[self.triangles].T
        return abs(cross(b - a, c - a)) / 2

    def within(self, window: Box) -> "Facets":
        """The part in a box."""
        left, bottom, right, top = window
        part = self.above(self.places.real - left)
        part = part.above(part.places.imag - bottom)
        part = part.above(right - part.places.real)
        part = part.above(top - part.places.imag)
        return part._without_loose_nodes()

    def above(self, heights: Reals) -> "Facets":
        """The part where a value, given at the nodes, is not negative. New nodes come last."""
        is_above = (heights >= 0)[self.triangles]
        count = is_above.sum(axis=1)
        is_cut = (count == 1) | (count == 2)

        # Turn each cut triangle so that it starts at the node that is alone on its side.
        is_tip = count[is_cut] == 1
        alone = (is_above[is_cut] == is_tip[:, None]).argmax(axis=1)
        turned = (alone[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(self.triangles[is_cut], turned, axis=1).T

        cut_sides = np.sort(np.column_stack([np.append(a, a), np.append(b, c)]), axis=1)
        sides, new_node = np.unique(cut_sides @ [len(heights), 1], return_inverse=True)
        on_ab, on_ac = np.split(len(heights) + new_node, 2)
        first, second = np.divmod(sides, len(heights))
        share = heights[first] / (heights[first] - heights[second])

        def with_new_nodes(values: Reals) -> Reals:
            return np.append(values, values[first] + share * (values[second] - values[first]))

        triangles = [
            self.triangles[count == 3],
            np.column_stack([a, on_ab, on_ac])[is_tip],
            np.column_stack([on_ab, b, c])[~is_tip],
            np.column_stack([on_ab, c, on_ac])[~is_tip],
        ]
        cut = self.material[is_cut]
        materials = [self.material[count == 3], cut[is_tip], cut[~is_tip], cut[~is_tip]]
        return Facets(
            triangles=np.concatenate(triangles),
            material=np.concatenate(materials),
            places=with_new_nodes(self.places),
            temperature=with_new_nodes(self.temperature),
            heat_flux=with_new_nodes(self.heat_flux),
            stream=with_new_nodes(self.stream),
        )

    def rings_above(self, values: Reals, levels: Reals) -> list[list[Points]]:
        """For each level, the closed outlines of where the nodes' values reach it.

        They run anticlockwise, and clockwise round holes.
        """
        is_on_rim = np.zeros(len(values), dtype=bool)
        is_on_rim[self._rim(~is_on_rim)] = True
        found = []
        for level in levels:
            part = self.above(values - level)
            is_new = np.ones(len(part.places) - len(values), dtype=bool)
            rim = part._rim(np.append(is_on_rim, is_new))
            found.append([part.places[ring] for ring in _rings(rim)])
        return found

    def _rim(self, may_be_on_it: Mask) -> Indices:
        """The sides that have a triangle only on their left, as (sides, 2) nodes."""
        starts = self.triangles.ravel()
        ends = self.triangles[:, [1, 2, 0]].ravel()
        is_candidate = may_be_on_it[starts] & may_be_on_it[ends]
        sides = np.column_stack([starts[is_candidate], ends[is_candidate]])
        nodes = len(self.places)
        return sides[~np.isin(sides @ [nodes, 1], sides @ [1, nodes])]

    def _without_loose_nodes(self) -> "Facets":
        used, numbers = np.unique(self.triangles, return_inverse=True)
        return self._at_nodes(used, numbers.reshape(-1, 3))

    def _at_nodes(self, nodes: Indices, triangles: Indices) -> "Facets":
        values = (self.places, self.temperature, self.heat_flux, self.stream)
        return Facets(triangles, self.material, *(each[nodes] for each in values))


def facets_of(field: BodyField, about: int, window: Box | None = None) -> Facets:
    """`about` so many triangles, over all solid that has a temperature, or that in a window."""
    copies = field.reduction.copies
    shown = [_elements_shown(field, copy, window) for copy in copies]
    count = sum(map(len, shown))
    ideal = math.isqrt(about // max(count, 1))
    divisions = min(max(ideal, _FEWEST_DIVISIONS), _MOST_DIVISIONS)

    elements = np.concatenate(shown)
    in_copy = np.repeat(np.arange(len(copies)), [len(each) for each in shown])
    facets = _joined(_divided(field, elements, in_copy, divisions))
    return facets.within(window) if window else facets


def _elements_shown(field: BodyField, copy: Copy, window: Box | None) -> Indices:
    """The elements with a temperature whose images in a copy may reach into the window."""
    elements = np.flatnonzero(~field.fields.idle)
    if not window:
        return elements
    z = copy.place(field.fields.mesh.places(elements, lattice(4)[None]))
    margin = 0.05 * abs(z - z[:, :1]).max(axis=1)  # for a curved side between the samples
    left, bottom, right, top = window
    meets_in_x = (z.real.max(axis=1) + margin > left) & (z.real.min(axis=1) - margin < right)
    meets_in_y = (z.imag.max(axis=1) + margin > bottom) & (z.imag.min(axis=1) - margin < top)
    return elements[meets_in_x & meets_in_y]


def _divided(field: BodyField, elements: Indices, in_copy: Indices, divisions: int) -> Facets:
    """Each element in a lattice of triangles, with nodes of its own."""
    mesh = field.fields.mesh
    units = field.analysis.units
    at = lattice(divisions)[None]
    places = mesh.places(elements, at)  # (elements, nodes of one)
    for number, copy in enumerate(field.reduction.copies):
        places[in_copy == number] = copy.place(places[in_copy == number])

    small = _lattice_triangles(divisions)
    triangles = at.size * np.arange(len(elements))[:, None, None] + small
    is_clockwise = (mesh.handedness[elements] < 0) != (in_copy % 2 == 1)
    triangles[is_clockwise] = triangles[is_clockwise, :, ::-1]
    stream = np.zeros(places.shape)
    if not field.analysis.drive.generates:
        stream = field.unfolded_stream(elements, at, in_copy)
    return Facets(
        triangles=triangles.reshape(-1, 3),
        material=mesh.material[elements].repeat(len(small)),
        places=places.ravel(),
        temperature=units.temperature(field.rise(elements, at, in_copy)).ravel(),
        heat_flux=field.flux(elements, at, in_copy).ravel() / units.metres,
        stream=stream.ravel() * (units.depth if field.reduction.whole.axisymmetric else 1),
    )


@cache
def _lattice_triangles(divisions: int) -> Indices:
    """The anticlockwise triangles between the points of `lattice`: (divisions², 3)."""
    steps = np.round(lattice(divisions) * divisions).tolist()
    number = {point: n for n, point in enumerate(steps)}
    triangles = []
    for z in steps:
        for corners in ((z, z + 1, z + 1j), (z + 1, z + 1 + 1j, z + 1j)):
            if all(corner in number for corner in corners):
                triangles.append([number[corner] for corner in corners])
    return np.array(triangles)


def _joined(facets: Facets) -> Facets:
    """With one node for all that agree in place, material, T and ψ. It has their mean flux."""
    if not len(facets.triangles):
        return facets
    material = np.zeros(len(facets.places))
    material[facets.triangles] = facets.material[:, None]
    measures = [facets.places.real / _SAME_PLACE, facets.places.imag / _SAME_PLACE, material]
    for values in (facets.temperature, facets.stream):
        measures.append((values - values.min()) / (_SAME_VALUE * np.ptp(values) or 1))
    keys = np.floor(np.array(measures) + _OFF_ROUND)  # (measures, nodes)

    in_order = np.lexsort(keys)
    is_first = np.append(True, np.diff(keys[:, in_order]).any(axis=0))
    number = np.empty_like(in_order)
    number[in_order] = np.cumsum(is_first) - 1
    joined = facets._at_nodes(in_order[is_first], number[facets.triangles])

    starts = np.flatnonzero(is_first)
    mean_flux = np.add.reduceat(facets.heat_flux[in_order], starts) / np.bincount(number)
    # The least elements at a corner have shrunk to nothing.
    has_area = (joined.triangles != joined.triangles[:, [1, 2, 0]]).all(axis=1)
    return replace(
        joined,
        triangles=joined.triangles[has_area],
        material=joined.material[has_area],
        heat_flux=mean_flux,
    )


def _rings(sides: Indices) -> list[list[int]]:
    """The nodes round each loop that the sides form, with the first again at the end."""
    onward = defaultdict(list)
    for start, end in sides.tolist():
        onward[start].append(end)
    rings = []
    for start in list(onward):
        ring = [start]
        while onward[ring[-1]]:
            ring.append(onward[ring[-1]].pop())
        if len(ring) > 3:
            rings.append(ring)
    return rings
