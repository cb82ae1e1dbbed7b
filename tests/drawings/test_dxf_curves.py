"""Each kind of DXF entity gives the shape that it stands for."""

import math
from itertools import product

import numpy as np
import pytest
import shapely
from drafting import ANNULUS, SQUARE, lines, load, read, ring, said, shape_factor, sheet
from ezdxf import path
from ezdxf.math import rational_bspline_from_arc

from fluxplot.problem import Circle, Ellipse
from fluxplot.reading.dxf.dxf_file import open_dxf
from fluxplot.reading.dxf.flattening import read_contents
from fluxplot.reading.traced.notes import Notes
from fluxplot.reading.traced.pieces import sample

BELOW = {"extrusion": (0, 0, -1)}
HALVES = [(40, 50, 1), (60, 50, 1)]
BORES = {
    "circle": lambda s: s.add_circle((50, 50), 10),
    "circle from below": lambda s: s.add_circle((-50, 50), 10, dxfattribs=BELOW),
    "arcs": lambda s: [s.add_arc((50, 50), 10, *angles) for angles in ((20, 300), (300, 20))],
    "arc from below": lambda s: [s.add_arc((50, 50), 10, 0, 90), s.add_arc((-50, 50), 10, 180, 90, dxfattribs=BELOW)],
    "full arc": lambda s: s.add_arc((50, 50), 10, 0, 360),
    "ellipse": lambda s: s.add_ellipse((50, 50), (6, 8), 1),
    "light polyline": lambda s: s.add_lwpolyline(HALVES, "xyb", close=True),
    "light polyline from below": lambda s: s.add_lwpolyline(
        [(-40, 50, 1), (-60, 50, 1)], "xyb", close=True, dxfattribs=BELOW
    ),
    "long bulge": lambda s: s.add_lwpolyline([(60, 50, 2**0.5 - 1), (50, 60, 2**0.5 + 1)], "xyb", close=True),
    "polyline": lambda s: s.add_polyline2d(HALVES, "xyb", close=True),
    "rational spline": lambda s: s.add_spline().apply_construction_tool(rational_bspline_from_arc((50, 50), 10)),
}


@pytest.mark.parametrize("bore", BORES)
def test_a_round_hole_is_exact_however_it_is_drawn(tmp_path, bore):
    space = sheet()
    space.add_circle((50, 50), 40)
    BORES[bore](space)
    [hole] = read(space, tmp_path).holes
    assert isinstance(hole, Circle)
    assert (*hole.center, hole.radius) == pytest.approx((50, 50, 10), rel=1e-9)


@pytest.mark.parametrize(("version", "form"), [("R12", "asc"), ("R12", "bin"), ("R2000", "asc"), ("R2018", "bin")])
def test_old_new_and_binary_files(tmp_path, version, form):
    ring(sheet(version, units=0)).doc.saveas(tmp_path / "part.dxf", fmt=form)
    assert shape_factor(load(tmp_path / "part.dxf")) == pytest.approx(ANNULUS, rel=1e-6)


def test_a_file_of_entities_alone(tmp_path):
    circles = "".join(f"0\rCIRCLE\r8\r0\r10\r0\r20\r0\r40\r{radius}\r" for radius in (1, 4))
    for ending in ("\n", "\r\n"):
        (tmp_path / "part.dxf").write_bytes(
            f"0\rSECTION\r2\rENTITIES\r{circles}0\rENDSEC\r0\rEOF".replace("\r", ending).encode()
        )
        problem = load(tmp_path / "part.dxf")
        assert (problem.outline.radius, problem.holes[0].radius) == pytest.approx((4, 1))
        assert "names no unit" in problem.warnings[0]


def test_confocal_ellipses(tmp_path):
    """S = 2π / ln((a₂ + b₂) / (a₁ + b₁)). The inner one is a circle in a stretched, mirrored block."""
    space = sheet()
    space.add_ellipse((0, 0), (0, 13), math.sqrt(13**2 - 4**2) / 13)
    space.doc.blocks.new("bore").add_circle((0, 0), 1)
    space.add_blockref("bore", (0, 0), dxfattribs={"xscale": -5, "yscale": 3, "rotation": 90})
    problem = read(space, tmp_path)
    assert isinstance(problem.holes[0], Ellipse)
    assert shape_factor(problem) == pytest.approx(2 * math.pi / math.log((13 + math.sqrt(153)) / 8), rel=1e-6)


def assortment(layout):
    layout.add_line((0, 0), (3, 1))
    layout.add_arc((1, 2), 2, 200, 100, dxfattribs=BELOW)
    layout.add_ellipse((5, 1), (2, 1), 0.4, 1, 5, dxfattribs=BELOW)
    layout.add_lwpolyline([(0, 5, 0.4), (3, 6, -2), (4, 8, 0)], "xyb", dxfattribs=BELOW)
    layout.add_polyline3d([(7, 0, 0), (8, 2, 0), (9, 0, 0)])
    layout.add_open_spline([(0, -2), (1, -5), (4, -1), (6, -6), (8, -3)])
    layout.add_spline([(10, 0), (11, 3), (13, 2), (14, 6)])


