"""The network's equations and results, against balances written out by hand and exact fields."""

from math import pi, sin, sinh, sqrt

import numpy as np
import pytest
from networks import Solved, box

import fluxplot
from fluxplot.results.nodal import solve_nodal

AIR = {"ambient": 10, "h": 6}  # with k = 2 and Δx = 1, Bi = 3
ELL = [[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]]


def test_the_four_kinds_of_node_in_a_fluid():
    equation = Solved({"k": 2, "outline": {"polygon": ELL, "boundary": AIR}}, 1).equation
    assert equation[4j] == "T2 + T4 + 60 - 8T1 = 0"  # 2 Bi T∞, and 2(Bi + 1)
    assert equation[1 + 4j] == "T1 + T3 + 2T5 + 60 - 10T2 = 0"  # 2(Bi + 2)
    assert equation[1 + 3j] == "T2 + T4 + T6 + T8 - 4T5 = 0"
    assert equation[2 + 2j] == "T6 + 2T8 + T10 + 2T14 + 60 - 12T9 = 0"  # 2(Bi + 3)


def test_flux_fluid_and_generation_on_one_node():
    outline = box(2, 2, left=AIR | {"heat_flux": 7}, right=50)
    equation = Solved({"k": 2, "generation": 8, "outline": outline}, 1).equation
    # 2 Bi T∞ + 2q″Δx/k + q̇Δx²/k = 60 + 7 + 4
    assert equation[1j] == "T1 + 2T4 + T5 + 71 - 10T3 = 0"
    assert equation[1 + 1j] == "T2 + T3 + T6 + 54 - 4T4 = 0"
    assert equation[1 + 2j] == "T1 + 2T4 + 54 - 4T2 = 0"


def test_a_surface_at_45_degrees():
    outline = {"polygon": [[0, 0], [3, 0], [0, 3]], "boundary": ["insulated", AIR, "insulated"]}
    equation = Solved({"k": 2, "generation": 8, "outline": outline}, 1).equation
    film = 3 * sqrt(2)
    assert equation[1 + 2j] == f"T2 + T5 + {10 * film + 2:g} - {2 + film:g}T3 = 0"
    # The tip has half of a face, half of a diagonal, and an eighth of a square.
    assert equation[3j] == f"T2 + {10 * film + 1:g} - {1 + film:g}T1 = 0"


def test_a_node_between_two_materials():
    region = {"rectangle": {"x": [0, 2], "y": [0, 1]}, "k": 5, "generation": 6}
    equation = Solved({"outline": box(2, 2, top=100, bottom=10), "regions": [region]}, 1).equation
    assert equation[1 + 1j] == "3T1 + 3T3 + 153 - 12T2 = 0"


@pytest.mark.parametrize("k, angle, kx, ky", [(3, 0, 3, 3), ([2, 7], 0, 2, 7), ([2, 7], 90, 7, 2)])
def test_a_linear_field_is_exact_round_holes_and_slopes(k, angle, kx, ky):
    """T = 3x + 5y. Each sloping face has the flux of that field."""
    field = "3*x + 5*y"
    slope = {"heat_flux": (3 * kx + 5 * ky) / sqrt(2)}
    outline = {
        "polygon": [[0, 0], [8, 0], [8, 4], [5, 7], [0, 7]],
        "boundary": [field, {"heat_flux": 3 * kx}, slope, {"ambient": f"{field} + {5 * ky}/4", "h": 4}, field],
    }
    hole = {"polygon": [[3, 1], [5, 3], [3, 5], [1, 3]], "boundary": field}
    solved = Solved({"k": k, "k_angle": angle, "outline": outline, "holes": [hole]}, 0.5)
    assert solved.error(lambda x, y: 3 * x + 5 * y) < 1e-8


def test_a_corner_shares_its_heat_rightly_between_two_fixed_boundaries():
    sides = {side: side[0].upper() + "_" for side in ("left", "right", "top", "bottom")}
    file = {"boundaries": dict.fromkeys(sides.values(), "10*x"), "outline": box(**sides)}
    rates = Solved(file, 1 / 16).rates.heat_rates
    assert rates == pytest.approx({"L_": -10, "R_": 10, "T_": 0, "B_": 0}, abs=1e-7)


