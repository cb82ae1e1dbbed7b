"""Trace, measure and count the net of the minimal section."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Points, Reals
from ..errors import GeometryError
from ..solver.analysis import Analysis, sharpened
from . import scorer
from .cells import TracedCells, no_cells, outline_cells
from .counting import count_lanes, doubtful_lanes, lane_aspects, shares_of_heat
from .flow_lines import trace_flow_lines
from .isotherms import trace_isotherms
from .lanes import Division, Lane, Layout, divide_inlets, lay_out_lanes
from .scale import Scale, choose_scale
from .walk import Field, Lattice, Trace, divisions_for

MAX_CELLS = 250_000
FIELD_ERROR = 3e-3  # of a cell; the straight links of the lines add about 1e-3

# Of an increment: keeps a level off a surface, or a row of nodes, at just that temperature.
_HAIR = 1.1e-9
_INSETS = 1e-5, 1e-3  # of a lane: how far inside the solid the adiabat along an edge is followed
_MOST_LANES_RETRACED = 100
_FEWEST_PARTS = 4  # the cells of a doubtful part-lane are divided into at least this many each way,
_FEWEST_FINE_ROWS = 12  # and into more if that would leave fewer rows than this


@dataclass(frozen=True)
class SectionNet:
    """The net of the minimal section, in local coordinates.

    Temperatures are given as increments above the coldest. Adiabats run with the heat. Here, and in
    all that traces them, a lane is a strip as drawn: see `Scale.strips_per_lane`.
    """

    analysis: Analysis
    scale: Scale
    isotherms: list[tuple[int, Points]]  # each with its temperature
    adiabats: list[Points]  # those inside the solid
    edge_adiabats: list[Points]
    lanes: list[Lane]
    counts: list[float | None]  # what each lane adds to M, times the strips to a lane
    rows: Reals  # the temperatures that bound cells, rising
    cells: TracedCells
    measures: scorer.Measures
    mismatch: Reals  # each cell's signed error in Eq. 4S.1

    def temperature(self, increments: float) -> float:
        """The temperature, in the file's unit, so many increments above the coldest."""
        return float(self.analysis.units.temperature(self.scale.level(increments)))


@dataclass(frozen=True)
class _TracedLanes:
    layout: Layout
    adiabats: Trace
    cells: TracedCells
    measures: scorer.Measures


def trace_net(analysis: Analysis, increments: int | None, has_shape_factor: bool) -> SectionNet:
    """The net with this many increments across the whole body, or else a readable number."""
    scale = choose_scale(analysis, increments, has_shape_factor)
    narrowest = scale.step / max(1, scale.strips_per_lane)  # side of a cell, in kelvins
    analysis = sharpened(analysis, FIELD_ERROR * narrowest, scale.circumference)
    if analysis.drive.generates:
        return _net_without_cells(analysis, scale)
    lattice = Lattice(analysis.fields, divisions_for(analysis.fields, scale.step, scale.strip))
    rows = _rows(scale.increments, analysis.reduction.swaps)

    inner_rows = rows[1:-1]
    isotherms = trace_isotherms(lattice, scale.level(inner_rows + _HAIR))
    traced = _trace_lanes(
        lattice, scale, divide_inlets(lattice, scale.strip, analysis.clashes), rows
    )

    lanes = traced.layout.lanes
    fractions = np.array([lane.fraction for lane in lanes])
    part_lanes = np.flatnonzero(fractions != 1).tolist()
    aspects = lane_aspects(
        part_lanes, traced.cells.lane, traced.measures.aspect, traced.cells.mixed
    )
    if not analysis.is_infinite:
        # Without a shape factor the count is of heat alone, so it need not rest on a ruler.
        shares = {}
        if not has_shape_factor:
            shares = shares_of_heat(lanes, traced.cells.lane, traced.cells.mixed)
        doubtful = [lane for lane in doubtful_lanes(lanes, aspects) if lane not in shares]
        aspects |= shares | _subdivided_aspects(lattice, scale, traced.layout, doubtful, rows)

    adiabats = list(zip(traced.adiabats.lines(), traced.layout.interior, strict=True))
    return SectionNet(
        analysis=analysis,
        scale=scale,
        isotherms=[(int(inner_rows[index]), line) for index, line in isotherms],
        adiabats=[line for line, is_interior in adiabats if is_interior],
        edge_adiabats=[line for line, is_interior in adiabats if not is_interior],
        lanes=lanes,
        counts=count_lanes(lanes, aspects),
        rows=rows,
        cells=traced.cells,
        measures=traced.measures,
        mismatch=scorer.mismatches(traced.measures, fractions[traced.cells.lane]),
    )


