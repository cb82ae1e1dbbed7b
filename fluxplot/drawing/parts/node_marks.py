"""Draw a network's grid and nodes, with as much detail as there is room for."""

import numpy as np
import shapely
from scipy import sparse

from ...arrays import Indices, Points
from ...geometry.layers import grown
from ...reports.amounts import Amounts
from ...reports.nodal_tables import decimal_places, fixed_point
from ...results.nodal import NodalSolution
from ...words import capitalised
from ..body.color_scales import even_scale
from ..marks import Brush, Depth, KeyEntry, Pen
from ..page.canvas import Canvas
from ..page.color_bar import ColorBar
from ..page.key import drawn_entry, line_entry
from ..page.panel import Panel
from ..page.text_line import TextLine
from ..planar import Geometry, discs, rectangles, strings, touches, within, xy
from ..style import WHITE, Style, blend

_GRID = Pen("#8d959e", 0.6, depth=Depth.NET)
_VOLUME = Pen("#8d959e", 0.5, (2, 2), Depth.NET)
_DIAGONALS = np.array([1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j])

# In points
_LARGEST_TEXT = 9.5
_SMALLEST_TEXT = 5.0
_PITCH_FOR_VALUES = 50.0  # between nodes, to write temperatures and outline control volumes
_PITCH_FOR_GRID = 3.0


