"""The bands of the colour maps, against the closed form for a pipe."""

import math

import numpy as np
import pytest

import fluxplot


def band_areas(drawing):
    """For each band of the key, its lower number and the area of all that reaches it."""
    for entry in drawing["key"][0][1:]:
        color = entry["sample"][0]["color"]
        fills = [m for m in drawing["marks"] if m["type"] == "fill" and m["color"] == color]
        rings = [np.reshape(line, (-1, 2)) @ [1, 1j] for fill in fills for line in fill["lines"]]
        area = sum((z[:-1].conj() * z[1:]).imag.sum() / 2 for z in rings)
        yield float(entry["text"].split()[0]), area


@pytest.mark.parametrize(
    "figure, radius",
    [
        ("temperature", lambda t: 20 / 2 ** (t / 100)),
        ("flux", lambda kilowatts: 300 / math.log(2) / max(kilowatts, 1e-9)),
    ],
)
def test_bands_lie_where_the_key_says(pipe, figure, radius):
    bands = list(band_areas(fluxplot.render(pipe).drawing(figure).to_dict()))
    assert len(bands) > 6
    for level, area in bands:
        assert area == pytest.approx(math.pi * (min(radius(level), 20) ** 2 - 100), abs=3)


def test_chosen_isotherms(pipe):
    marks = fluxplot.render(pipe, isotherms=[12.6]).drawing("temperature").to_dict()["marks"]
    texts = {mark.get("text") for mark in marks}
    assert "12.6" in texts and "50" not in texts
    with pytest.raises(fluxplot.GeometryError, match="between 0 °C and 100 °C"):
        fluxplot.render(pipe, isotherms=[120]).drawing("temperature")
