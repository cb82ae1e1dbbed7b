"""A flux plot in the user's own Axes, and as JSON."""

import cmath
import io
import json
from functools import cache

import matplotlib
import numpy as np
import pytest
from figure_sections import BLOCK, BOARD, GROUND, SECTIONS, SLAB, disc
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import same_color
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

import fluxplot
from fluxplot.drawing.style import STYLES
from fluxplot.reading.examples import bundled

ISOTHERM = STYLES["color"].isotherm
TURN = cmath.rect(1, 0.5)
CORNERS = [7 - 3j + TURN * z for z in (0, 4, 4 + 2.5j, 2.5j)]
TURNED_SLAB = SLAB | {
    "outline": {
        "polygon": [[z.real, z.imag] for z in CORNERS],
        "boundary": ["insulated", "cold", "insulated", "hot"],
    }
}
PIPE_IN_MM = {
    "units": "mm",
    "boundaries": {"hot": 100, "cold": 0},
    "outline": disc(300, -120, 80, "cold"),
    "holes": [disc(300, -120, 20, "hot")],
}
FOCUS = (1 - 0.25**2) ** 0.5  # the depth of the line source that stands for GROUND's pipe
# Each section with its exact temperature, as a share of the whole difference.
EXACT = {
    "turned slab": (TURNED_SLAB, lambda z: 1 - ((z - CORNERS[0]) / TURN).real / 4),
    "pipe in mm": (PIPE_IN_MM, lambda z: np.log(40 / abs(z - (300 - 120j))) / np.log(4)),
    "ground": (GROUND, lambda z: np.log(abs((z - 1j * FOCUS) / (z + 1j * FOCUS))) / np.arccosh(4)),
}


@cache
def block():
    return fluxplot.render(BLOCK, 6)


def new_axes(inches=(6, 5)):
    figure = Figure(figsize=inches)
    FigureCanvasAgg(figure)
    return figure.subplots()


def pixels(ax):
    ax.figure.canvas.draw()
    return np.array(ax.figure.canvas.buffer_rgba())[::-1, :, :3]


def isotherm_points_in(ax):
    """Where the isotherms land on the canvas, in the Axes' data coordinates."""
    lines = [patch for patch in ax.patches if same_color(patch.get_edgecolor(), ISOTHERM.color)]
    on_canvas = np.vstack([line.get_transform().transform(line.get_path().vertices) for line in lines])
    return ax.transData.inverted().transform(on_canvas) @ [1, 1j]


def isotherm_points_of(drawing):
    strokes = [mark for mark in drawing["marks"] if mark["type"] == "stroke"]
    lines = [line for mark in strokes if mark["color"] == ISOTHERM.color for line in mark["lines"]]
    return np.concatenate(lines).reshape(-1, 2) @ [1, 1j]


def assert_are_the_isotherms(increments, count):
    assert increments == pytest.approx(increments.round(), abs=0.01)
    assert set(increments.round()) == set(range(1, count))


@pytest.mark.parametrize("figure", ["plot", "squares", "map"])
@pytest.mark.parametrize("name", EXACT)
def test_isotherms_lie_where_the_exact_ones_do(name, figure):
    section, share = EXACT[name]
    plot = fluxplot.render(section, 5)
    ax = new_axes()
    assert plot.draw(ax, figure) is ax
    assert_are_the_isotherms(5 * share(isotherm_points_in(ax)), 5)
    assert_are_the_isotherms(5 * share(isotherm_points_of(plot.drawing(figure).to_dict())), 5)


def test_the_whole_body_is_shown_at_true_aspect():
    plot = fluxplot.render(PIPE_IN_MM, 4)
    ax = plot.draw(new_axes())
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    assert 240 < left < 260 and 340 < right < 360
    assert -180 < bottom < -160 and -80 < top < -60
    assert ax.get_aspect() == 1
    offsets = isotherm_points_in(ax) - (300 - 120j)
    assert set(np.floor(np.angle(offsets) / (np.pi / 2))) >= {-2, -1, 0, 1}
    assert plot.drawing().to_dict()["window"] == pytest.approx([260, -160, 340, -80], abs=0.01)


def test_what_the_user_adds_lies_on_top_even_if_it_came_first():
    ax = new_axes()
    ax.add_patch(Rectangle((-0.5, -0.5), 1, 1, color="#00ff00"))
    picture = pixels(block().draw(ax))
    (left, bottom), (right, top) = ax.transData.transform([(-0.49, -0.49), (0.49, 0.49)]).astype(int)
    assert (picture[bottom:top, left:right] == (0, 255, 0)).all()


def test_nothing_spills_from_the_axes_when_the_user_zooms_in():
    ax = block().draw(new_axes())
    ax.set(xlim=(0.1, 0.3), ylim=(0.1, 0.3))
    ax.set_axis_off()
    picture = pixels(ax)
    left, bottom, right, top = ax.bbox.padded(2).extents.astype(int)
    assert (picture[bottom:top, left:right] < 255).any()
    picture[bottom:top, left:right] = 255
    assert (picture == 255).all()


