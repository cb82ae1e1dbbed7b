"""Generation, contact resistance, radiation and formulas in x and y, as a file gives them."""

import math
import pickle
import subprocess
import sys

import numpy as np
import pytest

from fluxplot import Circle, Convection, GeometryError, Problem, Radiation, Slit, load
from fluxplot.problem.formula import Formula, values_at
from fluxplot.problem.laws import formulas_of, law_of
from fluxplot.reading.amounts.arithmetic import evaluate
from fluxplot.reading.amounts.quantity import FUNCTIONS

DISK = "outline: {circle: {radius: 50}, boundary: skin}\n"
PARAMETERS = "parameters: {W: 200 mm, H: 80, T1: 212 °F, T2: 50 °F, G: 30 K/m, q0: 2 kW/m2}\n"
x, y = np.array([3.0, 20, 47]), np.array([11.0, -5, 2])
Z = x + 1j * y


@pytest.fixture
def skin(read):
    """The condition that is typed for the disk's surface, in a file in mm."""
    return lambda typed, head="": read(f"units: mm\n{head}{PARAMETERS}{DISK}boundaries:\n  skin: {typed}").boundaries[
        "skin"
    ]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("x*y", x * y),
        ("x² − y²", x**2 - y**2),
        ("20 + 5*x + 10*sin(pi*x/W)*cos(y/H)", 20 + 5 * x + 10 * np.sin(np.pi * x / 200) * np.cos(y / 80)),
        ("100*x/(5 cm)", 2 * x),
        ("100*x/5 cm", 2 * x),
        ("x*(W - x)", x * (200 - x)),
        ("20 + 3*(x - 1 cm)", 20 + 3 * (x - 10)),
        ("20 + G*y", 20 + 0.03 * y),
        ("20 °C + 100 K/m * y", 20 + 0.1 * y),
        ("T1 + (T2 - T1)*x/W", 100 - 90 * x / 200),
        ("T1*(1 - x/W) + T2*x/W", 100 - 90 * x / 200),
        ("(300 + x) K", 26.85 + x),
        ("32 °F + 0.9 °F/mm * x", 0.5 * x),
        ("100*cos(90*x/W deg)", 100 * np.cos(np.pi * x / 400)),
        ("2^(x/W) - sqrt(x^2 + y^2)", 2 ** (x / 200) - abs(Z)),
        ("{heat_flux: q0*x/W + 5}", 10 * x + 5),
        ("{heat_flux: 500*x/W W/cm2}", 5e6 * x / 200),
        ("{heat_flux: 1 MW/m3 * x}", 1000 * x),
        ("{heat_flux: 10 W/m2K * (G*y)}", 0.3 * y),
        ("{ambient: -y, h: 5}", -y),
        ("{emissivity: 1, surroundings: abs(y)}", abs(y)),
    ],
)
def test_a_formula_has_the_values_that_its_units_give(skin, typed, expected):
    [formula] = formulas_of(law_of(skin(typed)))
    assert values_at(formula, Z) == pytest.approx(expected, rel=1e-12)


def test_a_formula_is_in_the_files_unit_of_temperature(skin):
    formula = skin("T2 + x + G*y", "temperature_units: F\n").temperature
    assert values_at(formula, Z) == pytest.approx(50 + x + 0.054 * y, rel=1e-12)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_is_the_same_of_x_as_of_a_number(skin, name):
    at = 1.5 if name == "acosh" else 0.5
    value = values_at(skin(f"{name}(x)").temperature, np.array([at + 0j]))
    assert value == pytest.approx(evaluate(f"{name}({at})", {}), rel=1e-14)


def test_a_formula_is_plain_data(read):
    text = PARAMETERS + DISK + f"boundaries: {{skin: x/W{'+y' * 400}}}"
    problem = read(text)
    assert pickle.loads(pickle.dumps(problem)) == problem == read(text)
    assert hash(problem.boundaries) == hash(read(text).boundaries)
    assert problem.boundaries != read(text, W="100 mm").boundaries


@pytest.mark.parametrize("typed", ["x", "x*y", "-y", "pi*x", "π*x", "sin(pi*x)", "(x + 1)/2", "x²", "√(x)", "2*x"])
def test_a_formula_may_stand_in_place(read, typed):
    problem = read(f"outline: {{square: 1, boundary: {{top: {typed}, left: {typed}}}}}")
    assert isinstance(problem.boundaries["outline.top"].temperature, Formula)
    assert problem.outline.boundary["left"] == "outline.top"


def test_a_parameter_or_a_boundary_wins_over_a_coordinate(read):
    problem = read("parameters: {x: 7}\nboundaries: {y: 3}\noutline: {square: 1, boundary: {top: 2*x, left: y}}")
    assert problem.boundaries["outline.top"].temperature == 14
    assert problem.outline.boundary["left"] == "y"


