"""Element matrices, with the interior functions condensed out."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cache
from typing import NamedTuple

import numpy as np

from ..arrays import Indices, Points, Reals, cross, dot
from ..geometry.section import Section
from ..mesh.mesh import Mesh
from . import axis
from .quadrature import Rule, rule
from .slender import Slender
from .tensors import Tensors, conductivities, tensors

_NUMBERS_IN_CACHE = 200_000
_SIMILAR_DIGITS = 10  # elements whose metrics agree to these share a matrix
_SLENDER = 2e3  # an aspect whose square costs a matrix too many digits


@dataclass(frozen=True)
class BodyLoad:
    """Forces on all the functions, with the interior ones condensed out."""

    outer: Reals  # (elements, outer): the forces that are left
    inner: Reals  # (elements, inner): the interior coefficients that the forces alone give


@dataclass(frozen=True)
class Elements:
    """The matrices of a mesh. Similar elements are of one kind, and share theirs."""

    kind: Indices  # (elements,)
    scale: Reals  # (elements,): times the kind's matrix
    matrices: Reals  # (kinds, outer, outer), for the functions of the vertices and sides
    interiors: Reals  # (kinds, inner, outer): from those to the interior ones of least energy
    slender: Slender | None = None

    @property
    def order(self) -> int:
        return self.matrices.shape[1] // 3

    def stiffness(self) -> Reals:
        """Each element's own matrix: (elements, outer, outer)."""
        return self.matrices[self.kind] * self.scale[:, None, None]

    def completed(self, outer: Reals, load: BodyLoad | None = None) -> Reals:
        """All the coefficients, (elements, functions), given those of the vertices and sides."""
        inner = np.empty((len(outer), self.interiors.shape[1]))
        for part in batches(np.arange(len(outer)), self.interiors[0].size):
            interiors = self.interiors[self.kind[part]]
            inner[part] = np.einsum("eij,ej->ei", interiors, relative(outer[part]))
        return np.hstack([outer, inner + load.inner if load else inner])


class _Condensed(NamedTuple):
    """A batch of `Elements.matrices` and `Elements.interiors`."""

    matrices: Reals
    interiors: Reals


class _Weight(IntEnum):
    """The power of the circumference by which an energy is weighted."""

    PLANE = 0
    REVOLVED_TEMPERATURE = 1
    REVOLVED_STREAM = -1


def relative(coefficients: Reals) -> Reals:
    """The field less its value at each element's first vertex, which would only cost digits."""
    result = coefficients.copy()
    result[:, :3] -= coefficients[:, :1]
    return result