def test_a_parabola_is_exact_in_inches_and_fahrenheit():
    outline = box(4, 1, right={"ambient": 70, "h": 50}, left={"heat_flux": 300})
    file = {"units": "in", "temperature_units": "F", "length": "2 m", "k": 4, "generation": 1e4, "outline": outline}
    solved = Solved(file, 0.5)
    L = 4 * 0.0254
    flux = 300 + 1e4 * L

    def exact(x, y):
        x *= 0.0254
        return 70 + 1.8 * (flux / 50 + 300 * (L - x) / 4 + 1e4 * (L**2 - x**2) / 8)

    assert solved.error(exact) < 1e-8
    assert solved.rates.q == pytest.approx(flux * 0.0254 * 2)
    assert solved.rates.generated == pytest.approx(1e4 * L * 0.0254 * 2)


@pytest.mark.parametrize("k", [50, 1e10])
def test_layers_in_series_in_millimetres(k):
    layer = {"rectangle": {"x": [20, 50], "y": [0, 10]}, "k": k}
    outline = box(100, 10, left={"ambient": 20, "h": 8}, right=-10)
    solved = Solved({"units": "mm", "k": 0.04, "outline": outline, "regions": [layer]}, 5)
    assert solved.rates.q == pytest.approx(0.01 * 30 / (1 / 8 + 0.07 / 0.04 + 0.03 / k), rel=1e-8)


def test_the_error_of_a_sine_falls_with_the_square_of_the_spacing():
    file = {"outline": box(top="100*sin(pi*x)", left=0, right=0, bottom=0)}
    coarse, fine = (
        Solved(file, spacing, symmetry=True).error(lambda x, y: 100 * sin(pi * x) * sinh(pi * y) / sinh(pi))
        for spacing in (1 / 8, 1 / 16)
    )
    assert coarse / fine == pytest.approx(4, rel=0.03)


def test_it_converges_to_the_solver_at_second_order():
    outline = {
        "polygon": [[0, 0], [2, 0], [0, 2]],
        "boundary": [{"heat_flux": 30}, {"ambient": 5, "h": 1}, "insulated"],
    }
    problem = fluxplot.load({"k": 3, "outline": outline})
    coarse, fine = (solve_nodal(problem, spacing, tol=1e-9) for spacing in (1 / 8, 1 / 16))
    errors = [np.sqrt(np.mean((each.temperatures - each.converged) ** 2)) for each in (coarse, fine)]
    assert errors[0] / errors[1] == pytest.approx(4, rel=0.15)


SINK = {"rectangle": {"x": [0, 0.5], "y": [0, 1]}, "k": 2, "generation": -20}


@pytest.mark.parametrize(
    "file",
    [
        {"outline": {"square": {"side": 1}, "boundary": "10*x + 3*x*y"}},  # in and out by one boundary
        {"outline": box(top={"heat_flux": "cos(2*pi*x)"}, bottom=0)},
        {"outline": box(left=20), "generation": 50, "regions": [SINK]},
        {"outline": box(left=AIR | {"heat_flux": 40}, top=AIR), "generation": 50, "length": 3},
    ],
)
def test_q_means_what_it_means_to_the_solver(file):
    nodal = solve_nodal(fluxplot.load(file), 1 / 32)
    assert abs(nodal.q_error) < 0.02
    assert nodal.temperatures == pytest.approx(nodal.converged, abs=0.01 * np.ptp(nodal.converged))


def test_a_varying_edge_that_only_heats_gives_all_of_q():
    rates = Solved({"outline": box(top="100*sin(pi*x)", left=0, right=0, bottom=0)}, 1 / 8).rates
    assert rates.q == pytest.approx(rates.heat_rates["outline.top"], rel=1e-3)


