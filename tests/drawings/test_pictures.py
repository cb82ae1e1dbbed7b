"""Pictures of shapes whose S is known."""

import math

import numpy as np
import pytest
import shapely
from painting import BLUE, COLORS, GRAY, RED, WHITE, disk, paint
from PIL import Image, ImageFilter
from shapely import affinity, box

import fluxplot
from fluxplot.problem import Circle
from fluxplot.reading.pictures.adjusting import adjust
from fluxplot.reading.pictures.joints import FittedSide
from fluxplot.reading.traced.pieces import Piece

# Table 4.1, case 7: diameters 0.8 and 0.3, with their axes 0.12 apart.
ECCENTRIC = [(disk(0.5, 0.5, 0.4), GRAY), (disk(0.572, 0.596, 0.15), RED)]
ECCENTRIC_S = 2 * math.pi / math.acosh((0.8**2 + 0.3**2 - 4 * 0.12**2) / (2 * 0.8 * 0.3))


def trace(image, path, colors=COLORS, **options):
    image.save(path, **options)
    return fluxplot.load({"drawing": {"file": path, "width": 1, "colors": colors}})


def shape_factor(problem):
    return fluxplot.solve(problem, tol=1e-4).S


def specked(image):
    random, pixels = np.random.default_rng(1), np.array(image)
    for n, (row, column) in enumerate(random.integers(0, image.width, (400, 2))):
        pixels[row : row + 1 + n % 3, column : column + 1 + n % 3] = [RED, BLUE, GRAY, WHITE, (0, 0, 0)][n % 5]
    return Image.fromarray((pixels + random.normal(0, 6, pixels.shape)).clip(0, 255).astype(np.uint8))


FORMS = {
    "smooth.png": lambda: paint(ECCENTRIC),
    "stairs.bmp": lambda: paint(ECCENTRIC, samples=1),
    "blurred.png": lambda: paint(ECCENTRIC).filter(ImageFilter.GaussianBlur(1.2)),
    "palette.png": lambda: paint(ECCENTRIC).quantize(16),
    "ordinary.jpg": lambda: paint(ECCENTRIC),
    "rough.jpg": lambda: paint(ECCENTRIC),
    "print.jpg": lambda: paint(ECCENTRIC).convert("CMYK"),
    "specked.png": lambda: specked(paint(ECCENTRIC)),
}


@pytest.mark.parametrize("name", FORMS)
def test_eccentric_cylinders(tmp_path, name):
    problem = trace(FORMS[name](), tmp_path / name, quality=30 if "rough" in name else 75)
    assert shape_factor(problem) == pytest.approx(ECCENTRIC_S, rel=2e-3 if "rough" in name else 1e-3)
    assert name == "specked.png" or all(isinstance(shape, Circle) for shape in (problem.outline, *problem.holes))


def test_the_report_gives_the_pixel_and_what_the_bounds_hold_for(tmp_path):
    report = " ".join(trace(paint(ECCENTRIC, size=200), tmp_path / "a.png").remarks)
    assert "0.8 × 0.8 m, with 1 hole" in report
    assert "200 × 200 pixels, each 0.005 m" in report
    assert "bounds hold for the traced shape" in report


@pytest.mark.parametrize("samples", [1, 4])
@pytest.mark.parametrize("angle", [0, 3, 33])
def test_a_turned_wall_keeps_its_four_corners(tmp_path, angle, samples):
    parts = [(box(0.1, 0.2, 0.5, 0.8), RED), (box(0.5, 0.2, 0.9, 0.8), BLUE)]
    parts += [(box(0.2, 0.2, 0.8, 0.8), WHITE), (box(0.2, 0.3, 0.8, 0.7), GRAY)]
    image = paint([(affinity.rotate(area, angle, (0.5, 0.5)), color) for area, color in parts], WHITE, samples=samples)
    problem = trace(image, tmp_path / "a.png", COLORS | {"white": "insulated"})
    assert [step.through for step in problem.outline.steps] == [None] * 4
    assert shape_factor(problem) == pytest.approx(0.4 / 0.6, rel=3e-3)


