"""Pictures in atlc's colours, against the closed forms of transmission lines."""

import math

import numpy as np
import pytest
from PIL import Image
from scipy.special import ellipk

from fluxplot import GeometryError, load, solve
from fluxplot.problem import stated_of
from fluxplot.vocabulary import VACUUM_PERMITTIVITY

RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
PTFE, AIR, DUROID, OWN = (0x82, 0x35, 0xEF), (255, 0xCA, 0xCA), (0xDC,) * 3, (0x8B, 0x8D, 0xFF)


@pytest.fixture
def read(tmp_path):
    def read(pixels, colors=None, **keys):
        path = tmp_path / "line.bmp"
        Image.fromarray(pixels).save(path)
        drawing = {"file": str(path), "width": "10 mm"} | ({"colors": colors} if colors else {})
        return load({"physics": "electrostatic", "drawing": drawing, **keys})

    return read


def rings(*layers, outside=GREEN):
    """Disks of (radius, colour), from the outside in."""
    radii = np.hypot(*(np.indices((210, 210)) - 104.5))
    pixels = np.full((210, 210, 3), outside, dtype=np.uint8)
    for radius, color in layers:
        pixels[radii < radius] = color
    return pixels


def box(rows, columns):
    """Vacuum within a ground that is one pixel wide."""
    pixels = np.full((rows + 2, columns + 2, 3), GREEN, dtype=np.uint8)
    pixels[1:-1, 1:-1] = WHITE
    return pixels


def capacitance(problem):
    """Per length, in units of ε₀."""
    return solve(problem, 1e-3).conductance / VACUUM_PERMITTIVITY


@pytest.mark.parametrize(("color", "permittivity"), [(WHITE, 1), (PTFE, 2.1), (DUROID, 10.2)])
def test_a_coaxial_line(read, color, permittivity):
    problem = read(rings((100, color), (30, RED)))
    assert problem.warnings == ()
    exact = 2 * math.pi * permittivity / math.log(100 / 30)
    assert capacitance(problem) == pytest.approx(exact, rel=3e-3)


@pytest.mark.parametrize(("color", "permittivity"), [(DUROID, 10.2), (AIR, 1.0006), (OWN, 4)])
def test_two_dielectrics_in_series(read, color, permittivity):
    colors = {"#8b8dff": {"permittivity": 4}} if color == OWN else None
    problem = read(rings((100, WHITE), (60, color), (30, RED)), colors)
    assert problem.warnings == ()
    assert [stated_of(region).value for region in problem.regions] == [permittivity]
    exact = 2 * math.pi / (math.log(2) / permittivity + math.log(100 / 60))
    assert capacitance(problem) == pytest.approx(exact, rel=5e-3)


def test_what_a_conductor_shields_is_left_out(read):
    tubes = rings((100, GREEN), (90, WHITE), (30, RED), (20, WHITE), outside=WHITE)
    assert capacitance(read(tubes)) == pytest.approx(2 * math.pi / math.log(3), rel=3e-3)


@pytest.mark.parametrize("thickness", [1, 3])
def test_a_stripline_in_a_thin_border(read, thickness):
    pixels = box(100 + thickness, 500)
    pixels[51 : 51 + thickness, 191:311] = RED
    problem = read(pixels)
    assert problem.warnings == ()
    # Cohn's wide strip: two parallel plates, and four fringes.
    x = 1 / (1 - thickness / (100 + thickness))
    fringe = (2 * x * math.log(x + 1) - (x - 1) * math.log(x * x - 1)) / math.pi
    assert capacitance(problem) == pytest.approx(4 * (120 / 100 + fringe), rel=5e-3)


def test_a_microstrip_in_a_thin_border(read):
    """With the strip on the midplane of its box, the two dielectrics simply average."""
    pixels = box(201, 800)
    pixels[101:-1, 1:-1] = PTFE
    pixels[101, 341:461] = RED
    problem = read(pixels)
    assert problem.warnings == ()
    modulus = math.tanh(math.pi * 120 / (2 * 201))
    thin_strip = 4 * ellipk(modulus**2) / ellipk(1 - modulus**2)
    assert 1 < capacitance(problem) / (thin_strip * (1 + 2.1) / 2) < 1.025  # it is a pixel thick


@pytest.mark.parametrize(("height", "width", "gap"), [(20, 40, None), (3, 6, None), (20, 30, 3)])
def test_a_strip_on_its_substrate_is_as_if_typed(read, height, width, gap):
    """A pixel's slip of the interface would change these by several per cent."""
    pixels = box(60, 100)
    pixels[-1 - height : -1, 1:-1] = PTFE
    strips = [(30, 30 + width, RED, 1)]
    if gap:
        strips += [(0, 30 - gap, GREEN, 0), (30 + width + gap, 102, GREEN, 0)]
    for left, right, color, _ in strips:
        pixels[-2 - height, left:right] = color
    top = 1 + height
    typed = {
        "physics": "electrostatic",
        "outline": {"rectangle": {"x": [1, 101], "y": [1, 61]}, "boundary": 0},
        "holes": [{"rectangle": {"x": [a, b], "y": [top, top + 1]}, "boundary": v} for a, b, _, v in strips],
        "regions": [{"rectangle": {"x": [0, 102], "y": [0, top]}, "permittivity": 2.1}],
    }
    assert capacitance(read(pixels)) == pytest.approx(capacitance(load(typed)), rel=1e-3)


def test_blue_is_negative_and_the_file_overrides(read):
    pixels = box(60, 200)
    pixels[28:34, 60:90] = RED
    pixels[28:34, 112:142] = BLUE
    problem = read(pixels, {"green": "shield"}, boundaries={"live": "5 V", "shield": 0})
    assert "shield" in repr(problem.outline)
    levels = [problem.boundaries[name].temperature for name in ("live", "negative")]
    assert (levels, problem.warnings) == ([5, -1], ())


def test_an_unknown_colour_is_refused(read):
    with pytest.raises(GeometryError, match=r'"#8b8dff": \{permittivity'):
        read(rings((100, WHITE), (60, OWN), (30, RED)))


def test_a_number_after_a_colour_is_a_voltage_with_a_warning(read):
    problem = read(rings((100, WHITE), (30, OWN)), {"#8b8dff": 1.9})
    assert "conductor at 1.9 V" in problem.warnings[0]
