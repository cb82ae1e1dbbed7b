"""The quick operations on whole pictures agree with scipy's and numpy's."""

import numpy as np
import pytest
from scipy import ndimage

from fluxplot.reading.pictures.masks import grown, runs


@pytest.mark.parametrize("shape", [(1, 1), (3, 40), (40, 5), (1100, 1000)])
@pytest.mark.parametrize("steps", [1, 2, 3, 7, 8])
def test_growing_is_dilation_by_a_square(shape, steps):
    mask = np.random.default_rng(steps).random(shape) < 0.004
    mask[-1, 0] = True
    expected = ndimage.maximum_filter(mask, 2 * steps + 1, mode="constant")
    assert np.array_equal(grown(mask, steps), expected)


@pytest.mark.parametrize("shape", [(1,), (500,), (500, 3)])
def test_runs_give_the_values_back(shape):
    values = np.random.default_rng(0).integers(2, size=shape)
    firsts, lengths = runs(values)
    assert np.array_equal(np.repeat(firsts, lengths, axis=0), values)
    assert not any(map(np.array_equal, firsts, firsts[1:]))
