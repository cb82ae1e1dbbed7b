"""What all figures of a solved body have in common, before and after their own marks."""

from ...geometry.layers import MEAN_ISOTHERM
from ..numbers import degrees
from . import key, marks
from .isotherms import draw_net
from .layout import View, lay_out
from .panel import Panel
from .sheet import Sheet
from .subject import Subject
from .surfaces import draw_surfaces, label_surfaces


def open_panels(sheet: Sheet, subject: Subject, views: list[View]) -> list[Panel]:
    """Lay the views out, and give their scales and surfaces the first choice of room."""
    panels = lay_out(sheet, views)
    for panel in panels:
        open_panel(panel, subject)
    return panels


def open_panel(panel: Panel, subject: Subject) -> None:
    whole = subject.solution._analysis.reduction.whole
    marks.add_axes(panel, whole.frame)
    marks.draw_scale(panel, whole.frame, subject.solution.units)
    if whole.axisymmetric:
        marks.keep_axis_clear(panel)
    label_surfaces(panel, subject.looks)


def finish_panels(panels: list[Panel], subject: Subject) -> bool:
    """Draw the lines, now that the labels stand. Says whether the solid goes on beyond a window."""
    reduction = subject.solution._analysis.reduction
    for panel in panels:
        is_overview = panel is not panels[-1]
        draw_net(panel, weight=0.7 if is_overview else 1.0)
        marks.draw_materials(panel, subject.materials, weight=0.7 if is_overview else 1.0)
        draw_surfaces(panel, subject.looks, weight=0.85 if is_overview else 1.0)
        marks.draw_cuts(panel)
        if reduction.whole.axisymmetric:
            marks.draw_axis(panel)
        if is_overview:
            marks.draw_mirrors(panel, reduction)
            marks.outline_section(panel, subject.section)
    return any([marks.draw_open_sides(panel) for panel in panels])  # noqa: C419


def surface_key(subject: Subject) -> list[key.Entry]:
    return key.surface_entries(look for name, look in subject.looks.items() if name != MEAN_ISOTHERM)


def body_entries(subject: Subject, sheet: Sheet, is_cut: bool) -> list[key.Entry]:
    whole, style, problem = subject.solution._analysis.reduction.whole, sheet.style, subject.solution.problem
    entries = []
    if subject.solution.symmetry.sections > 1:
        entries.append(key.line_entry("line of symmetry", style.mirror))
    if whole.axisymmetric:
        entries.append(key.line_entry("axis of revolution", style.axis))
    if is_cut:
        far = subject.solution.temperatures.get(problem.far) if whole.axisymmetric else None
        beyond = "" if far is None else f", to {degrees(far, problem.temperature_units)} far away"
        entries.append(key.line_entry(f"the solid goes on{beyond}", style.open_side))
    return entries + key.material_entries({number: whole.materials[number] for number in subject.materials}, style)
