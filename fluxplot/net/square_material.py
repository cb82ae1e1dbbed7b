"""Choose the material in which a net's cells are square."""

import numpy as np

from ..arrays import Reals
from ..mesh.plan import AT_INFINITY
from ..solver.fields import Fields

_FEWEST_LANES = 1.0  # that read well, for each row of cells
_MOST_LANES = 8.0
_CORNERS = np.array([0, 1, 1j])  # of the reference triangle


def choose_material(fields: Fields, k_for_one_lane: float) -> int:
    """The material that shows much of the net, and whose squares give a readable number of lanes.

    Squares in a material with `k_for_one_lane` would give the body as many lanes as rows of cells.
    To miss a readable number by a factor of two is as bad as to show a quarter as much.
    """
    materials = np.unique(fields.mesh.material[~fields.idle])
    if len(materials) == 1:
        return int(materials[0])
    k = np.array([fields.section.materials[number].k for number in materials])
    lanes = k_for_one_lane / k
    misfit = np.maximum(1.0, np.maximum(_FEWEST_LANES / lanes, lanes / _MOST_LANES))
    shown = np.bincount(fields.mesh.material, _isotherm_lengths(fields))[materials]
    return int(materials[np.argmax(shown / misfit**2)])


def _isotherm_lengths(fields: Fields) -> Reals:
    """The length of isotherms a kelvin apart in each element, ∫ |∇T| dA, as if T were linear."""
    mesh = fields.mesh
    near = np.flatnonzero(~fields.idle & (mesh.focus != AT_INFINITY))
    temperatures = fields.values(fields.temperature, near, _CORNERS[None])  # (elements, 3)
    corners = mesh.corners[near]
    opposite_sides = np.roll(corners, 1, axis=1) - np.roll(corners, -1, axis=1)
    lengths = np.zeros(len(mesh))
    lengths[near] = abs((temperatures * opposite_sides).sum(axis=1)) / 2
    return lengths
