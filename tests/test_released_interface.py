"""Every program written against the release (commit 6b5f243) keeps working.

The lists here were taken from that commit. Today's code may have more, but never less: do not
edit them to make a test pass.
"""

import csv
import inspect
import json
from pathlib import Path

import pytest

import fluxplot
from fluxplot import handbook
from fluxplot.cli import app

NAMES = """
    Circle Convection Ellipse GeometryError HeatFlux HeatRate Insulated Isothermal Net Patch Path
    Plot Polygon Problem Rectangle Region Slit Solution Step find handbook load render solve sweep
"""
HANDBOOK_NAMES = "CASES Evaluation evaluate"
CASES = [*range(1, 16), "plane wall", "cylindrical wall", "spherical wall", "furnace"]

# A default of ... is one that is made afresh for each call.
SIGNATURES = {
    "Circle": "center, radius, boundary='insulated', *, where=''",
    "Convection": "ambient, h",
    "Ellipse": "center, semi_axes, angle=0.0, boundary='insulated', *, where=''",
    "GeometryError": "cause, where='', point=None",
    "HeatFlux": "heat_flux",
    "HeatRate": "heat_rate",
    "Insulated": "",
    "Isothermal": "temperature",
    "Net": "section, has_shape_factor",
    "Net.to_dict": "self",
    "Patch": "start, end, boundary, through=None, *, where=''",
    "Path": "start, steps, boundary='insulated', *, where=''",
    "Plot": "solution, net, style",
    "Plot.save": "self, path, figure='plot'",
    "Plot.to_dict": "self",
    "Polygon": "points, boundary='insulated', *, where='', interiors=()",
    "Problem": (
        "outline, holes=(), patches=(), slits=(), regions=(), boundaries=..., k=1.0, k_angle=0.0, "
        "length=1.0, axisymmetric=False, far='insulated', units='m', temperature_units='C', "
        "probes=..., parameters=..., title='', notes='', plot=..., exercise=..., remarks=(), "
        "warnings=(), inputs=(), *, where=''"
    ),
    "Rectangle": "*, where='', center=None, size=None, x=None, y=None, boundary='insulated'",
    "Region": "shape, k, k_angle=0.0, name='', *, where=''",
    "Slit": "points, boundary='insulated', *, where=''",
    "Solution": "analysis",
    "Solution.from_rectangle": "self, w",
    "Solution.heat_flux": "self, x, y",
    "Solution.net": "self, increments=None",
    "Solution.stream": "self, x, y",
    "Solution.temperature": "self, x, y",
    "Solution.to_dict": "self",
    "Solution.to_rectangle": "self, z",
    "Step": "to, through=None, boundary=None, along=None",
    "find": "source, parameter, target, *, within=None, parameters=None, tol=1e-06, symmetry=True",
    "load": "source, parameters=None",
    "render": "problem, increments=None, *, tol=1e-06, style=None, symmetry=True",
    "solve": "problem, tol=1e-06, *, symmetry=True",
    "sweep": ("source, vary, *, output=None, chart=None, parameters=None, tol=1e-06, symmetry=True, executor=None"),
    "handbook.Evaluation": ("case, system, formula, exact, dimensions, S, k, T1, T2, q, parts, restrictions, warnings"),
    "handbook.Evaluation.to_dict": "self",
    "handbook.evaluate": "case, /, **values",
}

