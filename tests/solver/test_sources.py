"""Generation, contact, varying conditions and radiation, against closed forms."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from fluxplot import (
    Circle,
    Convection,
    Ellipse,
    GeometryError,
    HeatFlux,
    HeatRate,
    Isothermal,
    Path,
    Polygon,
    Problem,
    Radiation,
    Rectangle,
    Region,
    Slit,
    Step,
    solve,
)
from fluxplot.results.solution import workings_of

SIGMA = 5.670374419e-8
TOLERANCES = [0.3, 1e-3, 1e-6, 1e-10]


def energy_bounds(solution):
    """Of the whole body, in W·K."""
    analysis = workings_of(solution).analysis
    factor = analysis.reduction.sections * analysis.units.depth
    return analysis.fields.lower * factor, analysis.fields.upper * factor


def torsion_of_square():
    """The mean of T in a unit square with unit generation."""
    n = np.arange(1, 4001, 2.0)
    return (1 - 192 / np.pi**5 * (np.tanh(n * np.pi / 2) / n**5).sum()) / 12


# With its surface at 0 and unit k and generation, each has the energy −∫ T dV.
SELF_HEATED = {
    "square": (Problem(Rectangle(side=1, boundary=0.0), generation=1), torsion_of_square()),
    "rod": (Problem(Circle(radius=1, boundary=0.0), generation=1), math.pi / 8),
    "ellipse": (
        Problem(Ellipse(semi_axes=(3, 1), angle=20, boundary=0.0), generation=1),
        math.pi * 27 / 40,
    ),
    "triangle": (
        Problem(Polygon([(0, 0), (1, 0), (0.5, 3**0.5 / 2)], 0.0), generation=1),
        3**0.5 / 320,
    ),
    "sphere": (Problem(Circle(radius=1, boundary=0.0), generation=1, axisymmetric=True), 4 * math.pi / 45),
    "spheroid": (
        Problem(Ellipse(semi_axes=(1, 2), boundary=0.0), generation=1, axisymmetric=True),
        (8 * math.pi / 3) * 0.4 / 4.5,
    ),
    "cylinder": (
        Problem(Rectangle(x=(0, 1), y=(0, 2), boundary={"right": 0.0}), generation=1, axisymmetric=True),
        math.pi / 4,
    ),
}


@pytest.mark.parametrize("symmetry", [True, False])
@pytest.mark.parametrize("tol", TOLERANCES)
@pytest.mark.parametrize("name", SELF_HEATED)
def test_generation_keeps_both_bounds(name, tol, symmetry):
    problem, integral = SELF_HEATED[name]
    solution = solve(problem, tol, symmetry=symmetry)
    lower, upper = energy_bounds(solution)
    assert lower <= -integral <= upper
    assert solution.converged and upper - lower <= 1.01 * tol * integral
    assert solution.S is None and solution.conductance is None
    assert sum(solution.heat_rates.values()) == pytest.approx(-solution.q, rel=1e-13)


def test_the_gap_is_the_distance_between_the_bounds_only_if_heat_is_conserved():
    """The two are worked out apart, and would differ if the flux leaked across any side."""
    fuel = Region(Ellipse((0.3, 0.1), (0.9, 0.3), 25), k=(3, 0.5), k_angle=10, generation=40, contact_resistance=0.2)
    sides = {"left": 5.0, "right": Convection(1, 4, heat_flux=3), "top": HeatFlux(-2)}
    for axisymmetric, x in ((False, (-1, 2)), (True, (0, 2))):
        problem = Problem(
            Rectangle(x=x, y=(-1, 1), boundary=sides),
            holes=[Circle((1.4, -0.5), 0.2, HeatRate(3))],
            regions=[fuel],
            generation=-2,
            axisymmetric=axisymmetric,
        )
        fields = workings_of(solve(problem, 0.1)).analysis.fields
        assert fields.gap.sum() == pytest.approx(fields.upper - fields.lower, rel=1e-4)


def test_a_clad_fuel_rod():
    fuel = Region(Circle(radius=5), k=3, generation=2e8, contact_resistance=1e-4)
    rod = Problem(Circle(radius=6, boundary=Convection(300, 3e4)), regions=[fuel], k=20, units="mm")
    solution = solve(rod)
    q = 2e8 * math.pi * 0.005**2
    resistances = [1 / (3e4 * 0.006), math.log(1.2) / 20, 1e-4 / 0.005, 1 / (2 * 3)]
    assert solution.q == pytest.approx(q, rel=1e-12)
    assert solution.extremes.max == pytest.approx(300 + q * sum(resistances) / math.tau, rel=1e-6)
    assert solution.extremes.max_at == pytest.approx([0, 0], abs=1e-3)


@pytest.mark.parametrize("generation", [800, -800])
def test_the_peak_is_found_inside_a_wall(generation):
    wall = Rectangle(x=(0, 1), y=(0, 0.7), boundary={"left": 20.0, "right": 60.0})
    extremes = solve(Problem(wall, k=2, generation=generation), symmetry=False).extremes
    x = 0.5 + 2 * 40 / generation
    key = "max" if generation > 0 else "min"
    assert extremes[key] == pytest.approx(20 + 40 * x + generation / 4 * x * (1 - x))
    assert extremes[f"{key}_at"][0] == pytest.approx(x, abs=1e-3)


def test_the_peak_is_found_off_every_surface():
    oval = Problem(Ellipse((0.3, 0.2), (2, 1), 35, 0.0), generation=1)
    extremes = solve(oval, symmetry=False).extremes
    assert extremes.max == pytest.approx(0.4, rel=1e-5)
    assert extremes.max_at == pytest.approx([0.3, 0.2], abs=5e-3)


def test_a_buried_cable_that_generates():
    """With one k throughout, it is a line source and its image."""
    cable = Region(Circle((0, -1), 0.05), k=1.5, generation=1e4)
    ground = Rectangle(x=(-math.inf, math.inf), y=(-math.inf, 0), boundary={"top": 10.0})
    solution = solve(Problem(ground, regions=[cable], k=1.5))
    q = 1e4 * math.pi * 0.05**2
    assert solution.temperature(0, -0.5) == pytest.approx(10 + q * math.log(3) / (math.tau * 1.5), rel=1e-5)


def test_generation_with_nowhere_to_go_is_refused():
    with pytest.raises(GeometryError, match="nowhere to go"):
        solve(Problem(Rectangle(side=1), generation=1))
    block = Rectangle(x=(0, 2), y=(0, 1), boundary={"left": 0.0})
    with pytest.raises(GeometryError, match="nowhere to go") as caught:
        solve(Problem(block, slits=[Slit([(1, 0), (1, 1)])], generation=1))
    assert caught.value.point[0] > 1


@pytest.mark.parametrize("tol", TOLERANCES[1:])
@pytest.mark.parametrize("resistance", [1e-18, 1e-12, 1e-6, 0.3, 1e4, 1e9])
@pytest.mark.parametrize("axisymmetric", [False, True])
def test_a_joint_between_two_shells(axisymmetric, resistance, tol):
    inner = Region(Circle(radius=2), k=50, contact_resistance=resistance)
    shells = Problem(
        Circle(radius=3, boundary="cold"),
        holes=[Circle(radius=1, boundary="hot")],
        regions=[inner],
        k=0.4,
        axisymmetric=axisymmetric,
    )
    if axisymmetric:
        exact = 4 * math.pi / (1 / 2 / 50 + resistance / 4 + 1 / 6 / 0.4)
    else:
        exact = math.tau / (math.log(2) / 50 + resistance / 2 + math.log(1.5) / 0.4)
    solution = solve(shells, tol)
    assert solution.conductance_bounds[0] <= exact <= solution.conductance_bounds[1]
    assert solution.converged and solution.S is None


def test_a_joint_with_a_tip_lies_between_no_slit_and_a_crack():
    def conductance(*slits):
        block = Rectangle(x=(0, 1), y=(0, 1), boundary={"left": "hot", "right": "cold"})
        solution = solve(Problem(block, slits=slits))
        assert solution.converged
        return solution.conductance

    points = [(0.4, 0), (0.5, 0.6)]
    found = [conductance(Slit(points, contact_resistance=R)) for R in (0, 1e-7, 0.01, 1, 1e7)]
    assert found[1] == pytest.approx(1, rel=1e-6) and found[1] > found[2] > found[3] > found[4]
    assert found[4] == pytest.approx(conductance(Slit(points)), rel=2e-6)


def test_hot_may_meet_cold_across_a_joint():
    """The joint is then a film of twice its h, to the mean temperature."""
    points = [(-1, 0), (0, 0), (1, 0), (1, 1), (-1, 1)]
    whole = Polygon(points, ["hot", "cold", "insulated", "insulated", "insulated"])
    jointed = solve(Problem(whole, slits=[Slit([(0, 0), (0, 1)], contact_resistance=0.01)]))
    half = solve(Problem(Rectangle(x=(-1, 0), y=(0, 1), boundary={"bottom": 1.0, "right": Convection(0.5, 200)})))
    assert jointed.converged and jointed.q == pytest.approx(half.q, rel=2e-6)


def test_a_sine_on_one_edge():
    sides = {"top": Isothermal(lambda x, y: 100 * np.sin(np.pi * x / 2)), "left": 0.0, "right": 0.0, "bottom": 0.0}
    solution = solve(Problem(Rectangle(x=(0, 2), y=(0, 1), boundary=sides)))
    exact = 100 * math.sin(0.35 * math.pi) * math.sinh(math.pi / 4) / math.sinh(math.pi / 2)
    assert solution.temperature(0.7, 0.5) == pytest.approx(exact, abs=1e-4)
    assert solution.q == pytest.approx(200 / math.tanh(math.pi / 2), rel=1e-5)
    assert solution.surfaces["outline.top"].peak_flux == pytest.approx(50 * math.pi / math.tanh(math.pi / 2), rel=1e-4)
    assert solution.conductance is None


@pytest.mark.parametrize("axisymmetric", [False, True])
@pytest.mark.parametrize("kind", ["temperature", "ambient", "flux"])
def test_conditions_that_give_a_uniform_gradient(kind, axisymmetric):
    """T = 10 + 3y in a round solid with k = 2, held at its centre line's two ends by the rest."""
    skins = {
        "temperature": Isothermal(lambda x, y: 10 + 3 * y),
        "ambient": Convection(lambda x, y: 10 + 3 * y + 6 * y / 5, 5),
        "flux": Convection(10, 5, heat_flux=lambda x, y: 21 * y),
    }
    solution = solve(Problem(Circle(radius=1, boundary=skins[kind]), k=2, axisymmetric=axisymmetric))
    assert solution.temperature(0.3, 0.5) == pytest.approx(11.5, abs=1e-5)
    assert solution.q == pytest.approx(6 * (math.pi if axisymmetric else 2), rel=1e-4)
    assert solution.extremes.max == pytest.approx(13, abs=1e-5)


