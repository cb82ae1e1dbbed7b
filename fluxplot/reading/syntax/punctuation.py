"""Rewrites two habits that YAML lacks: `k:150` without its space, and points in round brackets.

Text, comments and the user's own names are left as they are, and no line moves.
"""

import re
from dataclasses import dataclass

from .synonyms import Words
from .tree import MAX_DEPTH

# The keys whose values are free text, or the names of files and layers.
_TEXT_KEYS = Words(
    {
        "title": "name label material",
        "notes": "note description comment comments",
        "stated": "assumed ask answer vary",
        "file": "filename only",
    }
)
_MAY_NEED_IT = re.compile(r":\S|\(")
_QUOTED = r""""(?:[^"\\]|\\[\s\S])*+"|'(?:[^']|'')*+'"""
_BLANK_LINES = re.compile(r"(?: *+(?:#.*+)?\n)*+")
_LINE_START = re.compile(r" *+(?:- +)*+")
_PROPERTIES = re.compile(r"[ \t]*+(?:[&!]\S*+[ \t]*+)*+")  # an anchor or a tag before a value
_KEY = re.compile(rf"({_QUOTED}|[^\s#\[{{\"'][^\n#\[\]{{}}]{{0,200}}?)[ \t]{{0,20}}+:(?=\s|\Z)")
# A key with no space after its colon. No second colon may end the key, as in `plan:walls: hot`,
# and no slash may follow, as after the letter of a drive.
_TIGHT_KEY = re.compile(r"(\w[\w∞ -]{0,100}+):(?=[^\s\\/])(?![^\n#,\[\]{}]{1,200}?:(?:\s|\Z))")
# A key of the user's own that holds colons or round brackets. It is left alone wherever it stands.
_ODD_NAME = re.compile(
    r"(?<![\w:-])([\w-]{1,100}+(?::[\w-]{1,100}+){1,5}+|\([^()\n]{1,100}+\))[\"']?:\s"
)
_NAME_WITH_COLON = re.compile(r"[\w:-]{1,200}")
_GAP = re.compile(r"(?:\s++(?:#.*+)?|&[\w-]++)*+")  # spaces, comments and anchors
_QUOTE = re.compile(_QUOTED)
# What matters between brackets: a bracket, a comma, a line's end, a key's colon or a comment.
_SIGN = re.compile(r"[\[\]{}(),\n]|:(?=\s)|(?<=[\"']):|(?<=\s)#.*")
_VALUE_END = re.compile(r"[ \t]*+(?:[,\]})#\n]|\Z)")


def as_yaml(text: str) -> str:
    """The text with `k:150` as `k: 150`, and `(0, 1)` as `[0, 1]`."""
    changes = changes_for_yaml(text)
    if not changes:
        return text
    characters = list(text)
    for position, replacement in changes.items():
        characters[position] = replacement
    return "".join(characters)


def changes_for_yaml(text: str) -> dict[int, str]:
    """What `as_yaml` puts in place of the character at each position."""
    return _Scanner(text).changes() if _MAY_NEED_IT.search(text) else {}


@dataclass
class _Bracket:
    """A bracket that is still open."""

    sign: str
    position: int
    starts_value: bool
    has_comma: bool = False


