from cmath import rect
from math import pi

import pytest

import fluxplot
from benchmarks.references import box, circle, patch, polygon, square


def regular(sides, radius, turn=0.0, center=0j, digits=17):
    corners = [center + rect(radius, turn + 2 * pi * n / sides) for n in range(sides)]
    return [[round(z.real, digits), round(z.imag, digits)] for z in corners]


def channel(**more):
    return {"outline": square(1, "cold"), "holes": [circle(0, 0, 0.2, "hot")], **more}


@pytest.mark.parametrize(
    ("geometry", "sections", "parallel"),
    [
        pytest.param(channel(), 8, 8, id="hole in a square"),
        pytest.param(channel(outline=circle(0, 0, 1, "cold")), 8, 8, id="a ring takes a 45° wedge"),
        pytest.param(channel(holes=[circle(0.1, 0.1, 0.2, "hot")]), 2, 2, id="on the diagonal"),
        pytest.param(channel(holes=[circle(0.1, 0.2, 0.2, "hot")]), 1, 1, id="none"),
        pytest.param(channel(outline={"polygon": regular(5, 1, 0.3), "boundary": "cold"}), 10, 10, id="pentagon"),
        pytest.param(
            {
                "outline": {"polygon": regular(6, 2, 1.1, 40 - 7j), "boundary": "cold"},
                "holes": [circle(40, -7, 1, "hot")],
            },
            12,
            12,
            id="turned and shifted",
        ),
        pytest.param(
            channel(outline=polygon([[-1, -1], [0.3, -1], [1, -1], [1, 1], [-1, 1]], "ccccc")),
            8,
            8,
            id="a needless point",
        ),
        pytest.param({"outline": box([0, 2], [0, 1], left="hot", right="cold")}, 4, 2, id="hot and cold swap"),
        pytest.param(channel(k=[2, 1]), 4, 4, id="the material has two mirrors"),
        pytest.param(channel(k=[2, 1], k_angle=10), 1, 1, id="the material has none"),
        pytest.param(channel(regions=[{**box([0.3, 1], [-1, 1]), "k": 2}]), 2, 2, id="a region"),
        pytest.param(
            channel(slits=[{"points": [[0.3, 0], [0.4, 0]], "boundary": "hot"}]), 2, 2, id="a slit on the mirror"
        ),
        pytest.param(channel(patches=[patch([0.5, -0.2], [0.5, 0.1], "insulated")]), 1, 1, id="a patch"),
        pytest.param(
            {
                "outline": box([0, 1], [0, 1]),
                "patches": [patch([0, 0], [0.4, 0], "hot"), patch([0.6, 1], [1, 1], "cold")],
            },
            1,
            1,
            id="rotation alone",
        ),
    ],
)
def test_mirrors_are_found_and_change_nothing(geometry, sections, parallel):
    reduced, whole = fluxplot.solve(geometry, 1e-8), fluxplot.solve(geometry, 1e-8, symmetry=False)
    assert (reduced.symmetry.sections, reduced.symmetry.parallel) == (sections, parallel)
    assert reduced.conductance == pytest.approx(whole.conductance, rel=1e-8)


def test_a_near_miss_is_solved_as_typed_with_a_warning():
    solution = fluxplot.solve(channel(outline={"polygon": regular(6, 1, digits=3), "boundary": "cold"}))
    assert solution.symmetry.sections == 4
    assert "misses being symmetric" in solution.warnings[0]


def test_mirrored_boundaries_keep_their_own_heat_rates():
    holes = [circle(-0.25, 0, 0.1, "west"), circle(0.25, 0, 0.1, "east")]
    solution = fluxplot.solve(channel(boundaries={"west": 1, "east": 1}, holes=holes))
    assert solution.heat_rates == pytest.approx({"west": solution.q / 2, "east": solution.q / 2, "cold": -solution.q})


def test_a_flux_of_zero_is_mirrored_as_insulation_is():
    geometry = {
        "outline": box([0, 2], [0, 1], left="hot", right="cold", top="idle"),
        "boundaries": {"idle": {"heat_flux": 0}},
    }
    solution = fluxplot.solve(geometry)
    assert solution.symmetry.sections == 4
    assert solution.conductance == pytest.approx(0.5)
