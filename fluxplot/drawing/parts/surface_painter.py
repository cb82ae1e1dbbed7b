"""The marks of each kind of condition: thick lines, hatching, ripples, arrows and rays."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import assert_never

import numpy as np
import shapely

from ...arrays import Indices, Points, Reals
from ...problem.conditions import is_symmetry
from ...problem.formula import values_at
from ...problem.laws import SEALED, Conductor, Fixed, Inflow, radiates
from ..body.boundary_styles import BoundaryStyle
from ..marks import Brush, Depth, Pen
from ..page.canvas import Canvas
from ..planar import Geometry, arrowheads, line_parts, polylines_of, stations, strings
from ..style import WHITE

_PIECE = 2.0  # points: the length of one colour, along a boundary that varies
_SHADES = 32
_FAINTEST_ARROW = 0.03  # of the greatest flux

# A wavy shaft from 0 to 1, which is straight where its head stands.
_ALONG_RAY = np.linspace(0, 0.7, 13)
_RAY = np.append(_ALONG_RAY + 0.11j * np.sin(_ALONG_RAY / 0.7 * 4 * np.pi), 0.85)


@dataclass(frozen=True)
class SurfacePainter:
    """Draws one boundary. Its marks stand on the right of lines, unless they reach the `solid`."""

    canvas: Canvas
    boundary: BoundaryStyle
    to_local: Callable[[Points], Points]  # from the canvas
    weight: float
    solid: Geometry = None

    def draw(self, lines: Geometry, is_slit: bool = False) -> None:
        weight = self.weight
        style = self.canvas.style
        match law := self.boundary.law:
            case Inflow() if is_symmetry(self.boundary.condition):
                heavy_mirror = replace(style.mirror, width=1.5 * weight, depth=Depth.SURFACE)
                self.canvas.stroke(lines, heavy_mirror)
            case Inflow() if law == SEALED and is_slit and style.pile:
                self.canvas.stroke(lines, replace(style.pile, width=style.pile.width * weight))
            case Inflow() if law == SEALED:
                self._stroke(lines, (2.4 if is_slit else 1.2) * weight)
                feet, tips = _bristles(lines, 4 * weight, (4 - 4j) * weight, self.solid)
                self._stroke(strings(np.column_stack([feet, tips])), 0.55)
            case Inflow():
                self._draw_inflow(lines, law)
            case Fixed() | Conductor():
                self._stroke(lines, 2.8 * weight)
                if style.is_grey:
                    self._hollow_where_cold(lines)
            case _:
                assert_never(law)

    def _draw_inflow(self, lines: Geometry, law: Inflow) -> None:
        weight = self.weight
        self._stroke(lines, (1.2 if law.h else 1.6) * weight)
        if law.h:
            self._stroke(_ripples(lines, weight, self.solid), 1.1 * weight)
        if not radiates(law):
            if law.flux != 0:
                self._draw_arrows(*_bristles(lines, 10 * weight, -9j * weight, self.solid))
            return
        feet, tips = _bristles(lines, 11 * weight, -11j * weight, self.solid)
        if law.flux != 0:  # the two kinds take turns
            self._draw_arrows(feet[1::2], tips[1::2])
        every = 4 if law.h else 2 if law.flux != 0 else 1  # ripples leave less room
        self._draw_rays(feet[::every], tips[::every])

    def _draw_arrows(self, feet: Points, tips: Points) -> None:
        """Straight arrows for a given flux. Where it varies, so do their lengths."""
        law = self.boundary.law
        if self.boundary.inflow_at:
            inflow = self.boundary.inflow_at(self.to_local(feet))
        else:
            assert isinstance(law, Inflow)
            inflow = np.sign(values_at(law.flux, feet))
        shown = abs(inflow) > _FAINTEST_ARROW
        feet, inflow = feet[shown], inflow[shown]
        shafts = (tips[shown] - feet) * (0.3 + 0.7 * abs(inflow))
        self._stroke(strings(np.column_stack([feet, feet + shafts])), 0.8 * self.weight)
        places = feet + shafts * np.where(inflow > 0, 0.4, 0.8)
        self._fill(arrowheads(places, -shafts * np.sign(inflow), 0.5), feet)

    def _draw_rays(self, feet: Points, tips: Points) -> None:
        """Wavy arrows, for radiation."""
        reach = tips - feet
        self._stroke(strings(feet[:, None] + reach[:, None] * _RAY), 0.7 * self.weight)
        self._fill(arrowheads(feet + 0.85 * reach, reach, 0.3), feet)

    def _hollow_where_cold(self, lines: Geometry) -> None:
        pieces, warmth = self._by_warmth(lines)
        core = Pen(WHITE, 0.4 * 2.8 * self.weight, depth=Depth.SURFACE)
        self.canvas.stroke(pieces[warmth < 0.25], core)

    def _stroke(self, lines: Geometry, width: float) -> None:
        pieces, warmth = self._by_warmth(lines)
        for share in np.unique(warmth):
            pen = Pen(self._color(share), width, depth=Depth.SURFACE)
            self.canvas.stroke(pieces[warmth == share], pen)

    def _fill(self, areas: Geometry, places: Points) -> None:
        warmth = self._warmth(places)
        for share in np.unique(warmth):
            brush = Brush(self._color(share), depth=Depth.SURFACE)
            self.canvas.fill(areas[warmth == share], brush)

    def _by_warmth(self, lines: Geometry) -> tuple[Geometry, Reals]:
        """The lines, in short pieces if the boundary varies, and the warmth of each."""
        lines = line_parts(lines)
        if not self.boundary.warmth_at or not len(lines):
            return lines, np.full(len(lines), self.boundary.warmth)
        polylines = polylines_of(shapely.segmentize(lines, _PIECE))
        links = np.concatenate([np.column_stack([line[:-1], line[1:]]) for line in polylines])
        return strings(links), self._warmth(links.mean(axis=1))

    def _warmth(self, places: Points) -> Reals:
        if not self.boundary.warmth_at:
            return np.full(len(places), self.boundary.warmth)
        return np.round(_SHADES * self.boundary.warmth_at(self.to_local(places))) / _SHADES

    def _color(self, warmth: float) -> str:
        return replace(self.boundary, warmth=warmth).color(self.canvas.style)


def _spaced(lines: Geometry, spacing: float) -> tuple[Points, Points, Indices]:
    """Points evenly spaced along lines, the directions there, and which line each is on."""
    lengths = shapely.length(lines)
    counts = np.round(lengths / spacing).astype(int)
    owner = np.repeat(np.arange(len(lines)), counts)
    firsts = np.cumsum(counts) - counts
    shares = (np.arange(len(owner)) - firsts[owner] + 0.5) / counts[owner]
    points, along = stations(lines[owner], shares * lengths[owner])
    return points, along, owner


def _bristles(
    lines: Geometry, spacing: float, reach: complex, solid: Geometry
) -> tuple[Points, Points]:
    """The feet and tips of short strokes. `reach` is one of them, on a line that runs along x."""
    feet, along, _ = _spaced(lines, spacing)
    tips = feet + reach * along
    beyond_tips = feet + 1.3 * reach * along
    is_clear = ~shapely.contains_xy(solid, beyond_tips.real, beyond_tips.imag)
    return feet[is_clear], tips[is_clear]


def _ripples(lines: Geometry, weight: float, solid: Geometry) -> Geometry:
    """A wavy line beside each of the lines, for a fluid."""
    points, along, owner = _spaced(lines, 1.1 * weight)
    heights = 3.8 + 1.3 * np.sin(np.arange(len(points)) * np.pi / 4)
    wave = points - 1j * along * weight * heights
    waves = np.split(wave, np.flatnonzero(np.diff(owner)) + 1)
    ripples = strings([part for part in waves if len(part) > 1])
    return ripples if solid is None else shapely.difference(ripples, solid)
