"""Follow level lines of T or ψ across a fine lattice laid over every element, many at a time."""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from ..arrays import Indices, Mask, Points, Reals
from ..mesh import basis
from ..mesh.locate import lattice as reference_points
from ..solver.elements import batches
from ..solver.fields import Fields

_OUTSIDE = -1
_MOST_SECANT_STEPS = 4
_CLOSE_ENOUGH = 0.01  # of a link: after a secant step this small, the next would not show
_SAG = 2e-3  # of a cell: how far a field may stray from linear along a link
_MOST_TRIANGLES = 8e6  # in the whole lattice, for memory


class Field(Enum):
    """The field whose level lines are followed."""

    TEMPERATURE = "isotherms"
    STREAM = "adiabats"


@dataclass(frozen=True)
class Crossings:
    """Where lines cross links of the lattice. All are (crossings,).

    The link runs from node `low`, which is below the line's level, to node `high`, on its right.
    ψ differs by a constant from element to element: `level` is in the terms of `element`, and
    adding `shift` to ψ there gives it in the terms of the line's first element.
    """

    line: Indices
    element: Indices
    low: Indices
    high: Indices
    level: Reals
    shift: Reals

    def __len__(self) -> int:
        return len(self.line)

    def __getitem__(self, rows: Indices | slice) -> "Crossings":
        return Crossings(*(column[rows] for column in self._columns))

    @staticmethod
    def joined(parts: list["Crossings"]) -> "Crossings":
        """All the parts' crossings, one part after another."""
        columns = zip(*(part._columns for part in parts), strict=True)
        return Crossings(*(np.concatenate(column) for column in columns))

    @property
    def _columns(self) -> tuple[Reals, ...]:
        return self.line, self.element, self.low, self.high, self.level, self.shift


@dataclass(frozen=True)
class Trace:
    """The points of many lines, one line after another. All are (points,)."""

    crossings: Crossings
    places: Points
    other: Reals  # T along an adiabat, or ψ along an isotherm

    @cached_property
    def starts(self) -> Indices:
        """The index of each line's first point."""
        return np.flatnonzero(np.diff(self.crossings.line, prepend=-1))

    @cached_property
    def ends(self) -> Indices:
        """The index of each line's last point."""
        return np.flatnonzero(np.diff(self.crossings.line, append=-1))

    def lines(self) -> list[Points]:
        """Each line as an array of its own."""
        return np.split(self.places, self.starts[1:]) if len(self.places) else []


