"""Integrals over the solid."""

import numpy as np

from ..arrays import cross
from ..mesh import basis
from .elements import batches
from .fields import Fields
from .quadrature import rule


def mean_rise(fields: Fields) -> float:
    """The mean of T by volume, in the solver's units. Sealed pockets are left out."""
    mesh = fields.mesh
    quadrature = rule(fields.order, 1)
    table = basis.rule_values(fields.order, fields.order + 1)
    volume = 0.0
    integral = 0.0
    for part in batches(np.flatnonzero(~fields.idle), 8 * len(quadrature.weights)):
        weights = abs(cross(*mesh.tangents(part, quadrature.at))) * quadrature.weights
        if fields.section.axisymmetric:
            weights *= mesh.places(part, quadrature.at).real
        volume += weights.sum()
        integral += np.vdot(weights, fields.temperature[part] @ table)
    return integral / volume
