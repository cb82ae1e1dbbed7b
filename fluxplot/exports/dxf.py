"""The outline and the net as a DXF drawing, for CAD."""

import cmath
import math
from pathlib import Path

import shapely
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from ..arrays import Points, dot
from ..drawing.body.solved_body import SolvedBody
from ..drawing.body.wording import isotherm_text
from ..drawing.planar import Geometry, line_parts, points_of, polylines_of, size_of, strings, xy
from ..files import replacing
from ..geometry.curves import Arc, Box, Curve
from ..geometry.frame import Frame
from ..geometry.layers import AXIS, grown
from ..geometry.routes import edges_within
from ..geometry.section import VOID, Edge
from ..reading.dxf.dxf_file import UNITS_BY_CODE
from ..words import number_of

_WHITE, _RED, _BLUE, _MAGENTA, _GREY = 7, 1, 5, 6, 8  # AutoCAD's colour numbers
_LETTER_HEIGHT = 0.012  # of the window's diagonal
_FINEST = 1e-6  # of that diagonal: how far a line of the net may be moved to save points
_HAIR = 1e-9


def write_dxf(body: SolvedBody, path: Path) -> str:
    """Write the whole body, or a window on an unbounded one. Returns words for what it holds."""
    whole = body.reduction.whole
    words = body.words
    window = body.window if whole.far_nodes else shapely.bounds(body.whole.solid)
    left, bottom, right, top = window
    window = (max(left, 0.0) if body.is_revolved else left, bottom, right, top)
    codes = {unit: code for code, unit in UNITS_BY_CODE.items()}
    document = new(units=codes[body.solution.units])
    sheet = _Sheet(document.modelspace(), whole.frame, window)

    reach = 1 + max(map(abs, (*window, *whole.features)))
    for edge in edges_within(whole, (-reach, -reach, reach, reach)):
        sheet.add_curve(edge.curve, *_layer_of(edge))
    isotherms = f"{words.equipotential}s"
    for level, lines in body.whole.isotherms.items():
        shown = sheet.add_lines(lines, isotherms, _RED)
        if len(shown):
            text = isotherm_text(level, body.temperature_step).replace("−", "-")
            sheet.add_label(text, shown[shapely.length(shown).argmax()], "labels")
    sheet.add_lines(body.whole.adiabats, words.keys.flow_lines, _BLUE)
    sheet.frame_the_view()

    with replacing(path) as temporary:
        document.saveas(temporary)
    return f"{number_of(body.net.N, words.increment)}, on the layers {', '.join(sheet.layers)}"


def _layer_of(edge: Edge) -> tuple[str, int]:
    """The name and colour of an edge's layer."""
    if edge.contact:
        return "joints", _MAGENTA
    if edge.boundary is None:
        return "interfaces", _GREY
    if edge.boundary == AXIS:
        return "axis", _GREY
    return ("outline" if edge.right == VOID else "slits"), _WHITE


class _Sheet:
    """Takes local curves and lines, and draws what is in the window, in the file's coordinates."""

    def __init__(self, space: Modelspace, frame: Frame, window: Box) -> None:
        self.layers: list[str] = []
        self._space = space
        self._frame = frame
        self._window = window
        self._diagonal = abs(size_of(window))
        # The window is that of the drawn chords, and an arc bulges a little beyond them.
        self._roomy = shapely.box(*grown(window, 1e-3 * self._diagonal))

    def add_curve(self, curve: Curve, layer: str, color: int) -> None:
        """An exact line, arc or ellipse. One that the window cuts becomes a polyline."""
        if not self._roomy.covers(shapely.box(*curve.box).boundary):
            self.add_lines(strings([curve.sample(0.25)]), layer, color)
        elif isinstance(curve, Arc):
            self._add_arc(curve if curve.sweep > 0 else curve.reversed(), self._on(layer, color))
        else:
            start, end = map(self._frame.point, (curve.start, curve.end))
            self._space.add_line(start, end, dxfattribs=self._on(layer, color))

    def add_lines(self, lines: Geometry, layer: str, color: int) -> Geometry:
        """Draw line strings as polylines. Returns their parts in the window."""
        shown = line_parts(shapely.clip_by_rect(lines, *grown(self._window, _HAIR)))
        shown = shown[shapely.length(shown) > 10 * _HAIR]
        if len(shown):
            for line in polylines_of(shapely.simplify(shown, _FINEST * self._diagonal)):
                self._space.add_lwpolyline(self._points(line), dxfattribs=self._on(layer, color))
        return shown

    def add_label(self, text: str, line: shapely.LineString, layer: str) -> None:
        [middle] = self._points(points_of(line.interpolate(0.5, normalized=True)))
        height = _LETTER_HEIGHT * self._diagonal * self._frame.scale
        label = self._space.add_text(text, height=height, dxfattribs=self._on(layer, _RED))
        label.set_placement(middle, align=TextEntityAlignment.MIDDLE_CENTER)

    def frame_the_view(self) -> None:
        """Make the drawing open with the window in view."""
        left, bottom, right, top = self._window
        middle = self._frame.point(complex(left + right, bottom + top) / 2)
        self._space.doc.set_modelspace_vport(self._diagonal * self._frame.scale, middle)

    def _add_arc(self, arc: Arc, attributes: dict[str, str]) -> None:
        """`arc` runs anticlockwise."""
        center = self._frame.point(arc.center)
        # The longest radius is at the parameter `turn`, and the shortest a right angle on.
        turn = math.atan2(2 * dot(arc.u, arc.v), abs(arc.u) ** 2 - abs(arc.v) ** 2) / 2
        major = (arc.u * math.cos(turn) + arc.v * math.sin(turn)) * self._frame.scale
        minor = (arc.v * math.cos(turn) - arc.u * math.sin(turn)) * self._frame.scale
        start = 0.0 if arc.is_closed else arc.angle - turn
        if arc.is_circular and arc.is_closed:
            self._space.add_circle(center, abs(major), dxfattribs=attributes)
            return
        if arc.is_circular:
            first = math.degrees(start + cmath.phase(major))
            last = first + math.degrees(arc.sweep)
            self._space.add_arc(center, abs(major), first % 360, last % 360, dxfattribs=attributes)
            return
        self._space.add_ellipse(
            center,
            major_axis=(major.real, major.imag),
            ratio=min(1.0, abs(minor) / abs(major)),
            start_param=start % math.tau,
            end_param=math.tau if arc.is_closed else (start + arc.sweep) % math.tau,
            dxfattribs=attributes,
        )

    def _on(self, layer: str, color: int) -> dict[str, str]:
        """The attributes of an entity on a layer, which is made on first use."""
        if layer not in self.layers:
            self.layers.append(layer)
            self._space.doc.layers.add(layer, color=color)
        return {"layer": layer}

    def _points(self, z: Points) -> list[list[float]]:
        return xy(self._frame.to_file(z)).tolist()