def batches(elements: Indices, numbers_each: int) -> Iterator[Indices]:
    """Few enough elements at a time that the work stays in the processor's cache."""
    size = max(8, _NUMBERS_IN_CACHE // max(1, numbers_each))
    return (elements[first : first + size] for first in range(0, len(elements), size))


def element_matrices(section: Section, mesh: Mesh, order: int) -> tuple[Elements, Elements]:
    """Those of the temperature, and those of ψ. In the plane they differ only in scale."""
    k = conductivities(section, mesh)
    roots = tensors(section, mesh).square_roots()
    if section.axisymmetric:
        kind = np.arange(len(mesh))
        heat = _joined(_by_quadrature(mesh, kind, roots, order, _Weight.REVOLVED_TEMPERATURE))
        stream = _joined(_by_quadrature(mesh, kind, roots, order, _Weight.REVOLVED_STREAM))
        return (
            _with_slender(Elements(kind, k, *heat), mesh, roots, _Weight.REVOLVED_TEMPERATURE),
            _with_slender(Elements(kind, 1 / k, *stream), mesh, roots, _Weight.REVOLVED_STREAM),
        )

    straight = np.flatnonzero(mesh.curve == 0)
    curved = np.flatnonzero(mesh.curve)
    sides = mesh.corners[straight, 1:] - mesh.corners[straight, :1]
    metrics = _metric(sides.T[:, :, None], roots[straight])[:, :, 0]
    shapes = np.round(np.log(metrics[0]) + 1j * metrics[1], _SIMILAR_DIGITS)
    _, examples, similar_to = np.unique(shapes, return_index=True, return_inverse=True)
    kind = np.empty(len(mesh), dtype=int)
    kind[straight] = similar_to
    kind[curved] = len(examples) + np.arange(len(curved))

    of_straight = _by_metric(metrics.T[examples], order)
    of_curved = _by_quadrature(mesh, curved, roots, order, _Weight.PLANE)
    shared = _joined([*of_straight, *of_curved])
    return (
        _with_slender(Elements(kind, k, *shared), mesh, roots, _Weight.PLANE),
        _with_slender(Elements(kind, 1 / k, *shared), mesh, roots, _Weight.PLANE),
    )


def temperature_load(section: Section, mesh: Mesh, elements: Elements, forces: Reals) -> BodyLoad:
    """`forces` is on every function of T: (elements, functions)."""
    weight = _Weight.REVOLVED_TEMPERATURE if section.axisymmetric else _Weight.PLANE
    return _condensed_load(section, mesh, elements, forces, weight)


def stream_load(
    section: Section,
    mesh: Mesh,
    elements: Elements,
    loaded: Indices,
    slopes_of: Callable[[Indices, Rule], Reals],
) -> BodyLoad:
    """That of a further flux in the `loaded` elements, which `slopes_of` gives as ψ's would be."""
    weight = _Weight.REVOLVED_STREAM if section.axisymmetric else _Weight.PLANE
    quadrature = _rough_rule(elements.order, weight)
    roots = tensors(section, mesh).square_roots()
    xi, eta = quadrature.slopes.swapaxes(0, 1)  # (functions, points)
    forces = np.zeros((len(mesh), len(xi)))
    for part in batches(loaded, 4 * len(quadrature.weights)):
        metric = _metric(mesh.tangents(part, quadrature.at), roots[part])
        xi_xi, xi_eta, eta_eta = metric * _weights(mesh, part, quadrature, weight)
        by_xi, by_eta = slopes_of(part, quadrature) * elements.scale[part, None]
        forces[part] -= (xi_xi * by_xi + xi_eta * by_eta) @ xi.T
        forces[part] -= (xi_eta * by_xi + eta_eta * by_eta) @ eta.T
    if section.axisymmetric:
        for touching, projection in axis.projections(mesh, elements.order, loaded):
            forces[loaded[touching]] = forces[loaded[touching]] @ projection
    forces[:, 0] = -forces[:, 1] - forces[:, 2]  # a constant carries no heat, even by rounding
    return _condensed_load(section, mesh, elements, forces, weight)


def _condensed_load(
    section: Section, mesh: Mesh, elements: Elements, forces: Reals, weight: _Weight
) -> BodyLoad:
    count = 3 * elements.order
    outer = forces[:, :count].copy()
    inner = np.zeros_like(forces[:, count:])
    loaded = np.flatnonzero(forces.any(axis=1))
    roots = tensors(section, mesh).square_roots()
    for part, matrices in _full_matrices(mesh, loaded, roots, elements.order, weight):
        on_inner = forces[part, count:]
        response = np.linalg.solve(matrices[:, count:, count:], on_inner[:, :, None])[:, :, 0]
        inner[part] = response / elements.scale[part, None]
        passed_on = np.einsum("eij,ei->ej", elements.interiors[elements.kind[part]], on_inner)
        passed_on[:, 0] = -passed_on[:, 1] - passed_on[:, 2]  # as `completed` has it
        outer[part] += passed_on
    return BodyLoad(outer, inner)


def _with_slender(elements: Elements, mesh: Mesh, roots: Tensors, weight: _Weight) -> Elements:
    """The same, with a second way to the forces of those whose matrices have lost digits."""
    sides = (mesh.corners[:, 1:] - mesh.corners[:, :1]).T[:, :, None]
    first, second = _axes(sides, roots)[:, :, 0]
    is_slender = dot(first, first) + dot(second, second) > _SLENDER * abs(cross(*sides))[:, 0]
    if weight is _Weight.REVOLVED_STREAM:  # on the axis, the matrices also hold a constraint
        is_slender &= mesh.radii.all(axis=1)
    if not is_slender.any():
        return elements

    slender = np.flatnonzero(is_slender)
    quadrature = _rough_rule(elements.order, weight)
    along = mesh.tangents(slender, quadrature.at)
    density = elements.scale[slender, None] * _weights(mesh, slender, quadrature, weight)
    axes = _axes(along, roots[slender]) * np.sqrt(density / abs(cross(*along)))
    slopes = np.ascontiguousarray(quadrature.slopes.swapaxes(0, 1))
    interiors = elements.interiors[elements.kind[slender]]
    return replace(elements, slender=Slender(slender, axes, slopes, interiors))


def _axes(along: Points, roots: Tensors) -> Points:
    """The gradients of ξ and η, times the Jacobian and the root of the tensor. As `along`."""
    return np.array([roots.times(-1j * along[1]), roots.times(1j * along[0])])


def _metric(along: Points, roots: Tensors) -> Reals:
    """What weighs the products of reference slopes, ξξ, ξη and ηη: (3, elements, points).

    `along` has the tangents of the two reference axes: (2, elements, points).
    """
    xi, eta = _axes(along, roots)
    return np.array([dot(xi, xi), dot(xi, eta), dot(eta, eta)]) / abs(cross(*along))


@cache
def _reference_matrices(order: int) -> Reals:
    """The integrals of those three products: (3, functions, functions)."""
    quadrature = rule(order, 0)
    xi, eta = quadrature.slopes.swapaxes(0, 1)
    weighted_xi = xi * quadrature.weights
    weighted_eta = eta * quadrature.weights
    mixed = weighted_xi @ eta.T
    return np.array([weighted_xi @ xi.T, mixed + mixed.T, weighted_eta @ eta.T])


def _by_metric(metrics: Reals, order: int) -> Iterator[_Condensed]:
    """Straight, plane elements, whose `metrics`, (elements, 3), are the same all over each."""
    reference = _reference_matrices(order)
    for part in batches(metrics, reference[0].size):
        matrices = part @ reference.reshape(3, -1)
        yield _condensed(matrices.reshape(-1, *reference.shape[1:]), order)


def _by_quadrature(
    mesh: Mesh, elements: Indices, roots: Tensors, order: int, weight: _Weight
) -> Iterator[_Condensed]:
    """Elements that are curved or revolved."""
    for _, matrices in _full_matrices(mesh, elements, roots, order, weight):
        yield _condensed(matrices, order)


def _full_matrices(
    mesh: Mesh, elements: Indices, roots: Tensors, order: int, weight: _Weight
) -> Iterator[tuple[Indices, Reals]]:
    """Batches of the elements, with their matrices for all the functions and a k of 1."""
    quadrature = _rough_rule(order, weight)
    xi, eta = np.ascontiguousarray(quadrature.slopes.swapaxes(0, 1))  # (functions, points)
    for group in batches(elements, 4 * len(quadrature.weights)):
        metric = _metric(mesh.tangents(group, quadrature.at), roots[group])
        metric *= _weights(mesh, group, quadrature, weight)
        on_axis = []
        if weight is _Weight.REVOLVED_STREAM:
            on_axis = list(axis.projections(mesh, order, group))

        for part in batches(np.arange(len(group)), 8 * xi.size):
            xi_xi, xi_eta, eta_eta = metric[:, part, None]
            matrices = (xi_xi * xi + xi_eta * eta) @ xi.T + (xi_eta * xi + eta_eta * eta) @ eta.T
            for touching, projection in on_axis:
                own = np.isin(part, touching)
                matrices[own] = axis.constrained(matrices[own], projection)
            yield group[part], matrices


def _rough_rule(order: int, weight: _Weight) -> Rule:
    """A rough one will do: the matrices only choose the fields, and no bound rests on them."""
    return rule(order, 1 if weight is _Weight.PLANE else 3)


def _weights(mesh: Mesh, elements: Indices, quadrature: Rule, weight: _Weight) -> Reals:
    """The rule's own, with the circumference's: (elements, points), or (points,) in the plane."""
    if weight is _Weight.PLANE:
        return quadrature.weights
    circumference = math.tau * mesh.places(elements, quadrature.at).real
    return quadrature.weights * circumference ** int(weight)


def _condensed(matrices: Reals, order: int) -> _Condensed:
    outer = slice(None, 3 * order)
    inner = slice(3 * order, None)
    interiors = -np.linalg.solve(matrices[:, inner, inner], matrices[:, inner, outer])
    return _Condensed(matrices[:, outer, outer] + matrices[:, outer, inner] @ interiors, interiors)


def _joined(parts: Iterable[_Condensed]) -> _Condensed:
    matrices, interiors = zip(*parts, strict=True)
    return _Condensed(np.concatenate(matrices), np.concatenate(interiors))