def _net_without_cells(analysis: Analysis, scale: Scale) -> SectionNet:
    """Isotherms and flow lines. Heat that is generated in a lane would spoil its squares."""
    lattice = Lattice(analysis.fields, divisions_for(analysis.fields, scale.step, math.inf))
    rows = _rows(scale.increments, swaps=False)
    isotherms = trace_isotherms(lattice, scale.level(rows[1:-1] + _HAIR))
    flow_lines, line_heat = trace_flow_lines(analysis, scale.increments)
    cells = no_cells()
    return SectionNet(
        analysis=analysis,
        scale=replace(scale, line_heat=line_heat),
        isotherms=[(index + 1, line) for index, line in isotherms],
        adiabats=flow_lines,
        edge_adiabats=[],
        lanes=[],
        counts=[],
        rows=rows,
        cells=cells,
        measures=scorer.measure(cells.sides),
        mismatch=np.zeros(0),
    )


def _rows(increments: int, swaps: bool) -> Reals:
    """The temperatures that bound cells. A mirror that swaps hot and cold leaves the upper half."""
    lowest = increments / 2 if swaps else 0
    return np.array([lowest, *range(int(lowest) + 1, increments + 1)])


def _trace_lanes(
    lattice: Lattice, scale: Scale, divisions: list[Division], rows: Reals
) -> _TracedLanes:
    for inset in _INSETS:
        layout = lay_out_lanes(lattice, divisions, scale.strip, inset)
        if len(layout.lanes) * len(rows) > MAX_CELLS:
            words = lattice.fields.section.words
            raise GeometryError(
                f"The net would have more than {MAX_CELLS:,} cells. "
                f"Ask for fewer {words.increment}s."
            )
        adiabats = lattice.walk(Field.STREAM, layout.seeds)
        cells = outline_cells(lattice, adiabats, layout, scale.level(rows))
        # Where hardly any heat flows, the solver's error leads an adiabat near the edge astray.
        every_lane_has_cells = len(np.unique(cells.lane)) == len(layout.lanes)
        if every_lane_has_cells or len(layout.lanes) > _MOST_LANES_RETRACED:
            break
    return _TracedLanes(layout, adiabats, cells, _measure(lattice, scale, cells, rows))


def _measure(lattice: Lattice, scale: Scale, cells: TracedCells, rows: Reals) -> scorer.Measures:
    """The cells' measures, weighted so that a true cell of a whole lane is square anywhere."""
    materials = lattice.fields.section.materials
    material = lattice.mesh.material[cells.element]
    k = np.array([each.k for each in materials])[material]
    increments_spanned = np.diff(rows)[cells.row]
    weight = increments_spanned * scale.strips_per_lane * k / scale.k
    if scale.radius:
        radius = cells.sides[:, [scorer.AC, scorer.BD]].real.mean(axis=(1, 2))
        weight = weight * radius / scale.radius

    # This stretch makes each cell's material isotropic, and keeps areas.
    skew = np.array([each.skew for each in materials])[material, None, None]
    stretched = (cells.sides + skew * cells.sides.conj()) / np.sqrt(1 - abs(skew) ** 2)
    return scorer.measure(stretched, weight)


def _subdivided_aspects(
    lattice: Lattice, scale: Scale, layout: Layout, lanes: list[int], rows: Reals
) -> dict[int, Reals]:
    """The Δy/Δx of these lanes, measured on smaller cells, as one subdivides a doubtful square."""
    row_count = len(rows) - 1
    parts = max(_FEWEST_PARTS, _FEWEST_FINE_ROWS // row_count)
    steps = np.arange(parts * row_count + 1) / parts
    fine_rows = np.interp(steps, np.arange(len(rows)), rows)
    if not lanes or parts * len(lanes) * len(fine_rows) > MAX_CELLS:
        return {}
    divisions = layout.split([layout.lanes[lane] for lane in lanes], parts)
    fine = _trace_lanes(lattice, scale, divisions, fine_rows)

    lane_of_cell = np.array(lanes)[fine.cells.lane // parts]
    aspects = lane_aspects(lanes, lane_of_cell, parts * fine.measures.aspect, fine.cells.mixed)
    return {lane: cells for lane, cells in aspects.items() if len(cells)}
