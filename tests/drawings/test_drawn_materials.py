"""Materials from layers and colours, against closed forms and the same sections typed."""

import math

import pytest
import shapely
from drafting import box, lines, sheet
from painting import BLUE, RED, WHITE, disk, paint
from shapely import affinity

import fluxplot
from fluxplot import GeometryError

MATERIALS = {"a": 2.0, "b": 0.1, "c": 0.5}
LAYERS = {"A": "a", "B": "b", "C": "c"}
ENDS = {"HOT": "hot", "COLD": "cold"}
PAINTS = {"a": (150, 150, 150), "b": (240, 220, 90), "c": (60, 130, 70)}
COLORS = {"#969696": "a", "#f0dc5a": "b", "#3c8246": "c", "red": "hot", "blue": "cold"}


def conductance(problem):
    return fluxplot.solve(problem, tol=1e-5).conductance


def read(space, folder, layers, top=None, **drawing):
    space.doc.saveas(folder / "part.dxf")
    drawing = {"file": folder / "part.dxf", "layers": layers} | drawing
    return fluxplot.load({"materials": MATERIALS, "drawing": drawing} | (top or {}))


def polyline(space, points, layer):
    space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})


def loose(space, points, layer):
    lines(space, points, layer=layer)


def hatch(space, points, layer):
    space.add_hatch(dxfattribs={"layer": layer}).paths.add_polyline_path(points)


def hatch_and_line(space, points, layer):
    hatch(space, points, layer)
    polyline(space, points, "0")


def wall(parts, draw=polyline):
    """Parts that fill 100 × 40, between a hot line on the left and a cold one on the right."""
    space = sheet()
    for layer, points in parts:
        draw(space, points, layer)
    space.add_line((0, 0), (0, 40), dxfattribs={"layer": "HOT"})
    space.add_line((100, -5), (100, 45), dxfattribs={"layer": "COLD"})
    return space


def typed(parts, width=100, height=40):
    outline = {"rectangle": {"x": [0, width], "y": [0, height]}, "boundary": {"left": "hot", "right": "cold"}}
    regions = [{"polygon": points, "k": MATERIALS[name.lower()]} for name, points in parts]
    return conductance(fluxplot.load({"outline": outline, "regions": regions}))


JUNCTION = [
    ("A", box(0, 0, 30, 40)),
    ("B", box(30, 0, 100, 25)),
    ("C", box(30, 25, 70, 40)),
    ("A", box(70, 25, 100, 40)),
]


@pytest.mark.parametrize("draw", [polyline, loose, hatch, hatch_and_line])
def test_parts_that_share_edges(tmp_path, draw):
    problem = read(wall(JUNCTION, draw), tmp_path, LAYERS | ENDS)
    assert problem.warnings == ()
    assert {problem.material, *(region.material for region in problem.regions)} == {"a", "b", "c"}
    assert conductance(problem) == pytest.approx(typed(JUNCTION), rel=1e-4)


def test_the_innermost_loop_wins(tmp_path):
    parts = [
        ("A", box(0, 0, 100, 40)),
        ("B", box(20, 0, 80, 35)),
        ("A", box(40, 10, 60, 30)),
        ("C", box(45, 15, 55, 25)),
    ]
    problem = read(wall(parts[::-1]), tmp_path, LAYERS | ENDS)
    assert problem.warnings == ()
    assert conductance(problem) == pytest.approx(typed(parts), rel=1e-4)


def test_loops_that_cross_get_a_warning(tmp_path):
    parts = [("A", box(0, 0, 100, 40)), ("B", box(20, 5, 60, 25)), ("C", [(50, 10), (75, 20), (45, 35)])]
    problem = read(wall(parts), tmp_path, LAYERS | ENDS)
    assert ["overlap" in warning for warning in problem.warnings] == [True]
    assert conductance(problem) == pytest.approx(typed(parts), rel=1e-4)


@pytest.mark.parametrize(
    "circles",
    [
        {"A": [10, 20], "B": [20, 40]},
        {"A": [10, 20], "B": [40]},
        {"0": [10], "A": [20], "B": [40]},
        {"0": [10, 20, 40], "A": [20], "B": [40]},
    ],
)
def test_a_lagged_pipe(tmp_path, circles):
    space = sheet()
    for layer, radii in circles.items():
        for radius in radii:
            space.add_circle((7, 3), radius, dxfattribs={"layer": layer})
    problem = read(space, tmp_path, {"A": "a", "B": "b"}, outer="cold", holes="hot")
    assert problem.warnings == ()
    assert conductance(problem) == pytest.approx(2 * math.pi / (math.log(2) / 2 + math.log(2) / 0.1), rel=1e-5)


def test_a_hatch_keeps_off_its_islands(tmp_path):
    space = sheet()
    for layer, radii in {"A": (20, 10), "B": (40, 20)}.items():
        paths = space.add_hatch(dxfattribs={"layer": layer}).paths
        for radius in radii:
            paths.add_edge_path().add_arc((0, 0), radius)
    problem = read(space, tmp_path, {"A": "a", "B": "b"}, outer="cold", holes="hot")
    assert conductance(problem) == pytest.approx(2 * math.pi / (math.log(2) / 2 + math.log(2) / 0.1), rel=1e-5)


