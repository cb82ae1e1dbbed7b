"""The results of seepage against closed forms and invariants."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.special import ellipk
from soil_sections import INF, cofferdam, drain, flat_dam, patch, permeameter, sheet_pile, well

import fluxplot

WEIGHT = 9810
both_ways = pytest.mark.parametrize("symmetry", [True, False])


def pile_in_a_layer(depth, layer, head):
    """q/k and the exit gradient."""
    modulus = math.sin(math.pi * depth / (2 * layer))
    K = ellipk(modulus**2)
    flow = head * ellipk(1 - modulus**2) / (2 * K)
    return flow, math.pi * head / (4 * layer * K * modulus)


def dam_on_a_layer(width, layer, head):
    """q/k."""
    m = math.tanh(math.pi * width / (4 * layer)) ** 2
    return head * ellipk(1 - m) / (2 * ellipk(m))


def holds(bounds, value):
    return bounds[0] * (1 - 1e-12) <= value <= bounds[1] * (1 + 1e-12)


def about(solution, word):
    return [warning for warning in solution.warnings if word in warning]


@both_ways
@pytest.mark.parametrize("depth", [0.5, 4, 9.5])
def test_a_sheet_pile_has_the_flow_and_exit_gradient_of_the_closed_form(depth, symmetry):
    solution = fluxplot.solve(sheet_pile(depth, length=3), symmetry=symmetry)
    flow, gradient = pile_in_a_layer(depth, 10, 5)
    found = solution.seepage
    assert holds(found.flow_per_length_bounds, 3e-5 * flow)
    assert holds(found.flow_bounds, 3 * 3e-5 * flow)
    assert found.flow == approx(3 * found.flow_per_length)
    assert found.exit_gradient == approx(gradient, rel=1e-4)
    assert found.exit_gradient_at == approx([0, 0], abs=0.01 * depth)
    assert solution.warnings == []  # ground and tailwater at y = 0 are no suction


def test_bedded_soil_is_the_stretched_section():
    pile = fluxplot.solve(sheet_pile(k=[9e-5, 1e-5])).seepage
    flow, gradient = pile_in_a_layer(4, 10, 5)
    assert holds(pile.flow_bounds, 3e-5 * flow)
    assert pile.exit_gradient == approx(gradient, rel=1e-4)
    dam = fluxplot.solve(flat_dam(k=[9e-5, 1e-5])).seepage
    assert holds(dam.flow_bounds, 3e-5 * dam_on_a_layer(12 / 3, 8, 5))


@both_ways
@pytest.mark.parametrize(("left", "right", "toe"), [(5, 1, 12), (1, 5, 0)])
def test_a_flat_dam_has_the_mean_head_under_it_and_an_infinite_gradient_at_its_toe(left, right, toe, symmetry):
    solution = fluxplot.solve(flat_dam(left=left, right=right, length=2), symmetry=symmetry)
    found = solution.seepage
    assert holds(found.flow_per_length_bounds, 3e-5 * dam_on_a_layer(12, 8, 4))
    assert found.uplift == {"base": approx(WEIGHT * 3 * 12, rel=1e-5)}
    assert found.total_uplift == {"base": approx(2 * WEIGHT * 3 * 12, rel=1e-5)}
    assert found.exit_gradient is None
    [warning] = solution.warnings
    assert f"infinite at ({toe}, 0)," in warning and "cut-off at the toe" in warning


@both_ways
def test_the_halves_of_a_base_on_deep_soil_share_the_uplift_as_the_arccosine_does(symmetry):
    section = flat_dam(layer=INF)
    section["boundaries"] |= {"apron": "impermeable"}
    section["patches"][1:2] = [patch((0, 0), (6, 0), "base"), patch((6, 0), (12, 0), "apron")]
    uplift = fluxplot.solve(section, symmetry=symmetry).seepage.uplift
    assert uplift["apron"] == approx(WEIGHT * 5 * 6 / math.pi, rel=1e-4)
    assert uplift["base"] == approx(WEIGHT * 5 * 6 * (1 - 1 / math.pi), rel=1e-4)


def test_a_cut_off_at_the_toe_gives_khoslas_gradient_and_one_at_the_heel_does_not():
    solution = fluxplot.solve(flat_dam(layer=INF, cut_offs=[(12, 3)]))
    spread = (1 + math.hypot(1, 12 / 3)) / 2
    gradient = 5 / (math.pi * 3 * math.sqrt(spread))
    assert solution.seepage.exit_gradient == approx(gradient, rel=1e-3)
    assert not about(solution, "exit gradient")  # the heel is sharp, but water enters there
    assert fluxplot.solve(flat_dam(cut_offs=[(0, 3)])).seepage.exit_gradient is None


@pytest.mark.parametrize("lower", [1e-10, 4e-4])
@pytest.mark.parametrize("is_upwards", [True, False])
def test_layers_in_series(lower, is_upwards):
    regions = [{"rectangle": {"x": [0, 1], "y": [0, 0.5]}, "k": lower}]
    heads = (5, 3) if is_upwards else (3, 5)
    found = fluxplot.solve(permeameter(*heads, regions=regions)).seepage
    velocity = 2 / (0.5 / lower + 1.5 / 1e-4)
    assert holds(found.flow_bounds, velocity)
    assert found.exit_gradient == approx(velocity / (1e-4 if is_upwards else lower), rel=1e-6)
    assert found.exit_gradient_at[1] == (2 if is_upwards else 0)


def test_layers_side_by_side():
    regions = [{"rectangle": {"x": [0, 0.25], "y": [0, 2]}, "k": 9e-4}]
    found = fluxplot.solve(permeameter(regions=regions)).seepage
    assert holds(found.flow_bounds, 0.25 * 9e-4 + 0.75 * 1e-4)
    assert found.exit_gradient == approx(1, rel=1e-6)


def test_the_gradient_in_tilted_bedding_has_its_part_along_the_surface():
    section = permeameter(k=[5e-4, 1e-4], k_angle=30)
    section["boundaries"] = {"all": {"head": "9 - 0.3*x - 0.4*y"}}
    section["outline"] = {"circle": {"center": [0, 0], "radius": 1}, "boundary": "all"}
    del section["patches"]
    assert fluxplot.solve(section).seepage.exit_gradient == approx(0.5, rel=1e-3)


@pytest.mark.parametrize("is_pumped", [False, True])
def test_a_well_follows_thiem(is_pumped):
    flow = 2 * math.pi * 1e-4 * 8 * 4 / math.log(60)
    found = fluxplot.solve(well({"flow": -flow} if is_pumped else 12)).seepage

    def ring_force(r):
        head = 12 + 4 * math.log(r / 0.5) / math.log(60)
        return WEIGHT * (head - 8) * 2 * math.pi * r

    assert found.flow == approx(flow, rel=1e-6)
    assert found.flow_bounds is None if is_pumped else holds(found.flow_bounds, flow)
    assert found.exit_gradient == approx(4 / (0.5 * math.log(60)), rel=1e-4)
    assert found.total_uplift["roof"] == approx(quad(ring_force, 0.5, 30)[0], rel=1e-5)
    assert found.flow_per_length is None and found.uplift == {"roof": None}


def test_a_round_drain_is_steepest_at_its_crown_and_a_square_one_at_its_corners():
    found = fluxplot.solve(drain()).seepage
    focus = math.sqrt(3**2 - 0.3**2)
    gradient = 3 / math.acosh(10) * 2 * focus / (focus**2 - 2.7**2)
    assert found.exit_gradient == approx(gradient, rel=1e-4)
    assert found.exit_gradient_at == approx([0, -2.7], abs=0.01)
    square = fluxplot.solve(drain({"rectangle": {"x": [-0.5, 0.5], "y": [-4, -3]}}))
    [warning] = about(square, "exit gradient")
    assert "(-0.5, -4), (-0.5, -3), (0.5, -4) and (0.5, -3)" in warning and "filter" in warning


@pytest.mark.parametrize(("tilt", "is_finite"), [(2, True), (-2, False)])
def test_a_raked_pile_is_safe_only_if_it_leans_under_the_tailwater(tilt, is_finite):
    section = sheet_pile(slits=[{"points": [[0, 0], [tilt, -4]]}])
    assert (fluxplot.solve(section).seepage.exit_gradient is not None) == is_finite


def test_heads_that_touch_have_an_infinite_flow_and_gradient():
    solution = fluxplot.solve(sheet_pile(slits=[]))
    assert solution.seepage.flow is None and solution.seepage.exit_gradient is None
    assert "(0, 0), where the head jumps" in about(solution, "exit gradient")[0]
    assert not about(solution, "pressure")


def test_a_toe_is_infinite_even_where_next_to_no_water_leaves():
    wall_of_clay = [{"rectangle": {"x": [4, 5], "y": [-8, 0]}, "k": 1e-12}]
    solution = fluxplot.solve(flat_dam(regions=wall_of_clay))
    assert "infinite at (12, 0)," in about(solution, "exit gradient")[0]


BURIED = {
    "circle": ({"circle": {"center": [0.5, 1], "radius": 0.2}}, math.pi * 0.04),
    "diamond": ({"polygon": [[0.3, 1], [0.5, 0.7], [0.7, 1], [0.5, 1.3]]}, 0.12),
    "steps": (
        {"polygon": [[0.2, 1], [0.8, 1], [0.8, 1.2], [0.4, 1.2], [0.4, 1.5], [0.2, 1.5]]},
        0.18,
    ),
}


@both_ways
@pytest.mark.parametrize("shape", BURIED)
def test_in_all_but_still_water_the_uplift_is_archimedes(shape, symmetry):
    outline, area = BURIED[shape]
    section = permeameter(bottom=3 + 1e-7, holes=[{**outline, "boundary": "culvert"}])
    section["boundaries"] |= {"culvert": "impermeable"}
    uplift = fluxplot.solve(section, symmetry=symmetry).seepage.uplift
    assert uplift["culvert"] == approx(WEIGHT * area, rel=1e-5)


NAMED = {
    "plate across the flow": {"slits": [{"points": [[0.3, 1], [0.7, 1]], "boundary": "a"}]},
    "plate along the flow": {"slits": [{"points": [[0.5, 0.5], [0.5, 1.5]], "boundary": "a"}]},
    "two names, one above the other": {
        "holes": [
            {"circle": {"center": [0.5, y], "radius": 0.2}, "boundary": name} for name, y in (("a", 0.6), ("b", 1.4))
        ]
    },
    "a name and none": {
        "holes": [
            {"circle": {"center": [0.25, 0.6], "radius": 0.1}, "boundary": "a"},
            {"circle": {"center": [0.75, 0.6], "radius": 0.1}},
        ]
    },
}


@pytest.mark.parametrize("case", NAMED)
def test_mirrors_change_no_uplift(case):
    section = permeameter(**NAMED[case])
    section["boundaries"] |= {"a": "impermeable", "b": "impermeable"}
    cut = fluxplot.solve(section)
    whole = fluxplot.solve(section, symmetry=False)
    assert cut.symmetry.sections > 1 or case == "a name and none"
    assert cut.seepage.uplift == approx(whole.seepage.uplift, rel=1e-4, abs=1e-6)
    assert cut.seepage.exit_gradient == approx(whole.seepage.exit_gradient, rel=2e-4)


def test_the_uplift_on_a_slope_is_the_integral_of_the_pressure_across():
    section = flat_dam(holes=[{"polygon": [[0, 0], [3, -2], [12, 0], [6, 1]], "boundary": "base"}])
    del section["patches"][1]
    solution = fluxplot.solve(section)
    x = np.linspace(0, 12, 2401)
    y = np.interp(x, [0, 3, 12], [0, -2, 0])
    pressures = WEIGHT * (solution.temperature(x, y - 1e-9) - y)
    assert solution.seepage.uplift["base"] == approx(np.trapezoid(pressures, x), rel=1e-4)


def test_an_endless_boundary_has_no_uplift():
    section = sheet_pile()
    section["boundaries"] |= {"rock": "impermeable"}
    section["patches"].append(patch((-INF, -10), (INF, -10), "rock"))
    assert fluxplot.solve(section).seepage.uplift == {"rock": None}


def test_heights_are_in_metres_whatever_the_files_unit():
    in_feet = fluxplot.solve(flat_dam(units="ft", left="5 m", probes={"P": [6, -8]})).seepage
    assert in_feet.pressures["P"] == approx(WEIGHT * (2.5 + 8 * 0.3048), rel=1e-5)
    assert in_feet.uplift["base"] == approx(WEIGHT * 2.5 * 12 * 0.3048, rel=1e-5)
    pile = fluxplot.solve(sheet_pile(4000, 10000, "5 m", units="mm")).seepage
    assert pile.exit_gradient == approx(pile_in_a_layer(4, 10, 5)[1], rel=1e-4)


def test_suction_under_a_layer_of_clay_is_found_inside_the_soil():
    clay = [{"rectangle": {"x": [0, 1], "y": [1.5, 2]}, "k": 1e-9}]
    [warning] = fluxplot.solve(permeameter(bottom=0, top=3, regions=clay)).warnings
    assert "-14.7 kPa" in warning and ", 1.5)" in warning and "free surface" in warning


def test_suction_is_found_in_the_half_that_is_not_solved():
    [warning] = about(fluxplot.solve(sheet_pile(downstream=-1)), "pressure")
    assert "-9.81 kPa" in warning


@pytest.mark.parametrize("section", [cofferdam(), permeameter(bottom=0, top=2), sheet_pile(layer=INF)])
def test_a_pressure_of_zero_is_no_suction(section):
    assert not about(fluxplot.solve(section), "pressure")


def test_other_physics_have_no_seepage():
    solution = fluxplot.solve({**permeameter(), "physics": "heat"})
    assert solution.seepage is None and "seepage" not in solution.to_dict()