ATTRIBUTES = {
    "Circle": "boundary center radius where",
    "Convection": "ambient h",
    "Ellipse": "angle boundary center semi_axes where",
    "GeometryError": "cause point where",
    "HeatFlux": "heat_flux",
    "HeatRate": "heat_rate",
    "Isothermal": "temperature",
    "Patch": "boundary end start through where",
    "Path": "boundary start steps where",
    "Polygon": "boundary interiors points where",
    "Rectangle": "boundary center size where x y",
    "Region": "k k_angle name shape where",
    "Slit": "boundary points where",
    "Step": "along boundary through to",
    "Problem": """
        axisymmetric boundaries exercise far holes inputs k k_angle length notes outline parameters
        patches plot probes regions remarks slits temperature_units title units warnings where
    """,
    "Problem.plot": "increments style window",
    "Problem.exercise": "assumed questions sketch stated",
    "Solution": """
        S S_bounds S_per_length accuracy conductance conductance_bounds converged from_rectangle
        heat_flux heat_rates length net parameters probes problem q q_per_length remarks resistance
        stream symmetry table temperature temperature_units temperatures title to_dict to_rectangle
        units warnings
    """,
    "Solution.accuracy": "tolerance width bounded",
    "Solution.symmetry": "sections parallel lines",
    "Solution.table": "case system formula S deviation exact dimensions restrictions",
    "Net": "M N S adiabats cells isotherms temperatures to_dict",
    "Cell": "angles corners dx dy lane passes",
    "Plot": "M N S figure figures net save solution to_dict",
    "Evaluation": """
        R S T1 T2 case dimensions exact formula k parts q restrictions system to_dict warnings
    """,
    "Case": """
        check exact example formula label name note optional requirements restrictions
        shape_factor source symbols system unmet value
    """,
    "Restriction": "about_ends holds text to_dict",
}

# Each command's arguments in order, and its flags.
SOLVING = "--tol --set --symmetry --no-symmetry"
COMMANDS = {
    "render": ("file", f"-o --output -n --increments --figure --style --lines --json {SOLVING}"),
    "solve": ("file", f"--find --target --json {SOLVING}"),
    "check": ("file", "-o --output --set"),
    "sweep": ("file", f"--vary -o --output --chart {SOLVING}"),
    "table": ("case values", "--json"),
    "example": ("name", ""),
    "gallery": ("folder", "-o --output"),
}
REQUIRED = {"file", "vary"}
FLAG_DEFAULTS = {
    ("render", "--figure"): "plot",
    ("gallery", "--output"): "gallery",
    **{(command, "--tol"): 1e-6 for command in ("render", "solve", "sweep")},
    **{(command, "--symmetry"): True for command in ("render", "solve", "sweep")},
}

# Keys by their dotted paths. A list has the keys of its items.
REPORT_KEYS = """
    title parameters.w parameters.D units temperature_units length S S_bounds S_per_length
    conductance conductance_bounds resistance q q_per_length heat_rates.cold heat_rates.hot
    temperatures.cold temperatures.hot probes converged accuracy.tolerance accuracy.width
    accuracy.bounded symmetry.sections symmetry.parallel symmetry.lines.point symmetry.lines.angle
    symmetry.lines.kind table.case table.system table.formula table.S table.deviation table.exact
    table.dimensions.D table.dimensions.w table.dimensions.L table.restrictions.text
    table.restrictions.holds remarks warnings
"""
NET_KEYS = """
    net.N net.M net.S net.length net.temperature_step net.lane_heat net.square_in net.cells
    net.passed net.median_mismatch net.median_angle_error
"""
LINES_KEYS = """
    title units temperature_units N isotherms.temperature isotherms.points adiabats.points
"""
CASE_KEYS = "case system formula exact symbols restrictions note source"
EVALUATION_KEYS = """
    case system formula exact S k T1 T2 q R dimensions parts restrictions.text restrictions.holds
    warnings
"""
TABLE_KEYS = {
    "": " ".join(f"cases.{key}" for key in CASE_KEYS.split()),
    "6": CASE_KEYS,
    "1 D=2 z=10": EVALUATION_KEYS,
    "furnace a=0.5 b=0.6 c=0.7 L=0.1": """
        parts.walls.S parts.walls.q parts.edges.S parts.edges.q parts.corners.S parts.corners.q
    """,
}
SWEEP_COLUMNS = """
    r S S_lower S_upper conductance conductance_lower conductance_upper resistance q heat_rates.wire
    heat_rates.cold temperatures.wire probes.P table.case table.S table.deviation converged warnings
    error
"""
TARGETS = "S S_per_length q q_per_length conductance resistance R S' S′ q' q′ P"
EXAMPLES = """
    4S.1 4S.2 4S.3 4S.3d 4S.4 4S.5-adjacent-faces 4S.5-four-faces 4S.5-one-face 4S.5-opposite-faces
    4S.5-three-faces 4S.6 4S.7-diamond 4S.7-round 4S.8a 4S.8b drawing-blade drawing-kiln
    example-4S.1 example-4S.2 example-plate figure-4S.1 iso-10211-case-2 sheet-pile
    table-01-buried-container table-02-buried-pipe table-03-vertical-cylinder table-04-two-cylinders
    table-05-between-planes table-06-cylinder-in-square table-07-eccentric-cylinders table-08-edge
    table-10-disk-on-half-space table-11-square-channel table-12-sphere table-13-thin-disk
    table-wall-cylindrical table-wall-plane table-wall-spherical twin-insulated-pipes
"""

