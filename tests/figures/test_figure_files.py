import io
import os
import subprocess
import sys
import warnings
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from figure_reading import pixels
from figure_sections import BLOCK, BOARD
from PIL import Image

import fluxplot
from fluxplot.drawing import save_figure

SUFFIXES = "png", "svg", "pdf"


def saved(folder):
    plot = fluxplot.render(BLOCK, 4, tol=1e-3)
    for suffix in SUFFIXES:
        plot.save(folder / f"block.{suffix}")
    return [(folder / f"block.{suffix}").read_bytes() for suffix in SUFFIXES]


def test_another_process_on_another_day_writes_the_same_bytes_without_pyplot(tmp_path):
    script = f"""
import sys, fluxplot
plot = fluxplot.render({BLOCK!r}, 4, tol=1e-3)
for suffix in {SUFFIXES!r}:
    plot.save("other." + suffix)
assert "matplotlib.pyplot" not in sys.modules
"""
    settings = os.environ | {"SOURCE_DATE_EPOCH": "86400", "PYTHONHASHSEED": "7"}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=settings, check=True)
    assert saved(tmp_path) == [(tmp_path / f"other.{suffix}").read_bytes() for suffix in SUFFIXES]


def test_a_users_settings_neither_spoil_the_figure_nor_change(tmp_path):
    plain = saved(tmp_path)
    wild = {
        "text.usetex": True,
        "font.family": "serif",
        "font.size": 30,
        "savefig.bbox": "tight",
        "savefig.facecolor": "black",
        "figure.autolayout": True,
        "patch.antialiased": False,
        "path.sketch": (1, 100, 2),
    }
    with matplotlib.rc_context(wild):
        before = dict(dict.items(matplotlib.rcParams))  # a plain look-up would choose a backend
        assert saved(tmp_path) == plain
        assert dict(dict.items(matplotlib.rcParams)) == before


def test_users_text_stays_text(tmp_path):
    title, probe = r"$5 or $\frac{6 <b>&amp; 熱", "$x_1$"
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        plot = fluxplot.render(BLOCK | {"title": title, "probes": {probe: [0.3, 0.1]}}, 4, tol=1e-3)
        for suffix in SUFFIXES:
            plot.save(tmp_path / f"text.{suffix}")
    shown = [text.text for text in ElementTree.parse(tmp_path / "text.svg").iterfind(".//{*}text")]
    assert title in shown
    assert any(text.startswith(f"{probe}: ") for text in shown)


@pytest.mark.parametrize(("section", "kind"), [(BOARD, "plot"), (BLOCK, "plot"), (BLOCK, "squares"), (BLOCK, "map")])
def test_the_print_style_is_grey(section, kind):
    image = pixels(fluxplot.render(section, tol=1e-3, style="print").figures[kind])
    assert np.ptp(image, axis=2).max() == 0
    assert image.min() == 0


def test_a_figure_shows_itself_in_a_notebook():
    figure = fluxplot.render(BLOCK, 4, tol=1e-3).figure
    assert Image.open(io.BytesIO(figure._repr_png_())).format == "PNG"


def test_an_interrupted_save_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def interrupted(file, **options):
        file.write_text("<svg")
        raise KeyboardInterrupt

    figure, path = fluxplot.render(BLOCK, 4, tol=1e-3).figure, tmp_path / "block.svg"
    path.write_text("old")
    monkeypatch.setattr(figure, "savefig", interrupted)
    with pytest.raises(KeyboardInterrupt):
        save_figure(figure, path)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "old"
