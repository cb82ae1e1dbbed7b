"""Long and endless slits, probes on and behind slits, and regions that have no effect."""

from math import inf, isnan

import pytest
from scipy.special import ellipk

import fluxplot
from benchmarks.references import box, circle, square
from fluxplot.geometry.build import build_body
from fluxplot.geometry.reduction import reduce_body

PLANE = box([-inf, inf], [-inf, inf])
WALL = box([-2, 2], [-1, 1], left="hot", right="cold")
COPLANAR = 4 * ellipk(0.25) / ellipk(0.75)  # a strip of width 1 in a slot of width 2, by conformal mapping


def slit(*points, boundary="insulated"):
    return {"points": [list(point) for point in points], "boundary": boundary}


def coplanar(length, left=-1.0):
    grounds = [slit((1, 0), (length, 0), boundary="cold"), slit((-length, 0), (left, 0), boundary="cold")]
    return {"outline": PLANE, "slits": [slit((-0.5, 0), (0.5, 0), boundary="hot"), *grounds]}


def warnings_before_solving(geometry):
    body = build_body(fluxplot.load(geometry))
    return [*body.warnings, *reduce_body(body).warnings]


@pytest.mark.parametrize("symmetry", [True, False])
@pytest.mark.parametrize("length", [1e4, 1e6, inf])
def test_a_strip_between_long_grounds(length, symmetry):
    solution = fluxplot.solve(coplanar(length), symmetry=symmetry)
    assert solution.S == pytest.approx(COPLANAR, rel=1e-6)
    assert not solution.warnings


def test_an_endless_slit_parts_the_plane_as_a_surface_would():
    pipe = [circle(0, -1, 0.2, "hot")]
    parted = fluxplot.solve({"outline": PLANE, "holes": pipe, "slits": [slit((-inf, 0), (inf, 0), boundary="cold")]})
    half = fluxplot.solve({"outline": box([-inf, inf], [-inf, 0], top="cold"), "holes": pipe})
    assert parted.S == pytest.approx(half.S, rel=1e-6)


@pytest.mark.parametrize("length", [1e3, 1e6])
def test_long_slits_are_not_taken_for_slips_in_typing(length):
    slot = [slit((-length, 0), (-0.5, 0)), slit((0.5, 0), (length, 0))]
    over_ground = [slit((-length, 1), (length, 1), boundary="hot")]
    assert not warnings_before_solving({"outline": PLANE, "slits": slot})
    assert not warnings_before_solving({"outline": box([-inf, inf], [0, inf], bottom="cold"), "slits": over_ground})
    assert not warnings_before_solving(coplanar(length, left=-1.5))


def test_a_slit_that_stops_just_short_of_a_surface_still_gets_a_warning():
    ground = {"outline": box([-inf, inf], [-inf, 0]), "slits": [slit((0, -1e-4), (0, -1))]}
    assert "should touch" in warnings_before_solving(ground)[0]


@pytest.mark.parametrize("symmetry", [True, False])
def test_a_sealed_pocket_has_no_temperature(symmetry):
    pocket = slit((-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5))
    solution = fluxplot.solve({"outline": WALL, "slits": [pocket], "probes": {"P": [0.1, 0.2]}}, symmetry=symmetry)
    assert solution.probes == {"P": None} and isnan(solution.temperature(-0.2, 0))
    assert solution.temperature(0, 0.8) == pytest.approx(0.5, abs=1e-4)
    assert "touches no temperature" in solution.warnings[0]


@pytest.mark.parametrize("symmetry", [True, False])
@pytest.mark.parametrize(
    ("cut", "probe", "warned"),
    [
        pytest.param(slit((0, 1), (0, 0)), [0, 0.8], True, id="on it"),
        pytest.param(slit((0, 1), (0, 0)), [0, 1], True, id="at its root"),
        pytest.param(slit((0, 1), (1 / 3, 0)), [0.16667, 0.5], True, id="on a sloping one"),
        pytest.param(slit((0, 1), (0, 0)), [0, 0], False, id="at its tip"),
        pytest.param(slit((0, 1), (0, 0)), [1e-5, 0.8], False, id="beside it"),
        pytest.param(slit((-1, 0.3), (1, 0.3)), [0.2, 0.3], False, id="along the heat"),
        pytest.param(slit((1, 0.5), (1, 0), boundary="hot"), [1, 0.2], False, id="on an isothermal one"),
    ],
)
def test_a_probe_on_a_slit_gets_a_warning_if_the_faces_differ(cut, probe, warned, symmetry):
    solution = fluxplot.solve({"outline": WALL, "slits": [cut], "probes": {"P": probe}}, symmetry=symmetry)
    assert ["Probe P lies on a slit" in warning for warning in solution.warnings] == [True] * warned


@pytest.mark.parametrize(
    ("regions", "warning"),
    [
        ([{**circle(0, 0, 0.125), "name": "plug"}], "Region 1 ('plug') lies within a hole"),
        ([circle(0, 0, 0.1)], "Region 1 lies within a hole"),
        ([circle(0, 0, 0.2), circle(0, 0, 0.3)], "Region 1 is wholly covered by later regions"),
        ([circle(0, 0, 0.3), circle(0, 0, 0.2)], None),
    ],
)
def test_a_region_without_effect_gets_a_warning(regions, warning):
    regions = [{key: value for key, value in region.items() if key != "boundary"} | {"k": 5} for region in regions]
    geometry = {"outline": square(1, "cold"), "holes": [circle(0, 0, 0.125, "hot")], "regions": regions}
    assert [found.split(",")[0] for found in warnings_before_solving(geometry)] == ([warning] if warning else [])