BLOCK = """
parameters: {w: 1, D: 0.25}
boundaries: {hot: 75, cold: 25}
outline: {rectangle: {center: [0, 0], size: [w, w]}, boundary: cold}
holes: [{circle: {center: [0, 0], radius: D/2}, boundary: hot}]
"""
WIRE = """
parameters: {r: 1}
boundaries: {wire: {heat_rate: 5}, cold: 0}
outline: {circle: {center: [0, 0], radius: 2}, boundary: cold}
holes: [{circle: {center: [0, 0], radius: r}, boundary: wire}]
probes: {P: [1.5, 0]}
"""


def released_parameters(signature):
    namespace = {}
    exec(f"def call({signature}): pass", namespace)
    return inspect.signature(namespace["call"]).parameters


def public(dotted):
    found = fluxplot
    for name in dotted.split("."):
        found = getattr(found, name)
    return found


def positional(parameters):
    kinds = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)
    return [name for name, parameter in parameters.items() if parameter.kind in kinds]


def paths_in(value, prefix=""):
    if isinstance(value, list):
        for item in value:
            yield from paths_in(item, prefix)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield prefix + key
            yield from paths_in(item, f"{prefix}{key}.")


def missing(keys, report):
    return set(keys.split()) - set(paths_in(report))


@pytest.fixture(scope="module")
def block(tmp_path_factory):
    path = tmp_path_factory.mktemp("released") / "block.yaml"
    path.write_text(BLOCK)
    return path


@pytest.fixture(scope="module")
def instances(block):
    """One object for each entry of ATTRIBUTES, made as the release made it."""
    plot = fluxplot.render(block)
    solution = plot.solution
    circle = fluxplot.Circle((0, 0), 1)
    corners = [(0, 0), (1, 0), (0, 1)]
    evaluation = handbook.evaluate(1, D=2, z=10)
    made = [
        circle,
        fluxplot.Convection(20, 10),
        fluxplot.Ellipse((0, 0), (2, 1)),
        fluxplot.GeometryError("A cause."),
        fluxplot.HeatFlux(1),
        fluxplot.HeatRate(1),
        fluxplot.Isothermal(1),
        fluxplot.Patch((0, 0), (1, 0), "hot"),
        fluxplot.Path((0, 0), [fluxplot.Step((1, 0)), fluxplot.Step((0, 1))]),
        fluxplot.Polygon(corners),
        fluxplot.Rectangle(center=(0, 0), size=(1, 1)),
        fluxplot.Region(circle, 2),
        fluxplot.Slit(corners),
        fluxplot.Step((1, 0)),
        solution.problem,
        solution,
        plot.net,
        plot,
        evaluation,
    ]
    return {type(item).__name__: item for item in made} | {
        "Problem.plot": solution.problem.plot,
        "Problem.exercise": solution.problem.exercise,
        "Solution.accuracy": solution.accuracy,
        "Solution.symmetry": solution.symmetry,
        "Solution.table": solution.table,
        "Cell": plot.net.cells[0],
        "Case": handbook.CASES[6],
        "Restriction": evaluation.restrictions[0],
    }


@pytest.mark.parametrize(("module", "names"), [(fluxplot, NAMES), (handbook, HANDBOOK_NAMES)])
def test_the_public_names(module, names):
    assert set(names.split()) <= set(module.__all__)
    assert all(hasattr(module, name) for name in names.split())


def test_the_cases_of_the_handbook():
    assert set(CASES) <= set(handbook.CASES)


def test_bad_input_is_still_a_value_error():
    assert issubclass(fluxplot.GeometryError, ValueError)


