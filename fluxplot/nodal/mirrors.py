"""Number the nodes, with one number for a node and its images in mirrors along x or y.

A mirror is sought in the network itself, so using it cannot change the result.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Points, Reals
from .network import Network

NO_NUMBER = -1
_ROUNDING = 1e-12  # of the largest of the values that are compared


@dataclass(frozen=True)
class Numbering:
    """Which nodes are solved for. Numbers start at 0 here, and at 1 for the reader."""

    nodes: Indices  # (unknowns,): the network's node that has each number
    numbers: Indices  # (nodes,): each node's number, which its images share; or NO_NUMBER
    mirror_x: float | None  # the place of the upright mirror, in the file's coordinates
    mirror_y: float | None

    @property
    def sections(self) -> int:
        """How many copies of the numbered part make the body."""
        return 2 ** sum(place is not None for place in (self.mirror_x, self.mirror_y))


def number_nodes(network: Network, symmetry: bool) -> Numbering:
    """Row by row from the top left: in the left and upper part, if `symmetry` finds mirrors."""
    grid = network.grid
    points = network.volumes.points
    left_right = _images(network, grid.columns - points.conj()) if symmetry else None
    up_down = _images(network, 1j * grid.rows + points.conj()) if symmetry else None

    # Of a node and its image, the left or upper one comes first.
    original = np.arange(network.count)
    for images in (left_right, up_down):
        if images is not None:
            original = np.minimum(original, images[original])
    nodes = np.unique(original[network.is_unknown])
    numbers = np.where(network.is_unknown, np.searchsorted(nodes, original), NO_NUMBER)
    middle = complex(grid.to_file(np.array(complex(grid.columns, grid.rows) / 2)))
    return Numbering(
        nodes=nodes,
        numbers=numbers,
        mirror_x=None if left_right is None else middle.real,
        mirror_y=None if up_down is None else middle.imag,
    )


def _images(network: Network, reflected: Points) -> Indices | None:
    """The node at each reflected point, if every one has the same balance as its original."""
    orders = network.grid.order(network.volumes.points)
    wanted = network.grid.order(reflected)
    if not np.array_equal(np.sort(wanted), orders):
        return None
    images = np.searchsorted(orders, wanted)

    # Each conductance is a sum of two halves, which is the same in either order.
    conductances = network.volumes.conductances
    if (conductances[images][:, images] != conductances).nnz:
        return None
    terms = (network.is_given, np.nan_to_num(network.given), network.film, network.source)
    return images if all(_is_even(term.astype(float), images) for term in terms) else None


def _is_even(values: Reals, images: Indices) -> bool:
    return bool((abs(values[images] - values) <= _ROUNDING * abs(values).max()).all())
