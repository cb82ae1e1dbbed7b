"""Each node's control volume: what it conducts to its neighbours, generates, and has of surface.

The two diagonals cut each square of the grid into four *quarters*. No edge of the section crosses
a quarter, so it is of one material. It has one side of the square, and with it two nodes. Half of
it belongs to the control volume of each, and the face between the halves is Δx/2 long. So it
conducts k·(Δx/2)/Δx = k/2 between them. Every kind of node is a sum of such halves.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..arrays import Indices, Points, Reals
from ..geometry.section import VOID, Material, Section
from .grid import Grid

# In a square whose lower left corner is 0: a point within each quarter, and its two nodes.
_QUARTERS = (
    (0.5 + 0.25j, 0, 1),
    (0.5 + 0.75j, 1j, 1 + 1j),
    (0.25 + 0.5j, 0, 1j),
    (0.75 + 0.5j, 1, 1 + 1j),
)


@dataclass(frozen=True)
class Faces:
    """The pieces of surface that control volumes have. Each reaches half way to the `next` node.

    They come in pairs: the two halves of each step from node to node.
    """

    node: Indices  # (faces,)
    next: Indices
    length: Reals  # in metres
    boundary: Indices  # into the section's `boundaries`


@dataclass(frozen=True)
class ControlVolumes:
    """Those of all nodes of the whole body, row by row from the top left, for a metre of length."""

    points: Points  # (nodes,): on the grid
    eighths: Indices  # (nodes,): of a full square, so 8 inside and 4 on a plane surface
    conductances: sparse.csr_array  # (nodes, nodes): between neighbours, in W/(m·K)
    generated: Reals  # (nodes,): in W/m
    absorbed: float  # in W/m, by all the materials whose generation is negative
    faces: Faces


def control_volumes(section: Section, grid: Grid, metres: float) -> ControlVolumes:
    """`metres` is the grid's spacing in metres."""
    local_ends = np.array([[edge.curve.start, edge.curve.end] for edge in section.edges])
    edge_ends = grid.nearest(section.frame.to_file(local_ends))  # (edges, 2)
    ends, material = _quarters(section, edge_ends)
    orders, firsts, nodes = np.unique(grid.order(ends), return_index=True, return_inverse=True)
    nodes = nodes.reshape(ends.shape)  # (quarters, 2)
    count = len(orders)

    k_along = np.array([_k_along_axes(each) for each in section.materials])  # (materials, 2)
    axis = (ends[:, 0].real == ends[:, 1].real).astype(int)
    one_way = sparse.csr_array((k_along[material, axis] / 2, tuple(nodes.T)), (count, count))

    generation = np.array([each.generation for each in section.materials])
    in_eighth = generation[material] * metres**2 / 8
    steps, boundary = _surface_steps(section, edge_ends)
    step_nodes = np.searchsorted(orders, grid.order(steps))  # (steps, 2)
    half_lengths = abs(steps[:, 1] - steps[:, 0]) * metres / 2
    return ControlVolumes(
        points=ends.ravel()[firsts],
        eighths=np.bincount(nodes.ravel()),
        conductances=one_way + one_way.T,
        generated=np.bincount(nodes.ravel(), in_eighth.repeat(2)),
        absorbed=-2 * float(in_eighth[in_eighth < 0].sum()),
        faces=Faces(
            node=step_nodes.ravel(),
            next=step_nodes[:, ::-1].ravel(),
            length=half_lengths.repeat(2),
            boundary=boundary.repeat(2),
        ),
    )


def _k_along_axes(material: Material) -> tuple[float, float]:
    is_turned = material.degrees % 180 != 0
    return (material.k2, material.k1) if is_turned else (material.k1, material.k2)


def _quarters(section: Section, edge_ends: Points) -> tuple[Points, Indices]:
    """Each quarter of the solid: its two nodes (quarters, 2), and its material (quarters,)."""
    ends = []
    materials = []
    for inside, first, second in _QUARTERS:
        squares, material = _squares_with_solid_at(inside, section, edge_ends)
        ends.append(squares[:, None] + np.array([first, second], dtype=complex))
        materials.append(material)
    return np.concatenate(ends), np.concatenate(materials)


def _squares_with_solid_at(
    inside: complex, section: Section, edge_ends: Points
) -> tuple[Points, Indices]:
    """The lower left corners of the squares that have solid at a point, and the material there.

    Each row is scanned from edge to edge, so that a thin wall round a large room costs little.
    """
    start, end = edge_ends.T
    rise = (end - start).imag
    edge, row = _ranges(np.minimum(start.imag, end.imag), np.maximum(start.imag, end.imag))
    lean = (end - start).real[edge] / rise[edge]
    x = start.real[edge] + lean * (row + inside.imag - start.imag[edge])

    on_left, on_right = np.array([[each.left, each.right] for each in section.edges]).T
    beyond = np.where(rise > 0, on_right, on_left)[edge]  # the material towards greater x
    in_order = np.lexsort((x, row))
    first_column = np.ceil(x - inside.real)[in_order]
    entering = np.flatnonzero(beyond[in_order] != VOID)
    run, column = _ranges(first_column[entering], first_column[entering + 1])
    crossing = in_order[entering[run]]
    return column + 1j * row[crossing], beyond[crossing]


def _surface_steps(section: Section, edge_ends: Points) -> tuple[Points, Indices]:
    """The surface from node to node: each step's ends (steps, 2), and its boundary (steps,)."""
    is_surface = np.array([edge.boundary is not None for edge in section.edges])
    numbers = {name: number for number, name in enumerate(section.boundaries)}
    boundary = np.array([numbers[e.boundary] for e in section.edges if e.boundary is not None])
    start, end = edge_ends[is_surface].T
    along = end - start
    counts = np.maximum(abs(along.real), abs(along.imag))
    edge, place = _ranges(np.zeros_like(counts), counts)
    direction = np.sign(along.real) + 1j * np.sign(along.imag)
    places = place[:, None] + np.array([0, 1])
    return start[edge, None] + direction[edge, None] * places, boundary[edge]


def _ranges(starts: Reals, stops: Reals) -> tuple[Indices, Reals]:
    """For every whole number in several ranges: which range it is in, and the number."""
    counts = (stops - starts).astype(int)
    owner = np.repeat(np.arange(len(counts)), counts)
    firsts = np.cumsum(counts) - counts
    return owner, starts[owner] + np.arange(len(owner)) - firsts[owner]