def test_a_symmetric_picture_gives_a_symmetric_section(tmp_path):
    layers = [
        (box(0.2, 0.3, 0.8, 0.7).buffer(0.1, 64), GRAY),
        (shapely.LineString([(0.4, 0.5), (0.6, 0.5)]).buffer(0.08, 64), RED),
    ]
    solution = fluxplot.solve(trace(paint(layers), tmp_path / "a.png"), tol=1e-3)
    assert solution.to_dict()["symmetry"]["sections"] == 4


def test_what_is_transparent_is_empty_whatever_colour_it_hides(tmp_path):
    image = paint([(area, (*color, 255)) for area, color in ECCENTRIC], (*GRAY, 0))
    image.save(tmp_path / "a.png")
    drawing = {"file": tmp_path / "a.png", "width": 1, "colors": {"gray": "solid", "red": "hot"}, "outer": "cold"}
    assert shape_factor(fluxplot.load({"drawing": drawing})) == pytest.approx(ECCENTRIC_S, rel=3e-3)


def test_sixteen_bit_grey(tmp_path):
    grey = paint([(ECCENTRIC[0][0], (128,) * 3), (ECCENTRIC[1][0], (0, 0, 0))], WHITE).convert("L")
    image = Image.fromarray(np.array(grey).astype(np.uint16) * 257)
    problem = trace(image, tmp_path / "a.png", {"gray": "solid", "black": "hot", "#ffffff": "cold"})
    assert shape_factor(problem) == pytest.approx(ECCENTRIC_S, rel=3e-3)


def test_a_photograph_is_turned_as_its_exif_says(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6  # to be shown a quarter turn clockwise
    [hole] = trace(paint(ECCENTRIC).rotate(90), tmp_path / "a.jpg", exif=exif).holes
    assert hole.center == pytest.approx((0.572, 0.596), abs=1e-3)


@pytest.mark.parametrize("name", ["a.png", "a.jpg"])
def test_black_outlines_go_to_the_nearest_listed_colour(tmp_path, name):
    solid = ECCENTRIC[0][0] - ECCENTRIC[1][0]
    problem = trace(paint([*ECCENTRIC, (solid - solid.buffer(-0.007), (0, 0, 0))]), tmp_path / name)
    assert "Black lines are taken as 'gray'" in problem.warnings[0]
    assert shape_factor(problem) == pytest.approx(ECCENTRIC_S, rel=3e-3)


def test_a_colour_that_is_not_listed_is_a_warning(tmp_path):
    problem = trace(paint([*ECCENTRIC, (disk(0.3, 0.4, 0.05), (0, 255, 0))]), tmp_path / "a.png")
    assert "#00ff00 covers" in problem.warnings[0]


NOISE = np.random.default_rng(0).integers(0, 256, (700, 700, 3), dtype=np.uint8)
FAULTS = {
    "50 megapixels": lambda: Image.new("1", (7100, 7100)),
    "No area has the solid's colour": lambda: paint([(disk(0.5, 0.5, 0.2), RED)]),
    "separate shapes": lambda: paint([(disk(x, 0.5, 0.2), GRAY) for x in (0.25, 0.75)]),
    "too intricate": lambda: Image.fromarray(NOISE),
    "only 3 × 3 pixels": lambda: Image.new("RGB", (3, 3), GRAY),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_what_is_not_a_section_is_refused(tmp_path, cause):
    with pytest.raises(fluxplot.GeometryError, match=cause):
        trace(FAULTS[cause](), tmp_path / "a.png")


@pytest.mark.parametrize("kept", [0, 20, 2000])
def test_a_damaged_picture_is_refused(tmp_path, kept):
    path = tmp_path / "a.png"
    paint(ECCENTRIC).save(path)
    path.write_bytes(path.read_bytes()[:kept])
    with pytest.raises(fluxplot.GeometryError, match="damaged"):
        fluxplot.load({"drawing": {"file": path, "width": 1, "colors": COLORS}})


@pytest.mark.filterwarnings("error")
def test_sides_of_no_length_divide_nothing_by_zero():
    """Round a blot in a damaged JPEG, two arcs may meet twice at one point."""
    joint, blot = 9 + 64j, 4 * np.exp(1j * np.linspace(0, 6, 20))
    sides = [FittedSide(Piece(joint, joint, math.pi), joint + blot + shift) for shift in (-4, 4)]
    assert len(adjust(sides, 1.5)) == 2
