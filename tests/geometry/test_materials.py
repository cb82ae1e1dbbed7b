"""A material counts whole, with any property that it may gain, but without its name."""

from dataclasses import asdict, dataclass

import pytest

import fluxplot
from benchmarks.references import box, circle, square
from fluxplot.geometry import build
from fluxplot.geometry.reduction import reduce_body
from fluxplot.geometry.section import Material


@dataclass(frozen=True)
class Heated(Material):
    """A material with a property of which geometry knows nothing."""

    perfusion: float = 0.0


@pytest.fixture
def body_with(monkeypatch):
    """Builds a body with a generation for the outline's material and for each region's."""

    def body(geometry, generations):
        problem = fluxplot.load(geometry)
        plain = build.materials_of(problem)
        heated = [
            Heated(**asdict(material), perfusion=generation)
            for material, generation in zip(plain, generations, strict=True)
        ]
        with monkeypatch.context() as patched:
            patched.setattr(build, "materials_of", lambda _: heated)
            return build.build_body(problem)

    return body


def channel_between_strips(k, names=("", "")):
    strips = [box([-1, -0.3], [-1, 1]), box([0.3, 1], [-1, 1])]
    regions = [{**strip, "k": k} for strip in strips]
    for region, name in zip(regions, names, strict=True):
        if name:
            region["name"] = name
    return {"outline": square(1, "cold"), "holes": [circle(0, 0, 0.2, "hot")], "regions": regions}


def wall(**more):
    return {"outline": box([0, 2], [0, 1], left="hot", right="cold"), "k": 1, **more}


@pytest.mark.parametrize("k", [2, [2, 3]])
@pytest.mark.parametrize(("generations", "sections"), [((0, 5, 5), 4), ((0, 5, 0), 2)])
def test_a_heated_region_is_mirrored_only_onto_its_like(body_with, k, generations, sections):
    body = body_with(channel_between_strips(k), generations)
    assert reduce_body(body).sections == sections


@pytest.mark.parametrize(("generation", "swaps"), [(0, True), (5, False)])
def test_hot_and_cold_swap_only_in_a_solid_that_only_conducts(body_with, generation, swaps):
    assert reduce_body(body_with(wall(), [generation])).swaps == swaps


@pytest.mark.parametrize(("generation", "is_uniform", "edges"), [(0, True, 4), (5, False, 7)])
def test_a_heated_half_keeps_its_edges_and_is_not_uniform(body_with, generation, is_uniform, edges):
    halved = wall(regions=[{**box([0, 1], [0, 1]), "k": 1}])
    section = body_with(halved, [0, generation]).section
    assert section.is_uniform == is_uniform
    assert len(section.edges) == edges


def test_names_break_neither_symmetry_nor_uniformity():
    geometry = {**channel_between_strips(2, names=("west", "east")), "k": 2}
    body = build.build_body(fluxplot.load(geometry))
    assert reduce_body(body).sections == 4
    assert body.section.is_uniform
    assert [material.name for material in body.section.materials] == ["", "west", "east"]
