"""No word or unit of heat shows in another physics, whatever the command and the section."""

import json
import re
from pathlib import Path

import ezdxf
import meshio
import pytest
from matplotlib.text import Text

from fluxplot.drawing import saving
from fluxplot.problem.physics import RULES

HEAT = re.compile(
    r"(?i:heat|therm|temperat|adiabat|kelvin|celsius|convect|radiat|flux.plot|absolute.zero"
    r"|(?<![a-z])(hot|cold|warm|cool)|(?<![a-z_])lanes?\b)"
    r"|°[CF]|ΔT|\bT[₁₂∞\d]*\b|\b[mkM]?W\b|\bK\b|q″|Table 4\.1|Eq\. 4|Incropera"
)
POWER = re.compile(r"(?<=\d) [mk]?W(?![/\w])")  # that of a current, which is in watts too
BROKEN = re.compile(r"mm[²³]?/s|\bor [.,]|\b[Aa]n [bcdfgjklmnpqrstvw]|/s/m\b|no fault of")

# The top of a file, the line that gives a second material, and two conditions of each physics
PHYSICS = {
    "seepage": ("k: 2e-5", "k: [4e-6, 1e-6]", "{flow: 1e-5}", "{flow: -1e-5}"),
    "electrostatic": ("permittivity: 2.25", "permittivity: [9, 4]", "{charge: 1e-10}", "floating"),
    "current": ("resistivity: 50", "conductivity: [0.1, 0.04]", "{current: 0.01}", "floating"),
}
POTENTIALS = "boundaries: {a: 6, b: 1}\n"
BLOCK = "outline: {rectangle: {x: [0, w], y: [0, 2]}, boundary: {left: a, right: b}}\n"
HOLE = "holes: [{circle: {center: [2, 1], radius: 0.4}, boundary: c}]\n"
SECTIONS = {
    "two": POTENTIALS + BLOCK + "probes: {P: [1, 1], out: [9, 9]}\nlength: 3\n",
    "ring": POTENTIALS + "outline: {circle: {center: [0, 0], radius: w}, boundary: b}\n"
    "holes: [{circle: {center: [0, 0], radius: 1}, boundary: a}]\n",
    "three": "boundaries: {a: 6, b: 1, c: 5}\n" + BLOCK + HOLE,
    "driven": "boundaries: {a: 6, b: 1, c: DRIVEN}\n" + BLOCK + HOLE,
    "passive": "boundaries: {a: 6, b: 1, c: PASSIVE}\n" + BLOCK + HOLE,
    "layers": POTENTIALS + BLOCK + "regions: [{rectangle: {x: [0, 2], y: [0, 1]}, SECOND}]\n",
    "revolved": POTENTIALS + "axisymmetric: true\n"
    "outline: {rectangle: {x: [1, w], y: [0, 2]}, boundary: {left: a, right: b}}\n",
    "unbounded": POTENTIALS + "outline: {rectangle: {x: [-inf, inf], y: [-w, 2]}}\n"
    "patches: [{from: [-inf, 2], to: [0, 2], boundary: a},"
    " {from: [2, 2], to: [inf, 2], boundary: b}]\n",
    "touching": POTENTIALS + BLOCK.replace("right", "top"),
    "undeclared": BLOCK.replace("left: a, right: b", "left: HIGH, right: LOW"),
    "varying": "boundaries: {a: 6 + y, b: 1}\n" + BLOCK,
}
FAULTY = {
    "no potential": "outline: {rectangle: {x: [0, w], y: [0, 2]}}\n",
    "one potential": "boundaries: {a: 1, b: 1}\n" + BLOCK,
    "only driven": "boundaries: {a: DRIVEN, b: DRIVEN}\n" + BLOCK,
    "shorted": "boundaries: {a: 6, b: DRIVEN}\n" + BLOCK.replace("right", "top"),
    "parted": POTENTIALS + BLOCK + "slits: [{points: [[1, 0], [1, 2]]}]\n",
    "trapped": "boundaries: {a: 6, b: DRIVEN}\n" + BLOCK + "slits: [{points: [[1, 0], [1, 2]]}]\n",
    "far": POTENTIALS + BLOCK + "far: b\n",
    "crossed": POTENTIALS + "outline: {polygon: [[0, 0], [w, 2], [w, 0], [0, 2]], boundary: a}\n",
    "endless": "boundaries: {a: DRIVEN, b: 1}\n"
    "outline: {rectangle: {x: [-inf, inf], y: [0, w]}, boundary: {top: a, bottom: b}}\n",
    "no value": "boundaries: {a: sqrt(y - 1), b: 1}\n" + BLOCK,
}
ROUGH = ("--tol", "1e-3")


def write(physics, section):
    first, second, driven, passive = PHYSICS[physics]
    text = section.replace("SECOND", second).replace("DRIVEN", driven).replace("PASSIVE", passive)
    text = text.replace("HIGH", RULES[physics].high).replace("LOW", RULES[physics].low)
    Path("in").mkdir(exist_ok=True)
    path = Path("in/part.yaml")
    path.write_text(f"physics: {physics}\nparameters: {{w: 4}}\n{first}\n{text}")
    return path


