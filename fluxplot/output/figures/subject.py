"""A solution and its net, as the scenes and windows that its figures share."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Points, Reals
from ...geometry.curves import Box
from ...net.net import Net
from ...results.solution import Solution
from .cells import Cells, section_cells
from .layout import View
from .scene import Scene, section_scene
from .surfaces import Look, surface_looks
from .windows import body_window, trimmed


@dataclass(frozen=True)
class Subject:
    solution: Solution
    net: Net

    @cached_property
    def cells(self) -> Cells:
        return section_cells(self.net._section)

    @cached_property
    def whole(self) -> Scene:
        """A body of revolution is shown on both sides of its axis."""
        net, section = self.net, self.solution._analysis.reduction.whole
        isotherms = [(net._section.temperature(level), line) for level, line in net._whole_isotherms]
        adiabats = [section.frame.to_local(line @ [1, 1j]) for line in net.adiabats]
        scene = section_scene(section).with_net(isotherms, adiabats)
        return scene.revolved() if section.axisymmetric else scene

    @cached_property
    def section(self) -> Scene:
        traced = self.net._section
        isotherms = [(traced.temperature(level), line) for level, line in traced.isotherms]
        return section_scene(traced.analysis.reduction.section).with_net(isotherms, traced.adiabats)

    @cached_property
    def window(self) -> Box:
        whole = self.solution._analysis.reduction.whole
        return body_window(self.solution.problem, whole, self.whole, self.unfolded(self.cells.middles))

    @cached_property
    def section_view(self) -> View | None:
        """None if the section is the whole body, or lies outside the window."""
        reduction = self.solution._analysis.reduction
        if reduction.sections == 1 and not reduction.whole.axisymmetric:
            return None
        heading = f"The section: 1/{reduction.sections} of it" if reduction.sections > 1 else "The section"
        window = trimmed(self.window, self.section)
        return View(self.section, window, heading) if window else None

    @property
    def views(self) -> list[View]:
        if self.section_view is None:
            return [View(self.whole, self.window)]
        heading = "A cut through the axis" if self.solution.problem.axisymmetric else "The whole body"
        return [View(self.whole, self.window, heading), self.section_view]

    @property
    def span(self) -> tuple[float, float]:
        """The coldest and hottest temperatures."""
        return self.net._section.temperature(0), self.net._section.temperature(self.net.N)

    @cached_property
    def looks(self) -> dict[str, Look]:
        return surface_looks(self.solution, self.span)

    @cached_property
    def materials(self) -> list[int]:
        """Those in use, starting with the one in which cells are square."""
        used = self.solution._analysis.reduction.whole.materials_in_use
        return sorted(used, key=lambda number: number != self.net._section.scale.material)

    def unfolded(self, z: Points) -> Points:
        """The images of the section's points, all over the whole body's scene."""
        reduction = self.solution._analysis.reduction
        z = np.concatenate([copy.place(z) for copy in reduction.copies])
        return np.concatenate([z, -z.conj()]) if reduction.whole.axisymmetric else z

    def temperature(self, z: Points) -> Reals:
        """At local points of the whole body's scene."""
        whole = self.solution._analysis.reduction.whole
        z = abs(z.real) + 1j * z.imag if whole.axisymmetric else z
        return self.solution._field.temperature(whole.frame.to_file(z), 1e-3)
