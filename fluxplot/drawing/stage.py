"""What all figures of a solved body have in common, before and after their own marks."""

from dataclasses import dataclass

from ..geometry.layers import MEAN_ISOTHERM
from . import key, marks
from .isotherms import draw_net
from .layout import Purpose, View, lay_out
from .panel import Panel
from .sheet import Sheet
from .subject import Subject
from .surfaces import draw_surfaces, label_surfaces, line_weight
from .wording import given_temperature


@dataclass(frozen=True)
class Stage:
    """Labels go on first, and lines last, so that the lines can leave gaps for them."""

    sheet: Sheet
    subject: Subject
    views: list[View]
    panels: list[Panel]

    @staticmethod
    def open(sheet: Sheet, subject: Subject, views: list[View]) -> "Stage":
        stage = Stage(sheet, subject, views, lay_out(sheet, views))
        stage.label()
        return stage

    @property
    def detailed(self) -> list[Panel]:
        """The panels that show the section's cells."""
        return [
            p
            for p, view in zip(self.panels, self.views, strict=True)
            if view.purpose is not Purpose.OVERVIEW
        ]

    def label(self) -> None:
        """Give the scales and surfaces the first choice of room."""
        whole = self.subject.reduction.whole
        for panel in self.panels:
            marks.add_axes(panel, whole.frame)
            marks.draw_scale(panel, whole.frame, self.subject.solution.units)
            marks.draw_clashes(panel, self.subject.clashes)
            if whole.axisymmetric:
                marks.keep_axis_clear(panel)
            label_surfaces(panel, self.subject.looks)
        if self.views[-1].purpose is Purpose.CLOSE_UP:
            marks.frame_close_up(*self.panels[-2:])

    def close(self) -> list[list[key.Entry]]:
        """Draw the lines. Returns the key to the surfaces, the guides and the materials."""
        subject = self.subject
        for view, panel in zip(self.views, self.panels, strict=True):
            self._draw_lines(view, panel)
        cuts = [
            marks.draw_open_sides(p, view.scene)
            for view, p in zip(self.views, self.panels, strict=True)
        ]
        surfaces = key.surface_entries(
            look for name, look in subject.looks.items() if name != MEAN_ISOTHERM
        )
        materials = {
            number: subject.reduction.whole.materials[number] for number in subject.materials
        }
        return [surfaces + self._guides(cuts[0]), key.material_entries(materials, self.sheet.style)]

    def _draw_lines(self, view: View, panel: Panel) -> None:
        subject, is_overview = self.subject, view.purpose is Purpose.OVERVIEW
        mirrors = marks.draw_mirrors(panel, subject.reduction) if view.is_body else None
        draw_net(panel, weight=0.7 if is_overview else 1.0, hidden=mirrors)
        weight = line_weight(panel) * (0.85 if is_overview else 1.0)
        marks.draw_materials(panel, subject.materials, weight)
        draw_surfaces(panel, subject.looks, weight)
        marks.draw_cuts(panel)
        if subject.reduction.whole.axisymmetric:
            marks.draw_axis(panel)
        if is_overview:
            marks.outline_section(panel, subject.section)

    def _guides(self, is_cut: bool) -> list[key.Entry]:
        subject, style, problem = self.subject, self.sheet.style, self.subject.solution.problem
        is_far = problem.axisymmetric and subject.reduction.whole.far_nodes
        far, unit = (
            subject.solution.temperatures.get(problem.far) if is_far else None,
            problem.temperature_units,
        )
        beyond = (
            "" if far is None else f", to {given_temperature(far, unit, subject.span)} far away"
        )
        entries = (
            (subject.reduction.sections > 1, key.line_entry("line of symmetry", style.mirror)),
            (problem.axisymmetric, key.line_entry("axis of revolution", style.axis)),
            (
                self.views[0].purpose is Purpose.OVERVIEW,
                key.Entry("the section", marks.section_sample),
            ),
            (is_cut, key.line_entry(f"the solid goes on{beyond}", style.open_side)),
            (len(subject.clashes), key.Entry("hot touches cold", marks.ring)),
        )
        return [entry for is_shown, entry in entries if is_shown]
