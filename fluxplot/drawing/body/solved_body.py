"""A solution and its net, as the linework and views that its figures share."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from ...arrays import Points, Reals
from ...geometry.curves import Box
from ...geometry.frame import Frame
from ...geometry.reduction import Copy, Reduction
from ...net.net import Net, section_net_of
from ...net.polylines import as_points, evenly_spaced
from ...problem.conditions import is_symmetry
from ...reports.amounts import Amounts
from ...results.solution import Solution, workings_of
from ...vocabulary import Vocabulary
from ..linework import Linework, section_linework
from ..page.layout import Purpose, View, arrange
from ..planar import moved, polygon_parts, size_of
from .boundary_styles import BoundaryStyle, solved_boundary_styles
from .cell_shapes import CellShapes, cell_shapes
from .close_up import close_up_window, window_on_source
from .scenery.scene import Scene, find_scene
from .windows import body_window, trimmed
from .wording import Span

_FINE_ARCS = 0.25  # degrees to a link, in a close-up


@dataclass(frozen=True)
class SolvedBody:
    """All that figures show of a solution, in local coordinates. Each part is found once."""

    solution: Solution
    net: Net
    chosen_isotherms: tuple[float, ...] = ()  # rising, for the map of temperature

    @property
    def reduction(self) -> Reduction:
        return workings_of(self.solution).analysis.reduction

    @property
    def frame(self) -> Frame:
        return self.reduction.whole.frame

    @property
    def words(self) -> Vocabulary:
        return self.reduction.whole.words

    @cached_property
    def amounts(self) -> Amounts:
        return Amounts(self.solution.problem)

    @property
    def is_revolved(self) -> bool:
        return self.reduction.whole.axisymmetric

    @property
    def span(self) -> Span:
        return self.net.span

    @property
    def temperature_step(self) -> float:
        coldest, hottest = self.span
        return (hottest - coldest) / self.net.N

    @cached_property
    def boundary_styles(self) -> dict[str, BoundaryStyle]:
        return solved_boundary_styles(self.solution, self.whole, self.span)

    @cached_property
    def whole(self) -> Linework:
        """The whole body with its net. A body of revolution is shown on both sides of its axis."""

        def local(lines: list[Reals]) -> list[Points]:
            return [self.frame.to_local(line @ [1, 1j]) for line in lines]

        isotherms = zip(self.net.temperatures, local(self.net.isotherms), strict=True)
        bare = section_linework(self.reduction.whole)
        linework = bare.with_net(isotherms, local(self.net.adiabats))
        return linework.revolved() if self.is_revolved else linework

    @cached_property
    def section(self) -> Linework:
        """The minimal section with its net, where `copy` lies."""
        return self._section_linework()

    @cached_property
    def unplaced_cells(self) -> CellShapes:
        """The cells of the minimal section, where it was solved."""
        return cell_shapes(self.net)

    @cached_property
    def cells(self) -> CellShapes:
        """The cells of `section`."""
        return self.unplaced_cells.moved(self.copy.place)

    @cached_property
    def copy(self) -> Copy:
        """The section's image that is shown: the first, or the one most in the file's window."""
        copies = [copy for copy in self.reduction.copies if not copy.swapped]
        if not self.solution.problem.plot.window:
            return copies[0]
        solid = section_linework(self.reduction.section).solid
        images = shapely.make_valid([moved(solid, copy.place) for copy in copies])
        areas = shapely.area(shapely.intersection(images, shapely.box(*self.window)))
        return copies[np.argmax(areas >= 0.99 * areas.max())]

    @cached_property
    def window(self) -> Box:
        middles = self.unfolded(self._net_points)
        return body_window(self.solution.problem, self.reduction.whole, self.whole, middles)

    @property
    def _net_points(self) -> Points:
        """Points that are spread as the section's net is: in its cells, or on its isotherms."""
        if not self.reduction.whole.generates:
            return self.unplaced_cells.middles
        isotherms = section_net_of(self.net).isotherms
        return np.array([evenly_spaced(line, 9) for _, line in isotherms], dtype=complex).ravel()

    @cached_property
    def material_order(self) -> list[int]:
        """The materials in use, starting with the one that fills most of the window."""
        numbers = list(self.whole.materials)
        if len(numbers) == 1:
            return numbers
        shown = self.whole.clipped(self.window).materials
        return sorted(numbers, key=lambda number: -shapely.area(shown.get(number, [])).sum())

    @cached_property
    def clashes(self) -> Points:
        """Where hot touches cold, all over the whole body."""
        in_section = np.array(workings_of(self.solution).analysis.clashes, dtype=complex)
        return np.unique(self.unfolded(in_section).round(9))

    def unfolded(self, z: Points) -> Points:
        """The images of the minimal section's points all over `whole`, along the first axis."""
        images = np.concatenate([copy.place(z) for copy in self.reduction.copies])
        return np.concatenate([images, -images.conj()]) if self.is_revolved else images

    def in_view(self, view: View, z: Points) -> Points:
        """The images of the minimal section's points that belong in a view."""
        return self.unfolded(z) if view.is_body else self.copy.place(z)

    def temperature(self, z: Points) -> Reals:
        """The temperature at points of `whole`."""
        if self.is_revolved:
            z = abs(z.real) + 1j * z.imag
        return workings_of(self.solution).field.temperature(self.frame.to_file(z), 1e-3)

    @property
    def whole_view(self) -> View:
        return View(self.whole, self.window, self.frame, is_body=True)

    @cached_property
    def section_view(self) -> View | None:
        """The view of the section. None if the window shows none of it, or nothing else."""
        if self.reduction.sections == 1 and not self.is_revolved:
            return None
        window = trimmed(self.window, self.section)
        if not window:
            return None
        section_area = shapely.clip_by_rect(self.section.solid, *self.window).area
        whole_area = shapely.clip_by_rect(self.whole.solid, *self.window).area
        if not 1e-4 * whole_area < section_area < 0.99 * whole_area:
            return None
        return View(self.section, window, self.frame, self._section_heading)

    @cached_property
    def views(self) -> list[View]:
        """The body, then its section if it has one, then a close-up if it needs one."""
        body = replace(self.whole_view, heading=self._body_heading)
        views = [body]
        if self.section_view:
            views = [replace(body, purpose=Purpose.OVERVIEW), self.section_view]
        if close_up := self._close_up(views):
            views.append(close_up)
        return views if len(views) > 1 else [self.whole_view]

    @cached_property
    def scene(self) -> Scene | None:
        """The water and structures round a section of soil."""
        if self.solution.seepage is None:
            return None
        return find_scene(self.solution, self.whole, self.window, self.temperature)

    @property
    def thumbnail_view(self) -> View:
        return replace(self.whole_view, surround=self.scene.bounds if self.scene else None)

    def scene_views(self, with_close_up: bool) -> list[View] | None:
        """The body with room for its scene, if it has one. A flow net is read whole."""
        if self.scene is None:
            return None
        view = replace(self.whole_view, surround=self.scene.extent)
        close_up = self._close_up([view]) if with_close_up else None
        return [view, close_up] if close_up else [view]

    @property
    def _is_part(self) -> bool:
        """Whether the user has cut the body along a line of symmetry."""
        return any(is_symmetry(style.condition) for style in self.boundary_styles.values())

    @property
    def _body_heading(self) -> str:
        if self.is_revolved:
            return "A cut through the axis"
        if self._is_part:
            return "The part that was typed"
        is_whole = abs(size_of(self.window)) > 0.999 * abs(size_of(self.whole.solid.bounds))
        return "The whole body" if is_whole else "The body"

    @property
    def _section_heading(self) -> str:
        if self.reduction.sections == 1:
            return "The section that is revolved"
        whole = "that part" if self._is_part else "the body"
        return f"The section: 1/{self.reduction.sections} of {whole}"

    def _section_linework(self, degrees: float = 2.0) -> Linework:
        traced = section_net_of(self.net)
        isotherms = [(traced.temperature(level), line) for level, line in traced.isotherms]
        bare = section_linework(self.reduction.section, degrees)
        return bare.with_net(isotherms, traced.adiabats).placed(self.copy)

    @property
    def _hottest_source(self) -> Box:
        """The box round the section's generating part that is nearest to the hottest point."""
        materials = self.reduction.section.materials
        areas = [each for n, each in self.section.materials.items() if materials[n].generation]
        parts = polygon_parts(shapely.union_all(np.concatenate(areas)))
        _, hottest = workings_of(self.solution).extremes.of_solid
        z = self.frame.local(hottest.at) if hottest.at else 0j
        return tuple(shapely.bounds(parts[shapely.distance(parts, as_points(z)).argmin()]))

    def _close_up(self, views: list[View]) -> View | None:
        """An enlarged part of the last view, if its net is too fine to read."""
        # Where hot touches cold the lanes are endless, so no enlargement would resolve them.
        if len(self.clashes) or self.solution.problem.plot.window:
            return None
        if self.solution.problem.bridge:  # the whole junction needs the room, for its marks
            return None
        last = arrange(views)[-1][-1]
        if self.reduction.whole.generates:
            window = window_on_source(self._hottest_source, last.view.window, last.scale)
        else:
            window = close_up_window(self.cells, last.view.window, last.scale, len(views) > 1)
        if not window:
            return None
        linework = self._section_linework(_FINE_ARCS)
        window = trimmed(window, linework)
        if not window:
            return None
        return View(linework, window, self.frame, "Close-up", Purpose.CLOSE_UP)
