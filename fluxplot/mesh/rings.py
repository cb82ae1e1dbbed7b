"""Carry an unbounded solid's mesh out towards infinity, in rings that grow geometrically."""

from dataclasses import replace

import numpy as np

from ..geometry.layers import FAR
from ..geometry.section import Section
from .draft import Draft
from .far_edges import beyond_core
from .plan import AT_INFINITY, GROWTH


def add_rings(section: Section, draft: Draft, rings: int) -> Draft:
    """Stretch the far edges away from the section's core. Its endless edges run on, straight and parallel."""
    is_far = np.array([edge.boundary == FAR for edge in section.edges])[draft.line_edge]
    tops, far = np.unique(draft.lines[is_far], return_inverse=True)
    far, far_edge = far.reshape(-1, 2), draft.line_edge[is_far]
    z = draft.anchor[tops]
    reach = beyond_core(section, z)
    ring = np.arange(rings)
    numbers = np.vstack([tops, len(draft.anchor) + np.arange(rings * len(tops)).reshape(rings, -1)])
    a, b, c, d = (
        numbers[:-1, far[:, 0]],
        numbers[:-1, far[:, 1]],
        numbers[1:, far[:, 1]],
        numbers[1:, far[:, 0]],
    )
    triangles = np.stack([np.stack([a, d, c], axis=-1), np.stack([a, c, b], axis=-1)], axis=1)
    line, end = np.nonzero(np.isin(draft.lines, tops) & ~is_far[:, None])
    endless = numbers[:, np.searchsorted(tops, draft.lines[line, end])]
    offset = np.outer(GROWTH ** (ring + 1.0) - 1, reach).ravel()
    return replace(draft, lines=draft.lines[~is_far], line_edge=draft.line_edge[~is_far]) + Draft(
        anchor=np.tile(z, rings),
        offset=offset,
        triangles=triangles.reshape(-1, 3),
        material=np.tile([section.edges[n].left for n in far_edge], 2 * rings),
        focus=np.full(2 * rings * len(far), AT_INFINITY),
        from_tip=np.repeat(ring[::-1], 2 * len(far)),
        lines=np.concatenate(
            [np.stack([endless[:-1], endless[1:]], axis=-1).reshape(-1, 2), numbers[-1, far]]
        ),
        line_edge=np.concatenate([np.tile(draft.line_edge[line], rings), far_edge]),
        bent=draft.bent[:0],
        bulge=draft.bulge[:0],
    )
