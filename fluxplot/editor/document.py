"""The page's text as a problem, and as a solution, of which each process keeps the last."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..errors import GeometryError
from ..problem import Problem
from ..problem.physics import HEAT
from ..reading.document import read_problem
from ..reading.entries import keys
from ..reading.syntax.parsing import parse
from ..reading.syntax.text import MAX_BYTES, mended
from ..reading.syntax.tree import Node, from_python

if TYPE_CHECKING:
    from ..results.solution import Solution

_PHYSICS_LINE = re.compile(r"""(?im)^["']?physics["']? *: *["']?([\w-]*)""")


@dataclass(frozen=True)
class Document:
    """A text, and the path of the file that it stands for."""

    text: str
    path: Path

    def tree(self) -> Node:
        """The text's values, each with its line."""
        if len(self.text) > MAX_BYTES:
            raise GeometryError("The text is larger than the limit of 10 MB. Use fewer points.")
        return _parsed(self.text, self.path.name)

    def entry(self, name: str) -> Node | None:
        """The value of a key at the top level, whatever is wrong with the others."""
        pairs = self.tree().pairs("The geometry")
        return next(
            (node for key, node in pairs if keys.FILE.find(key.name("A key")) == name), None
        )

    def physics(self) -> str | None:
        """Its physics, even if it is not YAML. None if it names one that there is not."""
        with suppress(GeometryError):
            return keys.physics_of(self.tree())
        line = _PHYSICS_LINE.search(self.text)
        return keys.PHYSICS.find(line[1]) if line else HEAT

    def problem(self) -> Problem:
        """What the text describes. Any drawing must lie in the file's folder."""
        return read_problem(self.tree(), from_python({}), self.path, confined=True)


@lru_cache(maxsize=1)
def _parsed(text: str, name: str) -> Node:
    return parse(mended(text, name), name)


class _Kept(NamedTuple):
    document: Document
    solution: "Solution"
    drawings: list[tuple[int, ...]]


_kept: _Kept | None = None


def solution_of(document: Document, problem: Problem | None = None) -> "Solution":
    """The solution, which is worked out again only if the text or its drawing has changed.

    Give the document's `problem` if it has been read already.
    """
    from ..results.solution import solve

    global _kept
    if solution := kept_solution(document):
        return solution
    problem = problem or document.problem()
    drawings = _stamps(document, problem)
    _kept = _Kept(document, solve(problem), drawings)
    return _kept.solution


def kept_solution(document: Document) -> "Solution | None":
    """The solution, if this process has it."""
    if _kept is None or _kept.document != document:
        return None
    is_current = _kept.drawings == _stamps(document, _kept.solution.problem)
    return _kept.solution if is_current else None


def kept_document() -> Document | None:
    """The document whose solution this process has."""
    return _kept.document if _kept else None


def _stamps(document: Document, problem: Problem) -> list[tuple[int, ...]]:
    """What changes when a drawing is written, or when one comes to stand in for a bundled one."""
    drawings = [Path(source) for source in problem.inputs[1:]]
    beside = [document.path.with_name(drawing.name) for drawing in drawings]
    return [_stamp(path) for path in drawings + beside]


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        status = os.stat(path)
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns
