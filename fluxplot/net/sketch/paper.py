"""The part of the body that a sketch is drawn on: all of it, or a wedge between two mirrors."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...arrays import Points
from ...geometry.layers import FAR
from ...geometry.pattern import Mirror
from ...geometry.polylines import edge_points
from ...geometry.section import VOID, Edge
from ..drawn import Kind, LineKinds, Outline, sides_of_ring
from ..polylines import Geometry, as_one, distances_to, points_of
from .hand import Hand, sampled
from .truth import Truth

SLIT_WIDTH = 2e-5  # a slit is opened this far, so that each of its faces is an edge
FURTHEST = 300.0  # an endless solid is cut off within this distance

_ARC_DEGREES = 2.0
_DRAWN_IN = 0.3  # a copy of the section is drawn in if it has this share of the fullest one's lines
_ON_MIRROR = 0.2  # cells


@dataclass(frozen=True)
class Paper:
    """The solid that is drawn on. It is made of these `copies` of the minimal section, in turn."""

    truth: Truth
    copies: tuple[int, ...]
    extent: float  # how far an endless solid goes

    @property
    def is_whole(self) -> bool:
        return len(self.copies) == self.truth.reduction.sections

    def share_of(self, surface: Kind) -> float:
        """How much of the body's hot surface, or of its cold one, is on this paper."""
        reduction = self.truth.reduction
        if not reduction.swaps:
            return len(self.copies) / reduction.sections
        is_cold = [reduction.copies[copy].swapped for copy in self.copies]
        return is_cold.count(surface is Kind.COLD) / reduction.parallel

    @cached_property
    def solid(self) -> Geometry:
        rims = [line for edge, line in self._edges if edge.right == VOID]
        slits = [line for edge, line in self._edges if edge.right != VOID]
        solid = shapely.build_area(shapely.union_all(as_one(rims)))
        solid -= shapely.buffer(as_one(slits), SLIT_WIDTH / 2, quad_segs=1)
        solid &= self.wedge
        # A mirror that only grazes the solid leaves a sliver, or a bare line.
        parts = shapely.get_parts(solid)
        solid = shapely.multipolygons(parts[shapely.area(parts) > SLIT_WIDTH**2])
        shapely.prepare(solid)
        return solid

    @cached_property
    def outline(self) -> Outline:
        surfaces = defaultdict(list)
        for edge, line in self._edges:
            if edge.boundary != FAR:
                surfaces[self._kind_of(edge)].append(line)
        on_surfaces = as_one([line for lines in surfaces.values() for line in lines])
        surface_kinds = LineKinds(surfaces)

        sides = defaultdict(list)
        for ring in map(points_of, shapely.get_rings(shapely.get_parts(self.solid))):
            middles = (ring[:-1] + ring[1:]) / 2
            kinds = np.full(len(middles), Kind.OPEN)
            for mirror in self._sides:
                is_on_it = distances_to(as_one([self._ray(mirror)]), middles) < SLIT_WIDTH
                kinds[is_on_it] = Kind.ISOTHERM if mirror.swaps else Kind.ADIABAT
            is_surface = distances_to(on_surfaces, middles) < SLIT_WIDTH
            kinds[is_surface] = surface_kinds.at(middles[is_surface])
            for side in sides_of_ring(ring, kinds):
                sides[side.kind].append(side.points)
        return Outline(
            hot=sides[Kind.HOT],
            cold=sides[Kind.COLD],
            insulated=sides[Kind.ADIABAT],
            middle=sides[Kind.ISOTHERM],
            open=sides[Kind.OPEN],
        )

    @cached_property
    def wedge(self) -> Geometry:
        """The part of the plane that the paper is cut from."""
        page = shapely.box(-self.extent, -self.extent, self.extent, self.extent)
        if self.is_whole:
            return page
        first = self._sides[0]
        sweep = math.tau * len(self.copies) / self.truth.reduction.sections
        rim = 4 * self.extent * np.exp(1j * (first.angle + np.linspace(0, sweep, 9)))
        corners = first.point + np.append(0, rim)
        return page & shapely.Polygon(np.column_stack([corners.real, corners.imag]))

    def edges(self, kind: Kind) -> Geometry:
        """The edges that are themselves isotherms, or those that are adiabats."""
        return as_one(self.outline.isothermal if kind is Kind.ISOTHERM else self.outline.insulated)

    def inner_mirrors(self, kind: Kind) -> Geometry:
        """The lines of symmetry that cross this paper, and are isotherms or are adiabats."""
        mirrors = self.truth.reduction.mirrors
        inner = mirrors if self.is_whole else [mirrors[copy] for copy in self.copies[1:]]
        swaps = kind is Kind.ISOTHERM
        return as_one([self._ray(mirror) for mirror in inner if mirror.swaps == swaps])

    @cached_property
    def _edges(self) -> list[tuple[Edge, Points]]:
        """Each edge of the whole body that has a boundary, with its polyline."""
        whole = self.truth.reduction.whole
        edges = zip(whole.edges, edge_points(whole, _ARC_DEGREES), strict=True)
        return [(edge, line) for edge, line in edges if edge.boundary is not None]

    @property
    def _sides(self) -> list[Mirror]:
        if self.is_whole:
            return []
        mirrors = self.truth.reduction.mirrors
        return [mirrors[self.copies[0]], mirrors[(self.copies[-1] + 1) % len(mirrors)]]

    def _kind_of(self, edge: Edge) -> Kind:
        level = self.truth.level_of(edge.boundary or "")
        if level is None:
            return Kind.ADIABAT
        return Kind.HOT if level > 0.5 else Kind.COLD

    def _ray(self, mirror: Mirror) -> Points:
        return mirror.point + np.array([0, 4 * self.extent]) * np.exp(1j * mirror.angle)


def whole_paper(truth: Truth, lines: list[Points]) -> Paper:
    """The whole body. An endless one is cut off well beyond the lines."""
    furthest = max([truth.size, *(abs(line).max() for line in lines)])
    return Paper(truth, tuple(range(truth.reduction.sections)), min(3 * furthest, FURTHEST))


def drawn_part(whole: Paper, lines: list[Points], hand: Hand) -> Paper:
    """The narrowest wedge that holds the lines, but for their overshoots."""
    reduction = whole.truth.reduction
    samples = sampled(lines, 100)
    mirrors = whole.inner_mirrors(Kind.ADIABAT) | whole.inner_mirrors(Kind.ISOTHERM)
    samples = samples[hand.cells_from(mirrors, samples) > _ON_MIRROR]
    middles = ((samples[:, 1:] + samples[:, :-1]) / 2).ravel()
    cells = abs(np.diff(samples)).ravel() / hand.cell_sizes(middles)
    cells *= shapely.contains_xy(whole.solid, middles.real, middles.imag)
    drawn_in_copy = np.bincount(reduction.fold(middles)[1], cells, reduction.sections)

    used = np.flatnonzero(drawn_in_copy >= _DRAWN_IN * drawn_in_copy.max())
    steps_to_next = np.diff(used, append=used[0] + reduction.sections)
    first = used[(np.argmax(steps_to_next) + 1) % len(used)]
    count = reduction.sections + 1 - steps_to_next.max()
    copies = (first + np.arange(count)) % reduction.sections
    return Paper(whole.truth, tuple(copies.tolist()), whole.extent)
