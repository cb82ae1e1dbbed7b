"""Generation, joints, radiation and formulas, from the problem to its section and its mirrors."""

import math
import random

import pytest
import yaml

from fluxplot import Circle, GeometryError, Problem, load
from fluxplot.bridges.junction import find_junction
from fluxplot.geometry.build import build_body
from fluxplot.geometry.reduction import reduce_body
from fluxplot.handbook.recognition import recognise

PLATE = "outline: {rectangle: {x: [0, 2], y: [0, 1]}, boundary: {%s}}\n"
BAR = PLATE % "left: 100, right: 0"
DISK = "outline: {circle: {center: [0.1, 0.2], radius: 0.7}, boundary: %s}\n"
GROUND = "outline: {rectangle: {x: [-inf, inf], y: [-inf, 0]}, boundary: {top: %s}}\n"


def problem_of(text):
    return load(yaml.safe_load(text))


def body_of(text):
    return build_body(problem_of(text))


def joints(section):
    """The length of the joints of each resistance, in the file's unit."""
    lengths = {}
    for edge in section.edges:
        if edge.contact:
            lengths[edge.contact] = lengths.get(edge.contact, 0) + edge.curve.length * section.frame.scale
    return lengths


@pytest.mark.parametrize(
    ("formula", "place"),
    [
        ("1/x", 0),
        ("ln(2 - x)", 2),
        ("tan(pi*x/4)", 2),
        ("tan(x)", math.pi / 2),
        ("1/(x - 0.3137)", 0.3137),
        ("1/(x - 0.3137)^2", 0.3137),
        ("100*sin(3*x) + 1e-6/(x - 0.3137)", 0.3137),
        ("100 + ln(abs(x - 0.3137))", 0.3137),
        ("abs(x - 0.3137)^-0.1", 0.3137),
        ("sqrt((x - 0.3137)^2 - 1e-14)", 0.3137),
        ("sin(x - 1)/(x - 1)", 1),
    ],
)
def test_a_formula_must_be_finite_all_along_its_edge(formula, place):
    with pytest.raises(GeometryError, match="not finite") as refusal:
        body_of(PLATE % f"top: {{heat_flux: {formula}}}, bottom: 0")
    assert refusal.value.point == pytest.approx((place, 1), abs=1e-6)


@pytest.mark.parametrize("seed", range(8))
def test_a_pole_is_told_from_a_kink_a_step_and_a_peak_anywhere(seed):
    a = random.Random(seed).uniform(-0.55, 0.75)
    for pole in ("1/(%s)", "ln(abs(%s))", "1/sqrt(abs(%s))"):
        with pytest.raises(GeometryError, match="not finite"):
            body_of(DISK % f"{{heat_flux: {pole % f'x - {a}'}}}")
    for sound in ("abs(#)", "abs(#)^0.2", "abs(#)/(#)", "1/((#)^2 + 1e-10)", "atan(1e6*(#))", "sin(900*(#))"):
        body_of(DISK % f"{{heat_flux: {sound.replace('#', f'x - {a}')}}}")


@pytest.mark.parametrize(
    "text",
    [
        PLATE % "top: sqrt(x*(2 - x))",
        PLATE % "top: 1/y, left: 1/(x - 1)",
        DISK % "sqrt(0.49 - (x - 0.1)^2)",
        DISK % "acos((y - 0.2)/0.7)",
        "temperature_units: K\n" + PLATE % "top: -100*sin(pi*(x/2 + 1))",
        GROUND % 0 + "patches: [{from: [0, 0], to: [1, 0], boundary: x*(1 - x)}]",
    ],
)
def test_a_formula_may_reach_the_brink_of_its_domain(text):
    assert body_of(text).warnings == ()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLATE % "top: -200*x", r"-400 C at \(2, 1\).*absolute zero"),
        (PLATE % "top: {ambient: 0, h: 1, emissivity: 1, surroundings: -300*sin(x)}", "absolute zero"),
        (GROUND % "exp(-x^2)", "runs to infinity"),
        (GROUND % 5 + "axisymmetric: true\nfar: y", "'far' is at infinity"),
        (GROUND % 5 + "axisymmetric: true\nfar: {emissivity: 1, surroundings: 0}", "no radiation"),
        (GROUND % 5 + "generation: 1", "The solid is unbounded"),
        (GROUND % 5 + "regions: [{rectangle: {x: [0, inf], y: [-2, -1]}, k: 1, generation: 1}]", "Region 1 is unb"),
        (BAR + "slits: [{points: [[3, 0], [3, 1]], contact_resistance: 1}]", "outside the outline"),
    ],
)
def test_what_cannot_be_solved_is_refused(text, message):
    with pytest.raises(GeometryError, match=message):
        body_of(text)


