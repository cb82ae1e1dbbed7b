"""Rewrites two habits that YAML lacks: `k:150` without its space, and points in round brackets.

Text, comments and the user's own names are left as they are, and no line moves.
"""

import re
from dataclasses import dataclass

from ..entries.keys import Words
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
# No second colon may end the key, as it does in `plan:walls: hot`. A slash follows the letter of a drive.
_TIGHT_KEY = re.compile(r"(\w[\w∞ -]{0,100}+):(?=[^\s\\/])(?![^\n#,\[\]{}]{1,200}?:(?:\s|\Z))")
_ODD_NAME = re.compile(
    r"(?<![\w:-])([\w-]{1,100}+(?::[\w-]{1,100}+){1,5}+|\([^()\n]{1,100}+\))[\"']?:\s"
)
_NAME_WITH_COLON = re.compile(r"[\w:-]{1,200}")
_GAP = re.compile(r"(?:\s++(?:#.*+)?|&[\w-]++)*+")
_QUOTE = re.compile(_QUOTED)
_SIGN = re.compile(r"[\[\]{}(),\n]|:(?=\s)|(?<=[\"']):|(?<=\s)#.*")
_VALUE_END = re.compile(r"[ \t]*+(?:[,\]})#\n]|\Z)")


def as_yaml(text: str) -> str:
    return _Scanner(text).rewritten() if _MAY_NEED_IT.search(text) else text


@dataclass
class _Bracket:
    sign: str
    position: int
    starts_value: bool
    has_comma: bool = False


class _Scanner:
    """Each method takes a position in the text, and returns the position after what it has read."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._odd_names = set(_ODD_NAME.findall(text))
        self._changes: dict[int, str] = {}

    def rewritten(self) -> str:
        position = 0
        while position < len(self._text):
            position = self._entry(self._skip(_BLANK_LINES, position))
        if not self._changes:
            return self._text
        characters = list(self._text)
        for position, replacement in self._changes.items():
            characters[position] = replacement
        return "".join(characters)

    def _skip(self, pattern: re.Pattern[str], position: int) -> int:
        match = pattern.match(self._text, position)
        return match.end() if match else position

    def _next_line(self, position: int) -> int:
        return self._text.find("\n", position) + 1 or len(self._text)

    def _entry(self, line_start: int) -> int:
        """A line outside any brackets, with the further lines that its value takes."""
        key_start = self._skip(_LINE_START, line_start)
        key = self._tight_key(key_start) or _KEY.match(self._text, key_start)
        value = self._skip(_PROPERTIES, key.end() if key else key_start)
        if key and (
            _TEXT_KEYS.find(key[1].strip("\"'")) or self._text.startswith(("|", ">"), value)
        ):
            return self._indented_lines(
                self._next_line(self._skip(_QUOTE, value)), key_start - line_start
            )
        if self._text.startswith(("[", "{", "("), value):
            return self._next_line(self._brackets(value))
        return self._next_line(self._skip(_QUOTE, value))

    def _indented_lines(self, position: int, indent: int) -> int:
        """The lines that belong to a key with this indentation. A list's dashes may be level with their key."""
        while position < len(self._text):
            end = self._next_line(position)
            line = self._text[position:end]
            if line.strip() and not line.startswith((" " * (indent + 1), " " * indent + "- ")):
                break
            position = end
        return position

    def _tight_key(self, position: int) -> re.Match[str] | None:
        """Give a key that runs into its value the space that it lacks."""
        key = _TIGHT_KEY.match(self._text, position)
        if (
            key is None
            or self._text[position : self._skip(_NAME_WITH_COLON, position)] in self._odd_names
        ):
            return None
        self._changes[key.end() - 1] = ": "
        return key

    def _brackets(self, position: int) -> int:
        """From an opening bracket to the one that closes it."""
        opened: list[_Bracket] = []
        value_start = position
        while sign := _SIGN.search(self._text, position):
            position = sign.end()
            if sign[0] in "[{(":
                opened.append(
                    _Bracket(sign[0], sign.start(), starts_value=sign.start() == value_start)
                )
            elif sign[0] == ",":
                opened[-1].has_comma = True
            elif sign[0] in "]})":
                self._close(opened, sign)
            if len(opened) > 2 * MAX_DEPTH:  # too deep for YAML and arithmetic together
                break
            # Round brackets mean nothing to YAML, so alone they do not reach past their line.
            if not opened or (sign[0] == "\n" and opened[0].sign == "("):
                return sign.start()
            if sign[0] in "[{(,:":
                value_start = self._value_start(
                    position, may_be_key=sign[0] in "{," and opened[-1].sign == "{"
                )
                position = self._skip(_QUOTE, value_start)
        return len(self._text)

    def _value_start(self, position: int, may_be_key: bool) -> int:
        position = self._skip(_GAP, position)
        key = self._tight_key(position) if may_be_key else None
        return key.end() if key else position

    def _close(self, opened: list[_Bracket], sign: re.Match[str]) -> None:
        if sign[0] != ")":
            while opened and opened.pop().sign == "(":  # text may leave a round bracket open
                pass
        elif opened[-1].sign == "(" and self._is_list(bracket := opened.pop(), sign.end()):
            self._changes[bracket.position] = "["
            self._changes[sign.start()] = "]"

    def _is_list(self, bracket: _Bracket, end: int) -> bool:
        """Arithmetic has no commas, so round brackets that hold one and make a whole value are a list."""
        if not (bracket.has_comma and bracket.starts_value and _VALUE_END.match(self._text, end)):
            return False
        return (
            self._text[bracket.position : min(end, bracket.position + 200)] not in self._odd_names
        )