def test_a_loop_round_the_materials_is_of_the_top_level_k(tmp_path):
    parts = [("0", box(0, 0, 100, 40)), ("B", box(30, 0, 50, 40))]
    space = wall(parts)
    assert conductance(read(space, tmp_path, {"B": "b"} | ENDS, {"k": 4})) == pytest.approx(40 / (80 / 4 + 20 / 0.1))
    assert any("with no material" in warning for warning in read(space, tmp_path, {"B": "b"} | ENDS).warnings)


def test_a_crack_gets_a_warning_until_it_is_closed(tmp_path):
    parts = [("A", box(0, 0, 100, 10)), ("B", box(0, 10, 50, 40)), ("C", box(50.02, 10, 100, 40))]
    assert ["gap" in warning for warning in read(wall(parts), tmp_path, LAYERS | ENDS).warnings] == [True]
    closed = read(wall(parts), tmp_path, LAYERS | ENDS, gap=0.03)
    assert closed.warnings == ()
    assert conductance(closed) == pytest.approx(typed([*parts[:2], ("C", box(50, 10, 100, 40))]), rel=1e-3)


def test_at_picks_one_assembly(tmp_path):
    space = wall([*JUNCTION, ("B", box(200, 0, 400, 90))])
    with pytest.raises(GeometryError, match="separate shapes"):
        read(space, tmp_path, LAYERS | ENDS)
    assert conductance(read(space, tmp_path, LAYERS | ENDS, at=[5, 5])) == pytest.approx(typed(JUNCTION), rel=1e-4)


def test_faults_in_layers(tmp_path):
    with pytest.raises(GeometryError, match="both 'a' and 'b'"):
        read(wall([("A", box(0, 0, 100, 40)), ("B", box(0, 0, 100, 40))]), tmp_path, {"A": "a", "B": "b"})
    with pytest.raises(GeometryError, match="did you mean 'copper'"):
        read(wall(JUNCTION), tmp_path, {"A": "coper"})
    with pytest.raises(GeometryError, match="layer 'HOT'"):
        read(wall(JUNCTION), tmp_path, LAYERS | {"HOT": "a"})
    assert "no effect" in read(wall(JUNCTION), tmp_path, LAYERS | ENDS, {"k": 1}).warnings[0]


def test_a_boundary_wins_over_a_built_in_material(tmp_path):
    top = {"boundaries": {"steel": 1}}
    problem = read(wall([("A", box(0, 0, 100, 40))]), tmp_path, {"A": "a", "HOT": "steel", "COLD": "cold"}, top)
    assert conductance(problem) == pytest.approx(0.8)


def read_picture(picture, folder, colors, top=None, suffix="png"):
    picture.save(folder / f"part.{suffix}", quality=90)
    drawing = {"file": folder / f"part.{suffix}", "width": 1, "colors": colors}
    return fluxplot.load({"materials": MATERIALS, "drawing": drawing} | (top or {}))


@pytest.mark.parametrize(("angle", "suffix"), [(0, "png"), (17, "png"), (45, "png"), (30, "jpg")])
def test_colours_that_meet_at_junctions(tmp_path, angle, suffix):
    def placed(points):
        area = affinity.affine_transform(shapely.Polygon(points), [0.00703, 0, 0, 0.00703, 0.1511, 0.3607])
        return affinity.rotate(area, angle, origin=(0.5, 0.5))

    layers = [(placed(box(-12, 0, 1, 40)), RED), (placed(box(99, 0, 112, 40)), BLUE)]
    layers += [(placed(points), PAINTS[name.lower()]) for name, points in JUNCTION]
    problem = read_picture(paint(layers, WHITE, size=400), tmp_path, COLORS | {"white": "insulated"}, suffix=suffix)
    solution = fluxplot.solve(problem, tol=1e-4)
    assert not solution.warnings
    assert solution.conductance == pytest.approx(typed(JUNCTION), rel=0.01)


def test_rings_of_colour(tmp_path):
    rings = [(0.45, PAINTS["a"]), (0.3, PAINTS["b"]), (0.2, PAINTS["c"]), (0.1, RED)]
    picture = paint([(disk(0.5, 0.5, radius), color) for radius, color in rings])
    exact = 2 * math.pi / (math.log(1.5) / 2 + math.log(1.5) / 0.1 + math.log(2) / 0.5)
    assert conductance(read_picture(picture, tmp_path, COLORS)) == pytest.approx(exact, rel=0.003)
    with_solid = read_picture(picture, tmp_path, COLORS | {"#f0dc5a": "solid"}, {"k": 0.1})
    assert with_solid.warnings == ()
    assert conductance(with_solid) == pytest.approx(exact, rel=0.003)
