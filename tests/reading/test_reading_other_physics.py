"""Seepage, electrostatics and current: their keys, their units, and the words of their errors."""

import pickle
import re
from dataclasses import replace

import numpy as np
import pytest

from fluxplot import Circle, Convection, GeometryError, HeatRate, Problem, Rectangle, Region, Slit, Total, load, solve
from fluxplot.problem import stated_of
from fluxplot.problem.formula import values_at
from fluxplot.problem.problem import used_boundaries
from fluxplot.reading.arguments import temperatures_from
from fluxplot.vocabulary import VACUUM_PERMITTIVITY as EPSILON_0

OTHERS = ["seepage", "electrostatic", "current"]
BAR = "outline: {rectangle: {x: [0, 2], y: [0, 1]}, boundary: {left: a, right: 0}}\n"
HALF = "rectangle: {x: [0, 1], y: [0, 1]}"
SHAPE = Rectangle(x=(0, 2), y=(0, 1), boundary={"left": 1, "right": 0})
LEFT = Rectangle(x=(0, 1), y=(0, 1))
OF_HEAT = re.compile(
    r"(?i:heat|therm|temperat|\bhot|\bcold|adiabat|kelvin|celsius|convect|radiat|ambient|btu)|°[CF]|\bK\b|\bW/"
)


@pytest.fixture
def bar(read):
    def bar(physics, lines="", a="1", **parameters):
        return read(f"physics: {physics}\n{lines}\nboundaries:\n  a: {a}\n{BAR}", **parameters)

    return bar


@pytest.mark.parametrize(
    ("physics", "line", "k"),
    [
        ("seepage", "k: 2e-5 m/s", 2e-5),
        ("seepage", "k: 3 ft/day", 3 * 0.3048 / 86400),
        ("seepage", "conductivity: 1e-3 cm/s", 1e-5),
        ("seepage", "k: [8.64 m/d, 1e-5]", (1e-4, 1e-5)),
        ("seepage", "parameters: {d: 6 m, s: 2}\nk: [8.64 m/d, 1e-5 m/s]", (1e-4, 1e-5)),
        ("seepage", "k: 1 gpd/ft²", 4.716e-7),
        ("seepage", "materials: {sand: 1 mm/s}\nmaterial: sand", 1e-3),
        ("electrostatic", "", EPSILON_0),
        ("electrostatic", "permittivity: [2, 3]", (2 * EPSILON_0, 3 * EPSILON_0)),
        ("electrostatic", "materials: {PTFE: 2.1}\nmaterial: ptfe", 2.1 * EPSILON_0),
        ("current", "resistivity: 2 Ω·cm", 50),
        ("current", "resistivity: 2 \u2126cm", 50),
        ("current", "resistivity: 2 ohm-cm", 50),
        ("current", "resistivity: 100 ohm m", 0.01),
        ("current", "resistivity: 100 Ωm", 0.01),
        ("current", "resistivity: 2 µΩ·cm", 5e7),
        ("current", "resistivity: 0.02 Ω·mm²/m", 5e7),
        ("current", "resistivity: [1 mΩ m, 1 MΩ m]", (1e3, 1e-6)),
        ("current", "conductivity: 58 MS/m", 5.8e7),
        ("current", "conductivity: 58 mS/m", 0.058),
        ("current", "sheet_resistance: 50 Ω/sq", 0.02),
        ("current", "sheet_resistance: 2 kΩ/□\nthickness: 1 mm", 0.5),
        ("current", "sheet_resistance: 50 ohms per square", 0.02),
        ("current", "materials: {film: 50 Ω/sq}\nmaterial: film\nlength: 2", 0.01),
        ("current", "materials: {soil: 5 S/m}\nmaterial: soil", 5),
    ],
)
def test_materials(bar, physics, line, k):
    assert bar(physics, line).k == pytest.approx(k, rel=1e-4, abs=0)


