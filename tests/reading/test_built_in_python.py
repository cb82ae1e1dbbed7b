"""A Problem made from shapes is tidied and checked like one that is read."""

import pickle
from dataclasses import replace
from math import inf, nan

import numpy as np
import pytest
import shapely

from fluxplot.errors import GeometryError
from fluxplot.problem import (
    Circle,
    Convection,
    Ellipse,
    Exercise,
    Insulated,
    Isothermal,
    Patch,
    Path,
    PlotDefaults,
    Polygon,
    Problem,
    Rectangle,
    Region,
    Slit,
    Step,
)
from fluxplot.reading import load

DISK = Circle((0, 0), 1)
TRIANGLE = [(0, 0), (1, 0), (0, 1)]
FRAME = shapely.box(0, 0, 3, 3).difference(shapely.box(1, 1, 2, 2))


def test_a_problem_is_frozen_hashable_and_picklable():
    problem = Problem(
        Rectangle(x=[inf, -inf], y=np.array([0, 1]), boundary={"Top": "hot"}),
        holes=[Polygon(np.array(TRIANGLE), ["cold"] * 3)],
        regions=[Region(Rectangle(x=(-inf, inf), y=(0, 0.5)), k=[2, 3])],
        boundaries={"hot": np.float32(75)},
        probes={"P": [0, 1]},
        exercise=Exercise(sketch={"n": 4}),
    )
    assert {problem} == {pickle.loads(pickle.dumps(problem)), replace(problem)}
    assert problem.boundaries == {"hot": Isothermal(75), "cold": Isothermal(0), "insulated": Insulated()}
    assert (problem.outline.x, problem.outline.boundary) == ((-inf, inf), {"top": "hot"})
    assert type(problem.holes[0].points[1][0]) is float
    with pytest.raises(TypeError):
        problem.probes["Q"] = (0, 0)


def test_a_redefinition_in_another_case_replaces_the_built_in():
    problem = Problem(Path((0, 0), [Step((1, 0), (0.5, 1), "hot")], "COLD"), boundaries={"Hot": 75})
    assert (problem.outline.steps[0].boundary, problem.outline.boundary) == ("Hot", "cold")
    changed = replace(problem, outline=Circle((0, 0), 1, "hot"))
    assert changed.boundaries[changed.outline.boundary] == Isothermal(75)


def test_shapely_polygons():
    problem = Problem(Polygon(FRAME, "cold"), holes=[shapely.Polygon(TRIANGLE)], regions=[Region(FRAME.envelope, 2)])
    assert set(problem.outline.points) == {(0, 0), (3, 0), (3, 3), (0, 3)}
    assert problem.holes[0] == Polygon(TRIANGLE)
    assert (set(problem.holes[1].points), problem.holes[1].boundary) == ({(1, 1), (2, 1), (2, 2), (1, 2)}, "cold")
    assert replace(problem) == problem
    assert len(Problem(FRAME).holes) == 1


def test_shapely_points():
    problem = Problem(Circle(shapely.Point(1, 2), 3), probes={"P": shapely.Point(0, 1)})
    assert (problem.outline.center, problem.probes["P"]) == ((1, 2), (0, 1))


@pytest.mark.parametrize("count", [3, 4])
def test_a_closed_polygon_needs_no_name_for_its_repeated_point(count):
    polygon = Polygon([*TRIANGLE, (1e-16, 0)], ["hot", "cold", "insulated", "insulated"][:count])
    assert polygon.boundary == ("hot", "cold", "insulated", "insulated")


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: Circle((0, 0), -1, where="here"), "^here: .*positive"),
        (lambda: Circle((0, nan), 1), "finite"),
        (lambda: Circle((0, 0, 0), 1), "two numbers"),
        (lambda: Circle((0, 0), "1"), "must be a number"),
        (lambda: Ellipse((0, 0), (1, 0)), "positive"),
        (lambda: Rectangle(center=(0, 0), x=(0, 1)), "either"),
        (lambda: Rectangle(x=(1, 1), y=(0, 1)), "different ends"),
        (lambda: Rectangle(x=(0, 1), y=(0, 1), boundary={"botom": "hot"}), "'bottom'"),
        (lambda: Polygon(TRIANGLE[:2]), "at least 3"),
        (lambda: Polygon(TRIANGLE, ["hot", "cold"]), "3 edges but 2"),
        (lambda: Polygon(shapely.MultiPolygon([FRAME])), "several parts"),
        (lambda: Circle(shapely.Point(), 1), "two numbers"),
        (lambda: load("k: 2\noutline: {}\n"), "text, not the path"),
        (lambda: Path((0, 0), [Step((1, 0))]), "encloses nothing"),
        (lambda: Path((0, 0), [Step((0.3, 0.9), (0.1, 0.3))]), "collinear"),
        (lambda: Path((0, 0), [Step((0, 0), (1, 0))]), "two arcs"),
        (lambda: Patch((0, 0), (0, 0), "hot"), "different ends"),
        (lambda: Patch((0, 0), (inf, 0), "hot", (1, 1)), "finite"),
        (lambda: Slit([(0, 0), (0, 0)]), "no length"),
        (lambda: Region(DISK, (1, -1)), "positive"),
        (lambda: Region(FRAME, 1), "interior rings"),
        (lambda: Convection(20, 0), "positive"),
        (lambda: PlotDefaults(increments=2.5), "whole"),
        (lambda: Problem(TRIANGLE), "outline must be"),
        (lambda: Problem(DISK, holes=DISK), "list"),
        (lambda: Problem(DISK, holes=[FRAME]), "interior rings"),
        (lambda: Problem(DISK, holes=[Rectangle(x=(0, inf), y=(0, 1))]), "finite"),
        (lambda: Problem(DISK, holes=[DISK] * 50_000), "50,001 edges"),
        (lambda: Problem(DISK, slits=[Slit(TRIANGLE, "warm")]), "not defined"),
        (lambda: Problem(Circle((0, 0), 1, "ab"), boundaries={"Ab": 1, "AB": 2}), "'Ab' or 'AB'"),
        (lambda: Problem(DISK, boundaries={"cold": -1}, temperature_units="K"), "absolute zero"),
        (lambda: replace(Problem(DISK), length=0), "positive"),
    ],
)
def test_bad_input(build, cause):
    with pytest.raises(GeometryError, match=cause):
        build()
