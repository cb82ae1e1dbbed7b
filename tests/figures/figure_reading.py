"""Read a finished figure back: its text as matplotlib measures it, and its pixels."""

import io

import numpy as np
import shapely
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text
from PIL import Image
from shapely import affinity

from fluxplot.drawing.saving import png_bytes
from fluxplot.drawing.settings import own_settings


def labels(figure):
    return [artist for artist in figure.artists if isinstance(artist, Text) and artist.get_text()]


def texts(figure):
    return [label.get_text().replace("\N{NO-BREAK SPACE}", " ") for label in labels(figure)]


def outlines(figure):
    """Round the letters of each label, in pixels, without the space for accents and tails."""
    renderer, found = FigureCanvasAgg(figure).get_renderer(), []
    with own_settings():
        for label in labels(figure):
            width = renderer.get_text_width_height_descent(label.get_text(), label.get_fontproperties(), False)[0]
            x, y = label.get_transform().transform(label.get_position())
            left = x - width / 2 * (label.get_horizontalalignment() == "center")
            box = shapely.box(left, y, left + width, y + 0.76 * label.get_fontsize() * figure.dpi / 72)
            found.append(affinity.rotate(box, label.get_rotation(), origin=(x, y)))
    return np.array(found)


def layout_faults(figure):
    boxes, words = outlines(figure), texts(figure)
    pairs = shapely.STRtree(boxes).query(boxes, "intersects").T
    outside = np.flatnonzero(~shapely.contains(shapely.box(*figure.bbox.extents), boxes))
    return [f"{words[a]!r} is on {words[b]!r}" for a, b in pairs if a < b] + [f"{words[n]!r} is cut" for n in outside]


def place_of(figure, text, axes):
    """The middle of the one label with this text in or by a drawing, in the file's coordinates."""
    middles = shapely.get_coordinates(shapely.centroid(outlines(figure)[np.array(texts(figure)) == text]))
    [middle] = [point for point in middles if axes.bbox.padded(12).contains(*point)]
    return axes.transData.inverted().transform(middle)


def pixels(figure):
    return np.asarray(Image.open(io.BytesIO(png_bytes(figure))).convert("RGB")).astype(int)


def color_at(figure, image, axes, point):
    x, y = axes.transData.transform(point) * image.shape[1] / figure.bbox.width
    return image[image.shape[0] - 1 - int(y), int(x)]
