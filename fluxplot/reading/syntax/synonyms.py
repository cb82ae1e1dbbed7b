"""Finds the word that a spelling stands for."""

import re
from collections.abc import Mapping

from ...errors import nearest_word, suggestion
from ...problem.checks import folded, shown
from .tree import Node

_SHORTEST_HINT = 4  # a shorter synonym is near to too many typing errors


def _bare(word: str) -> str:
    return re.sub(r"[\s_.-]", "", folded(word[:100]))


class Words:
    """Words, each with its synonyms parted by spaces.

    Letter case, spaces, points, hyphens and underscores do not count in a spelling.
    """

    def __init__(self, synonyms: Mapping[str, str]) -> None:
        self.words = tuple(synonyms)
        self._meaning = {
            _bare(other): word
            for word, others in synonyms.items()
            for other in (word, *others.split())
        }
        self._meaning |= {word: word for word in synonyms}

    def find(self, spelling: str) -> str | None:
        return self._meaning.get(spelling) or self._meaning.get(_bare(spelling))

    def choose(self, node: Node, what: str) -> str:
        """The word that a value spells. Any other value is an error."""
        spelling = node.name(what)
        if word := self.find(spelling):
            return word
        raise node.error(
            f"{what} cannot be {shown(spelling)}. Choose from: {', '.join(self.words)}."
        )

    def nearest(self, spelling: str) -> str:
        """A sentence that offers the word nearest to a spelling, by way of a synonym if need be."""
        synonym = nearest_word(_bare(spelling), self._meaning)
        if synonym is not None and len(synonym) >= _SHORTEST_HINT:
            return f"Did you mean '{self._meaning[synonym]}'?"
        return suggestion(spelling[:100], self.words)