class Lattice:
    """Small triangles that divide every element alike, with T and ψ at their nodes.

    Node (i, j) is at the reference point (i + j·1j) / divisions. Nodes are numbered row by row over
    a square with a border, so that a line is seen to leave an element when it meets a node outside.
    """

    def __init__(self, fields: Fields, divisions: int) -> None:
        self.fields = fields
        self.mesh = fields.mesh
        self.divisions = divisions

        shape_values = basis.values(fields.order, reference_points(divisions))
        self.temperature = fields.temperature @ shape_values  # (elements, nodes inside)
        self.stream = fields.stream @ shape_values

        width = divisions + 3
        i, j = np.indices((width, width)).reshape(2, -1) - 1
        barycentric = np.array([divisions - i - j, i, j])  # (3, nodes); row k is 0 on side k
        is_inside = barycentric.min(axis=0) >= 0
        self.at = (i + 1j * j) / divisions  # the reference point of each node
        self._column = np.where(is_inside, np.cumsum(is_inside) - 1, _OUTSIDE)  # in the two tables
        self._side_beyond = barycentric.argmin(axis=0)  # for each node outside

        # (3, nodes): how far along each side a node is. (3, divisions + 1): the nodes in order.
        self._along_side = barycentric[[end for _, end in basis.SIDES]]
        self._side_nodes = np.empty((3, divisions + 1), dtype=int)
        for side in range(3):
            nodes = np.flatnonzero(is_inside & (barycentric[side] == 0))
            self._side_nodes[side, self._along_side[side, nodes]] = nodes

        # A link is the difference of its nodes' numbers. These are the six of them, anticlockwise.
        links = np.array([width, 1, 1 - width, -width, -1, width - 1])
        self._links = links
        self._handedness = self.mesh.handedness.astype(int)
        self._turned_left = np.zeros((3, 2 * width + 1), dtype=int)  # by handedness ±1, and by link
        self._turned_left[+1, links] = np.roll(links, -1)
        self._turned_left[-1, links] = np.roll(links, 1)

    def value(self, table: Reals, element: Indices, node: Indices) -> Reals:
        """The entries of `temperature` or `stream` for these nodes of these elements."""
        return table[element, self._column[node]]

    def third(self, element: Indices, start: Indices, end: Indices) -> Indices:
        """The third node of the small triangle on the left of each link."""
        return start + self._turned_left[self._handedness[element], end - start]

    def side_nodes(self, element: Indices, side: Indices) -> Indices:
        """The nodes along each side, with the element on their left: (sides, divisions + 1)."""
        direction_of_side = np.array([1, -1, 1])
        is_forward = self._handedness[element] * direction_of_side[side] > 0
        return np.where(is_forward[:, None], self._side_nodes[side], self._side_nodes[side, ::-1])

    def has_neighbour(self, field: Field, leaving: Crossings) -> Mask:
        """Whether each line, about to leave its element, enters another. Joints end isotherms."""
        mesh = self.mesh if field is Field.STREAM else self.fields.cut_mesh
        ahead = self.third(leaving.element, leaving.low, leaving.high)
        return mesh.facing[leaving.element, self._side_beyond[ahead]] >= 0

    def links_beside_peaks(self) -> tuple[Indices, Indices, Indices]:
        """The links of each row of nodes in which T has a peak or a pit inside an element.

        They are given by their elements, their colder nodes and their warmer ones.
        """
        is_inside = self._column != _OUTSIDE
        nodes = np.flatnonzero(is_inside)
        inner = nodes[is_inside[nodes[:, None] + self._links].all(axis=1)]
        here = self.temperature[:, self._column[inner]]  # (elements, inner nodes)
        warmer = np.zeros(here.shape, dtype=np.int8)  # how many of the six neighbours are
        for link in self._links:
            warmer += self.temperature[:, self._column[inner + link]] > here
        element, peak = np.nonzero((warmer == 0) | (warmer == len(self._links)))

        width = self.divisions + 3
        rows = np.unique(np.column_stack([element, inner[peak] // width]), axis=0)
        starts = rows[:, 1:] * width + np.arange(width - 1)  # (rows, nodes)
        row, along = np.nonzero(is_inside[starts] & is_inside[starts + 1])
        element, start = rows[row, 0], starts[row, along]
        at_start = self.value(self.temperature, element, start)
        rises = at_start < self.value(self.temperature, element, start + 1)
        return element, np.where(rises, start, start + 1), np.where(rises, start + 1, start)

    def walk(
        self, field: Field, seeds: Crossings, until: Reals | None = None, one_element: bool = False
    ) -> Trace:
        """Follow a level line from each seed to the surface.

        A line stops early where the other field reaches its value of `until`, or with `one_element`
        where it leaves its first element or closes within it.
        """
        table = self._table(field)
        here = seeds
        steps = [seeds]
        for _ in range(8 * self.divisions * len(self.mesh)):  # more than any line can take
            if not len(here):
                break
            ahead = self.third(here.element, here.low, here.high)
            is_leaving = self._column[ahead] == _OUTSIDE
            if is_leaving.any():
                if one_element:
                    here = here[~is_leaving]
                else:
                    enters_another = is_leaving & self.has_neighbour(field, here)
                    is_at_joint = enters_another & self._is_at_joint(here)
                    here = self.across(field, here, np.flatnonzero(enters_another))
                    if is_at_joint.any():  # the line gets a point with each side's temperature
                        steps.append(here[is_at_joint])
                    here = here[enters_another | ~is_leaving]
                ahead = self.third(here.element, here.low, here.high)

            # The node ahead replaces the one on its own side of the level.
            is_above = self.value(table, here.element, ahead) >= here.level
            low = np.where(is_above, here.low, ahead)
            high = np.where(is_above, ahead, here.high)
            here = Crossings(here.line, here.element, low, high, here.level, here.shift)
            steps.append(here)
            if one_element:
                here = here[(low != seeds.low[here.line]) | (high != seeds.high[here.line])]
            if until is not None:
                other = self._other_field(field, here, self._fraction(field, here))
                goes_on = other < until[here.line]
                if not goes_on.all():
                    here = here[goes_on]

        crossings = Crossings.joined(steps)
        crossings = crossings[np.argsort(crossings.line, kind="stable")]
        fraction = self._fraction(field, crossings)
        other = self._other_field(field, crossings, fraction)
        return Trace(crossings, self._places(field, crossings, fraction), other)

    def across(self, field: Field, here: Crossings, rows: Indices) -> Crossings:
        """The same crossings, with `rows`, which leave their elements, in the neighbours' terms."""
        old_element = here.element[rows]
        old_low, old_high = here.low[rows], here.high[rows]
        old_side = self._side_beyond[self.third(old_element, old_low, old_high)]
        new_element, new_side = np.divmod(self.mesh.facing[old_element, old_side], 3)
        new_low = self._side_nodes[new_side, self._along_side[old_side, old_low]]
        new_high = self._side_nodes[new_side, self._along_side[old_side, old_high]]
        jump = self.value(self.stream, old_element, old_low) - self.value(
            self.stream, new_element, new_low
        )

        shift = _with_rows(here.shift, rows, here.shift[rows] + jump)
        return Crossings(
            line=here.line,
            element=_with_rows(here.element, rows, new_element),
            low=_with_rows(here.low, rows, new_low),
            high=_with_rows(here.high, rows, new_high),
            level=here.level + here.shift - shift if field is Field.STREAM else here.level,
            shift=shift,
        )

    def _is_at_joint(self, leaving: Crossings) -> Mask:
        if not self.fields.section.has_joints:
            return np.zeros(len(leaving), dtype=bool)
        return ~self.has_neighbour(Field.TEMPERATURE, leaving)

    def _table(self, field: Field) -> Reals:
        return self.stream if field is Field.STREAM else self.temperature

    def _link_values(self, table: Reals, crossings: Crossings) -> tuple[Reals, Reals]:
        """The table's values at the low and the high node of each link."""
        low = self.value(table, crossings.element, crossings.low)
        high = self.value(table, crossings.element, crossings.high)
        return low, high

    def _fraction(self, field: Field, crossings: Crossings) -> Reals:
        """How far along its link each crossing is, if the field is linear there."""
        low, high = self._link_values(self._table(field), crossings)
        return np.clip((crossings.level - low) / np.maximum(high - low, 1e-300), 0, 1)

    def _other_field(self, field: Field, crossings: Crossings, fraction: Reals) -> Reals:
        """The value at each crossing of the field that is not being followed."""
        if field is Field.STREAM:
            low, high = self._link_values(self.temperature, crossings)
            return low + fraction * (high - low)
        low, high = self._link_values(self.stream, crossings)
        return low + fraction * (high - low) + crossings.shift

    def _places(self, field: Field, crossings: Crossings, fraction: Reals) -> Points:
        """Where the crossings are in the section."""
        places = np.empty(len(crossings), dtype=complex)
        for rows in batches(np.arange(len(crossings)), self.fields.temperature.shape[1]):
            batch = crossings[rows]
            at = self._on_true_level(field, batch, fraction[rows])
            places[rows] = self.mesh.places(batch.element, at[:, None])[:, 0]
        return places

    def _on_true_level(self, field: Field, crossings: Crossings, first_guess: Reals) -> Points:
        """Each crossing's reference point, by secant steps on its element's own polynomial."""
        coefficients = self.fields.stream if field is Field.STREAM else self.fields.temperature
        start = self.at[crossings.low]
        link = self.at[crossings.high] - start
        low, high = self._link_values(self._table(field), crossings)
        rise = np.maximum(high - low, 1e-300)

        fraction = first_guess.copy()
        moving = np.arange(len(crossings))
        for _ in range(_MOST_SECANT_STEPS):
            at = start[moving] + fraction[moving] * link[moving]
            value = self.fields.values(coefficients, crossings.element[moving], at[:, None])[:, 0]
            step = (crossings.level[moving] - value) / rise[moving]
            fraction[moving] = np.clip(fraction[moving] + step, 0, 1)
            moving = moving[abs(step) > _CLOSE_ENOUGH]
            if not len(moving):
                break
        return start + fraction * link


def divisions_for(fields: Fields, step: float, lane_heat: float) -> int:
    """How finely to divide elements, so that straight links stay within about 0.1% of a cell.

    The sag of the fields is measured on a coarse lattice, and falls with the square of a link.
    """
    coarse = 4
    points = reference_points(coarse)
    corner = points[points.real + points.imag < 1]  # of each small upright triangle
    right = corner + 1 / coarse
    above = corner + 1j / coarse
    starts = np.concatenate([corner, corner, right])
    ends = np.concatenate([right, above, above])

    at_middles = basis.values(fields.order, (starts + ends) / 2)
    mean_of_ends = (basis.values(fields.order, starts) + basis.values(fields.order, ends)) / 2
    sag = at_middles - mean_of_ends  # (shape functions, links)
    temperature_sag = abs(fields.temperature @ sag).max() / step
    stream_sag = abs(fields.stream @ sag).max() / lane_heat

    needed = np.clip(coarse * np.sqrt(max(temperature_sag, stream_sag) / _SAG), 10, 250)
    affordable = np.sqrt(_MOST_TRIANGLES / len(fields.mesh))
    return int(max(3, min(affordable, needed)))


def _with_rows(column: Reals, rows: Indices, values: Reals) -> Reals:
    """A copy of the column, with new values in some rows."""
    changed = column.copy()
    changed[rows] = values
    return changed