@pytest.mark.parametrize(
    ("physics", "typed", "value"),
    [
        ("seepage", "5", 5),
        ("seepage", "{head: 10 ft}", 3.048),
        ("seepage", "-400 m", -400),
        ("seepage", "{flow: -2 L/s}", -2e-3),
        ("seepage", "{flow: 86400 m³/day}", 1),
        ("seepage", "{flow: 1 gpm}", 6.30902e-5),
        ("seepage", "{flow: 1 L/s/m, each: true}", 3e-3),
        ("electrostatic", "10 kV", 1e4),
        ("electrostatic", "10KV", 1e4),
        ("electrostatic", "{voltage: -5 mV}", -5e-3),
        ("electrostatic", "{charge: 2 nC/m}", 6e-9),
        ("electrostatic", "{charge: 2 pC}", 2e-12),
        ("electrostatic", "{charge: 2 C}", 2),
        ("electrostatic", "floating", 0),
        ("electrostatic", "ground", 0),
        ("current", "{current: 20 mA}", 0.02),
        ("current", "{current: 2 A/m}", 6),
        ("current", "{current: 2 A / w}", 0.5),
        ("current", "2 mA * 3 kΩ", 6),
    ],
)
def test_conditions(bar, physics, typed, value):
    condition = bar(physics, "units: cm\nlength: 3 m\nparameters: {w: 4}", typed).boundaries["a"]
    is_total = re.search("flow|charge|current|floating", typed)
    assert getattr(condition, "heat_rate" if is_total else "temperature") == pytest.approx(value, rel=1e-5, abs=0)


@pytest.mark.parametrize(
    ("formula", "metres"),
    [("2 m + y", 2.5), ("H*x/L", 1), ("5 - x/(1 m)", 4), ("(3 + 0.01*x) m", 4), ("H*sin(pi*x/L)", 2)],
)
def test_a_head_that_varies_is_in_metres(bar, formula, metres):
    head = bar("seepage", "units: cm\nparameters: {H: 2 m, L: 200}", formula).boundaries["a"].temperature
    assert values_at(head, np.array([100 + 50j])) == pytest.approx([metres])


@pytest.mark.parametrize(("units", "head"), [("ft", "12"), ("in", "12"), ("cm", "y")])
def test_a_bare_head_gets_a_warning(bar, units, head):
    (warning,) = bar("seepage", f"units: {units}", head).warnings
    assert "read in m," in warning
    assert bar("seepage", f"units: {units}", "12 ft").warnings == ()


def test_parameters_and_options_take_units(bar):
    problem = bar("electrostatic", "parameters: {V: 1 kV}", "V/2", V="5 mV")
    assert problem.boundaries["a"].temperature == 2.5e-3
    assert temperatures_from("1 kV,2", "--at", problem) == [1000, 2]
    assert temperatures_from("10 ft,2", "--at", bar("seepage", "units: cm")) == [3.048, 2]


def test_heat_has_none_of_these_units(bar):
    lines = "parameters: {V: 2, A: 3, S: 4, L: 5, d: 6, day: 7}\nk: V*A*S\nlength: 30 m/d/L*day"
    problem = bar("heat", lines, "20 C")
    assert (problem.k, problem.length, problem.boundaries["a"].temperature) == (24, 7, 20)
    with pytest.raises(GeometryError, match="a sign is missing before 'V'"):
        bar("heat", lines, "20 V")


@pytest.mark.parametrize(("physics", "name"), list(zip(OTHERS, ["impermeable", "flux-free", "insulated"], strict=True)))
def test_the_default_edge_is_of_the_physics(bar, physics, name):
    problem = bar(physics, "slits: [{points: [[1, 0], [1, 0.5]]}]")
    assert used_boundaries(problem) == {"a", "outline.right", name}
    assert problem.outline.boundary.get("top", "insulated") == name
    assert not {"hot", "cold"} & set(problem.boundaries)


def test_users_own_names_are_free(read):
    problem = read("physics: current\nboundaries: {hot: 230 V}\n" + BAR.replace("left: a", "left: hot"))
    assert (problem.boundaries["hot"].temperature, problem.warnings) == (230, ())


