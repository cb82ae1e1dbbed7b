"""Makes DXF files, and measures what is read from them."""

import math

import ezdxf
import pytest

import fluxplot

SQUARE = [(0, 0), (100, 0), (100, 100), (0, 100)]
ANNULUS = 2 * math.pi / math.log(4)  # S between concentric circles of radii 10 and 40


def sheet(version="R2010", units=4):
    """The model space of an empty drawing."""
    return ezdxf.new(version, setup=["linetypes"], units=units).modelspace()


def ring(space, **attributes):
    for radius in (10, 40):
        space.add_circle((50, 50), radius, dxfattribs=attributes)
    return space


def lines(space, points, **attributes):
    for start, end in zip(points, points[1:] + points[:1], strict=True):
        space.add_line(start, end, dxfattribs=attributes)
    return space


def read(space, folder, top=None, **drawing):
    space.doc.saveas(folder / "part.dxf")
    return load(folder / "part.dxf", top, **drawing)


def load(path, top=None, **drawing):
    return fluxplot.load({"drawing": {"file": path, "outer": "cold", "holes": "hot"} | drawing} | (top or {}))


def shape_factor(problem):
    return fluxplot.solve(problem, tol=1e-6).S


def said(problem):
    return " ".join(problem.remarks + problem.warnings)


def box(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def plate(space, **attributes):
    """A square of side 100, with a bore of radius 10 in the middle."""
    space.add_lwpolyline(SQUARE, close=True, dxfattribs=attributes)
    space.add_circle((50, 50), 10, dxfattribs=attributes)
    return space


def assert_is_plate(problem, warning=None):
    """That the plate was read, and with no warning but the one named."""
    assert {(round(x, 6), round(y, 6)) for x, y in (step.to for step in problem.outline.steps)} == {*SQUARE}
    [bore] = problem.holes
    assert (*bore.center, bore.radius) == pytest.approx((50, 50, 10))
    assert [warning in text for text in problem.warnings] == [True] if warning else problem.warnings == ()
