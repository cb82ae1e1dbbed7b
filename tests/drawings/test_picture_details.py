"""What is thin, small or of an odd colour in a picture is traced, or else named in a warning."""

import math
import warnings

import numpy as np
import pytest
from painting import BLUE, GRAY, RED, WHITE, disk, paint
from PIL import Image, ImageDraw, ImageFilter, ImageOps
from shapely import LineString, affinity, box

import fluxplot
from fluxplot.reading.pictures.picture import open_picture

SIZE = 200
PIXEL = 1 / SIZE
BLACK, GREEN, LIGHT = (0, 0, 0), (0, 128, 0), (211, 211, 211)
COLORS = {"gray": "solid", "red": "hot", "blue": "cold"}
FACES = [(box(0, 0, 0.05, 1), RED), (box(0.95, 0, 1, 1), BLUE)]
WALL = {"rectangle": {"x": [0.05, 0.95], "y": [0, 1]}, "boundary": {"left": "hot", "right": "cold"}}


@pytest.fixture
def read(tmp_path):
    def read(image, colors=COLORS, quality=None, **keys):
        path = tmp_path / ("a.jpg" if quality else "a.png")
        image.save(path, **({"quality": quality} if quality else {}))
        return fluxplot.load({"drawing": {"file": path, "width": 1, "colors": colors, **keys}})

    return read


def wall(*layers, samples=8):
    return paint([*FACES, *layers], GRAY, SIZE, samples)


def stroke(ends, pixels):
    return LineString(ends).buffer(pixels * PIXEL / 2, cap_style="flat")


def shape_factor(source):
    return fluxplot.solve(source, tol=1e-3).S


LINES = {
    "level wire": ([(0.5, 0.5), (0.8, 0.5)], "hot"),
    "diagonal wire": ([(0.5, 0.3), (0.8, 0.6)], "hot"),
    "fin": ([(0.05, 0.4), (0.6, 0.5)], "hot"),
    "upright gap": ([(0.5, 0.2), (0.5, 0.8)], "insulated"),
    "slanting gap": ([(0.3, 0.2), (0.7, 0.8)], "insulated"),
    "saw cut": ([(0.45, 0), (0.55, 0.7)], "insulated"),
}


@pytest.mark.parametrize("form", ["stairs", "smooth", "faint", "jpeg"])
@pytest.mark.parametrize("name", LINES)
def test_a_line_one_pixel_wide_acts_as_a_slit(read, name, form):
    ends, boundary = LINES[name]
    color = RED if boundary == "hot" else WHITE
    if form == "stairs":
        image = wall()
        ImageDraw.Draw(image).line([(x * SIZE, (1 - y) * SIZE) for x, y in ends], color)
    else:
        image = wall((stroke(ends, 0.7 if form == "faint" else 1), color))
    colors = COLORS | ({"white": "insulated"} if color == WHITE else {})
    problem = read(image, colors, 90 if form == "jpeg" else None)
    typed = {"outline": WALL, "slits": [{"points": ends, "boundary": boundary}]}
    assert shape_factor(problem) == pytest.approx(shape_factor(typed), rel=0.04)
    assert not problem.warnings


@pytest.mark.parametrize("radius", [1, 1.5, 2.2])
def test_a_wire_of_a_few_pixels_is_a_hole(read, radius):
    problem = read(wall((disk(0.701, 0.502, radius * PIXEL), RED)))
    wire = {"circle": {"center": [0.701, 0.502], "radius": radius * PIXEL}, "boundary": "hot"}
    assert shape_factor(problem) == pytest.approx(shape_factor({"outline": WALL, "holes": [wire]}), rel=0.01)
    assert "(0.7, 0.5) is only a few pixels across" in problem.warnings[0]


def test_a_row_of_wires_is_not_dirt(read):
    wires = [(box(0.7, y, 0.71, y + 0.01), RED) for y in np.arange(0.05, 1, 0.05)]
    assert len(read(wall(*wires)).holes) == 19


def test_one_pixel_counts_if_its_colour_is_nowhere_else(read):
    image = paint([(disk(0.5, 0.5, 0.4), GRAY), (box(0.5, 0.5, 0.505, 0.505), (255, 0, 0))], BLUE, SIZE)
    # A square of side a has the capacity of a circle of radius 0.5902 a.
    assert shape_factor(read(image)) == pytest.approx(2 * math.pi / math.log(0.4 / (0.5902 * PIXEL)), rel=2e-3)


def test_a_small_heater_on_an_edge_is_kept(read):
    heater = box(0.7, 0, 0.72, 0.01)
    notch = {"rectangle": {"x": [0.7, 0.72], "y": [-1, 0.01]}, "boundary": "hot"}
    typed = {"outline": WALL, "holes": [notch]}
    problem = read(wall((heater, RED)))
    assert shape_factor(problem) == pytest.approx(shape_factor(typed), rel=2e-3)
    assert "only a few pixels across" in problem.warnings[0]


THREAD = [(box(0.3, 0.2, 0.7, 1), BLUE), (stroke([(0.2, 0.4), (0.8, 0.9)], 0.8), GRAY)]
LOSSES = {
    "1 speck of 'red' as dirt: at (0.7, 0.5)": [(box(0.7, 0.5, 0.705, 0.505), RED)],
    "is taken as solid: at (0.7, 0.5)": [(stroke([(0.7025, 0.3), (0.7025, 0.7)], 0.3), RED)],
    "#008000 is taken as solid": [(box(0.7, 0.2, 0.71, 0.8), GREEN)],
    "too thin to trace": THREAD,
    "#a2aca0 covers about 30% of the picture, and is taken as 'gray'": [(box(0.3, 0, 0.6, 1), (162, 172, 160))],
    "is taken as 'red'": [(box(0, 0, 0.05, 0.5), (255, 110, 0))],
}


