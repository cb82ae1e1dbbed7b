"""The bounds hold on any mesh and at any tolerance, where quadrature and rounding have the most room to err."""

import math
import os

import numpy as np
import pytest
from scipy.integrate import quad

import fluxplot
from benchmarks.campaign import FAMILIES, make_trial, run
from benchmarks.references import box, circle
from fluxplot.geometry.build import build_body
from fluxplot.mesh import basis
from fluxplot.mesh.corners import find_corners
from fluxplot.mesh.mesh import make_mesh
from fluxplot.mesh.plan import Plan
from fluxplot.solver import fields as fields_module
from fluxplot.solver.quadrature import shortfall
from fluxplot.solver.units import Units

TRIALS = 8 * len(FAMILIES) * int(os.environ.get("FLUXPLOT_EXAMPLES", "1"))


def tube(bore):
    return {"axisymmetric": True, "outline": box([bore, 1], [0, 1], left="hot", right="cold")}


@pytest.mark.parametrize("number", range(TRIALS))
def test_a_slice_of_the_campaign(number):
    outcome = run(make_trial(number))
    assert outcome.error == ""
    assert outcome.holds, outcome.trial


@pytest.mark.parametrize("tolerance", [0.5, 0.1, 1e-3, 1e-6])
@pytest.mark.parametrize("bore", [0.05, 1e-4, 1e-6, 1e-8])
def test_a_tube_of_any_bore(bore, tolerance):
    solution = fluxplot.solve(tube(bore), tolerance)
    lower, upper = solution.S_bounds
    assert lower <= math.tau / math.log(1 / bore) <= upper
    assert solution.converged
    assert solution.warnings == []


@pytest.mark.parametrize("order", [2, 4, 9])
@pytest.mark.parametrize("bore", [0.05, 1e-3, 1e-6])
def test_a_mesh_that_ignores_the_axis_gives_wide_bounds_and_not_false_ones(bore, order):
    section = build_body(fluxplot.load(tube(bore))).section
    as_if_plane = build_body(fluxplot.load(tube(bore))).section
    object.__setattr__(as_if_plane, "axisymmetric", False)
    mesh = make_mesh(as_if_plane, find_corners(as_if_plane), Plan(order, {}, 0))
    assert len(mesh) <= 4
    fields = fields_module.solve_fields(section, mesh, order, Units(0, 1, 1, 1), tolerance=0.1)
    assert fields.lower <= math.tau / math.log(1 / bore) <= fields.upper


@pytest.mark.parametrize("ratio", [0.5, 0.1, 1e-3])
@pytest.mark.parametrize("spare", [0, 2, 5])
def test_the_shortfall_covers_the_polynomial_that_a_rule_sees_least_of(ratio, spare):
    degree = 4
    points, weights = basis.gauss(degree + 1 + spare)
    radius = ratio + (1 - ratio) * points
    table = np.polynomial.legendre.legvander(2 * points - 1, degree)
    by_rule = (table.T * weights / radius) @ table

    def integral(i, j):
        product = np.polynomial.Legendre.basis(i, [0, 1]) * np.polynomial.Legendre.basis(j, [0, 1])
        return quad(lambda s: product(s) / (ratio + (1 - ratio) * s), 0, 1, limit=200)[0]

    true = np.array([[integral(i, j) for j in range(degree + 1)] for i in range(degree + 1)])
    worst = np.linalg.eigvals(np.linalg.solve(by_rule, true)).real.max()
    assert worst <= 1 + shortfall(np.array(ratio), spare) + 1e-12


@pytest.mark.parametrize("tolerance", [0.3, 1e-6])
def test_the_stream_function_has_no_slope_on_the_axis(tolerance):
    geometry = {"axisymmetric": True, "outline": box([0, 1], [-1, 2], top="cold"), "holes": [circle(0, 0, 0.4, "hot")]}
    fields = fluxplot.solve(geometry, tolerance)._analysis.fields
    at = np.concatenate([start + np.linspace(0, 1, 9) * (end - start) for start, end in basis.CORNERS[[*basis.SIDES],]])
    elements = np.arange(len(fields.mesh))
    on_axis = abs(fields.mesh.places(elements, at[None]).real) < 1e-14
    slopes = abs(fields.slopes(fields.stream, elements, at[None])).max(axis=0)
    assert on_axis.sum() > 20
    assert slopes[on_axis].max() < 1e-11 * slopes.max()


@pytest.mark.parametrize("ratio", [1e4, 1e8, 1e12])
@pytest.mark.parametrize("across", [True, False])
def test_strong_anisotropy(ratio, across):
    sides = {"top": "hot", "bottom": "cold"} if across else {"left": "hot", "right": "cold"}
    solution = fluxplot.solve({"k": [0.3 * ratio, 0.3], "outline": box([0, 1], [0, 1], **sides)}, 1e-3)
    lower, upper = solution.conductance_bounds
    assert lower <= (0.3 if across else 0.3 * ratio) <= upper
    assert solution.converged


def test_anisotropy_past_the_limit_is_refused():
    with pytest.raises(fluxplot.GeometryError, match=r"anisotropy.*1e\+12"):
        fluxplot.solve({"k": [1e14, 1], "outline": box([0, 1], [0, 1], top="hot", bottom="cold")})
