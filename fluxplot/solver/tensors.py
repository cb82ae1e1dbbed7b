"""The conductivity of each element, as k times a tensor whose determinant is 1."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Indices, Points, Reals
from ..geometry.section import Section
from ..mesh.mesh import Mesh


@dataclass(frozen=True)
class Tensors:
    """Each takes a vector v to mean·v + deviator·conj(v). Both arrays are (elements, 1)."""

    mean: Reals
    deviator: Points

    def __getitem__(self, elements: Indices) -> "Tensors":
        return Tensors(self.mean[elements], self.deviator[elements])

    def times(self, vectors: Points) -> Points:
        """`vectors` is (elements, points)."""
        if not self.deviator.any():
            return vectors
        return self.mean * vectors + self.deviator * vectors.conj()

    def inverses(self) -> "Tensors":
        return Tensors(self.mean, -self.deviator)

    def square_roots(self) -> "Tensors":
        """Energies are squares taken through these, which lose half as many digits as k1/k2 has."""
        mean = np.sqrt((self.mean + 1) / 2)
        return Tensors(mean, self.deviator / (2 * mean))


def conductivities(section: Section, mesh: Mesh) -> Reals:
    """Each element's k: the geometric mean of its two principal conductivities."""
    return np.array([material.k for material in section.materials])[mesh.material]


def tensors(section: Section, mesh: Mesh) -> Tensors:
    """Each element's conductivity tensor over its k."""
    means = np.array([[material.mean / material.k] for material in section.materials])
    deviators = np.array([[material.deviator / material.k] for material in section.materials])
    return Tensors(means[mesh.material], deviators[mesh.material])