class NodeMarks:
    """The marks of one network, for any panel. `places` and `spacing` are local."""

    def __init__(self, nodal: NodalSolution, style: Style) -> None:
        self._nodal = nodal
        self._style = style
        frame = nodal.network.section.frame
        self.places = frame.to_local(nodal.network.places)
        self.spacing = nodal.network.grid.spacing / frame.scale

        T = nodal.temperatures
        margin = 10.0 ** -decimal_places(nodal, 3) if np.ptp(T) <= 1e-6 * abs(T).max() else 0
        self._scale = even_scale(T.min() - margin, T.max() + margin)
        self._bands = np.searchsorted(self._scale.levels[1:-1], T)  # (unknowns,)
        self._colors = tuple(blend(style.temperatures, share) for share in self._scale.shares)

    @property
    def color_bar(self) -> ColorBar:
        potential = capitalised(self._nodal.network.section.words.potential.name)
        unit = Amounts(self._nodal.solution.problem).temperature_unit
        return ColorBar(f"{potential} of the nodes, {unit}", self._colors, self._scale.numbers)

    def can_number(self, scale: float) -> bool:
        """Whether the numbers could be read, at so many points to a local unit."""
        return _text_size(self.spacing * scale, self._nodal.equations.count) >= _SMALLEST_TEXT

    def draw(self, panel: Panel) -> None:
        network = self._nodal.network
        pitch = self.spacing * panel.scale
        at = panel.to_page(self.places)
        is_shown = within(grown(panel.place, 0.5), at)
        unknown = np.flatnonzero(is_shown & network.is_unknown)
        highest = self._nodal.numbering.numbers[unknown].max() + 1
        size = _text_size(pitch, highest)
        if pitch >= _PITCH_FOR_GRID:
            self._draw_grid(panel, at)
        if size < _SMALLEST_TEXT:
            self._tint_volumes(panel, unknown)
            return

        for place in at[is_shown & network.is_given]:
            _draw_given(panel, place, min(1, pitch / 30))
        radius = _radius(size, highest)
        for node in unknown.tolist():
            self._draw_unknown(panel, node, at[node], size, radius)
        panel.obstacles.extend(discs(at[unknown], radius))
        if pitch >= _PITCH_FOR_VALUES:
            self._outline_volumes(panel, at[is_shown])
            self._write_values(panel, at, np.intersect1d(unknown, self._nodal.numbering.nodes))

    def entries(self, panel: Panel) -> list[KeyEntry]:
        """The key to the panel that has the numbers."""
        style = self._style
        potential = self._nodal.network.section.words.potential.name

        def sample(text: str, is_image: bool) -> KeyEntry:
            return drawn_entry(
                text, style, lambda on: _draw_disc(on, 0j, "1", 8, 6, WHITE, is_image)
            )

        entries = [sample(f"node of unknown {potential}", is_image=False)]
        if self._nodal.numbering.sections > 1:
            entries.append(sample("its mirror image", is_image=True))
        if self._nodal.network.is_given.any():
            entries.append(drawn_entry(f"node of given {potential}", style, _draw_given))
        if self.spacing * panel.scale >= _PITCH_FOR_VALUES:
            entries.append(line_entry("control volumes", style, _VOLUME))
        return entries

    def _draw_grid(self, panel: Panel, at: Points) -> None:
        links = sparse.triu(self._nodal.network.volumes.conductances)
        ends = np.column_stack([at[links.row], at[links.col]])
        ends = ends[panel.holds(ends).any(axis=1)]
        lines = shapely.clip_by_rect(strings(ends), *grown(panel.place, 0.1))
        width = min(_GRID.width, self.spacing * panel.scale / 20)
        panel.stroke(lines, Pen(_GRID.color, width, depth=_GRID.depth))

    def _draw_unknown(
        self, panel: Panel, node: int, at: complex, size: float, radius: float
    ) -> None:
        numbering = self._nodal.numbering
        number = numbering.numbers[node]
        color = WHITE if self._style.is_grey else self._colors[self._bands[number]]
        is_image = numbering.nodes[number] != node
        _draw_disc(panel, at, str(number + 1), size, radius, color, is_image)

    def _outline_volumes(self, panel: Panel, at: Points) -> None:
        """Dash the lines half way between the rows and between the columns."""
        left, bottom, right, top = panel.place
        half = self.spacing * panel.scale / 2
        upright = np.unique(at.real.round(6))[:, None] + half + 1j * np.array([bottom, top])
        level = 1j * (np.unique(at.imag.round(6))[:, None] + half) + np.array([left, right])
        lines = strings(np.concatenate([upright, level]))
        panel.stroke(shapely.intersection(lines, panel.shown.solid), _VOLUME)

    def _write_values(self, panel: Panel, at: Points, nodes: Indices) -> None:
        """Write each temperature by its node: on the solid, if there is room."""
        places = decimal_places(self._nodal, 4)
        for node in nodes:
            T = self._nodal.temperatures[self._nodal.numbering.numbers[node]]
            text = TextLine(fixed_point(T, places), 8, self._style.ink)
            offset = text.extent / 2 + 3 + 8j
            centers = at[node] + offset.real * _DIAGONALS.real + 1j * offset.imag * _DIAGONALS.imag
            outlines = rectangles(centers, text.extent)
            is_outside = ~shapely.contains(panel.shown.solid, outlines)
            covers_label = touches(outlines, shapely.STRtree(panel.labels), 2)
            center = centers[np.argmin(is_outside + 2 * covers_label)]
            [plate] = rectangles(np.array([center]), text.extent - 1 - 1j)
            panel.fill(plate, Brush(WHITE, opacity=0.85, depth=Depth.MARK), center)
            panel.label(text, center)

    def _tint_volumes(self, panel: Panel, nodes: Indices) -> None:
        """Fill the control volumes with their nodes' colours, a run of one colour at a time."""
        if self._style.is_grey:
            return
        points = self._nodal.network.volumes.points[nodes]
        bands = self._bands[self._nodal.numbering.numbers[nodes]]
        goes_on = (np.diff(points) == 1) & (np.diff(bands) == 0)
        firsts = np.flatnonzero(np.append(True, ~goes_on))
        lasts = np.flatnonzero(np.append(~goes_on, True))
        half = (1 + 1j) * self.spacing * 0.5001  # a hair's overlap lets the runs merge
        low = xy(panel.to_page(self.places[nodes[firsts]] - half))
        high = xy(panel.to_page(self.places[nodes[lasts]] + half))
        runs = shapely.box(*low.T, *high.T)
        for band in np.unique(bands):
            area = shapely.union_all(runs[bands[firsts] == band])
            panel.fill(shapely.intersection(area, panel.shown.solid), Brush(self._colors[band]))


def _radius(size: float, highest: int) -> float:
    """That of a disc which holds the highest number, in letters of this size."""
    return size * max(0.95, 0.3 + 0.33 * len(str(highest)))


def _text_size(pitch: float, highest: int) -> float:
    """Discs leave the edges between them in view, unless their numbers would then be too small."""
    touching = pitch / 2 / _radius(1, highest)
    tight = min(0.88 * touching, _SMALLEST_TEXT + 1)
    return min(_LARGEST_TEXT, max(0.62 * touching, tight))


def _draw_disc(
    canvas: Canvas, at: complex, text: str, size: float, radius: float, color: str, is_image: bool
) -> None:
    style = canvas.style
    ink = _GRID.color if is_image else style.ink
    disc: Geometry = discs(at, radius)
    canvas.plate(disc, WHITE if is_image else color, ink, anchor=at)
    canvas.write(TextLine(text, size, ink, bold=not is_image and size > 7), at)


def _draw_given(canvas: Canvas, at: complex = 0j, size: float = 1.0) -> None:
    canvas.plate(discs(at, 3 * size), canvas.style.ink, WHITE, anchor=at)
