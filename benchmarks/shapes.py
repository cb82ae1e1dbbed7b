"""The sections that are timed."""

import math
import random

from .references import Geometry, box, circle, patch, polygon, square

EIGHT_DIGITS: dict[str, Geometry] = {
    "eccentric circles": {"outline": circle(0, 0, 40, "cold"), "holes": [circle(6, 8, 10, "hot")]},
    "hole in a square": {"outline": square(1, "cold"), "holes": [circle(0, 0, 0.125, "hot")]},
    "square channel": {"outline": square(1, "cold"), "holes": [square(0.5, "hot")]},
    "bend": {"outline": polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], "-h--c-")},
    "problem 4S.6": {"outline": polygon([[0, 0], [0.6, 0], [0.45, 0.3], [0.15, 0.3]], "c-h-")},
    "half edges": {
        "outline": box([0, 1], [0, 1]),
        "patches": [patch([0, 0], [0.5, 0], "hot"), patch([0.5, 1], [1, 1], "cold")],
    },
    "two pipes and a void": {
        "outline": square(2, "cold"),
        "holes": [circle(-0.5, 0, 0.2, "hot"), circle(0.4, 0.3, 0.1, "hot"), circle(0, -0.5, 0.2)],
    },
}


def perforated(count: int) -> Geometry:
    """A cold square with a jittered grid of holes, of which every seventh is hot."""
    side, jitter = math.isqrt(count), random.Random(1).uniform
    holes = [
        circle(
            n % side + 0.5 + jitter(-0.1, 0.1),
            n // side + 0.5 + jitter(-0.1, 0.1),
            jitter(0.2, 0.3),
            "insulated" if n % 7 else "hot",
        )
        for n in range(count)
    ]
    return {"outline": {**box([0, side], [0, side]), "boundary": "cold"}, "holes": holes}


def lobed(count: int) -> Geometry:
    """A cold polygon that follows a wavy curve without symmetry, round a hot hole."""
    angles = [math.tau * n / count for n in range(count)]
    radii = [1 + 0.15 * math.sin(3 * t) + 0.1 * math.cos(5 * t + 1) for t in angles]
    points = [[r * math.cos(t), r * math.sin(t)] for r, t in zip(radii, angles, strict=True)]
    return {"outline": {"polygon": points, "boundary": "cold"}, "holes": [circle(0.1, 0.05, 0.3, "hot")]}