def test_a_formula_is_refused_with_its_line(tmp_path):
    path = tmp_path / "plate.yaml"
    path.write_text(PLATE % "top: lid" + "boundaries:\n  lid: 1/x")
    with pytest.raises(GeometryError, match=r"line 3: The formula '1/x' of the boundary 'lid'"):
        build_body(load(path))


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda x, y: {}[x], "KeyError"),
        (lambda x: x, "must take x and y"),
        (lambda x, y: None, "one number for each point"),
        (lambda x, y: math.log(x), "not finite"),
        (lambda x, y: 1 / (math.sin(x) - 0.3), "not finite"),
    ],
)
def test_a_python_function_that_fails_is_bad_input(function, message):
    with pytest.raises(GeometryError, match=message):
        build_body(Problem(Circle(radius=1, boundary=function)))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (BAR + "slits: [{points: [[0, 1], [1, 1]], contact_resistance: 1}]", "lies along the surface"),
        (BAR + "regions: [{square: 9, k: 1, contact_resistance: 1}]", "touches no other solid"),
        (BAR + "generation: 1\nregions: [{square: 9, k: 1}]", "generation has no effect"),
        (BAR + "slits: [{points: [[0.7, 0], [0.7, 0.9991]], contact_resistance: 1}]", "0.0009 from a surface"),
        (
            BAR + "slits: [{points: [[0.7, 0], [0.7, 0.4991]], contact_resistance: 1}]\n"
            "regions: [{rectangle: {x: [0, 2], y: [0.5, 1]}, k: 1, contact_resistance: 1}]",
            "0.0009 from a joint",
        ),
        (PLATE % "left: hot, right: {emissivity: 1, surroundings: 0}", "'hot' is at 1 °C"),
    ],
)
def test_what_may_not_be_meant_gets_one_warning(text, warning):
    [given] = body_of(text).warnings
    assert warning in given


def test_an_endless_region_may_generate_in_a_bounded_solid():
    assert body_of(BAR + "regions: [{rectangle: {x: [1, inf], y: [-inf, inf]}, k: 1, generation: 1}]").section.generates


def test_the_later_resistance_holds_and_a_slit_wins():
    section = body_of(
        BAR + "regions:\n"
        "- {rectangle: {x: [0.5, 1], y: [0, 1]}, k: 1, contact_resistance: 2}\n"
        "- {rectangle: {x: [1, 1.5], y: [0, 1]}, k: 1, contact_resistance: 3}\n"
        "slits:\n"
        "- {points: [[0.5, 0], [0.5, 0.25]], contact_resistance: 0}\n"
        "- {points: [[1.5, -1], [1.5, 0.3], [1.5, 0.5]], contact_resistance: 5}\n"
    ).section
    assert joints(section) == pytest.approx({2: 0.75, 3: 1.5, 5: 0.5})
    assert sum(edge.contact == 5 for edge in section.edges) == 1
    [remark] = section.remarks
    assert "That of region 2, 3 m²·K/W, holds" in remark


def test_joints_come_through_the_mending():
    short = body_of(BAR + "slits: [{points: [[0.7, 0], [0.7, 0.9999999]], contact_resistance: 1}]")
    assert joints(short.section) == pytest.approx({1: 1}, rel=1e-9)
    cables = body_of(
        "outline: {circle: {radius: 4}, boundary: 0}\nregions:\n"
        "- {circle: {center: [0, 0], radius: 1}, k: 2, contact_resistance: 1}\n"
        "- {circle: {center: [1.414, 1.414], radius: 1}, k: 2, contact_resistance: 2}\n"
    )
    assert "moved into contact" in cables.warnings[0]
    assert joints(cables.section) == pytest.approx({1: math.tau, 2: math.tau})


def test_a_joint_is_cut_by_a_mirror_across_it_and_lost_on_one_along_it():
    across = "{points: [[0.7, 0], [0.7, 1]], contact_resistance: 1}"
    along = "{points: [[0, 0.5], [2, 0.5]], contact_resistance: 2}"
    assert joints(reduce_body(body_of(BAR + f"slits: [{across}, {along}]")).section) == pytest.approx({1: 0.5})


