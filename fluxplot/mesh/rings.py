"""Carry an unbounded solid's mesh out towards infinity, in rings that grow geometrically."""

from dataclasses import replace

import numpy as np

from ..arrays import Indices
from ..geometry.layers import FAR
from ..geometry.section import Section
from .draft import NO_BULGES, NO_PAIRS, Draft
from .far_edges import beyond_core
from .plan import AT_INFINITY, GROWTH


def add_rings(section: Section, draft: Draft, rings: int) -> Draft:
    """The draft with its far edges stretched away from the section's core.

    A ray of new vertices starts from each vertex on them. Endless edges run on along such rays.
    """
    is_far = np.array([edge.boundary == FAR for edge in section.edges])[draft.line_edge]
    far_edge = draft.line_edge[is_far]
    feet, far_rays = np.unique(draft.lines[is_far], return_inverse=True)
    far_rays = far_rays.reshape(-1, 2)  # the rays at the ends of each far line

    ring = np.arange(rings)
    places = draft.anchor[feet]
    offset = np.outer(GROWTH ** (ring + 1.0) - 1, beyond_core(section, places))  # (rings, rays)
    new_vertices = len(draft.anchor) + np.arange(offset.size).reshape(offset.shape)
    vertices = np.vstack([feet, new_vertices])  # (rings + 1, rays)

    endless_line, end = np.nonzero(np.isin(draft.lines, feet) & ~is_far[:, None])
    endless_rays = feet.searchsorted(draft.lines[endless_line, end])
    along_rays = vertices[:, endless_rays]
    endless_lines = np.stack([along_rays[:-1], along_rays[1:]], axis=-1).reshape(-1, 2)
    endless_edge = np.tile(draft.line_edge[endless_line], rings)
    outermost_lines = vertices[-1, far_rays]

    triangles = _ring_triangles(vertices[:, far_rays])
    inside = replace(draft, lines=draft.lines[~is_far], line_edge=draft.line_edge[~is_far])
    return inside + Draft(
        anchor=np.tile(places, rings),
        offset=offset.ravel(),
        triangles=triangles,
        material=np.tile([section.edges[edge].left for edge in far_edge], 2 * rings),
        focus=np.full(len(triangles), AT_INFINITY),
        from_tip=np.repeat(ring[::-1], 2 * len(far_edge)),
        lines=np.concatenate([endless_lines, outermost_lines]),
        line_edge=np.concatenate([endless_edge, far_edge]),
        bent=NO_PAIRS,
        bulge=NO_BULGES,
    )


def _ring_triangles(lines: Indices) -> Indices:
    """Two triangles between each line and its copy in the next ring, ring by ring.

    `lines` is (rings + 1, far lines, 2).
    """
    inner = lines[:-1]
    outer = lines[1:]
    on_outer_line = np.stack([inner[..., 0], outer[..., 0], outer[..., 1]], axis=-1)
    on_inner_line = np.stack([inner[..., 0], outer[..., 1], inner[..., 1]], axis=-1)
    return np.stack([on_outer_line, on_inner_line], axis=1).reshape(-1, 3)
