"""Conditions in place, short forms of shapes, and the punctuation that YAML lacks."""

import math
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
import yaml

import fluxplot
from fluxplot import (
    Circle,
    Convection,
    Ellipse,
    GeometryError,
    HeatFlux,
    HeatRate,
    Isothermal,
    Patch,
    Path,
    Polygon,
    Problem,
    Rectangle,
    Slit,
    Step,
    load,
)
from fluxplot.problem.names import BUILT_IN
from fluxplot.reading import evaluate
from fluxplot.reading.amounts import unit_scanner
from fluxplot.reading.examples import bundled
from fluxplot.reading.syntax.punctuation import as_yaml

SQUARE = "outline: {square: {side: 1}}\n"
WALL = "k: 2\noutline:\n  rectangle: {x: [0, 0.2], y: [0, 1]}\n  boundary: "


def own_boundaries(problem):
    return {name: condition for name, condition in problem.boundaries.items() if name not in BUILT_IN}


def test_conditions_are_named_after_their_places_in_a_file_and_in_python(read):
    typed = read("""
        axisymmetric: true
        far: 5 °C
        outline: {square: {corner: [0, 0], side: 9}, boundary: {right: {h: 10, T: 20}, top: 41 °F, left: adiabatic}}
        holes:
          - circle: {radius: 1, boundary: 75}
          - polygon: {points: [[2, 2], [3, 2], [2, 3]], boundary: [75.0, {heat_flux: 3}, hot]}
          - path: [[5, 5], [6, 5], {to: [5, 6], boundary: -4}]
            boundary: 6.5
          - ellipse: {semi_axes: [1, 2], boundary: {resistance: 0.1, ambient: 20}}
        patches: {from: [1, 9], to: [2, 9], boundary: 0}
        slits: {points: [[7, 7], [8, 8]], boundary: {heat_rate: 2}}
        probes: [[1, 1], [2, 2]]
    """)
    built = Problem(
        Rectangle(corner=(0, 0), side=9, boundary={"right": Convection(20, 10), "top": 5, "left": "adiabatic"}),
        holes=[
            Circle(radius=1, boundary=75),
            Polygon([(2, 2), (3, 2), (2, 3)], [75.0, HeatFlux(3), "hot"]),
            Path((5, 5), [Step((6, 5)), Step((5, 6), boundary=-4)], 6.5),
            Ellipse(semi_axes=(1, 2), boundary=Convection(20, 10)),
        ],
        patches=[Patch((1, 9), (2, 9), 0)],
        slits=[Slit([(7, 7), (8, 8)], HeatRate(2))],
        probes=[(1, 1), (2, 2)],
        axisymmetric=True,
        far=5,
        title="block",
    )
    assert typed == built == replace(built)
    assert own_boundaries(typed) == {
        "outline.right": Convection(20, 10),
        "outline.top": Isothermal(5),
        "hole1": Isothermal(75),
        "hole2.edge2": HeatFlux(3),
        "hole3.edge2": Isothermal(-4),
        "hole3": Isothermal(6.5),
        "patch1": Isothermal(0),
        "slit1": HeatRate(2),
    }
    assert (typed.far, list(typed.probes)) == ("outline.top", ["P1", "P2"])


def test_a_declared_name_wins(read):
    problem = read(
        "parameters: {hot: 9}\nboundaries: {25: hot, outline: 7, symmetry: 8}\n"
        "outline: {square: 9, boundary: 30 °C}\n"
        "holes: [{square: 1, boundary: {left: 25, right: hot, top: outline, bottom: symmetry}}]"
    )
    sides = [problem.boundaries[name].temperature for name in problem.holes[0].boundary.values()]
    assert sides == [9, 1, 7, 8]
    assert problem.boundaries[problem.outline.boundary] == Isothermal(30)
    (warning,) = problem.warnings
    assert "'hot' keeps its built-in 1" in warning
    assert problem.remarks == ()
    assert own_boundaries(Problem(Circle((0, 0), 1, 25), boundaries={25: 3})) == {"25": Isothermal(3)}


def test_equal_heat_rates_count_as_one_boundary(read):
    problem = read("""
        outline: {square: 1, boundary: 20}
        holes:
          - circle: {center: [-0.2, 0], radius: 0.1, boundary: {heat_rate: 30, each: true}}
          - circle: {center: [0.2, 0.1], radius: 0.1, boundary: {heat_rate: 0.03 kW, each: yes}}
    """)
    assert own_boundaries(problem) == {"outline": Isothermal(20), "hole1": HeatRate(30, each=True)}
    assert [hole.boundary for hole in problem.holes] == ["hole1", "hole1"]