@pytest.mark.parametrize(
    ("typed", "condition"),
    [
        ("{emissivity: 0.8, surroundings: 300 K}", Radiation(0.8, 26.85)),
        ("{eps: 0.8, T_amb: 5, flux: 9}", Radiation(0.8, 5, heat_flux=9)),
        ("{T: 5, h: 2, ε: 0.8}", Convection(5, 2, emissivity=0.8)),
        ("{ambient: 5, resistance: 0.5, emissivity: 1, T_sur: 0}", Convection(5, 2, emissivity=1, surroundings=0)),
        ("{ambient: 5, h: 2, heat_flux: 1 kW/m²}", Convection(5, 2, heat_flux=1000)),
    ],
)
def test_convection_radiation_and_a_flux_combine(skin, typed, condition):
    assert skin(typed) == condition


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("{emissivity: 1.2, surroundings: 0}", "from 0 to 1"),
        ("{emissivity: 0.5}", "no temperature to radiate to"),
        ("{ambient: 5, h: 2, surroundings: 0}", "no 'emissivity'"),
        ("{ambient: 5, emissivity: 1, surroundings: 0}", "no 'h'"),
        ("{ambient: 5, h: 2, emissivity: 1, surroundings: -300}", "below absolute zero"),
        ("{temperature: 5, heat_flux: 1}", "make no condition"),
        ("{heat_rate: 5, emissivity: 1, surroundings: 0}", "make no condition"),
        ("{radiation: 0.9}", "emissivity: 0.9"),
        ("{contact_resistance: 1}", "a region, a material or a slit"),
        ("{ambient: 5, h: 2*x}", "Only a boundary's temperature"),
        ("{emissivity: x, surroundings: 0}", "Only a boundary's temperature"),
        ("{heat_rate: y}", "Only a boundary's temperature"),
        ("10*r", "coordinates are x and y"),
        ("2x", r"write \*x"),
        ("x/0", "divides by zero"),
        ("q0*x/W", "must be a temperature"),
        ("{heat_flux: 100 W * x}", "must be a heat flux"),
        ("sin(G*x)", "sin cannot take a temperature"),
        ("20 °C + 5 K * x/W", "a level or a difference"),
        ("T1*x/W", "a level or a difference"),
        ("__import__(x)", "not a function"),
    ],
)
def test_a_bad_condition_is_refused_with_its_line(skin, typed, message):
    with pytest.raises(GeometryError, match=f"line 5: .*{message}"):
        skin(typed)


@pytest.mark.parametrize(
    ("typed", "watts"),
    [("5", 5), ("200 MW/m³", 2e8), ("3 W/cm3", 3e6), ("1 Btu/(h ft3)", 10.3497), ("-2 kW m-3", -2e3), ("g/2", 4)],
)
def test_generation_is_in_si_and_is_not_inherited(read, typed, watts):
    problem = read(
        f"units: mm\nparameters: {{g: 8}}\nheat_generation: {typed}\noutline: {{square: 9}}\n"
        f"materials: {{fuel: {{k: 3, generation: {typed}, contact_resistance: 1 cm2 K/W}}}}\n"
        "regions: [{square: 3, k: 2}, {square: 2, material: fuel}, {square: 1, material: fuel, generation: 0}]"
    )
    assert problem.generation == pytest.approx(watts, rel=1e-5)
    assert [region.generation for region in problem.regions] == [0, problem.generation, 0]
    assert [region.contact_resistance for region in problem.regions] == [0, 1e-4, 1e-4]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("regions: [{square: 1, k: 2, contact_resistance: -1}]", "cannot be negative"),
        ("regions: [{square: 1, k: 2, contact_resistance: 2 K/W}]", "m²·K/W"),
        ("regions: [{square: 1, k: 2, contact_conductance: 2}]", "its inverse"),
        ("regions: [{square: 1, k: 2, generation: 5 W/m}]", "per volume"),
        ("slits: [{points: [[0, 0], [1, 0]], contact_resistance: 1, boundary: insulated}]", "both a boundary and"),
        ("slits: [{points: [[0, 0], [1, 0]], generation: 1}]", "a region or a material"),
        ("contact_resistance: 1", "a region, a material or a slit"),
        ("generation: 5*x", "Only a boundary's temperature"),
        ("parameters: {top: 5*x}", "Only a boundary's temperature"),
    ],
)
def test_bad_generation_or_contact_is_refused_with_its_line(read, line, message):
    with pytest.raises(GeometryError, match=f"line 2: .*{message}"):
        read(f"outline: {{square: 3}}\n{line}")


def test_a_slit_in_python_has_a_boundary_or_a_resistance():
    with pytest.raises(GeometryError, match="both a boundary and"):
        Slit([(0, 0), (1, 0)], "hot", contact_resistance=1)


def test_a_bare_contact_resistance_in_us_units_is_named_in_its_warning():
    region = {"square": 1, "k": "1 W/mK", "contact_resistance": 0.1}
    problem = load({"units": "in", "temperature_units": "F", "outline": {"square": 3}, "regions": [region]})
    assert "'contact_resistance' has no unit" in problem.warnings[0]


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        (lambda x, y: x * y, x * y),
        (lambda x, y: math.hypot(x, y), abs(Z)),
        (lambda x, y: np.linalg.norm([x, y]), abs(Z)),
        (lambda x, y: 100 if y > 0 else 0, [100, 0, 100]),
        (lambda x, y: 7, [7, 7, 7]),
        (lambda x, y: math.sqrt(y), [math.sqrt(11), math.nan, math.sqrt(2)]),
    ],
)
def test_a_python_function_need_not_take_arrays(function, expected):
    for problem in (
        Problem(Circle(radius=1, boundary=function)),
        Problem(Circle(radius=1), boundaries={"outline": function}),
    ):
        assert values_at(problem.boundaries["outline"].temperature, Z) == pytest.approx(expected, nan_ok=True)


def test_reading_a_formula_needs_no_numpy():
    code = "import sys, fluxplot; fluxplot.load({'outline': {'square': 1, 'boundary': 'x*y'}}); "
    assert (
        subprocess.run([sys.executable, "-c", code + "sys.exit('numpy' in sys.modules)"], check=False).returncode == 0
    )
