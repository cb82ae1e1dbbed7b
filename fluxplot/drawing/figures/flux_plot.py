"""The flux plot, its thumbnail, and the body with chosen isotherms."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from ...arrays import Reals
from ...errors import GeometryError
from ...net.isotherms import trace_isotherms
from ...net.net import Net, section_net_of
from ...net.unfold import unfold_isotherms
from ...net.walk import Lattice, divisions_for
from ...reports.caption_rows import result_rows
from ...reports.numbers import degrees, prefixed
from ...results.solution import Solution, workings_of
from ...words import temperature_unit
from .. import key, marks
from ..caption import write_caption, write_title
from ..cells import paint_cells
from ..isotherms import draw_net, fill_bands, label_isotherms
from ..lanes import draw_arrows, number_lanes
from ..layout import View
from ..panel import Panel
from ..probes import draw_probes
from ..saving import own_settings
from ..scene import Scene, section_scene
from ..shapes import box_round, size_of, within
from ..sheet import Sheet
from ..stage import Stage
from ..style import STYLES
from ..subject import Subject
from ..surfaces import draw_surfaces, line_weight

_THUMBNAIL = 216 + 162j  # points


@own_settings()
def draw_plot(solution: Solution, net: Net, style: str = "color") -> Figure:
    subject, sheet = Subject(solution, net), Sheet(STYLES[style])
    write_title(sheet, solution.title)
    stage, cells, bounds = (
        Stage.open(sheet, subject, subject.views),
        subject.cells,
        _band_bounds(subject),
    )
    readings = draw_probes(stage.panels, subject)
    for panel in stage.detailed:
        number_lanes(panel, cells)
        label_isotherms(panel, bounds[1] - bounds[0])
        draw_arrows(panel, cells)
        paint_cells(panel, cells.rings[cells.in_part_lane], sheet.style.part_lane)
    for panel in stage.panels:
        fill_bands(panel, subject.temperature, bounds)
    key.draw_key(sheet, _net_entries(subject, sheet), *stage.close())
    write_caption(sheet, [*result_rows(solution, net), *readings])
    return sheet.finish()


@own_settings()
def draw_thumbnail(solution: Solution, net: Net) -> Figure:
    """The whole body, without any text."""
    subject, sheet = Subject(solution, net), Sheet(STYLES["color"], _THUMBNAIL.real)
    size, room = size_of(subject.window), _THUMBNAIL - (16 + 16j)
    half, middle = (
        size * min(room.real / size.real, room.imag / size.imag) / 2,
        _THUMBNAIL.conjugate() / 2,
    )
    place = box_round(np.array([middle - half, middle + half]))
    panel = Panel(sheet, subject.whole, subject.window, place, place)
    fill_bands(panel, subject.temperature, _band_bounds(subject))
    draw_net(panel, weight=0.65)
    marks.draw_materials(panel, [], weight=0.6)
    draw_surfaces(panel, subject.looks, weight=0.75 * line_weight(panel))
    return sheet.finish(_THUMBNAIL.imag)


@own_settings()
def draw_isotherms(solution: Solution, temperatures: Sequence[float]) -> Figure:
    """The whole body, with just these isotherms."""
    subject, sheet = (
        Subject(solution, solution.net()),
        Sheet(STYLES[solution.problem.plot.style], 480),
    )
    levels, (coldest, hottest), unit = (
        sorted(set(temperatures)),
        subject.span,
        solution.temperature_units,
    )
    for level in levels:
        if not coldest < level < hottest:
            raise GeometryError(
                f"There is no isotherm at {degrees(level, unit)}. "
                f"Choose temperatures between {degrees(coldest, unit)} and {degrees(hottest, unit)}."
            )
    write_title(sheet, solution.title)
    stage = Stage.open(
        sheet, subject, [View(_with_isotherms(subject, levels), subject.window, is_body=True)]
    )
    label_isotherms(stage.panels[0], 1e-4 * (hottest - coldest), size=9.5)
    fill_bands(stage.panels[0], subject.temperature, np.array([coldest, *levels, hottest]))
    key.draw_key(
        sheet,
        [key.line_entry(f"isotherms, in {temperature_unit(unit)}", sheet.style.isotherm)],
        *stage.close(),
    )
    return sheet.finish()


def _with_isotherms(subject: Subject, levels: list[float]) -> Scene:
    analysis, scale = workings_of(subject.solution).analysis, section_net_of(subject.net).scale
    reduction = analysis.reduction
    lattice = Lattice(analysis.fields, divisions_for(analysis.fields, scale.step, scale.lane))
    lines = []
    for level in levels:
        # Across a mirror that swaps hot and cold, a cool isotherm is the image of a warm one.
        is_image = reduction.swaps and level < sum(subject.span) / 2
        own = sum(subject.span) - level if is_image else level
        if reduction.swaps and np.isclose(own - subject.span[0], subject.span[1] - own, atol=0):
            lines += [(level, line) for _, line in unfold_isotherms(reduction, [], 2)]
            continue
        traced = trace_isotherms(
            lattice, np.array([analysis.units.rise(own) + 1.1e-9 * scale.step])
        )
        lines += [
            (level, line)
            for side, line in unfold_isotherms(reduction, traced, 1)
            if side == is_image
        ]
    scene = section_scene(reduction.whole).with_net(lines, [])
    return scene.revolved() if reduction.whole.axisymmetric else scene


def _band_bounds(subject: Subject) -> Reals:
    return np.linspace(*subject.span, subject.net.N + 1)


def _net_entries(subject: Subject, sheet: Sheet) -> list[key.Entry]:
    facts, unit = subject.net.to_dict(), subject.solution.temperature_units
    step = degrees(float(f"{facts['temperature_step']:.3g}"), unit)
    entries = [
        key.line_entry(f"isotherms, {step} apart", sheet.style.isotherm),
        key.line_entry(
            f"adiabats, {prefixed(facts['lane_heat'], 'W', 3)} in each lane",
            sheet.style.adiabat,
            True,
        ),
    ]
    has_part = within(subject.window, subject.cells.rings[subject.cells.in_part_lane]).any()
    return entries + [
        key.fill_entry("part of a lane, with its measured share", sheet.style.part_lane)
    ] * bool(has_part)