@pytest.fixture
def said(run, monkeypatch, one_core):
    """Runs a command, and checks all that it prints, draws and writes. Returns that text."""
    drawn = []
    savefig = saving.PortableFigure.savefig

    def noting(figure, *arguments, **options):  # so that a PNG's words are seen too
        savefig(figure, *arguments, **options)
        drawn.extend(text.get_text() for text in figure.findobj(Text))

    monkeypatch.setattr(saving.PortableFigure, "savefig", noting)

    def command(*arguments, statuses=(0,)):
        before = set(Path().rglob("*"))
        drawn.clear()
        status, out, err = run(*arguments)
        files = [path for path in set(Path().rglob("*")) - before if path.is_file()]
        text = "\n".join([out, err, *drawn, *map(str, files), *map(words_in, files)])
        assert status in statuses, text
        is_current = "physics: current" in Path("in/part.yaml").read_text()
        lines = (POWER.sub("", text) if is_current else text).splitlines()
        found = [line for line in lines if HEAT.search(line) or BROKEN.search(line)]
        assert not found, (arguments, [line[:200] for line in found])
        return text

    return command


def words_in(path):
    if path.suffix == ".vtu":
        grid = meshio.read(path)
        return " ".join([*grid.point_data, *grid.cell_data])
    if path.suffix == ".dxf":
        return " ".join(layer.dxf.name for layer in ezdxf.readfile(path).layers)
    return path.read_text() if path.suffix in (".csv", ".json", ".html", ".md") else ""


@pytest.mark.parametrize("physics", PHYSICS)
@pytest.mark.parametrize("section", SECTIONS)
def test_results_and_their_files(said, physics, section):
    file = write(physics, SECTIONS[section])
    said("solve", file, *ROUGH)
    drawn = said("render", file, "-o", "net.svg", "--lines", "lines.json", "-n", 4, *ROUGH)
    assert "equipotentials, " in drawn  # the key, so the figure's words were seen
    said("sweep", file, "--vary", "w=4:5:2", *ROUGH)
    if section not in ("two", "driven", "layers", "touching"):  # the rest would repeat these
        said("grade", file, "lines.json", *ROUGH, statuses=(0, 2))
        said("nodal", file, "--spacing", 1, *ROUGH, statuses=(0, 2))
        return
    said("grade", file, "lines.json", "-o", "marked.svg", *ROUGH, statuses=(0, 2))
    said("sweep", file, "--vary", "w=4:5:2", "--chart", "chart.svg", *ROUGH)
    said("profile", file, "--along", "a", "-o", "profile.svg", *ROUGH)
    said("nodal", file, "--spacing", 1, "-o", "nodes.svg", *ROUGH, statuses=(0, 2))
    said("check", file, "-o", "check.svg")


@pytest.mark.parametrize("physics", PHYSICS)
@pytest.mark.parametrize("section", ["ring", "layers"])
def test_the_other_figures_and_exports(said, physics, section):
    file = write(physics, SECTIONS[section])
    for figure in ("squares", "map", "temperature", "flux"):
        said("render", file, "--figure", figure, "--json", *ROUGH, statuses=(0, 2))
    said("profile", file, "--from", "0,0.5", "--to", "3,0.5", "-o", "profile.csv", *ROUGH)
    said("export", file, "-o", "part.vtu", *ROUGH)
    said("export", file, "-o", "part.dxf", *ROUGH)


@pytest.mark.parametrize("physics", PHYSICS)
def test_the_gallery_and_the_other_json(said, physics):
    file = write(physics, SECTIONS["two"])
    said("gallery", "in", "-o", "site")
    said("nodal", file, "--spacing", 1, "--epsilon", 0.5, "--json")
    said("render", file, "-o", "net.svg", "--lines", "lines.json", "-n", 10)
    graded = said("grade", file, "lines.json", "--json")
    assert json.JSONDecoder().raw_decode(graded)[0]["grade"]["score"] == 100


@pytest.mark.parametrize("physics", PHYSICS)
@pytest.mark.parametrize("fault", FAULTY)
def test_faults_that_are_found_after_reading(said, physics, fault):
    said("solve", write(physics, FAULTY[fault]), *ROUGH, statuses=(2,))


@pytest.mark.parametrize("physics", PHYSICS)
def test_faults_in_the_options(said, physics):
    file = write(physics, SECTIONS["two"])
    Path("empty.json").write_text("{}")
    for command, *options in (
        ("render", "--figure", "nonsense"),
        ("render", "--equipotentials", "2"),
        ("render", "--figure", "potential", "--equipotentials", "99"),
        ("render", "--figure", "potential", "--equipotentials", "2 s"),
        ("render", "-n", 0),
        ("solve", "--find", "w", "--target", "nonsense=1"),
        ("solve", "--find", "w", "--target", "q=1 s"),
        ("solve", "--find", "w", "--target", "P=1 s"),
        ("solve", "--find", "w=3:5", "--target", "P=99"),
        ("sweep", "--vary", "w=1 s:2 m:2"),
        ("nodal", "--spacing", 1, "--guess", "1,2"),
        ("nodal", "--spacing", 1, "--epsilon", "1 s"),
        ("profile", "--along", "nonsense"),
        ("grade", "empty.json"),
    ):
        said(command, file, *options, statuses=(2,))