def test_conductors_float_apart():
    holes = [Circle((x, 0.5), 0.1, "floating") for x in (0.5, 1.5)]
    solution = solve(Problem(SHAPE, holes, physics="electrostatic"), 1e-2)
    assert solution.temperature(0.5, 0.6001) == pytest.approx(0.75, abs=0.01)


@pytest.mark.parametrize(
    ("physics", "lines", "a", "expected"),
    [
        ("heat", "permittivity: 2", "1", "'physics: electrostatic'.*write 'k'"),
        ("heat", "resistivity: 2", "1", "'physics: current'"),
        ("heat", "", "{head: 2}", "'physics: seepage'.*write 'temperature'"),
        ("heat", "", "impermeable", "'physics: seepage'.*write 'insulated'"),
        ("seepage", "", "{temperature: 2}", "write 'head'"),
        ("seepage", "", "{heat_rate: 2}", "write 'flow'"),
        ("seepage", "", "insulated", "write 'impermeable'"),
        ("seepage", "", "{voltage: 2}", "'physics: electrostatic' or 'physics: current'.*'head'"),
        ("seepage", "", "{flow: 2 m/s}", r"must be a flow \(m³/s\)"),
        ("seepage", "k: 2 m", "1", r"permeability k must be a velocity \(m/s\)"),
        ("seepage", "axisymmetric: true", "{flow: 2 L/s/m}", "Give the whole, in m³/s"),
        ("seepage", "units: cm", "5 m + sin(x)", "unit is unclear"),
        ("electrostatic", "k: 2", "1", "write 'permittivity'"),
        ("electrostatic", "permittivity: 2 pF/m", "1", "must be a plain number"),
        ("electrostatic", "", "20 C", "must be a voltage .* is a charge"),
        ("electrostatic", "", "{current: 2}", "'physics: current'.*write 'charge'"),
        ("current", "", "{current: 2 V}", "must be a current"),
        ("current", "resistivity: 2 Ω/sq", "1", "must be a resistivity"),
        ("current", "resistivity: 2 mohm m\nconductivity: 3", "1", "Both"),
        ("current", "resistivity: 2 MOHM m", "1", "is not a parameter, or a unit"),
        ("current", "materials: {film: 2}", "1", "unclear"),
        ("current", "sheet_resistance: 2\naxisymmetric: true", "1", "cannot be revolved"),
        ("current", f"sheet_resistance: 2\nregions: [{{{HALF}, resistivity: 1}}]", "1", "'length'"),
    ],
)
def test_errors_name_the_way_out(bar, physics, lines, a, expected):
    with pytest.raises(GeometryError, match=expected):
        bar(physics, lines, a)


DISK = "circle: {center: [1, 0.5], radius: 0.1}"
FAULTS = [
    *("temperature_units: K", "generation: 5", "bridge: {}", "material: copper", "material: coper", "kk: 2"),
    *("k: 2 W/(m K)", "k: -1", "k: [1,5]", "far: 0", "length: 2 K", "length: x", "length: 2 furlongz"),
    *("parameters: {k: 2, live: 1, upstream: 1}", "parameters: {T: 20 °C}", "parameters: {q: 2 Btu}"),
    *("materials: {a: {generation: 2}}", "materials: {a: {}}", "probes: {P: {x: 1, emissivity: 1}}"),
    *(f"holes: [{{{DISK}, boundary: {name}}}]" for name in ("hot", "cold", "adiabatic", "wal", "[1]", "symmetry")),
    *(f"holes: [{{{DISK}, {more}}}]" for more in ("emissivity: 1", "generation: 1", "contact_resistance: 1")),
    *(f"holes: [{{{DISK}, boundary: {{{keys}}}}}]" for keys in ("h: 5, ambient: 2", "heat_flux: 2", "each: 1", "z: 1")),
    *(f"regions: [{{{DISK}{more}}}]" for more in ("", ", boundary: 1", ", contact_resistance: 1", ", z: 1")),
    "holes: [{square: 0.1, boundary: [1, 2]}]",
    "slits: [{points: [[1, 0], [1, 1]], contact_resistance: 1}]",
    "exercise: {questions: [{ask: Why, isotherms: [1]}]}",
    "exercise: {questions: [{ask: Why, equipotentials: [1,5]}]}",
    "exercise: {questions: [{ask: Why, z: 1}]}",
    "exercise: {sketch: {q_per_length: 2 mm}}",
]


