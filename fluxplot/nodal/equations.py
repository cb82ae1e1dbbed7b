"""The equations of the numbered nodes, scaled as the textbook scales them."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..arrays import Reals
from .mirrors import Numbering
from .network import Network


@dataclass(frozen=True)
class Equations:
    """neighbours @ T + constant − own·T = 0, with a row for each numbered node.

    `own` is the sum of the row's `neighbours` and its `anchor`: the part that ties the node to
    known temperatures. They are kept apart, since a weak anchor would be lost in that sum.
    """

    neighbours: sparse.csr_array  # (unknowns, unknowns)
    constant: Reals  # (unknowns,)
    anchor: Reals

    @property
    def count(self) -> int:
        return len(self.constant)

    @property
    def own(self) -> Reals:
        return self.neighbours.sum(axis=1) + self.anchor

    def residual(self, T: Reals) -> Reals:
        """The left side of each equation."""
        links = self.neighbours.tocoo()
        conducted = np.bincount(links.row, links.data * (T[links.col] - T[links.row]), self.count)
        return conducted + self.constant - self.anchor * T


def write_equations(network: Network, numbering: Numbering) -> Equations:
    """Each balance, divided by the least conductance to a neighbour.

    That gives the book's 1, 1, 1, 1, −4 inside, and its 2, 1, 1, −4 on a plane surface.
    """
    nodes = numbering.nodes
    count = len(nodes)
    conductances = network.volumes.conductances[nodes]  # (unknowns, nodes)
    least = np.minimum.reduceat(conductances.data, conductances.indptr[:-1])
    to_given = conductances @ network.is_given.astype(float)
    from_given = conductances @ np.nan_to_num(network.given)

    # Across a mirror between grid lines a node faces its own image, and no heat passes.
    links = conductances.tocoo()
    neighbour = numbering.numbers[links.col]
    counts = network.is_unknown[links.col] & (neighbour != links.row)
    row = links.row[counts]
    coefficients = links.data[counts] / least[row]
    return Equations(
        neighbours=sparse.csr_array((coefficients, (row, neighbour[counts])), (count, count)),
        constant=(from_given + network.source[nodes]) / least,
        anchor=(to_given + network.film[nodes]) / least,
    )
