"""A table of text, and its layout for the terminal."""

from dataclasses import dataclass

GAP = "…"  # stands for rows or columns that are left out

_LINE_WIDTH = 100
_SPACE = "  "


@dataclass(frozen=True)
class Table:
    """The columns in `texts` stand flush left, and the others, of numbers, flush right."""

    title: str
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]
    texts: tuple[int, ...] = ()


def table_text(table: Table) -> str:
    """A table that is too wide goes on below, with its first column repeated."""
    columns = []
    for index, cells in enumerate(zip(table.headings, *table.rows, strict=True)):
        width = max(map(len, cells))
        pad = str.ljust if index in table.texts else str.rjust
        columns.append([_SPACE + pad(cell, width) for cell in cells])

    first, *others = columns
    blocks: list[list[list[str]]] = []
    for column in others:
        if not blocks or sum(len(each[0]) for each in [*blocks[-1], column]) > _LINE_WIDTH:
            blocks.append([first])
        blocks[-1].append(column)
    texts = ["\n".join("".join(row).rstrip() for row in zip(*b, strict=True)) for b in blocks]
    return f"{_SPACE}{table.title}\n" + "\n\n".join(texts)
