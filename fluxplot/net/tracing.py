"""Trace and score the net of the minimal section."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Points, Reals
from ..errors import GeometryError
from ..solver.analysis import Analysis, sharpened
from . import scorer
from .cells import Outlines, outline_cells
from .isotherms import trace_isotherms
from .lanes import Lane, Layout, lay_out_lanes
from .scale import Scale, choose_scale
from .walk import Lattice, Trace, divisions_for

MAX_CELLS = 250_000
FIELD_ERROR = 3e-3  # of a cell; the straight links of the lines add about 1e-3


@dataclass(frozen=True)
class SectionNet:
    """The net of the minimal section, in local coordinates.

    An isotherm comes with its number of increments above the coldest, as do the `rows` that bound cells. Adiabats
    run with the heat. `counts` has what each lane was counted as, and `mismatch` each cell's signed Eq. 4S.1 error.
    """

    analysis: Analysis
    scale: Scale
    isotherms: list[tuple[int, Points]]
    adiabats: list[Points]
    edge_adiabats: list[Points]
    lanes: list[Lane]
    counts: list[float | None]
    rows: Reals
    cells: Outlines
    measures: scorer.Measures
    mismatch: Reals

    def temperature(self, increments: float) -> float:
        return float(self.analysis.units.temperature(self.scale.coldest + increments * self.scale.step))


def trace_net(analysis: Analysis, increments: int | None) -> SectionNet:
    scale = choose_scale(analysis, increments)
    analysis = sharpened(analysis, FIELD_ERROR * scale.step, scale.circumference)
    count, fields = scale.increments, analysis.fields
    lattice = Lattice(fields, divisions_for(fields, scale.step, scale.lane))
    # A section cut by a mirror that swaps hot and cold holds the upper half of the temperatures.
    first = count / 2 if analysis.reduction.swaps else 0
    rows = np.array([first, *range(int(first) + 1, count + 1)])
    # The hair's breadth keeps a level off a surface, or a row of nodes, at just that temperature.
    isotherms = trace_isotherms(lattice, scale.coldest + (rows[1:-1] + 1.1e-9) * scale.step)
    layout, adiabats, cells = _lanes_and_cells(analysis, lattice, scale.lane, scale.coldest + rows * scale.step)
    measures = _measured(analysis, scale, cells, np.diff(rows)[cells.row])
    lines = adiabats.lines()
    return SectionNet(
        analysis=analysis,
        scale=scale,
        isotherms=[(int(rows[1 + n]), line) for n, line in isotherms],
        adiabats=[line for line, inside in zip(lines, layout.interior, strict=True) if inside],
        edge_adiabats=[line for line, inside in zip(lines, layout.interior, strict=True) if not inside],
        lanes=layout.lanes,
        counts=scorer.count_lanes(layout.lanes, cells.lane, measures.aspect, cells.mixed),
        rows=rows,
        cells=cells,
        measures=measures,
        mismatch=scorer.mismatches(measures, np.array([lane.fraction for lane in layout.lanes])[cells.lane]),
    )


def _lanes_and_cells(analysis: Analysis, lattice: Lattice, lane: float, rows: Reals) -> tuple[Layout, Trace, Outlines]:
    # Where hardly any heat flows, an adiabat too near the edge is led astray by the solver's error.
    for inset in (1e-5, 1e-3):
        layout = lay_out_lanes(lattice, lane, analysis.clashes, analysis.fields.surface.endless_clash, inset)
        if len(layout.lanes) * len(rows) > MAX_CELLS:
            raise GeometryError(f"The net would have more than {MAX_CELLS:,} cells. Ask for fewer increments.")
        adiabats = lattice.walk(lattice.stream, layout.seeds)
        cells = outline_cells(lattice, adiabats, layout, rows)
        if len(np.unique(cells.lane)) == len(layout.lanes) or len(layout.lanes) > 100:
            break
    return layout, adiabats, cells


def _measured(analysis: Analysis, scale: Scale, cells: Outlines, steps: Reals) -> scorer.Measures:
    """Cells are square where their material is isotropic, but for its k and, in a body of revolution, their radius."""
    materials = analysis.fields.section.materials
    material = analysis.fields.mesh.material[cells.element]
    skew = np.array([m.skew for m in materials])[material, None, None]
    weight = steps * np.array([m.k for m in materials])[material] / scale.k
    if scale.radius:
        weight = weight * cells.sides[:, 2:].real.mean(axis=(1, 2)) / scale.radius
    return scorer.measure((cells.sides + skew * cells.sides.conj()) / np.sqrt(1 - abs(skew) ** 2), weight)
