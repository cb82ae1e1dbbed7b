"""Colour the solid by a value, in bands."""

import numpy as np
import shapely

from ...arrays import Points, Reals
from ...results.solution import workings_of
from ...solver.facets import Facets, facets_of
from ..body.color_scales import ColorScale
from ..body.solved_body import SolvedBody
from ..marks import Brush, Fill
from ..page.panel import Panel
from ..planar import polylines_of, strings
from ..style import blend

_TRIANGLES = 60_000
_FINEST = 0.05  # points: finer detail than this is left out of a band's outline
_SPECK = 0.5  # points round an outline
_HAIR = 1e-4  # of a step: a field that is uniform at a level stays below it, noise and all


def shown_facets(body: SolvedBody) -> Facets:
    """Those in the body's window. Of a body of revolution, those of one side of the axis."""
    left, bottom, right, top = body.window
    if body.is_revolved:
        right = max(right, -left)
    field = workings_of(body.solution).shown_field
    return facets_of(field, _TRIANGLES, (left, bottom, right, top))


def fill_map(
    panel: Panel,
    body: SolvedBody,
    facets: Facets,
    values: Reals,
    scale: ColorScale,
    palette: tuple[str, ...],
) -> tuple[str, ...]:
    """Fill the bands of the nodes' values. Returns their colours.

    Each colour covers all that reaches its band, so that no seam shows between two.
    """
    colors = tuple(blend(palette, share) for share in scale.shares)
    hair = _HAIR * np.diff(scale.levels).min()
    thresholds = np.append(values.min(), scale.levels[1:-1] + hair)
    for rings, color in zip(facets.rings_above(values, thresholds), colors, strict=True):
        if body.is_revolved:
            rings += [-ring[::-1].conj() for ring in rings]
        if outlines := _on_page(panel, rings):
            panel.marks.append(Fill(outlines, Brush(color)))
    return colors


def _on_page(panel: Panel, rings: list[Points]) -> tuple[Points, ...]:
    """Local rings as points of the page, pressed into the panel and without needless points."""
    left, bottom, right, top = panel.place
    on_page = [panel.to_page(ring) for ring in rings]
    lines = strings([z.real.clip(left, right) + 1j * z.imag.clip(bottom, top) for z in on_page])
    lines = lines[shapely.length(lines) > _SPECK]
    if not len(lines):
        return ()
    return polylines_of(shapely.simplify(lines, _FINEST, preserve_topology=False))
