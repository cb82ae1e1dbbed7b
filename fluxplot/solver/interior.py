"""The hottest and coldest points inside the solid, which only generation can put there."""

from typing import NamedTuple

import numpy as np

from ..arrays import Indices, Points
from ..mesh.locate import lattice
from .fields import Fields

_CANDIDATES = 12  # elements with the best samples; the peak may be in any that is near
_ZOOMS = 10
_STEPS = np.linspace(-1, 1, 5)
_PATTERN = (_STEPS + 1j * _STEPS[:, None]).ravel()


class Peak(NamedTuple):
    """In the solver's units."""

    rise: float
    place: complex
    element: int


def interior_peak(fields: Fields, sign: int) -> Peak | None:
    """The hottest point of all that generates heat; with `sign` −1, the coldest of all sinks."""
    elements = np.flatnonzero(sign * fields.generated > 0)
    if not len(elements):
        return None
    divisions = 2 * fields.order
    samples = lattice(divisions)
    heights = sign * fields.values(fields.temperature, elements, samples[None])
    best_first = np.argsort(-heights.max(axis=1))[:_CANDIDATES]
    elements = elements[best_first]
    at = samples[heights[best_first].argmax(axis=1)]

    for zoom in range(_ZOOMS):
        at = _best_near(fields, elements, at, 0.5**zoom / divisions, sign)
    rises = fields.values(fields.temperature, elements, at[:, None])[:, 0]
    best = [(sign * rises).argmax()]
    place = fields.mesh.places(elements[best], at[best, None])[0, 0]
    return Peak(float(rises[best][0]), complex(place), int(elements[best][0]))


def _best_near(fields: Fields, elements: Indices, at: Points, reach: float, sign: int) -> Points:
    """For each element, the best of a pattern of reference points round `at`."""
    xi = np.maximum(at.real[:, None] + reach * _PATTERN.real, 0)
    eta = np.maximum(at.imag[:, None] + reach * _PATTERN.imag, 0)
    trials = (xi + 1j * eta) / np.maximum(1, xi + eta)
    heights = sign * fields.values(fields.temperature, elements, trials)
    return trials[np.arange(len(at)), heights.argmax(axis=1)]
