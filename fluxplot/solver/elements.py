"""Element matrices, with the interior functions condensed out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from ..arrays import Indices, Points, Reals, cross, dot
from ..geometry.section import Section
from ..mesh.mesh import Mesh
from . import axis
from .quadrature import rule


@dataclass(frozen=True)
class Elements:
    """Similar elements are of one `kind`, and share a matrix; each is `scale` times it."""

    kind: Indices
    scale: Reals
    matrices: Reals
    interiors: Reals  # takes the values on the sides to the interior coefficients of least energy

    def stiffness(self) -> Reals:
        return self.matrices[self.kind] * self.scale[:, None, None]

    def completed(self, outer: Reals) -> Reals:
        """All the coefficients, given those of the vertices and sides."""
        inner = np.empty((len(outer), self.interiors.shape[1]))
        for part in batches(np.arange(len(outer)), self.interiors[0].size):
            inner[part] = np.einsum(
                "eij,ej->ei", self.interiors[self.kind[part]], relative(outer[part])
            )
        return np.hstack([outer, inner])


def relative(coefficients: Reals) -> Reals:
    """The same field less its value at each element's first vertex, which would only cost digits."""
    result = coefficients.copy()
    result[:, :3] -= coefficients[:, :1]
    return result


def batches(elements: Indices, numbers_each: int) -> Iterator[Indices]:
    """Few enough elements at a time that the work stays in the processor's cache."""
    size = max(8, 200_000 // max(1, numbers_each))
    return (elements[first : first + size] for first in range(0, len(elements), size))


def conductivities(section: Section, mesh: Mesh) -> tuple[Reals, Reals, Points]:
    """For each element k, and the tensor's mean and deviator over k."""
    k, mean, deviator = np.array(
        [(m.k, m.mean / m.k, m.deviator / m.k) for m in section.materials], dtype=complex
    ).T
    return k.real[mesh.material], mean.real[mesh.material], deviator[mesh.material]


def square_roots(mean: Reals, deviator: Points) -> tuple[Reals, Points]:
    """The mean and deviator of the square root of a tensor whose determinant is 1.

    Energies are squares taken through it. The tensor itself would lose as many digits as k1/k2 has, and this half.
    """
    root_mean = np.sqrt((mean + 1) / 2)
    return root_mean, deviator / (2 * root_mean)


def times(mean: Reals, deviator: Points, vector: Points) -> Points:
    """A tensor times a vector."""
    return mean * vector + deviator * vector.conj()


def element_matrices(section: Section, mesh: Mesh, order: int) -> tuple[Elements, Elements]:
    """Those of the temperature, and those of the stream function. In the plane they differ only in scale."""
    k, mean, deviator = conductivities(section, mesh)
    if section.axisymmetric:
        every = np.arange(len(mesh))
        heat, stream = (
            _stacked(_varying(mesh, every, mean, deviator, order, power)) for power in (1, -1)
        )
        return Elements(every, k, *heat), Elements(every, 1 / k, *stream)
    straight, curved = np.flatnonzero(mesh.curve == 0), np.flatnonzero(mesh.curve)
    along = np.transpose(mesh.corners[straight, 1:] - mesh.corners[straight, :1])
    metric = _metric(along, mean[straight], deviator[straight])
    _, first, alike = np.unique(
        np.round(np.log(metric[0]) + 1j * metric[1], 10), return_index=True, return_inverse=True
    )
    kind = np.empty(len(mesh), dtype=int)
    kind[straight], kind[curved] = alike, len(first) + np.arange(len(curved))
    shared = _stacked(
        [*_uniform(metric.T[first], order), *_varying(mesh, curved, mean, deviator, order, 0)]
    )
    return Elements(kind, k, *shared), Elements(kind, 1 / k, *shared)


def _metric(along: Points, mean: Reals, deviator: Points) -> Reals:
    """The three numbers that weigh the products of reference slopes: ξξ, ξη and ηη."""
    xi, eta = -1j * along[1], 1j * along[0]
    if deviator.any():
        root = square_roots(mean, deviator)
        xi, eta = times(*root, xi), times(*root, eta)
    return np.array([dot(xi, xi), dot(xi, eta), dot(eta, eta)]) / abs(cross(*along))


@cache
def _reference_matrices(order: int) -> Reals:
    quadrature = rule(order, 0)
    xi, eta = quadrature.slopes[:, 0], quadrature.slopes[:, 1]
    mixed = (xi * quadrature.weights) @ eta.T
    return np.array(
        [(xi * quadrature.weights) @ xi.T, mixed + mixed.T, (eta * quadrature.weights) @ eta.T]
    )


def _uniform(metrics: Reals, order: int) -> Iterator[tuple[Reals, Reals]]:
    reference = _reference_matrices(order)
    for part in batches(metrics, reference[0].size):
        yield _condensed((part @ reference.reshape(3, -1)).reshape(-1, *reference.shape[1:]), order)


def _varying(
    mesh: Mesh, elements: Indices, mean: Reals, deviator: Points, order: int, power: int
) -> Iterator[tuple[Reals, Reals]]:
    """Elements that are curved, or weighted by a power of the circumference."""
    quadrature = rule(
        order, 3 if power else 1
    )  # the matrices only choose the fields; the bounds do not rest on them
    xi, eta = np.ascontiguousarray(quadrature.slopes.swapaxes(0, 1))
    for group in batches(elements, 4 * len(quadrature.weights)):
        metric = _metric(
            mesh.tangents(group, quadrature.at), mean[group, None], deviator[group, None]
        )
        metric *= quadrature.weights
        if power:
            metric *= (math.tau * mesh.places(group, quadrature.at).real) ** power
        by_the_axis = list(axis.projections(mesh, order, group)) if power < 0 else []
        for part in batches(np.arange(len(group)), 8 * xi.size):
            along, mixed, across = metric[:, part, None]
            matrices = (along * xi + mixed * eta) @ xi.T + (mixed * xi + across * eta) @ eta.T
            for touching, projection in by_the_axis:
                own = np.isin(part, touching)
                matrices[own] = axis.constrained(matrices[own], projection)
            yield _condensed(matrices, order)


def _condensed(matrices: Reals, order: int) -> tuple[Reals, Reals]:
    n = 3 * order
    interiors = -np.linalg.solve(matrices[:, n:, n:], matrices[:, n:, :n])
    return matrices[:, :n, :n] + matrices[:, :n, n:] @ interiors, interiors


def _stacked(
    parts: Iterator[tuple[Reals, Reals]] | list[tuple[Reals, Reals]],
) -> tuple[Reals, Reals]:
    matrices, interiors = zip(*parts, strict=True)
    return np.concatenate(matrices), np.concatenate(interiors)