@pytest.mark.parametrize("middle", [0.5, 0.3137, 0.003])
def test_a_narrow_spot_of_flux_is_not_missed(middle):
    spot = HeatFlux(lambda x, y: 1e6 * np.exp(-(((x - middle) / 2e-4) ** 2)))
    solution = solve(Problem(Rectangle(x=(0, 1), y=(0, 0.3), boundary={"top": spot, "bottom": 0.0})))
    assert solution.converged and solution.q == pytest.approx(200 * math.sqrt(math.pi), rel=1e-6)


@pytest.mark.parametrize("width", [0.002, 0.005, 0.02])
def test_a_beam_on_the_axis_of_a_half_space(width):
    """Its centre rises by q″·w·√π / 2k. The far surfaces take a uniform q/(2πkR) off that."""
    beam = HeatFlux(lambda x, y: 1e3 * np.exp(-((x / width) ** 2)))
    bowl = Path((0, 0), [Step((1, 0), boundary=beam), Step((0, -1), through=(0.6, -0.8), boundary=0.0), Step((0, 0))])
    solution = solve(Problem(bowl, axisymmetric=True))
    exact = 1e3 * width * (math.sqrt(math.pi) - width) / 2
    assert solution.converged and solution.extremes.max == pytest.approx(exact, rel=1e-4)