class _Scanner:
    """Walks through the text, and notes the characters to change.

    Most methods take a position in the text, and return the position after what they have read.
    """

    def __init__(self, text: str) -> None:
        self._text = text
        self._odd_names = set(_ODD_NAME.findall(text))
        self._changes: dict[int, str] = {}

    def changes(self) -> dict[int, str]:
        position = 0
        while position < len(self._text):
            position = self._entry(self._skip(_BLANK_LINES, position))
        return self._changes

    def _skip(self, pattern: re.Pattern[str], position: int) -> int:
        match = pattern.match(self._text, position)
        return match.end() if match else position

    def _next_line(self, position: int) -> int:
        line_end = self._text.find("\n", position)
        return len(self._text) if line_end < 0 else line_end + 1

    def _entry(self, line_start: int) -> int:
        """A line outside any brackets, with the further lines that its value takes."""
        key_start = self._skip(_LINE_START, line_start)
        key = self._tight_key(key_start) or _KEY.match(self._text, key_start)
        value = self._skip(_PROPERTIES, key.end() if key else key_start)
        if key and self._holds_text(key[1], value):
            next_line = self._next_line(self._skip(_QUOTE, value))
            return self._indented_lines(next_line, indent=key_start - line_start)
        if self._text.startswith(("[", "{", "("), value):
            return self._next_line(self._brackets(value))
        return self._next_line(self._skip(_QUOTE, value))

    def _holds_text(self, key: str, value_start: int) -> bool:
        """Whether a key's value is free text, by the key's name or as a YAML block."""
        is_block = self._text.startswith(("|", ">"), value_start)
        return is_block or _TEXT_KEYS.find(key.strip("\"'")) is not None

    def _indented_lines(self, position: int, indent: int) -> int:
        """The lines that belong to a key with this indentation."""
        deeper = " " * (indent + 1)
        level_dash = " " * indent + "- "  # a list's dashes may be level with their key
        while position < len(self._text):
            end = self._next_line(position)
            line = self._text[position:end]
            if line.strip() and not line.startswith((deeper, level_dash)):
                break
            position = end
        return position

    def _tight_key(self, position: int) -> re.Match[str] | None:
        """Give a key that runs into its value the space that it lacks."""
        key = _TIGHT_KEY.match(self._text, position)
        if key is None:
            return None
        whole_name = self._text[position : self._skip(_NAME_WITH_COLON, position)]
        if whole_name in self._odd_names:
            return None
        self._changes[key.end() - 1] = ": "
        return key

    def _brackets(self, position: int) -> int:
        """From an opening bracket to the one that closes it."""
        opened: list[_Bracket] = []
        value_start = position
        while found := _SIGN.search(self._text, position):
            sign = found[0]
            position = found.end()
            if sign in "[{(":
                starts_value = found.start() == value_start
                opened.append(_Bracket(sign, found.start(), starts_value))
            elif sign == ",":
                opened[-1].has_comma = True
            elif sign == ")":
                self._close_round(opened, found.start())
            elif sign in "]}":
                _close_square_or_curly(opened)
            if len(opened) > 2 * MAX_DEPTH:  # too deep for YAML and arithmetic together
                break
            # Round brackets mean nothing to YAML, so alone they do not reach past their line.
            if not opened or (sign == "\n" and opened[0].sign == "("):
                return found.start()
            if sign in "[{(,:":
                may_be_key = sign in "{," and opened[-1].sign == "{"
                value_start = self._value_start(position, may_be_key)
                position = self._skip(_QUOTE, value_start)
        return len(self._text)

    def _value_start(self, position: int, may_be_key: bool) -> int:
        position = self._skip(_GAP, position)
        key = self._tight_key(position) if may_be_key else None
        return key.end() if key else position

    def _close_round(self, opened: list[_Bracket], position: int) -> None:
        """Close a round bracket, and make the pair square if it holds a list."""
        if opened[-1].sign != "(":
            return
        bracket = opened.pop()
        if self._is_list(bracket, end=position + 1):
            self._changes[bracket.position] = "["
            self._changes[position] = "]"

    def _is_list(self, bracket: _Bracket, end: int) -> bool:
        """Whether round brackets make a whole value and hold a comma, as no arithmetic does."""
        if not (bracket.has_comma and bracket.starts_value and _VALUE_END.match(self._text, end)):
            return False
        content = self._text[bracket.position : min(end, bracket.position + 200)]
        return content not in self._odd_names


def _close_square_or_curly(opened: list[_Bracket]) -> None:
    """Close the innermost such bracket, and any round ones that text left open within it."""
    while opened and opened[-1].sign == "(":
        opened.pop()
    if opened:
        opened.pop()
