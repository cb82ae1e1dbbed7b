"""Makes DXF files, and measures what is read from them."""

import math

import ezdxf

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
