"""A surface as loops of sides, each with a word. A pattern of words picks out a shape."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import permutations, product
from typing import NamedTuple, assert_never

from ..geometry.curves import Arc, Curve
from ..geometry.layers import AXIS, FAR
from ..geometry.section import VOID, Edge, Section
from ..problem.conditions import is_symmetry
from ..problem.formula import Formula
from ..problem.laws import SEALED, Conductor, Fixed, Inflow, law_of

MAX_EDGES = 200  # room for a wall with many steps, and for sides that were typed in pieces
TOLERANCE = 1e-9

Pattern = tuple[tuple[str, ...], ...]  # for each loop, the words of its sides


class Side(NamedTuple):
    """A straight or round side, in metres.

    Its word is hot, cold, insulated or axis, with -arc if it is round and -far if it is at
    infinity. Which of the two temperatures is called hot is arbitrary. An arc that `is_hollow` has
    the solid outside it. A side that `is_mirror` was typed as a line of symmetry.
    """

    word: str
    start: complex
    end: complex
    center: complex = 0j
    radius: float = 0.0
    is_hollow: bool = False
    is_mirror: bool = False

    @property
    def along(self) -> complex:
        return self.end - self.start

    @property
    def length(self) -> float:
        return abs(self.along)

    def reversed(self) -> "Side":
        return self._replace(start=self.end, end=self.start)

    def distance(self, z: complex) -> float:
        """From z to the line that a straight side lies on."""
        return abs(((z - self.start) / self.along).imag) * self.length


Loop = tuple[Side, ...]


@dataclass(frozen=True)
class Outline:
    """A section's loops and slits.

    `length` is normal to the page. Distances below `tolerance` count as none.
    """

    loops: tuple[Loop, ...]
    slits: tuple[Side, ...]
    length: float
    tolerance: float

    def same(self, first: complex, *others: complex) -> bool:
        return all(abs(other - first) <= self.tolerance for other in others)

    def is_level(self, *sides: Side) -> bool:
        return all(self.same(side.start.imag, side.end.imag) for side in sides)

    def is_upright(self, *sides: Side) -> bool:
        return all(self.same(side.start.real, side.end.real) for side in sides)

    def readings(self, pattern: Pattern) -> Iterator[Loop]:
        """The sides in the pattern's order, for each way in which the loops spell it.

        Hot and cold may change places.
        """
        if len(pattern) != len(self.loops):
            return
        if sum(map(len, pattern)) != sum(map(len, self.loops)):
            return
        for words, loops in product((pattern, _swapped(pattern)), permutations(self.loops)):
            ways_for_each_loop = map(_spellings, loops, words)
            for spelt_loops in product(*ways_for_each_loop):
                yield tuple(side for loop in spelt_loops for side in loop)


@cache
def _swapped(pattern: Pattern) -> Pattern:
    """The pattern with hot for cold and cold for hot."""
    return tuple(tuple(map(_opposite, words)) for words in pattern)


def _opposite(word: str) -> str:
    return word.replace("hot", "cold") if "hot" in word else word.replace("cold", "hot")


def _spellings(loop: Loop, words: tuple[str, ...]) -> Iterator[Loop]:
    """The loop from each start, and either way round, that gives these words."""
    if sorted(side.word for side in loop) != sorted(words):
        return
    if len(set(words)) == 1:  # a circle or a square reads the same from every start
        yield loop
        return
    backwards = tuple(side.reversed() for side in reversed(loop))
    for sides in (loop, backwards):
        for first in range(len(sides)):
            turned = sides[first:] + sides[:first]
            if tuple(side.word for side in turned) == words:
                yield turned


def trace(section: Section, metres: float, length: float) -> Outline | None:
    """The outline of a section, if it is simple, of one material and between two temperatures.

    `metres` is the size of the section's local unit, and `length` its depth in metres.
    """
    if len(section.edges) > MAX_EDGES or not section.is_uniform or section.generates:
        return None
    words = _words(section)
    if words is None:
        return None

    surface: list[tuple[Edge, Side]] = []
    slits: list[Side] = []
    shortest = math.inf
    for edge in section.edges:
        if edge.boundary is None:
            continue
        if isinstance(edge.curve, Arc) and not _is_round(edge.curve):
            return None
        side = _side(edge.curve, words[edge.boundary], metres)
        side = side._replace(is_mirror=is_symmetry(section.conditions[edge.boundary]))
        shortest = min(shortest, edge.curve.length)
        if edge.right == VOID:
            surface.append((edge, side))
        elif edge.start in section.far_nodes or edge.end in section.far_nodes:
            return None  # the slit ends where the far boundary happens to be, so it has no length
        else:
            slits.append(side)

    loops = _loops(surface)
    if not loops:
        return None
    # Scaled by the shortest edge, so that a small hole must be as true as a large one.
    tolerance = metres * (TOLERANCE * shortest + 4 * section.frame.rounding)
    merged = tuple(_merged(loop, tolerance) for loop in loops)
    return Outline(merged, tuple(slits), length, tolerance)


def _words(section: Section) -> Mapping[str, str] | None:
    """A word for each boundary, if there are just two temperatures and at least one is known."""
    levels = _levels(section)
    if levels is None:
        return None
    distinct = list(dict.fromkeys(levels.values()))
    if len(distinct) != 2 or all(isinstance(level, str) for level in distinct):
        return None
    words = dict.fromkeys((*section.boundaries, FAR), "insulated")
    for name, level in levels.items():
        words[name] = "hot" if level == distinct[0] else "cold"
    words[AXIS] = "axis"
    words[FAR] += "-far"
    return words


def _levels(section: Section) -> dict[str, float | str] | None:
    """The temperature of each boundary that is not insulated; None if the table has no such kind.

    A heated conductor's temperature is unknown, so its name stands for it.
    """
    levels: dict[str, float | str] = {}
    for name in section.boundaries:
        law = law_of(section.conditions[name])
        match law:
            case Fixed(temperature):
                if isinstance(temperature, Formula):
                    return None
                levels[name] = temperature
            case Conductor():
                if law.rate == 0:
                    return None
                levels[name] = name
            case Inflow():
                if law != SEALED:
                    return None
            case _:
                assert_never(law)
    return levels


def _is_round(arc: Arc) -> bool:
    return abs(arc.v - 1j * arc.u) <= TOLERANCE * abs(arc.u)


def _side(curve: Curve, word: str, metres: float) -> Side:
    start = curve.start * metres
    end = curve.end * metres
    if not isinstance(curve, Arc):
        return Side(word, start, end)
    center = curve.center * metres
    radius = abs(curve.u) * metres
    return Side(f"{word}-arc", start, end, center, radius, is_hollow=curve.sweep < 0)


def _loops(surface: list[tuple[Edge, Side]]) -> list[list[Side]]:
    """The sides end to end; no loops at all if the surface touches itself."""
    leaving = {edge.start: (edge.end, side) for edge, side in surface}
    if len(leaving) != len(surface):
        return []
    loops: list[list[Side]] = []
    while leaving:
        node = next(iter(leaving))
        loop = []
        while node in leaving:
            node, side = leaving.pop(node)
            loop.append(side)
        loops.append(loop)
    return loops


def _merged(loop: list[Side], tolerance: float) -> Loop:
    """Join sides that only a name or a region's border parted."""
    sides = loop[:1]
    for side in loop[1:]:
        if _continues(sides[-1], side, tolerance):
            sides[-1] = sides[-1]._replace(end=side.end)
        else:
            sides.append(side)
    if len(sides) > 1 and _continues(sides[-1], sides[0], tolerance):
        last = sides.pop()
        sides[0] = sides[0]._replace(start=last.start)
    return tuple(sides)


def _continues(a: Side, b: Side, tolerance: float) -> bool:
    """Whether side b, which follows a, goes on along the same line or circle."""
    if a.word != b.word:
        return False
    if a.word.endswith("-far"):
        return True
    if a.radius:
        return abs(a.center - b.center) <= tolerance and a.is_hollow == b.is_hollow
    runs_onward = (b.along / a.along).real > 0
    chord = Side(a.word, a.start, b.end)
    return runs_onward and chord.distance(a.end) <= tolerance
