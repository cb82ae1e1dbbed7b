"""The temperature and the heat flux along each side of the mesh's surface, summed up."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from ..arrays import Reals
from ..mesh import basis
from .elements import relative
from .fields import Fields
from .tensors import conductivities

_SAMPLES = 65  # of T along a side, at even steps
_GAUSS_POINTS = 32


@dataclass(frozen=True)
class SideValues:
    """In the solver's units. Each array is (sides,), in the order of the `Surface`."""

    least: Reals  # T
    greatest: Reals
    least_at: Reals  # from 0 to 1, in the side's own direction
    greatest_at: Reals
    doubt: Reals  # an estimate of the error in those two
    area: Reals
    integral: Reals  # of T over the area
    peak_flux: Reals  # into the solid: that of the greatest size, as ψ has it


def side_values(fields: Fields) -> SideValues:
    surface = fields.surface
    places = (surface.element[:, None], basis.side_columns(fields.order)[surface.side])
    temperature = fields.temperature[places]  # (sides, order + 1)
    stream = relative(fields.stream[surface.element])
    stream = np.take_along_axis(stream, places[1], axis=1)

    samples = temperature @ _even_samples(fields.order)
    greatest, greatest_at = _peaks(samples)
    minus_least, least_at = _peaks(-samples)

    values, slopes, weights = basis.side_rule(fields.order, _GAUSS_POINTS)
    areas = surface.sides(slice(None), fields.order, _GAUSS_POINTS).areas
    inflow = (stream @ slopes) * surface.forward[:, None]
    flux = np.divide(inflow, areas, out=np.zeros_like(areas), where=areas > 0)
    sign = np.where(flux.max(axis=1) < -flux.min(axis=1), -1, 1)
    size, _ = _peaks(flux * sign[:, None])
    return SideValues(
        least=-minus_least,
        greatest=greatest,
        least_at=least_at,
        greatest_at=greatest_at,
        doubt=np.where(greatest == -minus_least, 0, _errors(fields)),
        area=areas @ weights,
        integral=(areas * (temperature @ values)) @ weights,
        peak_flux=sign * size,
    )


def inflow_steps(fields: Fields) -> Reals:
    """The heat that enters in each of many even steps along each side: (sides, steps)."""
    sides = fields.surface.sides(slice(None), fields.order, _GAUSS_POINTS)
    stream = sides.coefficients(relative(fields.stream)) @ _even_samples(fields.order)
    return np.diff(stream) * sides.forward


def errors_in_elements(fields: Fields) -> Reals:
    """For each element, an error that T seldom has there: a quarter of √(gap/k)."""
    gaps = fields.gap / conductivities(fields.section, fields.mesh)
    if fields.section.axisymmetric:
        gaps = gaps / (math.tau * fields.mesh.radii.max(axis=1))
    return np.sqrt(gaps) / 4


def _errors(fields: Fields) -> Reals:
    """For each side, that of the worst element at its ends."""
    mesh = fields.mesh
    surface = fields.surface
    at_vertices = np.zeros(mesh.vertex_count)
    np.maximum.at(at_vertices, mesh.vertices.ravel(), errors_in_elements(fields).repeat(3))
    ends = mesh.vertices[surface.element[:, None], surface.ends]
    return at_vertices[ends].max(axis=1)


@cache
def _even_samples(order: int) -> Reals:
    """A side's functions at even steps from end to end: (order + 1, samples)."""
    at = np.linspace(0, 1, _SAMPLES) + 0j
    return basis.values(order, at, interior=False)[basis.side_columns(order)[2]]


def _peaks(samples: Reals) -> tuple[Reals, Reals]:
    """Each row's greatest value, by a parabola through three samples, and where, from 0 to 1."""
    rows = np.arange(len(samples))
    last = samples.shape[1] - 1
    best = samples.argmax(axis=1)
    middle = np.clip(best, 1, last - 1)
    before = samples[rows, middle - 1]
    here = samples[rows, middle]
    after = samples[rows, middle + 1]

    slope = (after - before) / 2
    bend = 2 * here - before - after
    step = np.divide(slope, bend, out=(best - middle).astype(float), where=bend > 0)
    step = np.clip(step, -1, 1)
    return here + step * (slope - step * bend / 2), (middle + step) / last