@pytest.mark.parametrize(
    "temperature", [lambda x, y: np.sqrt(x * (1 - x)), lambda x, y: np.minimum(x / 0.3, (1 - x) / 0.7)]
)
def test_a_kink_or_a_root_in_a_temperature_has_no_finite_peak_flux(temperature):
    sides = {"top": Isothermal(temperature), "left": 0.0, "right": 0.0}
    solution = solve(Problem(Rectangle(x=(0, 1), y=(0, 1), boundary=sides)))
    assert solution.converged and solution.surfaces["outline.top"].peak_flux is None


def test_a_formula_that_misses_its_neighbour_passes_infinite_heat():
    sides = {"top": Isothermal(lambda x, y: 50 * x), "left": 0.0, "right": 0.0}
    assert solve(Problem(Rectangle(x=(0, 1), y=(0, 1), boundary=sides))).q is None


@pytest.mark.parametrize("k", [0.01, 400])
@pytest.mark.parametrize(("wall", "outside"), [(1000, 300), (3000, 3), (3, 3000), (4, 3), (300.001, 300), (50, 0)])
def test_a_radiating_wall(wall, outside, k):
    sides = {"left": float(wall), "right": Radiation(0.7, outside)}
    solution = solve(Problem(Rectangle(x=(0, 0.1), y=(0, 1), boundary=sides), k=k, temperature_units="K"))
    face = brentq(
        lambda T: k * (wall - T) / 0.1 - 0.7 * SIGMA * (T**4 - outside**4), wall, outside, xtol=1e-13, rtol=1e-15
    )
    assert solution.converged and solution.conductance is None
    assert solution.surfaces["outline.right"].mean == pytest.approx(face, abs=1e-6 * abs(wall - outside))
    assert solution.q == pytest.approx(abs(k * (wall - face) / 0.1), rel=1e-5)