@pytest.mark.parametrize("physics", OTHERS)
@pytest.mark.parametrize("lines", FAULTS)
def test_no_message_speaks_of_heat(bar, physics, lines):
    try:
        problem = bar(physics, lines)
        said = " ".join(problem.warnings + problem.remarks)
    except GeometryError as error:
        said = str(error)
    assert said
    unquoted = re.sub(r"'([^']+)'", lambda quote: "" if quote[1] in lines else quote[0], said)
    assert not OF_HEAT.search(unquoted)
    assert physics != "seepage" or "insulated" not in unquoted


def test_a_sheet_does_not_depend_on_its_length():
    film = Region(LEFT, material="film")
    problem = Problem(
        SHAPE, regions=[film], physics="current", sheet_resistance=50, materials={"film": {"sheet_resistance": 10}}
    )
    own = replace(problem, regions=[Region(LEFT, sheet_resistance=10)])
    for each in (problem, replace(problem, length=1e-6), replace(replace(own, length=3), length=1e-3)):
        assert 1 / solve(each).conductance == pytest.approx(60)
        assert [stated_of(owner).value for owner in (each, *each.regions)] == [50, 10]


def test_a_sheet_beside_bulk(bar):
    lines = f"sheet_resistance: 2\nlength: 1 mm\nregions: [{{{HALF}, resistivity: 0.005}}]"
    assert 1 / solve(bar("current", lines)).conductance == pytest.approx(2 + 5)


def test_replace_lets_what_is_new_win():
    line = Problem(SHAPE, physics="electrostatic", permittivity=2, materials={"glass": 5})
    assert replace(line, title="Line").permittivity == 2
    assert replace(line, permittivity=3).k == 3 * EPSILON_0
    assert replace(line, k=EPSILON_0).permittivity is None
    named = replace(line, material="glass")
    assert (named.k, stated_of(named).value) == (5 * EPSILON_0, 5)
    assert replace(named, permittivity=4).k == 4 * EPSILON_0
    assert replace(Problem(SHAPE, physics="current", resistivity=2), conductivity=3).k == 3
    assert replace(Region(LEFT, permittivity=2), permittivity=3).k == 3 * EPSILON_0
    assert pickle.loads(pickle.dumps(line)) == line


def test_python_and_the_file_agree():
    typed = {"physics": "current", "resistivity": 2, "outline": {"square": 1, "boundary": {"left": {"current": 3}}}}
    built = Problem(Rectangle(side=1, boundary={"left": Total(current=3)}), physics="current", resistivity=2)
    assert load(typed) == built
    assert built.boundaries["outline.left"] == HeatRate(3)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ({"permittivity": 2}, "'physics: electrostatic'"),
        ({"physics": "electrostatic", "k": 2.25}, "relative 'permittivity'"),
        ({"physics": "electrostatic", "k": 1e-11, "permittivity": 2}, "Both"),
        ({"physics": "electrostatic", "material": "glass"}, "no built-in materials"),
        ({"physics": "seepage", "boundaries": {"pool": "high"}}, "must be a head"),
        ({"physics": "seepage", "generation": 2}, "remove it"),
        ({"physics": "seepage", "slits": [Slit([(1, 0), (1, 1)], contact_resistance=1)]}, "remove it"),
        ({"physics": "seepage", "boundaries": {"air": Convection(20, 5)}}, "another physics"),
        ({"physics": "seepage", "boundaries": {"well": Total(charge=1)}}, "write 'flow'"),
        ({"physics": "seepage", "regions": [Region(LEFT, resistivity=1)]}, "write 'k'"),
    ],
)
def test_python_refuses_another_physics(arguments, expected):
    with pytest.raises(GeometryError, match=expected):
        Problem(SHAPE, **arguments)