def test_a_sweep_keeps_its_names_where_two_temperatures_meet():
    sides = {"left": "T1", "right": 50, "top": {"h": 5, "T": "T1 - 50"}}
    mapping = {"parameters": {"T1": 50}, "outline": {"square": 1, "boundary": sides}}
    assert list(load(mapping).boundaries) == list(load(mapping, {"T1": 80}).boundaries)


def test_a_design_question_about_a_condition_in_place():
    """A tube: T = q′ ln(r2/r1) / (2πk) above its outside."""
    mapping = {
        "parameters": {"q": "10 W/m"},
        "length": 3,
        "outline": {"circle": {"radius": 2, "boundary": 20}},
        "holes": {"circle": {"radius": 1, "boundary": {"heat_rate": "q"}}},
    }
    solution = fluxplot.find(mapping, "q", {"hole1": 30})
    per_metre = 10 * 2 * math.pi / math.log(2)
    assert (solution.parameters["q"], solution.q) == pytest.approx((per_metre, 3 * per_metre), rel=1e-5)


@pytest.mark.parametrize(
    ("drawing", "expected"),
    [
        (
            "{file: drawing-blade.dxf, outer: {h: 9, T: 900}, holes: [400, T, 400]}",
            {"drawing.outer": Convection(900, 9), "drawing.hole1": Isothermal(400), "drawing.hole2": Isothermal(7)},
        ),
        (
            "{file: drawing-kiln.png, width: 1, colors: {gray: solid, red: T, blue: {h: 9, T: 20}}}",
            {"drawing.colors.red": Isothermal(7), "drawing.colors.blue": Convection(20, 9)},
        ),
    ],
)
def test_conditions_in_a_drawing(read, drawing, expected):
    assert own_boundaries(read(f"parameters: {{T: 7}}\ndrawing: {drawing}")) == expected


@pytest.mark.parametrize("declared", ["", "boundaries: {cut: symmetry}\n"])
def test_symmetry_is_insulated_and_remarked_on(read, declared):
    """A quarter of a tube has S = (π/2) / ln 2."""
    name = "cut" if declared else "Symmetry"
    problem = read(
        f"{declared}outline:\n  boundary: {name}\n  path: [[1, 0], [2, 0], "
        "{through: [sqrt(2), sqrt(2)], to: [0, 2], boundary: 0}, [0, 1], "
        "{through: [0.6, 0.8], to: [1, 0], boundary: 1}]"
    )
    solution = fluxplot.solve(replace(problem))
    assert pytest.approx(math.pi / 2 / math.log(2), rel=1e-6) == solution.S
    (remark,) = solution.remarks
    assert "part that was typed" in remark
    assert replace(problem, outline=Circle(radius=1)).remarks == ()


def test_symmetry_has_its_own_entry_in_a_figure():
    from fluxplot.drawing.body.solved_body import SolvedBody

    solution = fluxplot.solve(Problem(Rectangle(side=1, boundary={"left": 1, "right": 0, "top": "symmetry"})))
    looks = SolvedBody(solution, solution.net(4)).boundary_styles
    assert "symmetry" in looks["symmetry"].meaning
    assert looks["insulated"].meaning == "insulated"


def test_a_heat_rate_per_length(read):
    text = SQUARE + "units: mm\nboundaries: {a: {heat_rate: 50 W/m}, b: {heat_rate: 1 Btu/(h ft), each: yes}}\n"
    boundaries = read(text + "length: 3000").boundaries
    assert boundaries["a"] == HeatRate(150)
    assert (boundaries["b"].heat_rate, boundaries["b"].each) == (pytest.approx(3 * 0.961519, rel=1e-6), True)
    assert read(text).boundaries["a"] == HeatRate(50)
    with pytest.raises(GeometryError, match=r"axisymmetric.*in W"):
        read(text + "axisymmetric: true")


@pytest.mark.parametrize(
    ("probes", "expected"),
    [
        ("[[1, 2], {x: 3, y: 4}]", {"P1": (1, 2), "P2": (3, 4)}),
        ("\n- (1, 2)\n- mid: (3, 4)", {"P1": (1, 2), "mid": (3, 4)}),
        ("(1, 2)", {"P1": (1, 2)}),
        ("((1,2),\t(3,4))", {"P1": (1, 2), "P2": (3, 4)}),
        ("['(1, 2)', '(3, 4)']", {"P1": (1, 2), "P2": (3, 4)}),
        ("{A:(1,2), # it's (here\n B:[3,4]}", {"A": (1, 2), "B": (3, 4)}),
        ("[]", {}),
    ],
)
def test_probes(read, probes, expected):
    assert read(f"{SQUARE}probes: {probes}").probes == expected


