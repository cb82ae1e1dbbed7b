"""Materials that are declared or built in, in a file and in Python."""

import json
import pickle
from dataclasses import replace

import pytest

from fluxplot import GeometryError, Problem, Rectangle, Region, load, solve
from fluxplot.problem.material_names import bare
from fluxplot.problem.material_table import ENTRIES

WALL = "outline: {rectangle: {x: [0, 2], y: [0, 1]}, boundary: {left: hot, right: cold}}\n"
HALF = "rectangle: {x: [1, 2], y: [0, 1]}"
OUTLINE = Rectangle(x=(0, 2), y=(0, 1), boundary={"left": "hot", "right": "cold"})


def test_values_may_have_parameters_and_units(read):
    text = "parameters: {p: 1}\nmaterials: {My Wool: 2*p, b: {lambda: 500 mW/(m K)}}\nmaterial: my_wool\n"
    problem = read(f"{WALL}{text}regions: [{{{HALF}, material: b}}]", p=2)
    assert problem.warnings == ()
    assert solve(problem).conductance == pytest.approx(1 / (1 / 4 + 1 / 0.5))


def test_a_region_may_turn_its_material(read):
    text = f"{WALL}materials: {{wood: {{k: [2, 1], k_angle: 30}}}}\nmaterial: wood\n"
    problem = read(f"{text}regions: [{{{HALF}, material: wood, k_angle: 0}}]")
    assert (problem.k_angle, problem.regions[0].k_angle, problem.regions[0].k) == (30, 0, (2, 1))


def test_a_declared_name_wins_and_a_near_one_is_only_suggested(read):
    assert read(f"{WALL}material: Stainless  Steel").k == 17
    assert read(f"{WALL}materials: {{Steel: 45}}\nmaterial: steel").k == 45
    with pytest.raises(GeometryError, match=r"line 2.*Did you mean 'copper'"):
        read(f"{WALL}material: coper")
    with pytest.raises(GeometryError, match="Keep one"):
        read(f"{WALL}material: copper\nk: 1")


@pytest.mark.parametrize("form", ["materials: [{%s}]", "Materials: {%s}", "regions: [{%s}]"])
def test_released_spellings_keep_their_meaning(read, form):
    problem = read(WALL + form % f"{HALF}, k: 3, material: copper")
    assert [(region.k, region.name, region.material) for region in problem.regions] == [(3, "copper", "")]


def test_a_material_may_be_named_like_a_shape(read):
    assert read(f"{WALL}materials: {{poly: 0.3, box: {{k: 2}}}}\nmaterial: poly").k == 0.3


def test_python_arguments_follow_replace():
    region = Region(Rectangle(x=(1, 2), y=(0, 1)), material="wool")
    problem = Problem(OUTLINE, regions=[region], materials={"wool": {"k": 0.04}}, material="steel")
    assert (problem.k, problem.regions[0].k) == (50, 0.04)
    assert pickle.loads(pickle.dumps(problem)) == problem
    assert replace(problem, material="copper").k == 380
    assert replace(problem, materials={"wool": 0.03}).regions[0].k == 0.03
    changed = replace(problem, k=7, regions=[replace(problem.regions[0], k=1)])
    assert (changed.k, changed.material, changed.regions[0].k) == (7, "", 1)
    with pytest.raises(GeometryError, match="Keep one"):
        Problem(OUTLINE, k=2, material="steel")


def test_each_built_in_name_finds_its_own_row():
    names = {name: entry for entry in ENTRIES for name in (entry.name, *entry.spellings)}
    assert len({bare(name) for name in names}) == len(names)
    for name, entry in names.items():
        assert load({"outline": {"square": 1}, "material": name}).k == entry.k


def test_the_commands_name_materials_and_sources(run, tmp_path):
    text = f"{WALL}materials: {{wool: 0.03}}\nmaterial: copper\nregions: [{{{HALF}, material: wool}}]"
    (tmp_path / "wall.yaml").write_text(text)
    for command in ("solve", "check"):
        out = run(command, "wall.yaml").out
        assert "copper: k = 380 W/(m·K), built in, after EN 12524" in out
        assert "wool: k = 0.03 W/(m·K)\n" in out
    assert len(json.loads(run("materials", "--json").out)["materials"]) == len(ENTRIES) == 57
    status, _, err = run("materials", "coper")
    assert status == 2 and "'copper'" in err
