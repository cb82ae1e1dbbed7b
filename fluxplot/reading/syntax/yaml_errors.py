"""YAML's syntax errors, in the words of someone who has not read its standard."""

import re

import yaml

from ...errors import GeometryError
from .tree import COLON, TOO_DEEP

_TAB_INDENT = re.compile(r"[ -]*+\t")
_UNQUOTED_TEXT = re.compile(r"(?i)[ -]*+(title|notes|name|ask|stated|assumed): ++(.*: |[^\w|>])")
_KEY_WITHOUT_SPACE = re.compile(r"(^[ -]*+|[{,] *+)[^\W\d]\w*+:[^\s]")

_TAB = "A tab indents this line, which YAML forbids. Indent with spaces."
_OPEN_QUOTE = (
    "A quote is not closed, or a backslash stands in double quotes. Put the text in single quotes."
)
_NEEDS_QUOTES = (
    "This text holds a colon or starts with a sign that YAML reads. Put all of it in quotes."
)
_OPEN_BRACKET = (
    "A bracket opened here is not closed, or a comma is missing inside it. Match each [ and {."
)
_NO_COLON = "This line has no colon after its key. Write 'key: value', or start a comment with '#'."
_MISFIT = (
    "This line does not fit those above. "
    "Check its indentation, colons and brackets; quote any text."
)


def explain(error: yaml.MarkedYAMLError, text: str, name: str) -> GeometryError:
    """The error to show for a syntax error in the `text` of the file `name`."""
    index, cause = _diagnose(error, text.split("\n"))
    return GeometryError(f"{cause} (YAML: {error.problem or ''}.)", f"{name}, line {index + 1}")


def _diagnose(error: yaml.MarkedYAMLError, lines: list[str]) -> tuple[int, str]:
    """The index of the line that is most likely at fault, and what is wrong with it."""
    context = error.context or ""
    # The parser stops at line `found`, within something that began at line `begun`.
    found = min(error.problem_mark.line, len(lines) - 1) if error.problem_mark else 0
    begun = min(error.context_mark.line, found) if error.context_mark else found

    if "nesting" in (error.problem or ""):
        return found, TOO_DEEP
    if _TAB_INDENT.match(lines[found]):
        return found, _TAB
    if "quoted scalar" in context:
        return begun, _OPEN_QUOTE
    for index in (found, begun, max(found - 1, 0)):
        line = lines[index][:1000]
        if _UNQUOTED_TEXT.match(line):
            return index, _NEEDS_QUOTES
        before_comment = line.partition("#")[0]
        if _KEY_WITHOUT_SPACE.search(before_comment):
            return index, f"A key runs into its value. {COLON}"
    if "flow" in context:
        return begun, _OPEN_BRACKET
    if "simple key" in context:
        return begun, _NO_COLON
    return found, _MISFIT