@pytest.mark.parametrize(
    "text",
    [
        "title: (a, b)\nnotes: |\n  ratio:2\n\n  (1, 2)\n",
        "notes:\n  see:this\n  - (1, 2)\n",
        'a: \'one\n  k:1 {b:2}\'\nb: "\\" {c:(1, 2)}"\n',
        "a: {ask: 'x, y:z', vary: D=0.1:0.9:17, b: (1 + 2)*3} # {k:1}\n",
        "boundaries: {a:b: 5, '(c, d)': 6}\nboundary:\n- a:b\n- (c, d)\n",
        "layers:\n  plan:walls: hot\nonly:\n- plan:doors\nfile: C:\\part.dxf\n",
        "drawing: C:\\part (1, 2).dxf\nboundary: wall (inner, north)\nk: (1 +\n  2)\n",
        '{"notes":"a, b:c, (1, 2), d","k":1}',
        "drawing:\n  C:/part.dxf\n",
        *(path.read_text(encoding="utf-8") for path in bundled()),
    ],
    ids=lambda text: text[:12],
)
def test_text_and_names_keep_their_punctuation(text):
    yaml.compose(text)
    assert as_yaml(text) == text


def test_null_is_no_text_unless_it_is_quoted(read):
    regions = "regions: {square: 1, k: 2, name: Null}\nexercise: {stated: ~}\n"
    problem = read(f"{SQUARE}{regions}title: 'null'")
    assert (problem.title, problem.regions[0].name, problem.exercise.stated) == ("null", "", "")


def test_slits_may_end_at_infinity(read):
    problem = read(SQUARE + "slits: [{points: [[-inf, 0], [0, 0], [0, inf]]}]")
    assert problem.slits == (Slit([(-math.inf, 0), (0, 0), (0, math.inf)]),)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (WALL + "hot side", "'hot side' is not defined"),
        (WALL + "symetry", "Did you mean 'symmetry'"),
        (WALL + "75 mm", "must be a temperature"),
        (WALL + "-300", "absolute zero"),
        (WALL + "{h: 10}", "make no condition"),
        (WALL + "{h: 10, T: 20, ambient: 5}", "make no condition"),
        (WALL + "{left: 5, h: 10}", "'h' is unknown"),
        (WALL + "{T: 5, each: true}", "make no condition"),
        (WALL + "{heat_rate: 1 MBtu/h}", "MBtu.*kBtu.*MMBtu"),
        (WALL + "{heat_flux: 1 mbh/ft2}", "thousand"),
        ("outline: {circle: {radius: 1, boundary: hot}, boundary: cold}", "twice"),
        ("outline: {rectangle: {center: [0, 0], corner: [0, 0], size: [1, 1]}}", "center or its corner"),
        ("outline: {square: {side: 1, size: [1, 1]}}", "exactly one"),
        (SQUARE + "regions: {circle: {radius: 1, boundary: hot}, k: 2}", "region has no boundary"),
        (SQUARE + "slits: {points: [[0, 0], [inf, 1]]}", "same y"),
        (SQUARE + "slits: {points: [[0, 0], [inf, 0], [1, 0]]}", "first and last"),
        (SQUARE + "slits: {points: [[0, 0], [inf, inf]]}", "both x and y"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(GeometryError, match=rf"^block.yaml, line \d: .*{cause}"):
        read(text)


def test_multiples_of_the_btu():
    assert evaluate("1 MMBtu/h", {}) == pytest.approx(293_071.07) == 1000 * evaluate("1 kBtu/h", {})


def test_rare_units_are_read_from_many_threads():
    metres = {"angstrom": 1e-10, "furlong": 201.168, "picometer": 1e-12, "mile": 1609.344, "kiloinch": 25.4}
    unit_scanner._registry.cache_clear()
    unit_scanner._look_up.cache_clear()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    try:
        with ThreadPoolExecutor(len(metres)) as pool:
            found = list(pool.map(lambda word: evaluate(f"1 {word}", {}), metres))
    finally:
        sys.setswitchinterval(interval)
    assert found == pytest.approx(list(metres.values()), rel=1e-5, abs=0)
    assert unit_scanner._registry.cache_info().misses == 1