HALVES = "regions: [{circle: {center: [0.5, 0.5], r: 0.2}, k: 1, %s}, {circle: {center: [1.5, 0.5], r: 0.2}, k: 1, %s}]"
SKY = "{emissivity: %s, surroundings: 0}"


@pytest.mark.parametrize(
    ("text", "sections"),
    [
        (PLATE % "top: 100*sin(pi*x/2), left: 0, right: 0, bottom: 0", 2),
        (PLATE % "top: 100*sin(pi*x/2), left: 0, right: 0, bottom: 100*sin(pi*x/2)", 4),
        (PLATE % "top: 100*sin(pi*x), bottom: 0", 1),
        (PLATE % "top: 100*sin(pi*x/2) + 1e-6*x, bottom: 0", 1),
        (PLATE % "top: x*(2 - x) + exp(-((x - 0.3137)/1e-4)^2), bottom: 0", 1),
        (PLATE % "top: x*(2 - x) + sin(4096*pi*x), bottom: 0", 1),
        (PLATE % "left: y + x, right: y + 2 - x", 2),
        (PLATE % "left: y, right: 1 - y", 1),
        (PLATE % "left: y + x, right: {heat_flux: y + 2 - x}", 1),
        (PLATE % "left: {ambient: y, h: 1, heat_flux: 2*y}, right: {ambient: 2*y, h: 1, heat_flux: y}", 1),
        (PLATE % "left: {ambient: y, h: 1}, right: {ambient: 1*y, h: 2}", 1),
        ("outline: {circle: {radius: 1}, boundary: x*y}", 4),
        ("outline: {square: 2, boundary: x^2 + y^2}", 8),
        ("axisymmetric: true\n" + PLATE % "top: x, bottom: x", 2),
        (BAR, 4),
        (BAR + "generation: 1", 2),
        (BAR + "slits: [{points: [[1, 0], [1, 1]], contact_resistance: 1}]", 2),
        (PLATE % "left: {ambient: 9, h: 1, emissivity: 1}, right: {ambient: 0, h: 1, emissivity: 1}", 2),
        (PLATE % f"top: 50, left: {SKY % 1}, right: {SKY % 1}", 2),
        (PLATE % f"top: 50, left: {SKY % 1}, right: {SKY % 0.9}", 1),
        (PLATE % "top: 0" + HALVES % ("generation: 1", "generation: 1"), 2),
        (PLATE % "top: 0" + HALVES % ("generation: 1", "generation: 2"), 1),
        (PLATE % "top: 0, bottom: 1" + HALVES % ("contact_resistance: 1", "contact_resistance: 1"), 2),
        (PLATE % "top: 0, bottom: 1" + HALVES % ("contact_resistance: 1", "contact_resistance: 2"), 1),
    ],
)
def test_symmetry_respects_them_all(text, sections):
    assert reduce_body(body_of(text)).sections == sections


@pytest.mark.parametrize(
    "text",
    [
        BAR + "generation: 1",
        BAR + "regions: [{square: 1, k: 1, generation: 1}]",
        BAR + "slits: [{points: [[1, 0], [1, 1]], contact_resistance: 1}]",
        PLATE % "left: 100*y, right: 0",
        PLATE % f"left: 100, right: {SKY % 1}",
    ],
)
def test_the_table_has_no_case_with_any_of_them(text):
    assert recognise(body_of(BAR).section, problem_of(BAR))
    assert recognise(body_of(text).section, problem_of(text)) is None


FLANK = "bridge: {flanks: [{at: [0, 0.5], length: 1}]}\n"


def test_a_flank_adds_the_joints_that_it_crosses():
    text = PLATE % "left: {ambient: 20, resistance: 0.13}, right: 0" + FLANK
    text += "regions: [{rectangle: {x: [1, 1.5], y: [0, 1]}, k: 0.5, contact_resistance: 0.2}]\n"
    text += "slits: [{points: [[0.2, 0], [0.2, 1]], contact_resistance: 0.07}]"
    [flank] = find_junction(problem_of(text), body_of(text).section).flanks
    assert 1 / flank.U == pytest.approx(0.13 + 1.5 + 1 + 2 * 0.2 + 0.07)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BAR + "generation: 1\n", "no heat source"),
        (PLATE % "left: 20, right: {ambient: 0, h: 9, emissivity: 1}", "no radiation"),
        (PLATE % "left: 20, right: 0, top: x", "a formula"),
    ],
)
def test_a_bridge_refuses_the_others(text, message):
    with pytest.raises(GeometryError, match=message):
        find_junction(problem_of(text + FLANK), body_of(text).section)
