"""Seepage in reports, design questions and figures."""

from pathlib import Path

import numpy as np
import pytest
import shapely
from pytest import approx
from soil_sections import cofferdam, drain, flat_dam, permeameter, sheet_pile, well

import fluxplot
from benchmarks.references import look_up
from benchmarks.seepage_references import SEEPAGE
from fluxplot.drawing.body.solved_body import SolvedBody
from fluxplot.drawing.figures import full_drawing
from fluxplot.drawing.marks import Label
from fluxplot.drawing.planar import moved
from fluxplot.reading.examples import find_example
from fluxplot.reports.headline import headline_of


def scene_of(section):
    """The scene, and a function that takes its shapes to the file's coordinates."""
    solution = fluxplot.solve(section, 1e-4)
    body = SolvedBody(solution, solution.net())
    return body.scene, lambda shapes: moved(shapes, body.frame.to_file)


def drawn(section):
    solution = fluxplot.solve(section)
    return full_drawing("plot", solution, solution.net(), solution.problem.plot.style)


def texts_of(drawing):
    labels = [mark.text for panel in drawing.panels for mark in panel.marks if isinstance(mark, Label)]
    return labels + [entry.text for group in drawing.key for entry in group]


@pytest.mark.parametrize("known", SEEPAGE, ids=lambda known: known.name)
def test_the_table_of_validation(known):
    report = fluxplot.solve(known.geometry).to_dict()
    for key, truth in known.values.items():
        assert look_up(report, key) == approx(truth, rel=1e-6 if key == "seepage.flow" else 1e-4)


def test_a_pile_is_driven_to_a_wanted_exit_gradient(run):
    status, out, _ = run("solve", str(find_example("sheet-pile")), "--find", "d", "--target", "exit_gradient=0.25")
    assert status == 0
    assert "d = 6.712" in out  # π·6 / (40·K·sin(πd/20)) = 0.25


def test_a_sweep_lists_the_exit_gradient_and_the_uplift(run):
    status, out, _ = run("sweep", str(find_example("seepage-dam")), "--vary", "toe=2:4:2", "--tol", "1e-3")
    assert status == 0 and "Exit gradient" in out and "Uplift on apron" in out
    heading = Path("seepage-dam.csv").read_text(encoding="utf-8").splitlines()[0]
    assert "seepage.exit_gradient" in heading and "seepage.uplift.base" in heading


def test_the_headline_has_the_flow_the_gradient_and_the_uplift():
    found = headline_of(fluxplot.solve(flat_dam()))
    assert found.label == "Flow" and found.text.endswith("m³/day per metre")
    assert "exit gradient i is infinite, at (12, 0)" in found.details
    assert "uplift on base: U = 294.3 kN/m" in found.details


@pytest.mark.parametrize("style", ["color", "print"])
def test_the_dam_has_its_diagram_with_values_and_its_exit_gradient(style):
    section = flat_dam(left=5, right=1, probes={"P": [9, -3]}, plot={"style": style})
    texts = texts_of(drawn(section))
    wanted = {"49.0 kPa", "9.8 kPa", "base: U = 353.2 kN/m", "exit gradient i is infinite", "piezometer"}
    assert wanted | {"water level"} <= set(texts)


@pytest.mark.parametrize(
    ("section", "levels"),
    [
        (sheet_pile(), [0, 5]),
        (flat_dam(left=1, right=5), [1, 5]),
        (cofferdam(), [-3, 4]),
        (well(), [12, 16]),
        (drain(), [1]),  # the drain runs full
        (permeameter(2.6, 2.2), [2.2, 2.6]),
        (sheet_pile(4000, 10000, "5 m", units="mm"), [0, 5000]),
    ],
)
def test_water_stands_at_each_head_and_never_in_the_soil(section, levels):
    scene, in_file = scene_of(section)
    surfaces = np.concatenate([water.surface for water in scene.waters])
    heights = np.unique(shapely.bounds(in_file(surfaces))[:, 1].round(6))
    assert heights == approx(levels)
    for water in scene.waters:
        assert shapely.intersection(water.area, scene.site.shown.solid).area < 1e-9


def test_a_cofferdam_has_two_walls_and_the_river_goes_on():
    scene, in_file = scene_of(cofferdam())
    assert set(shapely.bounds(in_file(scene.piles))[:, 0].round(3)) == {-5, 5}
    assert not len(scene.rims)


def test_the_dam_stands_on_its_base_and_the_tailwater_covers_the_apron():
    scene, in_file = scene_of(find_example("seepage-dam"))
    [structure] = scene.structures
    assert in_file(structure.area).contains(shapely.MultiPoint([(1, 7), (7, -0.5), (20, 0.1)]))
    assert any(in_file(water.area).contains(shapely.Point(20, 1.4)) for water in scene.waters)


def test_water_that_would_dwarf_the_soil_is_said_not_to_be_to_scale():
    assert "water level, not to scale" in texts_of(drawn(sheet_pile(upstream=200)))
