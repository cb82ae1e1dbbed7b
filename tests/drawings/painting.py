"""Paints exact shapes into pictures, by the share of each pixel that they cover."""

from itertools import pairwise

import numpy as np
import shapely
from PIL import Image

GRAY, RED, BLUE, WHITE = (150, 150, 150), (225, 30, 30), (30, 60, 220), (255, 255, 255)
COLORS = {"gray": "solid", "red": "hot", "blue": "cold"}


def paint(layers, background=BLUE, size=300, samples=4):
    """A picture of the unit square, from (shapely area, colour) pairs. One sample a pixel gives no anti-aliasing."""
    count = size * samples
    ticks = (np.arange(count) + 0.5) / count
    fine = np.empty((count, count, len(background)), dtype=np.uint8)
    fine[:] = background
    for area, color in layers:
        fine[_inside(area, ticks)[::-1]] = color
    return Image.fromarray(fine).reduce(samples)


def _inside(area, ticks):
    """Row by row, every crossing of an edge flips all that lies to its right."""
    flips = np.zeros((len(ticks), len(ticks) + 1), dtype=np.uint8)
    for ring in shapely.get_rings(shapely.get_parts(area)):
        points = shapely.get_coordinates(ring)
        for (x0, y0), (x1, y1) in pairwise(points):
            rows = np.arange(*np.searchsorted(ticks, sorted((y0, y1))))
            flips[rows, np.searchsorted(ticks, x0 + (ticks[rows] - y0) * (x1 - x0) / ((y1 - y0) or 1))] ^= 1
    return np.bitwise_xor.accumulate(flips, axis=1)[:, :-1] == 1


def disk(x, y, radius):
    return shapely.Point(x, y).buffer(radius, quad_segs=128)
