"""The row, of which reports and captions are made."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """A label and its text. A row with no label continues the one before."""

    label: str
    text: str
    bold: bool = False