def test_there_is_no_title_key_or_caption():
    ax = fluxplot.render(BLOCK | {"title": "My block"}, 6).draw(new_axes())
    texts = [text.get_text() for text in ax.texts]
    assert {"75 °C", "25 °C", "50"} <= set(texts)
    assert max(map(len, texts)) <= len("75 °C")
    assert ax.figure.axes == [ax]
    assert not (ax.get_title() or ax.get_legend() or ax.figure.texts or ax.figure.artists)


def test_the_users_settings_are_left_alone():
    with matplotlib.rc_context({"font.size": 23, "hatch.linewidth": 3, "svg.fonttype": "path"}):
        before = dict(dict.items(matplotlib.rcParams))
        ax = fluxplot.render(BOARD).draw(new_axes())
        assert dict(dict.items(matplotlib.rcParams)) == before
        assert type(matplotlib.rcParams) is matplotlib.RcParams
        assert ax.text(0, 0, "mine").get_fontsize() == 23


@pytest.mark.parametrize("inches", [(0.3, 0.3), (12, 0.6), (20, 20)])
def test_axes_of_any_size_can_be_drawn_in_and_saved(inches):
    ax = block().draw(new_axes(inches))
    ax.figure.savefig(io.BytesIO(), format="pdf")
    assert ax.get_xlim()[0] < -0.5 < 0.5 < ax.get_xlim()[1]


@pytest.mark.parametrize("wrong", [None, "plot.png", Figure(), Figure().subplots(2, 2)], ids=type)
def test_only_one_axes_will_do(wrong):
    with pytest.raises(fluxplot.GeometryError, match="Give one matplotlib Axes"):
        block().draw(wrong)


def test_a_figure_that_cannot_be_drawn_leaves_the_axes_empty():
    ax = new_axes()
    with pytest.raises(fluxplot.GeometryError, match="squares"):
        block().draw(ax, "sqares")
    with pytest.raises(fluxplot.GeometryError, match="no conformal map"):
        fluxplot.render(BOARD).draw(ax, "map")
    assert not ax.patches and not ax.texts


@pytest.mark.parametrize("name", SECTIONS)
def test_a_drawing_is_plain_json(name):
    plot = fluxplot.render(SECTIONS[name])
    for figure in plot.figures:
        drawing = plot.drawing(figure).to_dict()
        assert json.loads(json.dumps(drawing, allow_nan=False)) == drawing
        depths = [mark["depth"] for mark in drawing["marks"]]
        assert depths and depths == sorted(depths)


@pytest.mark.parametrize("path", bundled(), ids=lambda path: path.stem)
def test_a_bundled_drawing_takes_tens_of_kilobytes(path):
    drawing = fluxplot.render(path).drawing().to_dict()
    assert len(json.dumps(drawing, allow_nan=False, separators=(",", ":"))) < 100_000


def test_a_drawing_has_its_key_and_caption_as_data():
    drawing = block().drawing().to_dict()
    assert drawing["key"][0][0]["text"] == "isotherms, 8.33 °C apart"
    assert "Converged" in [row["label"] for row in drawing["caption"]]


def test_a_solution_is_not_solved_again(monkeypatch):
    solution = fluxplot.solve(BLOCK)
    monkeypatch.setattr("fluxplot.results.solution.analyse", lambda *_: pytest.fail("solved again"))
    plot = fluxplot.render(solution, increments=7)
    plot.draw(new_axes())
    assert plot.solution is solution
    assert plot.N == 7
    with pytest.raises(fluxplot.GeometryError, match="not solved again"):
        fluxplot.render(solution, parameters={"D": 0.5})


@pytest.mark.parametrize("call", [fluxplot.solve, fluxplot.render])
def test_parameters_replace_those_of_the_file(call, pipe):
    exact = 2 * np.pi * 2 / np.log(50 / 5)
    assert call(pipe, parameters={"r": 5, "R": "5 cm"}).S == pytest.approx(exact, rel=1e-6)
    with pytest.raises(fluxplot.GeometryError, match="radius"):
        call(pipe, parameters={"radius": 5})


def test_edges_that_run_far_beyond_the_net_do_not_shrink_it_to_a_speck():
    strips = {
        "outline": {"rectangle": {"x": [-np.inf, np.inf], "y": [-np.inf, np.inf]}},
        "slits": [
            {"points": [[-1, 0], [1, 0]], "boundary": "hot"},
            {"points": [[1.5, 0], [2e5, 0]], "boundary": "cold"},
            {"points": [[-2e5, 0], [-1.5, 0]], "boundary": "cold"},
        ],
    }
    left, _, right, _ = fluxplot.render(strips).drawing().to_dict()["window"]
    assert -10 < left < -1.5 and 1.5 < right < 10
