"""The sentences that tell a student what is wrong, and what to do about it."""

from ...vocabulary import Vocabulary
from ...words import with_article
from ..drawn import Kind

_COUNT_WITHIN = 0.12  # if S is further out, moving lines will not do: their number is wrong


def nothing_to_grade(words: Vocabulary, has_lines: bool) -> str:
    if has_lines:
        return (
            f"No line crosses the {words.solid}. Draw inside it, and check that the points are in "
            "the section's own coordinates and units."
        )
    return (
        f"Nothing is drawn yet. Begin with a few {words.equipotential}s between the {words.high} "
        f"surface and the {words.low}, then cross them with {words.flow_line}s."
    )


def too_many_lines(words: Vocabulary) -> str:
    return (
        "The lines are too many, or too tangled, to be read as a net. Begin again with three or "
        f"four {words.equipotential}s, and draw each line once."
    )


def too_few_lines(words: Vocabulary) -> str:
    return (
        f"This is not a net yet. Draw three or four {words.equipotential}s, then cross them at "
        f"right angles with {words.flow_line}s, spaced so that the cells are square."
    )


def too_little_shown(words: Vocabulary) -> str:
    return (
        f"Too few cells are closed to judge the net by. Carry the {words.equipotential}s and "
        f"{words.flow_line}s further out, until they cross."
    )


def kinds_swapped(words: Vocabulary) -> str:
    return (
        f"The two kinds of line are swapped. It is the {words.flow_line}s that run from the "
        f"{words.high} surface to the {words.low}; the {words.equipotential}s lie across them."
    )


def wrong_kind(words: Vocabulary, kind: Kind) -> str:
    if kind is Kind.ISOTHERM:
        return (
            f"This {words.equipotential} runs with the {words.flow}, from {words.high} to "
            f"{words.low}. Draw it again with the {words.flow_line}s."
        )
    return (
        f"This {words.flow_line} runs across the {words.flow}, not with it. "
        f"Draw it again with the {words.equipotential}s."
    )


def crossing(words: Vocabulary, kind: Kind) -> str:
    if kind is Kind.ISOTHERM:
        return (
            f"Two {words.equipotential}s cross here, but a point has only one "
            f"{words.potential.name}. Redraw them side by side."
        )
    return (
        f"Two {words.flow_line}s cross here, but the {words.flow} at a point goes only one way. "
        f"Redraw them side by side, from {words.high} to {words.low}."
    )


def wrong_edge(words: Vocabulary, kind: Kind) -> str:
    if kind is Kind.ISOTHERM:
        return (
            f"This {words.equipotential} runs into an edge that is at another "
            f"{words.potential.name}. Keep it alongside that edge, a cell's length away."
        )
    return (
        f"This {words.flow_line} runs into an edge that no {words.flow} crosses. "
        f"Keep it alongside that edge, all the way from {words.high} to {words.low}."
    )


def dangling(words: Vocabulary, kind: Kind) -> str:
    name = words.equipotential if kind is Kind.ISOTHERM else words.flow_line
    return f"This {name} stops inside the {words.solid}. {_where_to_end(words, kind)}"


def not_square(words: Vocabulary, count: int, aspect: float, S_error: float, N: int) -> str:
    """`aspect` is the worst cell's Δy/Δx, and `S_error` that of the whole sketch's count."""
    isotherms = f"{words.equipotential}s"
    adiabats = f"{words.flow_line}s"
    subject = "This cell is" if count == 1 else f"These {count} cells are up to"
    if aspect < 1:
        finding = f"{subject} {1 / aspect:.1f} times as long, along the {words.flow}, as wide."
        remedy = f"Bring the {isotherms} closer together here, or move the {adiabats} apart."
    else:
        finding = f"{subject} {aspect:.1f} times as wide, across the {words.flow}, as long."
        remedy = f"Move the {isotherms} apart here, or bring the {adiabats} closer together."

    if (aspect < 1) == (S_error > 0):
        remedy = miscounted(words, S_error, N) or remedy
    return f"{finding} {remedy}"


def miscounted(words: Vocabulary, S_error: float, N: int) -> str | None:
    """What to do if no moving of lines can make the cells square; else None."""
    if abs(S_error) <= _COUNT_WITHIN:
        return None
    amount, adiabats, isotherms = (
        ("many", "fewer", "more") if S_error > 0 else ("few", "more", "fewer")
    )
    return (
        f"There are too {amount} {words.lane}s for {N} {words.increment}s: "
        f"draw {adiabats} {words.flow_line}s, or {isotherms} {words.equipotential}s."
    )


def not_orthogonal(words: Vocabulary, count: int, degrees: float) -> str:
    corners = "this cell are" if count == 1 else f"these {count} cells are up to"
    return (
        f"The corners of {corners} {degrees:.0f}° from right angles. Turn the lines until each "
        f"{words.flow_line} meets every {words.equipotential} and {words.fixed} surface at 90°."
    )


def blank(words: Vocabulary, true_cells: float) -> str:
    return (
        f"This space has room for about {true_cells:.0f} cells. Carry the {words.equipotential}s "
        f"and {words.flow_line}s through it, so that each cell has four sides."
    )


def _where_to_end(words: Vocabulary, kind: Kind) -> str:
    if kind is Kind.ISOTHERM:
        return (
            f"Carry it on to {with_article(words.sealed)} edge or a line of symmetry, "
            "or close it in a loop."
        )
    return f"Carry it all the way from the {words.high} surface to the {words.low}."
