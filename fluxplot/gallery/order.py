"""Which files make a gallery, what their pages are called, and how the index groups them."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..errors import GeometryError

_SUFFIXES = (".yaml", ".yml")
_LONGEST_NAME = 80
_COUNTABLE = ("Problem", "Example", "Exercise", "Figure", "Case", "Drawing")


def geometry_files(folder: Path) -> list[Path]:
    """The geometry files of a folder, in natural order: 2 comes before 10."""
    if not folder.is_dir():
        raise GeometryError(
            f"'{folder}' is not a folder. Name the folder that holds the geometry files."
        )
    files = [
        path
        for path in folder.iterdir()
        if path.suffix.lower() in _SUFFIXES and not path.name.startswith(".")
    ]
    if not files:
        raise GeometryError(
            f"There is no .yaml or .yml file in '{folder}'. Name a folder of geometry files."
        )
    return sorted(files, key=_natural)


def _natural(path: Path) -> tuple[list[str | int], str]:
    parts = re.split(r"([0-9]+)", path.stem.casefold())
    # Text and digits alternate, so like is always compared with like.
    key = [int(part) if index % 2 else part for index, part in enumerate(parts)]
    return key, path.name


def page_names(files: Iterable[Path]) -> dict[str, Path]:
    """Names that need no quoting in a link, and differ even where letter case does not count."""
    named: dict[str, Path] = {}
    taken: set[str] = set()
    for path in files:
        stem = re.sub(r"[^A-Za-z0-9._-]+", "-", path.stem)[:_LONGEST_NAME].strip(".-") or "section"
        name = stem
        copy = 1
        while name.lower() in taken:
            copy += 1
            name = f"{stem}-{copy}"
        named[name] = path
        taken.add(name.lower())
    return named


def split_title(title: str) -> tuple[str, str]:
    """Any label before a colon, and the rest: "Problem 4S.1" and "Long furnace"."""
    label, _, rest = title.partition(": ")
    return (label, rest) if label.strip() and rest else ("", title)


def groups(titles: Sequence[str]) -> list[tuple[str, list[int]]]:
    """Headings, each with the indices of its titles.

    Labels that start with the same word make a group, headed by the words they share. The rest
    come last, with no heading.
    """
    labels = [split_title(title)[0].replace(",", " ").split() for title in titles]
    by_word: dict[str, list[int]] = {}
    for index, words in enumerate(labels):
        if words:
            by_word.setdefault(words[0], []).append(index)
    found = [
        (_heading([labels[index] for index in members]), members)
        for members in by_word.values()
        if len(members) > 1
    ]
    grouped = {index for _, members in found for index in members}
    rest = [index for index in range(len(titles)) if index not in grouped]
    return [*found, ("", rest)] if rest else found


def _heading(labels: list[list[str]]) -> str:
    """The words with which all the labels start, in the plural if they have one."""
    shared = []
    for words in zip(*labels, strict=False):
        if len(set(words)) > 1:
            break
        shared.append(words[0])
    heading = " ".join(shared)
    return f"{heading}s" if heading in _COUNTABLE else heading
