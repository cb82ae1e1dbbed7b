"""A solution and its net, as the scenes and windows that its figures share."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from ..arrays import Points, Reals
from ..geometry.curves import Box
from ..geometry.reduction import Copy, Reduction
from ..net.net import Net, section_net_of
from ..problem.conditions import is_symmetry
from ..results.solution import Solution, workings_of
from .cells import Cells, section_cells
from .close_up import close_up_window
from .layout import Purpose, View, arrange
from .looks import Look, surface_looks
from .scene import Scene, section_scene
from .shapes import moved, size_of
from .windows import body_window, trimmed

_FINE_ARCS = 0.25  # degrees to a link, in a close-up


@dataclass(frozen=True)
class Subject:
    solution: Solution
    net: Net

    @property
    def reduction(self) -> Reduction:
        return workings_of(self.solution).analysis.reduction

    @cached_property
    def whole(self) -> Scene:
        """A body of revolution is shown on both sides of its axis."""
        net, section = self.net, self.reduction.whole
        isotherms = [
            (section_net_of(net).temperature(level), line) for level, line in net._whole_isotherms
        ]
        adiabats = [section.frame.to_local(line @ [1, 1j]) for line in net.adiabats]
        scene = section_scene(section).with_net(isotherms, adiabats)
        return scene.revolved() if section.axisymmetric else scene

    @cached_property
    def section(self) -> Scene:
        return self._section_scene()

    @cached_property
    def cells(self) -> Cells:
        """Those of `section`."""
        cells = section_cells(self.net)
        return replace(cells, sides=self.copy.place(cells.sides))

    @cached_property
    def copy(self) -> Copy:
        """The image of the minimal section that is shown: the first, unless a user's window holds more of another."""
        copies = [copy for copy in self.reduction.copies if not copy.swapped]
        if not self.solution.problem.plot.window:
            return copies[0]
        solid, window = section_scene(self.reduction.section).solid, shapely.box(*self.window)
        areas = [
            shapely.intersection(shapely.make_valid(moved(solid, copy.place)), window).area
            for copy in copies
        ]
        return next(
            copy for copy, area in zip(copies, areas, strict=True) if area >= 0.99 * max(areas)
        )

    @cached_property
    def window(self) -> Box:
        middles = self.unfolded(section_cells(self.net).middles)
        return body_window(self.solution.problem, self.reduction.whole, self.whole, middles)

    @cached_property
    def section_view(self) -> View | None:
        """None if the window shows none of the section, or nothing else."""
        sections = self.reduction.sections
        if sections == 1 and not self.reduction.whole.axisymmetric:
            return None
        whole_name = "that part" if self._is_part else "the body"
        heading = (
            f"The section: 1/{sections} of {whole_name}"
            if sections > 1
            else "The section that is revolved"
        )
        window = trimmed(self.window, self.section)
        if not window:
            return None
        own, whole = (
            shapely.clip_by_rect(scene.solid, *self.window).area
            for scene in (self.section, self.whole)
        )
        return View(self.section, window, heading) if 1e-4 * whole < own < 0.99 * whole else None

    @cached_property
    def views(self) -> list[View]:
        """The body, then its section if it has one, then a close-up if it needs one."""
        body = View(self.whole, self.window, self._heading, is_body=True)
        views = (
            [replace(body, purpose=Purpose.OVERVIEW), self.section_view]
            if self.section_view
            else [body]
        )
        if close_up := self._close_up(views):
            return [*views, close_up]
        return views if self.section_view else [replace(body, heading="")]

    @property
    def span(self) -> tuple[float, float]:
        """The coldest and hottest temperatures."""
        return section_net_of(self.net).temperature(0), section_net_of(self.net).temperature(
            self.net.N
        )

    @cached_property
    def looks(self) -> dict[str, Look]:
        return surface_looks(self.solution, self.span)

    @cached_property
    def materials(self) -> list[int]:
        """Those in use, starting with the one that fills most of the window."""
        shown = (
            self.whole.materials
            if len(self.whole.materials) == 1
            else self.whole.clipped(self.window).materials
        )
        return sorted(
            self.whole.materials, key=lambda number: -shapely.area(shown.get(number, [])).sum()
        )

    @cached_property
    def clashes(self) -> Points:
        """Where hot touches cold, all over the whole body."""
        return np.unique(
            self.unfolded(
                np.array(workings_of(self.solution).analysis.clashes, dtype=complex)
            ).round(9)
        )

    def unfolded(self, z: Points) -> Points:
        """The images of the minimal section's points, all over the whole body's scene."""
        z = np.concatenate([copy.place(z) for copy in self.reduction.copies])
        return np.concatenate([z, -z.conj()]) if self.reduction.whole.axisymmetric else z

    def temperature(self, z: Points) -> Reals:
        """At local points of the whole body's scene."""
        whole = self.reduction.whole
        z = abs(z.real) + 1j * z.imag if whole.axisymmetric else z
        return workings_of(self.solution).field.temperature(whole.frame.to_file(z), 1e-3)

    @property
    def _is_part(self) -> bool:
        """Whether the user has cut the body along a line of symmetry."""
        return any(is_symmetry(look.condition) for look in self.looks.values())

    @property
    def _heading(self) -> str:
        if self.reduction.whole.axisymmetric:
            return "A cut through the axis"
        if self._is_part:
            return "The part that was typed"
        is_whole = abs(size_of(self.window)) > 0.999 * abs(size_of(self.whole.solid.bounds))
        return "The whole body" if is_whole else "The body"

    def _section_scene(self, degrees: float = 2.0) -> Scene:
        traced = section_net_of(self.net)
        isotherms = [(traced.temperature(level), line) for level, line in traced.isotherms]
        return (
            section_scene(self.reduction.section, degrees)
            .with_net(isotherms, traced.adiabats)
            .placed(self.copy)
        )

    def _close_up(self, views: list[View]) -> View | None:
        """None would resolve the lanes where hot touches cold, and none is added to a user's own window."""
        main, scale = arrange(views)[-1][-1]
        if len(self.clashes) or self.solution.problem.plot.window:
            return None
        if not (window := close_up_window(self.cells, main.window, scale, len(views) > 1)):
            return None
        scene = self._section_scene(_FINE_ARCS)
        shown = trimmed(window, scene)
        return View(scene, shown, "Close-up", Purpose.CLOSE_UP) if shown else None