def test_where_two_fixed_temperatures_meet():
    solved = Solved({"outline": box(2, 2, top=100, left=0, right=0, bottom=0)}, 1)
    assert (solved.T[2j], solved.T[1 + 1j]) == (50, pytest.approx(25))
    assert solved.rates.q == pytest.approx(100 - 25)


def test_a_plate_of_fixed_temperature_feeds_both_sides():
    plate = {"points": [[1, 0], [1, 1]], "boundary": 60}
    solved = Solved({"outline": box(3, 1, left=0, right=0), "slits": [plate]}, 0.5)
    assert solved.rates.q == pytest.approx(60 / 1 + 60 / 2)


def test_a_sealed_part_is_left_out():
    gap = {"rectangle": {"x": [2, 3], "y": [-1, 2]}}
    outline = {
        "polygon": [[0, 0], [2, 0], [5, 0], [5, 1], [2, 1], [0, 1]],
        "boundary": [9, *["insulated"] * 3, 1, "insulated"],
    }
    solved = Solved({"outline": outline, "holes": [gap]}, 0.5)
    assert max(z.real for z in solved.equation) == 2
    assert solved.rates.q == pytest.approx(16)


FLUE = {
    "outline": box(7, 5, left=AIR, right=AIR, top=AIR, bottom=AIR),
    "holes": [{"rectangle": {"x": [2, 5], "y": [2, 3]}, "boundary": 90}],
}
WARM_END = {"rectangle": {"x": [0, 1], "y": [0, 5]}, "k": 1, "generation": 1e-3}


@pytest.mark.parametrize(
    "file, spacing, mirrors",
    [
        (FLUE, 1, (3.5, 2.5)),  # both between the grid's lines
        (FLUE, 0.5, (3.5, 2.5)),
        (FLUE | {"regions": [WARM_END]}, 1, (None, 2.5)),
        (FLUE | {"regions": [WARM_END | {"k": 1.001, "generation": 0}]}, 1, (None, 2.5)),
        ({"outline": box(left=100, right=0)}, 0.25, (None, 0.5)),  # not the one that swaps
        ({"outline": box(left=9, bottom=9, top=AIR, right=AIR)}, 0.25, (None, None)),  # nor a diagonal
        ({"outline": box(top="sin(pi*x)", bottom=0)}, 1 / 7, (0.5, None)),
        ({"outline": box(top="x", bottom=0)}, 0.25, (None, None)),
    ],
)
def test_mirrors_change_nothing(file, spacing, mirrors):
    part = Solved(file, spacing, symmetry=True)
    whole = Solved(file, spacing)
    assert (part.numbering.mirror_x, part.numbering.mirror_y) == pytest.approx(mirrors)
    assert part.T == pytest.approx(whole.T, abs=1e-8)
    assert part.rates.heat_rates == pytest.approx(whole.rates.heat_rates, abs=1e-7)
    x, y = mirrors
    in_order = sorted(whole.equation, key=lambda z: (-z.imag, z.real))
    assert list(part.equation) == [z for z in in_order if z.real <= (x or np.inf) and z.imag >= (y or 0)]


@pytest.mark.parametrize("seed", range(8))
def test_random_sections_have_their_area_and_balance_their_heat(seed):
    """Diamonds and blocks that overlap each other and the outline."""
    random = np.random.default_rng(seed)
    regions = []
    for x, y, r in random.integers(1, 6, (4, 3)).tolist():
        # Corners with an even x + y make the diagonals cross at nodes.
        diamond = [[2 * (x - r), 2 * y], [2 * x, 2 * (y - r)], [2 * (x + r), 2 * y], [2 * x, 2 * (y + r)]]
        regions.append({"polygon": diamond, "k": random.uniform(0.1, 50), "generation": 3})
    outline = {"polygon": [[0, 0], [12, 0], [12, 8], [8, 12], [0, 12]], "boundary": [0, AIR, AIR, "insulated", AIR]}
    rates = Solved({"generation": 3, "outline": outline, "regions": regions}, 1).rates
    assert rates.generated == pytest.approx(3 * (144 - 8))
    assert sum(rates.heat_rates.values()) == pytest.approx(-rates.generated)
