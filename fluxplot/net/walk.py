"""Follow level lines across a fine lattice laid over every element, many lines at a time."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from ..arrays import Indices, Points, Reals
from ..mesh import basis
from ..mesh.locate import lattice
from ..solver.elements import batches
from ..solver.fields import Fields


class _Rows:
    """A dataclass of arrays of one length."""

    def __getitem__(self, rows: Indices | slice) -> Self:
        return type(self)(*(getattr(self, f.name)[rows] for f in fields(self)))  # type: ignore[arg-type]

    @classmethod
    def joined(cls, parts: list[Self]) -> Self:
        return cls(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(cls)))  # type: ignore[arg-type]


@dataclass(frozen=True)
class Crossings(_Rows):
    """Where lines cross links of the lattice, from node `low` (below the level) to `high`, on the line's right.

    ψ differs by a constant from element to element: `level` is in this element's terms, and adding `shift` to ψ
    gives it in the terms of the line's first element.
    """

    line: Indices
    element: Indices
    low: Indices
    high: Indices
    level: Reals
    shift: Reals


@dataclass(frozen=True)
class Trace:
    """Lines one after another, as local places, with the value of the other field at each."""

    crossings: Crossings
    places: Points
    other: Reals

    @cached_property
    def starts(self) -> Indices:
        return np.flatnonzero(np.diff(self.crossings.line, prepend=-1))

    @cached_property
    def ends(self) -> Indices:
        return np.append(self.starts[1:], len(self.places))[: len(self.starts)] - 1

    def lines(self) -> list[Points]:
        return np.split(self.places, self.starts[1:]) if len(self.places) else []


class Lattice:
    """Node (i, j) of an element is at reference point (i + j·1j) / divisions, and is numbered i·width + j + offset."""

    def __init__(self, fields: Fields, divisions: int) -> None:
        self.fields, self.mesh, self.divisions = fields, fields.mesh, divisions
        at = lattice(divisions)
        table = basis.values(fields.order, at)
        self.temperature, self.stream = fields.temperature @ table, fields.stream @ table
        width = divisions + 3  # a border of nodes outside the triangle shows when a line leaves it
        i, j = np.divmod(np.arange(width**2), width)
        i, j = i - 1, j - 1
        self.at = (i + 1j * j) / divisions
        weights = np.array([divisions - i - j, i, j])
        inside = weights.min(axis=0) >= 0
        self.column = np.where(inside, np.cumsum(inside) - 1, -1)
        self.beyond = weights.argmin(axis=0)
        self.along = weights[[high for _, high in basis.SIDES]]
        self.on_side = np.array(
            [sorted(np.flatnonzero(inside & (weights[k] == 0)), key=self.along[k].__getitem__) for k in range(3)]
        )
        links = np.array([width, 1, 1 - width, -width, -1, width - 1])
        self._turned = np.zeros((3, 2 * width + 1), dtype=int)  # by handedness, and by link
        self._turned[1, links], self._turned[-1, links] = np.roll(links, -1), np.roll(links, 1)
        self._hand = self.mesh.handedness.astype(int)

    def value(self, table: Reals, element: Indices, node: Indices) -> Reals:
        return table[element, self.column[node]]

    def third(self, element: Indices, a: Indices, b: Indices) -> Indices:
        """The node on the left of the link from a to b."""
        return a + self._turned[self._hand[element], b - a]

    def side_nodes(self, element: Indices, side: Indices) -> Indices:
        """The nodes along each side, with the element on their left."""
        forward = self._hand[element] * np.array([1, -1, 1])[side] > 0
        return np.where(forward[:, None], self.on_side[side], self.on_side[side, ::-1])

    def walk(self, table: Reals, seeds: Crossings, until: Reals | None = None, one_element: bool = False) -> Trace:
        """Follow each seed's level of `table` to the surface, or `until` ψ reaches a value, or out of its element."""
        steps, here = [seeds], seeds
        for _ in range(8 * self.divisions * len(self.mesh)):
            if not len(here.line):
                break
            node = self.third(here.element, here.low, here.high)
            if (leaving := self.column[node] < 0).any():
                facing = self.mesh.facing[here.element, self.beyond[node]]
                stopped = leaving if one_element else leaving & (facing < 0)
                here = self.across(here, np.flatnonzero(leaving & ~stopped), table is self.stream)[~stopped]
                node = self.third(here.element, here.low, here.high)
            above = self.value(table, here.element, node) >= here.level
            here = replace(here, low=np.where(above, here.low, node), high=np.where(above, node, here.high))
            steps.append(here)
            if until is not None:
                here = here[self._other(table, here, self._fraction(table, here)) < until[here.line]]
        crossings = Crossings.joined(steps)
        return self._traced(table, crossings[np.argsort(crossings.line, kind="stable")])

    def across(self, here: Crossings, rows: Indices, follows_stream: bool) -> Crossings:
        """The same crossings, with those in `rows`, which are leaving their elements, in their neighbours' terms."""
        element, low, high, shift = here.element.copy(), here.low.copy(), here.high.copy(), here.shift.copy()
        side = self.beyond[self.third(element[rows], low[rows], high[rows])]
        before = self.value(self.stream, element[rows], low[rows])
        element[rows], other_side = np.divmod(self.mesh.facing[element[rows], side], 3)
        low[rows], high[rows] = (self.on_side[other_side, self.along[side, node[rows]]] for node in (low, high))
        shift[rows] += before - self.value(self.stream, element[rows], low[rows])
        level = here.level + here.shift - shift if follows_stream else here.level
        return Crossings(here.line, element, low, high, level, shift)

    def _fraction(self, table: Reals, c: Crossings, value: Reals | None = None) -> Reals:
        low, high = self.value(table, c.element, c.low), self.value(table, c.element, c.high)
        return (c.level - (low if value is None else value)) / np.maximum(high - low, 1e-300)

    def _other(self, table: Reals, c: Crossings, fraction: Reals) -> Reals:
        other, shift = (self.temperature, 0) if table is self.stream else (self.stream, c.shift)
        low, high = self.value(other, c.element, c.low), self.value(other, c.element, c.high)
        return low + np.clip(fraction, 0, 1) * (high - low) + shift

    def _traced(self, table: Reals, crossings: Crossings) -> Trace:
        """Secant steps on the element's own polynomial take each crossing onto the true level. One is the rule."""
        field = self.fields.stream if table is self.stream else self.fields.temperature
        fraction = np.clip(self._fraction(table, crossings), 0, 1)
        places = np.empty(len(fraction), dtype=complex)
        for rows in batches(np.arange(len(places)), field.shape[1]):
            c = crossings[rows]
            start, link = self.at[c.low], self.at[c.high] - self.at[c.low]
            closer, off = fraction[rows], np.arange(len(rows))
            for _ in range(4):
                value = self.fields.values(field, c.element[off], (start + closer * link)[off, None])[:, 0]
                step = self._fraction(table, c[off], value)
                closer[off] = np.clip(closer[off] + step, 0, 1)
                if not len(off := off[abs(step) > 0.01]):
                    break
            places[rows] = self.mesh.places(c.element, (start + closer * link)[:, None])[:, 0]
        return Trace(crossings, places, self._other(table, crossings, fraction))


def divisions_for(fields: Fields, step: float, lane: float) -> int:
    """Enough that straight links stay within about 0.1% of a cell of the true lines, within a memory budget."""
    coarse = lattice(4)
    starts = coarse[coarse.real + coarse.imag < 1]
    links = [(starts, starts + 0.25), (starts, starts + 0.25j), (starts + 0.25, starts + 0.25j)]
    a, b = (np.concatenate(ends) for ends in zip(*links, strict=True))
    sag = basis.values(fields.order, (a + b) / 2) - (basis.values(fields.order, a) + basis.values(fields.order, b)) / 2
    worst = max(abs(fields.temperature @ sag).max() / step, abs(fields.stream @ sag).max() / lane)
    affordable = np.sqrt(8e6 / len(fields.mesh))
    return int(max(3, min(affordable, np.clip(4 * np.sqrt(worst / 2e-3), 10, 100))))