@pytest.mark.parametrize("name", SIGNATURES)
def test_every_released_call_still_binds(name):
    then = released_parameters(SIGNATURES[name])
    now = inspect.signature(public(name)).parameters
    assert positional(now)[: len(positional(then))] == positional(then)
    for old in then.values():
        new = now[old.name]
        assert new.kind in (old.kind, new.POSITIONAL_OR_KEYWORD), old.name
        if old.default is ...:
            assert new.default is not new.empty, old.name
        elif old.default is not old.empty:
            assert new.default == old.default, old.name
    added = [new for new in now.values() if new.name not in then]
    assert [new.name for new in added if new.default is new.empty] == []


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_the_attributes_and_methods(instances, name):
    assert [key for key in ATTRIBUTES[name].split() if not hasattr(instances[name], key)] == []


def test_the_figures(instances):
    assert {"plot", "squares", "map"} <= set(instances["Plot"].figures)


@pytest.mark.parametrize("name", COMMANDS)
def test_the_commands_and_their_flags(name):
    arguments, flags = (text.split() for text in COMMANDS[name])
    params = app.commands[name].params
    now = [param.name for param in params if param.param_type_name == "argument"]
    assert now[: len(arguments)] == arguments
    assert set(flags) <= {flag for param in params for flag in param.opts + param.secondary_opts}
    assert {param.name for param in params if param.required} <= REQUIRED


@pytest.mark.parametrize(("command", "flag"), FLAG_DEFAULTS)
def test_the_defaults_of_flags(command, flag):
    [option] = [param for param in app.commands[command].params if flag in param.opts]
    assert option.default == FLAG_DEFAULTS[command, flag]


@pytest.mark.parametrize("flag", ["-h", "--help", "--version"])
def test_the_flags_of_the_program(run, flag):
    status, out, _ = run(flag)
    assert status == 0 and "fluxplot" in out


def test_the_names_of_the_examples(run):
    assert set(EXAMPLES.split()) <= set(run("example").out.split())


def test_the_keys_of_the_report(run, block, instances):
    assert not missing(REPORT_KEYS, json.loads(run("solve", block, "--json").out))
    assert not missing(REPORT_KEYS, instances["Solution"].to_dict())
    assert not missing(REPORT_KEYS + NET_KEYS, instances["Plot"].to_dict())


def test_the_keys_and_files_of_render(run, block):
    report = json.loads(run("render", block, "--json", "--lines", "lines.json").out)
    assert not missing(REPORT_KEYS + NET_KEYS, report)
    assert not missing(LINES_KEYS, json.loads(Path("lines.json").read_text()))
    assert Path("block.png").exists()


@pytest.mark.parametrize("arguments", TABLE_KEYS)
def test_the_keys_of_the_table(run, arguments):
    report = json.loads(run("table", *arguments.split(), "--json").out)
    assert not missing(TABLE_KEYS[arguments], report)


@pytest.mark.usefixtures("one_core")
def test_the_columns_of_a_sweep(run):
    Path("wire.yaml").write_text(WIRE)
    assert run("sweep", "wire.yaml", "--vary", "r=0.5:1:2").status == 0
    header = next(csv.reader(Path("wire.csv").read_text().splitlines()))
    assert header == list(fluxplot.sweep("wire.yaml", {"r": [1]})[0])
    assert [column for column in header if column in SWEEP_COLUMNS.split()] == SWEEP_COLUMNS.split()


@pytest.mark.parametrize("name", [*TARGETS.split(), "wire"])
def test_the_names_of_targets(run, name):
    """A time fits no result, so a known name gets as far as the complaint about its unit."""
    Path("wire.yaml").write_text(WIRE)
    error = run("solve", "wire.yaml", "--find", "r", "--target", f"{name}=3 s").err
    assert "The target" in error and "cannot be a target" not in error


def test_the_exit_statuses(run, block, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    assert run("solve", block).status == 0
    assert run("solve", "absent.yaml").status == 2
    assert run("solve", block, "--no-such-flag").status == 2
    assert run("solve", block, "--tol", "1e-15").status == 3
    monkeypatch.setattr("fluxplot.results.solution.analyse", lambda *_: 1 / 0)
    assert run("solve", block).status == 1
    monkeypatch.setattr("fluxplot.results.solution.analyse", interrupt)
    assert run("solve", block).status == 130
