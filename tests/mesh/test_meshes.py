"""A mesh covers its section exactly, with elements that are sound and that join up."""

from math import pi

import numpy as np
import pytest

import fluxplot
from benchmarks.references import box, circle, polygon, square
from benchmarks.shapes import lobed, perforated
from fluxplot.arrays import cross
from fluxplot.geometry.build import build_body
from fluxplot.mesh import basis
from fluxplot.mesh.corners import find_corners
from fluxplot.mesh.locate import NOWHERE, Locator, lattice
from fluxplot.mesh.mesh import make_mesh
from fluxplot.mesh.plan import first_plan

FOIL = 1e-4
BEND = {"outline": polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], "-h--c-")}
WALL = {
    "outline": box([0, 2], [0, 1], left="hot", right="cold"),
    "regions": [
        {"polygon": [[0, 0.4], [2, 0.4], [2, 0.4 + FOIL], [0, 0.4 + FOIL]], "k": 200},
        {"polygon": [[0.7, 0.4 + FOIL], [0.8, 0.4 + FOIL], [0.8, 0.5], [0.7, 0.5]], "k": 5},
    ],
}
HALF_DISC = [[-1, 0], {"to": [1, 0], "boundary": "cold"}, {"through": [0, 1], "to": [-1, 0]}]

# Each section, with its area.
SECTIONS = {
    "fans at straight corners": (BEND, 3),
    "fans at curved corners": ({"outline": {"path": HALF_DISC}, "holes": [circle(0.1, 0.4, 0.2, "hot")]}, 0.46 * pi),
    "a narrow gap": ({"outline": circle(0, 0, 1, "cold"), "holes": [circle(0.3, 0.4, 0.499, "hot")]}, pi * 0.750999),
    "a thin ring": ({"outline": circle(0, 0, 1, "cold"), "holes": [circle(0, 0, 0.9999, "hot")]}, pi * 1.9999e-4),
    "anisotropy": ({"k": [30, 1], "outline": square(2, "cold"), "holes": [circle(0.2, 0.1, 0.5, "hot")]}, 4 - pi / 4),
    "a foil": (WALL, 2),
    "a fine bore": ({"axisymmetric": True, "outline": box([1e-4, 1], [0, 1], left="hot", right="cold")}, 0.9999),
}


def meshed(geometry):
    """The mesh, and a function from its places to the file's."""
    section = build_body(fluxplot.load(geometry)).section
    corners = find_corners(section)
    plan = first_plan(section, corners, tolerance=1e-6, metres=1, extra_order=0)
    return make_mesh(section, corners, plan), section.frame.to_file


def jacobians(mesh, at):
    return cross(*mesh.tangents(np.arange(len(mesh)), at[None])) * mesh.handedness[:, None]


@pytest.mark.parametrize("name", SECTIONS)
def test_the_elements_add_up_to_the_area(name):
    geometry, area = SECTIONS[name]
    mesh, to_file = meshed(geometry)
    at, weights = basis.triangle_rule(12)
    scale = abs(to_file(1) - to_file(0))
    assert (jacobians(mesh, at) @ weights).sum() * scale**2 == pytest.approx(area, rel=1e-9)


@pytest.mark.parametrize("name", SECTIONS)
def test_no_element_is_folded(name):
    mesh, _ = meshed(SECTIONS[name][0])
    assert jacobians(mesh, lattice(12)).min() > 0


@pytest.mark.parametrize("name", SECTIONS)
def test_a_side_is_on_an_edge_or_is_the_same_curve_in_two_elements(name):
    mesh, _ = meshed(SECTIONS[name][0])
    on_surface = mesh.facing < 0
    assert (np.bincount(mesh.sides.ravel())[mesh.sides] == np.where(on_surface, 1, 2)).all()
    assert (mesh.edge[on_surface] >= 0).all()

    start, end = basis.CORNERS[np.array(basis.SIDES)].T
    at = start[:, None] + (end - start)[:, None] * np.linspace(0, 1, 5)
    along_sides = mesh.places(np.arange(len(mesh)), at.reshape(1, -1)).reshape(len(mesh), 3, 5)
    facing = along_sides.reshape(-1, 5)[mesh.facing[~on_surface]]
    assert along_sides[~on_surface] == pytest.approx(facing, abs=1e-12)


@pytest.mark.parametrize("name", SECTIONS)
def test_a_point_is_found_in_its_own_element(name):
    mesh, _ = meshed(SECTIONS[name][0])
    elements = np.arange(len(mesh))
    places = mesh.places(elements, np.array([[0.2 + 0.3j]]))[:, 0]
    found, at = Locator(mesh).locate(np.append(places, 100), reach=1e-12)
    assert found.tolist() == [*elements, NOWHERE]
    assert at[:-1] == pytest.approx(0.2 + 0.3j, abs=1e-6)


def test_vertices_lie_opposite_each_other_across_a_foil():
    mesh, to_file = meshed(WALL)
    vertices = to_file(mesh.anchor[:, None] + mesh.corners).ravel()
    below = vertices.real[abs(vertices.imag - 0.4) < 1e-12]
    above = vertices.real[abs(vertices.imag - 0.4 - FOIL) < 1e-12]
    apart = abs(below[:, None] - above)
    assert mesh.is_layered
    assert len(np.unique(below.round(9))) > 4
    assert max(apart.min(axis=0).max(), apart.min(axis=1).max()) < 2 * FOIL


@pytest.mark.parametrize("geometry", [BEND, perforated(49), lobed(500)], ids=["bend", "holes", "vertices"])
def test_a_section_without_thin_layers_gets_well_shaped_triangles(geometry):
    mesh, _ = meshed(geometry)
    assert not mesh.is_layered


@pytest.mark.parametrize("thickness", [1e-2, 1e-3, 1e-5])
def test_a_thin_ring_has_a_temperature_everywhere_in_it_and_on_its_faces(thickness):
    bore = 1 - thickness
    ring = {"outline": circle(0, 0, 1, "cold"), "holes": [circle(0, 0, bore, "hot")]}
    solution = fluxplot.solve(ring, symmetry=False)
    radii = 1 - thickness * np.array([0, 0.03, 0.5, 0.9, 1])
    z = np.outer(radii, np.exp(1j * np.linspace(0, 2 * pi, 201)))
    assert solution.temperature(z.real, z.imag) == pytest.approx(np.log(abs(z)) / np.log(bore), abs=1e-5)
    assert np.isnan(solution.temperature(1.1 * z.real, 1.1 * z.imag)).all()


@pytest.mark.parametrize("off", [0.5e-7, 2e-7])
def test_reach_is_a_true_distance_beside_a_slender_element(off):
    mesh, _ = meshed(SECTIONS["a thin ring"][0])
    vertices = (mesh.anchor[:, None] + mesh.corners).ravel()
    center = complex(np.ptp(vertices.real) / 2 + vertices.real.min(), np.ptp(vertices.imag) / 2 + vertices.imag.min())
    z = center + (abs(vertices - center).max() + off) * np.exp(1j * np.linspace(0, 2 * pi, 101))
    found, _ = Locator(mesh).locate(z, reach=1e-7)
    assert ((found != NOWHERE) == (off < 1e-7)).all()