@pytest.mark.parametrize(
    "placing",
    [{}, {"xscale": -1}, {"yscale": -2, "rotation": 30}, BELOW | {"rotation": 70}, BELOW | {"xscale": -1.5}],
    ids=str,
)
def test_curves_in_nested_blocks_are_scaled_turned_and_mirrored(tmp_path, placing):
    space = sheet()
    assortment(space.doc.blocks.new("inner", base_point=(1, 1)))
    space.doc.blocks.new("outer").add_blockref("inner", (2, 3), dxfattribs={"xscale": -1, "rotation": 90})
    space.add_blockref("outer", (20, 10), dxfattribs=placing).grid((1, 2), (0, 50))
    space.doc.saveas(tmp_path / "part.dxf")
    pieces = read_contents(open_dxf(tmp_path / "part.dxf"), (), {}, Notes()).curves
    ours = shapely.MultiLineString([np.column_stack([z.real, z.imag]) for z in (sample([p]) for p in pieces)])
    theirs = []
    for entity, column in product(space.doc.blocks["inner"], (0, 50)):
        z = np.array([complex(p.x, p.y) for p in path.make_path(entity).flattening(1e-3)])
        z = 2 + 3j - 1j * (z - (1 + 1j)).conjugate()
        z = column + z.real * placing.get("xscale", 1) + 1j * z.imag * placing.get("yscale", 1)
        z = 20 + 10j + z * np.exp(1j * math.radians(placing.get("rotation", 0)))
        theirs.append(np.column_stack([-z.real if "extrusion" in placing else z.real, z.imag]))
    theirs = shapely.MultiLineString(theirs)
    for one, other in ((ours, theirs), (theirs, ours)):
        shapely.prepare(other)
        assert shapely.dwithin(other, shapely.points(shapely.get_coordinates(one)), 0.01).all()


def test_a_spline_is_fitted_within_the_stated_tolerance_and_keeps_its_kink(tmp_path):
    """Two parabolas, y = 20 - (x ∓ 10)² / 5, meet in a kink at the origin."""
    space = sheet()
    space.add_open_spline([(-20, 0), (-10, 40), (0, 0), (10, 40), (20, 0)], 2, [0, 0, 0, 1, 1, 2, 2, 2])
    space.add_lwpolyline([(-20, 0), (-20, -5), (20, -5), (20, 0)])
    problem = read(space, tmp_path)
    assert "within 0.0004" in said(problem)
    assert min(math.hypot(*step.to) for step in problem.outline.steps) < 1e-9
    x, y = np.array([point for step in problem.outline.steps if step.through for point in (step.to, step.through)]).T
    slope = 2 * (abs(x) - 10) / 5
    assert abs((20 - (abs(x) - 10) ** 2 / 5 - y) / np.hypot(1, slope)).max() <= 0.0004


@pytest.mark.parametrize("by", ["fit points", "control points"])
def test_a_closed_spline(tmp_path, by):
    space, angles = sheet(), np.arange(48) * math.tau / 48
    space.add_circle((0, 0), 40)
    # A uniform cubic B-spline runs inside its control points, by this factor.
    radius = 10 if by == "fit points" else 10 / ((2 + math.cos(angles[1])) / 3)
    points = radius * np.column_stack([np.cos(angles), np.sin(angles)])
    (space.add_spline if by == "fit points" else space.add_open_spline)(points).closed = True
    assert shape_factor(read(space, tmp_path)) == pytest.approx(ANNULUS, rel=3e-5)


def test_hatching_alone_gives_the_section(tmp_path):
    space = sheet()
    paths = space.add_hatch().paths
    paths.add_polyline_path([(10, 50, 1), (90, 50, 1)])
    edges = paths.add_edge_path()
    edges.add_arc((50, 50), 10, 0, 90, ccw=False)
    edges.add_ellipse((50, 50), (10, 0), 1, 90, 360)
    assert shape_factor(read(space, tmp_path)) == pytest.approx(ANNULUS, rel=1e-6)


@pytest.mark.parametrize(
    ("code", "given", "units", "side"), [(1, None, "in", 100), (1, "cm", "cm", 100), (7, None, "m", 1e5)]
)
def test_the_unit_comes_from_the_header_unless_it_is_given(tmp_path, code, given, units, side):
    problem = read(lines(sheet(units=code), SQUARE), tmp_path, given and {"units": given})
    assert problem.units == units
    assert max(step.to[0] for step in problem.outline.steps) == side
    assert f"{side:.4g} × {side:.4g} {units}" in problem.remarks[0]
