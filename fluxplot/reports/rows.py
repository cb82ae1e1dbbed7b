"""The rows of which reports and captions are made. One with no label continues the one before."""

import textwrap
from collections.abc import Iterable
from dataclasses import dataclass

Labelled = tuple[str, str]  # a report's label and its text

_LABEL_WIDTH = 13
_LINE_WIDTH = 100


@dataclass(frozen=True)
class Row:
    """A caption's label and its text."""

    label: str
    text: str
    bold: bool = False


def labelled(label: str, texts: Iterable[str]) -> list[Labelled]:
    """A paragraph of a report, of which only the first row has the label."""
    return [("" if n else label, text) for n, text in enumerate(texts)]


def rows_text(title: str, rows: Iterable[Labelled], label_width: int = 0) -> str:
    """A report for the terminal, with its labels in a column, which may be made wider."""
    width = max(label_width, _LABEL_WIDTH)
    lines = [title, ""] if title else []
    for label, text in rows:
        lines += textwrap.wrap(
            text,
            _LINE_WIDTH,
            initial_indent=f"  {label:<{width}} ",
            subsequent_indent=f"  {'':<{width}} ",
            break_on_hyphens=False,
        )
    return "\n".join(lines)