@pytest.mark.parametrize("generation", [1e-4, 1, 1e8])
@pytest.mark.parametrize(("units", "space"), [("K", 3), ("C", -270.15), ("F", -454.27)])
def test_a_heated_ball_in_space(units, space, generation):
    ball = Circle(radius=0.1, boundary=Radiation(0.9, space))
    solution = solve(Problem(ball, k=200, generation=generation, axisymmetric=True, temperature_units=units))
    kelvins = (generation * 0.1 / 3 / (0.9 * SIGMA) + 3**4) ** 0.25
    rise = (kelvins - 3) * (1.8 if units == "F" else 1)
    assert solution.converged and solution.extremes.min - space == pytest.approx(rise, rel=1e-6)


def test_sunlit_ground_radiates_and_convects_without_end():
    top = Convection(10, 8, emissivity=0.9, surroundings=-15, heat_flux=200)
    ground = Rectangle(x=(-math.inf, math.inf), y=(-math.inf, 0), boundary={"top": top})
    solution = solve(Problem(ground, holes=[Circle((0, -1), 0.1, HeatRate(1e-3))]))
    rest = brentq(lambda T: 200 + 8 * (10 - T) + 0.9 * SIGMA * (258.15**4 - (T + 273.15) ** 4), -15, 60)
    assert solution.converged and solution.temperature(300, 0) == pytest.approx(rest, abs=1e-6)


def test_radiation_cannot_feed_any_sink():
    sides = {"left": HeatFlux(-1000), "right": Radiation(1, 20)}
    with pytest.raises(GeometryError, match="absolute zero"):
        solve(Problem(Rectangle(side=0.1, boundary=sides), k=100))


def test_one_condition_all_round_drives_no_heat():
    with pytest.raises(GeometryError, match="same condition"):
        solve(Problem(Circle(radius=1, boundary=Convection(20, 5, emissivity=1, surroundings=0))))
