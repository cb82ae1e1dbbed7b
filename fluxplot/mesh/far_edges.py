"""Where the triangles of an unbounded solid end, and its rings begin."""

import math
from dataclasses import replace

import numpy as np

from ..arrays import Points
from ..geometry.curves import Segment
from ..geometry.layers import FAR
from ..geometry.section import Section


def beyond_core(section: Section, z: Points) -> Points:
    """How far outside the core each point of a far edge is, in x and in y."""
    x0, y0, x1, y1 = section.core
    x = z.real - np.clip(z.real, x0, x1)
    y = z.imag - np.clip(z.imag, y0, y1)
    x[abs(x) <= 1e-6] = 0
    y[abs(y) <= 1e-6] = 0
    return x + 1j * y


def with_even_far_edges(section: Section) -> Section:
    """The same solid, cut off farther out where it conducts best, for well-shaped rings."""
    materials = [section.materials[edge.left] for edge in section.edges if edge.boundary == FAR]
    if all(material.is_isotropic for material in materials):
        return section
    touching = [
        n for n, edge in enumerate(section.edges) if {edge.start, edge.end} & section.far_nodes
    ]
    directions = np.array([section.edges[n].curve.velocity(0) for n in touching])
    is_slanting = np.minimum(abs(directions.real), abs(directions.imag)) > 1e-9
    if is_slanting.any():  # a slanting mirror must keep its slant
        return section

    # Each is √(kx/ky).
    stretches = [abs(1 - material.skew) / abs(1 + material.skew) for material in materials]
    stretch = math.sqrt(min(stretches) * max(stretches))
    far = sorted(section.far_nodes)
    nodes = np.array(section.nodes)
    reach = beyond_core(section, nodes[far])
    if stretch > 1:
        nodes[far] += (stretch - 1) * reach.real
    else:
        nodes[far] += 1j * (1 / stretch - 1) * reach.imag

    places = nodes.tolist()
    edges = list(section.edges)
    for n in touching:
        edges[n] = replace(edges[n], curve=Segment(places[edges[n].start], places[edges[n].end]))
    return replace(section, nodes=tuple(places), edges=tuple(edges))
