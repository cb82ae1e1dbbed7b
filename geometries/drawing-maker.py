"""Draws the DXF files and the picture that the drawing-*.yaml files read.

Run it as: python geometries/drawing-maker.py
"""

from pathlib import Path

import ezdxf
from PIL import Image, ImageDraw

FOLDER = Path(__file__).parent


def blade() -> None:
    ezdxf.options.write_fixed_meta_data_for_testing = (
        True  # no dates, so the file changes only when the drawing does
    )
    document = ezdxf.new("R2000", units=ezdxf.units.MM)
    space = document.modelspace()
    gas, air = ({"layer": document.layers.add(name).dxf.name} for name in ("GAS", "AIR"))
    skin = [
        (60, -12),
        (52, 2),
        (41, 17),
        (24, 22),
        (9, 19),
        (0, 9),
        (0, 0),
        (7, -3),
        (17, 1),
        (31, 3),
        (46, -3),
    ]
    space.add_open_spline([*skin, (58, -13)], dxfattribs=gas)
    space.add_lwpolyline([(58, -13, 1), (60, -12, 0)], "xyb", dxfattribs=gas)
    space.add_circle((8, 6.5), 3.5, dxfattribs=air)
    space.add_lwpolyline(
        [(19, 7.5, 0), (28, 8.5, 1), (27.25, 15.25, 0), (18.25, 14.25, 1)],
        "xyb",
        close=True,
        dxfattribs=air,
    )
    space.add_ellipse((40.5, 7), (4, -3), 0.5, dxfattribs=air)
    space.add_text("SECTION A-A", height=2).set_placement((0, -12))
    document.saveas(FOLDER / "drawing-blade.dxf")


def balcony() -> None:
    """A closed loop for each piece of material, and lines over the two surfaces."""
    ezdxf.options.write_fixed_meta_data_for_testing = True
    document = ezdxf.new("R2000", units=ezdxf.units.MM)
    space = document.modelspace()
    for name in ("BRICK", "WOOL", "SLAB", "INSIDE", "OUTSIDE"):
        document.layers.add(name)

    def draw(layer: str, *points: tuple[int, int], close: bool = False) -> None:
        space.add_lwpolyline(points, close=close, dxfattribs={"layer": layer})

    for floor, cut in ((200, 1200), (0, -1000)):  # the storey above, and the one below
        draw("BRICK", (0, floor), (240, floor), (240, cut), (0, cut), close=True)
        draw("WOOL", (240, floor), (380, floor), (380, cut), (240, cut), close=True)
        draw("INSIDE", (-1000, floor), (0, floor), (0, cut))
    balcony = [(380, 0), (1500, 0), (1500, 160), (380, 160), (380, 200)]
    draw("SLAB", (-1000, 0), *balcony, (-1000, 200), close=True)
    draw("OUTSIDE", (380, -1000), *balcony, (380, 1200))
    document.saveas(FOLDER / "drawing-balcony.dxf")


def kiln() -> None:
    """Painted large and scaled down, which smooths its edges as a paint program would."""
    fine = 8
    image = Image.new("RGB", (600 * fine, 450 * fine), "royalblue")
    pen = ImageDraw.Draw(image)

    def box(left: int, top: int, right: int, bottom: int) -> tuple[int, int, int, int]:
        return left * fine, top * fine, right * fine - 1, bottom * fine - 1

    pen.rounded_rectangle(
        box(50, 50, 550, 400), 90 * fine, "gray", corners=(True, True, False, False)
    )
    pen.ellipse(box(160, 130, 440, 410), "red")
    pen.rectangle(box(160, 270, 440, 400), "red")
    pen.rectangle(box(0, 400, 600, 450), "white")
    image.reduce(fine).save(FOLDER / "drawing-kiln.png", optimize=True)


if __name__ == "__main__":
    blade()
    balcony()
    kiln()