@pytest.mark.parametrize("message", LOSSES)
def test_what_is_lost_is_a_warning(read, message):
    [warning] = read(wall(*LOSSES[message])).warnings
    assert message in warning


def test_a_line_of_another_colour_does_not_pass_for_a_boundary_unsaid(read):
    image = paint([*FACES, (box(0.7, 0.2, 0.715, 0.8), GREEN)], WHITE, SIZE)
    [warning] = read(image, {"white": "solid", "red": "hot", "blue": "cold"}).warnings
    assert "#008000 is taken as the nearest listed" in warning


def test_the_colour_that_jpeg_smears_over_an_edge_is_no_third_boundary(read):
    image = paint([(box(0, 0, 0.05, 1), (255, 0, 0)), (box(0.95, 0, 1, 1), BLACK)], LIGHT, 240)
    problem = read(image, {"lightgray": "solid", "red": "hot", "black": "cold", "white": "insulated"}, 90)
    assert shape_factor(problem) == pytest.approx(1 / 0.9, rel=3e-3)


def shaded(image):
    light = np.linspace(0.85, 1, image.height)[:, None, None]
    return Image.fromarray((np.array(image) * light).astype(np.uint8))


ORDINARY = {
    "shaded": lambda image: (shaded(image), None),
    "smooth": lambda image: (image, None),
    "shrunk": lambda image: (image.resize((170, 170), Image.Resampling.LANCZOS), None),
    "enlarged": lambda image: (image.resize((500, 500), Image.Resampling.BICUBIC), None),
    "blurred": lambda image: (image.filter(ImageFilter.GaussianBlur(2)), None),
    "palette": lambda image: (image.quantize(16), None),
    "jpeg": lambda image: (image, 75),
    "rough jpeg": lambda image: (image, 40),
}


@pytest.mark.parametrize("form", ORDINARY)
@pytest.mark.parametrize(("solid", "cold"), [("gray", "blue"), ("lightgray", "black")])
def test_an_ordinary_picture_has_no_warning(read, form, solid, cold):
    painted = {"gray": GRAY, "blue": BLUE, "lightgray": LIGHT, "black": BLACK}
    layers = [
        (affinity.rotate(box(0, 0, 1, 0.3), 8), WHITE),
        (disk(0.5, 0.55, 0.4), painted[solid]),
        (affinity.rotate(box(0.45, 0.5, 0.7, 0.7), 25), RED),
    ]
    image, quality = ORDINARY[form](paint(layers, painted[cold]))
    problem = read(image, {solid: "solid", "red": "hot", cold: "cold", "white": "insulated"}, quality)
    assert not problem.warnings
    assert len(problem.holes) == 1


def tube(x, radius, bore):
    return [(disk(x, 0.5, radius + 0.02), BLUE), (disk(x, 0.5, radius), WHITE), (disk(x, 0.5, bore), RED)]


SHEET = [*tube(0.3, 0.25, 0.1), *tube(0.8, 0.15, 0.05), (box(0.1, 0.05, 0.5, 0.1), BLACK)]
ON_WHITE = {"white": "solid", "red": "hot", "blue": "cold"}


@pytest.mark.parametrize(("at", "ratio"), [([0.3, 0.7], 2.5), ([0.9, 0.5], 3)])
def test_at_picks_one_part_and_leaves_out_the_margin_and_what_is_written_there(read, at, ratio):
    problem = read(paint(SHEET, WHITE, 400), ON_WHITE, at=at)
    assert shape_factor(problem) == pytest.approx(2 * math.pi / math.log(ratio), rel=2e-3)
    assert not problem.warnings


@pytest.mark.parametrize(("at", "cause"), [([0.3, 0.5], "the picture is 'red'"), ([30, 70], "outside the picture")])
def test_at_must_lie_in_the_solid(read, at, cause):
    with pytest.raises(fluxplot.GeometryError, match=cause):
        read(paint(SHEET, WHITE), ON_WHITE, at=at)


@pytest.mark.parametrize("name", ["a.jpg", "a.png"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_every_orientation_is_turned_as_pillow_turns_it(tmp_path, name, orientation):
    exif = Image.Exif()
    exif.endian = "<>"[orientation % 2]
    exif[0x010F] = "maker"
    exif[0x0112] = orientation
    paint([(box(0, 0, 0.3, 0.6), RED)], size=20).save(tmp_path / name, exif=exif)
    with Image.open(tmp_path / name) as image:
        assert open_picture(tmp_path / name).tobytes() == ImageOps.exif_transpose(image).tobytes()


def test_damaged_exif_needs_no_warnings_filter(tmp_path, monkeypatch):
    wall().save(tmp_path / "a.jpg", exif=b"Exif\0\0MM\0*\0\0\0\x08\0\x09cut short")
    with warnings.catch_warnings(action="error"), monkeypatch.context() as patch:
        patch.delattr(warnings, "catch_warnings")
        assert open_picture(tmp_path / "a.jpg").size == (SIZE, SIZE)
