"""Shapes on a coarse grid touch, overlap and pass through each other's centres in every way. Shapely is the judge."""

import os
import random

import pytest
import shapely
from shapely import affinity

import fluxplot
from fluxplot.arrays import cross
from fluxplot.geometry.build import build_body
from fluxplot.geometry.curves import Segment, signed_area
from fluxplot.geometry.reduction import reduce_body

EXAMPLES = 300 * int(os.environ.get("FLUXPLOT_EXAMPLES", "1"))


def random_shape(chance):
    """As in a file, and as a fine polygon."""
    x, y, a, b = (chance.randint(*limits) / 4 for limits in ((-2, 2), (-2, 2), (1, 4), (1, 4)))
    angle, kind = chance.choice([0, 0, 90, 45, 30]), chance.choice(["rectangle", "circle", "ellipse", "polygon"])
    if kind == "rectangle":
        return {kind: {"center": [x, y], "size": [2 * a, 2 * b]}}, shapely.box(x - a, y - b, x + a, y + b)
    if kind == "polygon":
        corners = [[x, y], [x + a, y + b], [x - b, y + a]]
        return {kind: corners}, shapely.Polygon(corners)
    if kind == "circle":
        return {kind: {"center": [x, y], "radius": a}}, shapely.Point(x, y).buffer(a, 128)
    stretched = affinity.scale(shapely.Point(x, y).buffer(1, 128), a, b)
    return {kind: {"center": [x, y], "semi_axes": [a, b], "angle": angle}}, affinity.rotate(stretched, angle, (x, y))


def area(section, material):
    total = 0.0
    for edge in section.edges:
        curve = edge.curve
        swept = cross(curve.start, curve.end) / 2 + signed_area([curve, Segment(curve.end, curve.start)])
        total += swept * ((edge.left == material) - (edge.right == material))
    return total * section.frame.scale**2


def test_each_material_has_the_area_that_shapely_finds():
    for seed in range(EXAMPLES):
        chance = random.Random(seed)
        (hole, first), (other, second), (region, third) = (random_shape(chance) for _ in range(3))
        outline = {"rectangle": {"center": [0, 0], "size": [2, 2]}, "boundary": "cold"}
        solid = shapely.box(-1, -1, 1, 1) - first - second
        if solid.area < 1e-3:
            continue
        body = build_body(fluxplot.load({"outline": outline, "holes": [hole, other], "regions": [{**region, "k": 2}]}))
        reduction = reduce_body(body)
        for material, expected in enumerate([(solid - third).area, (solid & third).area]):
            # The polygons' chords cut off this much.
            assert area(body.section, material) == pytest.approx(expected, abs=3e-4), seed
            assert reduction.sections * area(reduction.section, material) == pytest.approx(expected, abs=3e-4), seed
