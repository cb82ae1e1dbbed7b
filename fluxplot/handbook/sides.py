"""A section's surface as loops of sides, each named by a word, so that a pattern of words can pick out a shape."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

from ..geometry.curves import Arc, Curve
from ..geometry.layers import AXIS, FAR
from ..geometry.section import VOID, Edge, Section
from ..problem import HeatRate, Insulated, Isothermal

MAX_EDGES = (
    40  # no case has more than eight sides; the rest is room for sides that were typed in pieces
)
TOLERANCE = 1e-9

Pattern = tuple[tuple[str, ...], ...]


class Side(NamedTuple):
    """In metres. The word is hot, cold, insulated or axis, with -arc if it is round and -far if it is at infinity.

    Which of the two temperatures is called hot is arbitrary. An arc that `is_hollow` has the solid outside it.
    """

    word: str
    start: complex
    end: complex
    center: complex = 0j
    radius: float = 0.0
    is_hollow: bool = False

    @property
    def along(self) -> complex:
        return self.end - self.start

    @property
    def length(self) -> float:
        return abs(self.along)

    def reversed(self) -> "Side":
        return Side(self.word, self.end, self.start, self.center, self.radius, self.is_hollow)

    def distance(self, z: complex) -> float:
        """From z to the line that a straight side lies on."""
        return abs(((z - self.start) / self.along).imag) * self.length


Loop = tuple[Side, ...]


@dataclass(frozen=True)
class Outline:
    """`length` is normal to the page. Distances below `tolerance` count as none."""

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
        """The sides in the pattern's order, for each way that the loops spell it, with hot and cold either way."""
        if len(pattern) != len(self.loops) or sum(map(len, pattern)) != sum(map(len, self.loops)):
            return
        for words, loops in product((pattern, _swapped(pattern)), permutations(self.loops)):
            for spelt in product(*map(_spellings, loops, words)):
                yield sum(spelt, ())


@cache
def _swapped(pattern: Pattern) -> Pattern:
    return tuple(
        tuple(
            word.replace("hot", "cold") if "hot" in word else word.replace("cold", "hot")
            for word in words
        )
        for words in pattern
    )


def _spellings(loop: Loop, words: tuple[str, ...]) -> Iterator[Loop]:
    """The loop from each start, and either way round, that gives these words."""
    if sorted(side.word for side in loop) != sorted(words):
        return
    if len(set(words)) == 1:  # a circle or a square reads the same from every start
        yield loop
        return
    for sides in (loop, tuple(side.reversed() for side in loop[::-1])):
        turns = (sides[i:] + sides[:i] for i in range(len(sides)))
        yield from (turn for turn in turns if tuple(side.word for side in turn) == words)


def trace(section: Section, metres: float, length: float) -> Outline | None:
    """The outline of a simple section of one material between two temperatures; `metres` is the local unit."""
    if (
        len(section.edges) > MAX_EDGES
        or not section.is_uniform
        or (words := _words(section)) is None
    ):
        return None
    edges = [(edge, words[edge.boundary]) for edge in section.edges if edge.boundary is not None]
    if any(isinstance(edge.curve, Arc) and not _is_round(edge.curve) for edge, _ in edges):
        return None
    # Scaled by the smallest side, so that a small hole in a large body must be as true as a large one.
    tolerance = metres * (
        TOLERANCE * min(edge.curve.length for edge, _ in edges) + 4 * section.frame.rounding
    )
    sides = [(edge, _side(edge.curve, word, metres)) for edge, word in edges]
    # A slit that runs to infinity ends where the far boundary happens to be, so its length means nothing.
    if any(edge.right != VOID and {edge.start, edge.end} & section.far_nodes for edge, _ in edges):
        return None
    loops = _loops([(edge, side) for edge, side in sides if edge.right == VOID])
    if not loops:
        return None
    slits = tuple(side for edge, side in sides if edge.right != VOID)
    return Outline(tuple(_merged(loop, tolerance) for loop in loops), slits, length, tolerance)


def _words(section: Section) -> Mapping[str, str] | None:
    """A word for each boundary, if there are just two temperatures, of which one may follow from a heat rate."""
    levels: dict[str, float | str] = {}
    for name in section.boundaries:
        condition = section.conditions[name]
        if isinstance(condition, Isothermal):
            levels[name] = condition.temperature
        elif isinstance(condition, HeatRate) and condition.heat_rate:
            levels[name] = name
        elif not isinstance(condition, Insulated):
            return None
    distinct = list(dict.fromkeys(levels.values()))
    if len(distinct) != 2 or all(isinstance(level, str) for level in distinct):
        return None
    words = dict.fromkeys((*section.boundaries, FAR), "insulated")
    words |= {name: "hot" if level == distinct[0] else "cold" for name, level in levels.items()}
    return words | {AXIS: "axis", FAR: words[FAR] + "-far"}


def _is_round(arc: Arc) -> bool:
    return abs(arc.v - 1j * arc.u) <= TOLERANCE * abs(arc.u)


def _side(curve: Curve, word: str, metres: float) -> Side:
    start, end = curve.start * metres, curve.end * metres
    if isinstance(curve, Arc):
        return Side(
            word + "-arc", start, end, curve.center * metres, abs(curve.u) * metres, curve.sweep < 0
        )
    return Side(word, start, end)


def _loops(surface: list[tuple[Edge, Side]]) -> list[list[Side]]:
    """The sides end to end; no loops at all if the surface touches itself."""
    leaving = {edge.start: (edge.end, side) for edge, side in surface}
    if len(leaving) != len(surface):
        return []
    loops: list[list[Side]] = []
    while leaving:
        node = next(iter(leaving))
        loops.append([])
        while node in leaving:
            node, side = leaving.pop(node)
            loops[-1].append(side)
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
        sides[0] = sides[0]._replace(start=sides.pop().start)
    return tuple(sides)


def _continues(a: Side, b: Side, tolerance: float) -> bool:
    if a.word != b.word:
        return False
    if a.word.endswith("-far"):
        return True
    if a.radius:
        return abs(a.center - b.center) <= tolerance and a.is_hollow == b.is_hollow
    return (b.along / a.along).real > 0 and Side(a.word, a.start, b.end).distance(
        a.end
    ) <= tolerance
