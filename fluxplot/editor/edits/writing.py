"""Splices that add, replace and remove values, in the style of the YAML around them."""

import json
import re
from collections.abc import Mapping, Sequence

from ...errors import GeometryError
from ...reading.syntax.synonyms import Words
from ...reading.syntax.tree import Node
from .geometry_text import GeometryText
from .typed import Splice

_PLAIN = re.compile(r"(?:[\w(.+°]|-\S)(?:[^,:\[\]{}#?\n]*[^\s,:\[\]{}#?])?")
_PROPERTIES = re.compile(r"(?:[&!]\S*\s+(?:#.*\s+)*)*")  # an anchor or a tag before a value
_COMMA = re.compile(r"(?:\s|#.*)*,[ ]*")
_LAST_DASH = re.compile(r"^ *(-)(?:\s+#.*)*\s*\Z", re.MULTILINE)


def scalar(text: str) -> str:
    """Text as a YAML value, in quotes if it needs them."""
    return text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=False)


def braces(pairs: Mapping[str, str]) -> str:
    return "{" + ", ".join(f"{key}: {value}" for key, value in pairs.items()) + "}"


def brackets(items: Sequence[str]) -> str:
    return "[" + ", ".join(items) + "]"


def in_one_line(node: Node) -> str:
    """A value in YAML that may stand anywhere, without its anchors and comments."""
    if node.is_mapping:
        pairs = node.pairs("A value")
        return braces({in_one_line(key): in_one_line(value) for key, value in pairs})
    if node.is_list:
        return brackets([in_one_line(item) for item in node.items("A value")])
    return "" if node.value is None else scalar(node.text("A value"))


def lies_in(node: Node, parent: Node) -> bool:
    """Whether a value is typed within another, and does not come to it through an alias."""
    return parent.start <= node.start and node.end <= parent.end


def pair_of(mapping: Node, word: str, words: Words) -> tuple[Node, Node] | None:
    """A mapping's key and value for a word, in any of its spellings."""
    pairs = mapping.pairs("A mapping")
    return next((pair for pair in pairs if words.find(pair[0].name("A key")) == word), None)


def put(text: GeometryText, mapping: Node, word: str, words: Words, value: str) -> list[Splice]:
    """Give a mapping's key a value. The key is added if it is missing, or comes from `<<`."""
    pair = pair_of(mapping, word, words)
    if pair is None:
        return add_pair(text, mapping, word, value)
    if not lies_in(pair[0], mapping):
        return add_pair(text, mapping, scalar(pair[0].name("A key")), value)
    return [replace_value(text, pair[1], value)]


def replace_value(text: GeometryText, node: Node, value: str) -> Splice:
    """Put a value of one line in place of another. An anchor stays."""
    start = _content_start(text, node)
    space = " " if text.yaml[start - 1 : start] in (":", "-") else ""
    is_level_with_its_key = node.is_list and not node.is_flow and not node.is_alias
    indent = "  " if is_level_with_its_key else ""
    return Splice(start, _end(text, node), space + indent + value)


def add_pair(text: GeometryText, mapping: Node, key: str, value: str) -> list[Splice]:
    """Add a key at the end of a mapping. A value that starts with a line break is a block."""
    _refuse_alias(mapping)
    pair = f"{key}:{value}" if value.startswith("\n") else f"{key}: {value}"
    if mapping is text.root and mapping.value is None:
        is_on_new_line = text.yaml[-1:] in ("", "\n")
        return [Splice(mapping.end, mapping.end, ("" if is_on_new_line else "\n") + pair + "\n")]
    if mapping.is_empty:
        return [replace_value(text, mapping, "{" + pair + "}")]
    if not mapping.is_flow:
        return [_new_lines(text, mapping, pair)]
    if text.yaml[_content_start(text, mapping)] != "{":  # one pair in a list needs no braces
        return [
            Splice(mapping.start, mapping.start, "{"),
            Splice(mapping.end, mapping.end, f", {pair}}}"),
        ]
    own = [value for key, value in mapping.pairs("A mapping") if lies_in(key, mapping)]
    if not own:
        start = _content_start(text, mapping) + 1
        return [Splice(start, start, f"{pair}, ")]
    return [Splice(own[-1].end, own[-1].end, f", {pair}")]


def add_item(text: GeometryText, items: Node, value: str) -> list[Splice]:
    """Add a value at the end of a list, which may be empty or be given as its only item."""
    _refuse_alias(items)
    if items.is_empty:
        return [replace_value(text, items, f"[{value}]")]
    if items.is_list and items.is_flow:
        end = items.items("A list")[-1].end
        return [Splice(end, end, f", {value}")]
    if items.is_list:
        return [_new_lines(text, items, f"- {value}")]
    if items.is_flow:
        return [Splice(items.start, items.start, "["), Splice(items.end, items.end, f", {value}]")]
    start = _content_start(text, items)
    breaks = re.compile(r"\n(?=.)").finditer(text.yaml, start, _end(text, items))
    indents = [Splice(found.end(), found.end(), "  ") for found in breaks]
    return [Splice(start, start, "- "), *indents, _new_lines(text, items, f"- {value}")]


def add_entry(text: GeometryText, key: str, value: str) -> list[Splice]:
    """Add a value to one of the file's lists, such as `holes`, which need not be there yet."""
    if key in text.file:
        items = text.file[key]
        if items.value is None and not text.root.is_flow:
            return [_new_lines(text, items, f"  - {value}", level_with=text.root)]
        return add_item(text, items, value)
    return add_pair(text, text.root, key, f"[{value}]" if text.root.is_flow else f"\n  - {value}")


def remove(text: GeometryText, node: Node) -> Splice:
    """Take a value out of the text, with any list or mapping that this leaves empty."""
    parent = _parent_of(node, text.root)
    if parent.is_list:
        is_alone = len(parent.items("A list")) == 1
        return remove(text, parent) if is_alone else _remove_item(text, parent, node)
    pairs = parent.pairs("A mapping")
    if len(pairs) == 1 and parent is not text.root:
        return remove(text, parent)
    key = next(key for key, value in pairs if value is node)
    return _remove_pair(text, parent, key, node)


def _parent_of(node: Node, ancestor: Node) -> Node:
    if ancestor.is_mapping:
        children = [value for _, value in ancestor.pairs("A mapping")]
    else:
        children = ancestor.items("A list") if ancestor.is_list else []
    for child in children:
        if lies_in(child, ancestor) and lies_in(node, child):
            return ancestor if child is node else _parent_of(node, child)
    raise _through_alias(node)


def _remove_pair(text: GeometryText, mapping: Node, key: Node, value: Node) -> Splice:
    if mapping.is_flow:
        return _without_comma(text, key.start, value.end)
    line_start = _line_start(text, key.start)
    line_end = _line_end(text, _end(text, value))
    if text.yaml[line_start : key.start].strip():  # the first key of an item shares its dash
        later = [other for other, _ in mapping.pairs("A mapping") if other.start > key.start]
        return Splice(key.start, later[0].start if later else line_end, "" if later else "{}")
    return Splice(line_start, min(line_end + 1, len(text.yaml)), "")


def _remove_item(text: GeometryText, items: Node, item: Node) -> Splice:
    if items.is_flow:
        return _without_comma(text, item.start, item.end)
    earlier = [other.end for other in items.items("A list") if other.start < item.start]
    search_from = earlier[-1] if earlier else _line_start(text, items.start)
    dash = _LAST_DASH.search(text.yaml, search_from, item.start)
    if dash is None:
        raise item.error("This item does not start a line. Remove it in the text.")
    line_end = _line_end(text, _end(text, item))
    return Splice(dash.start(), min(line_end + 1, len(text.yaml)), "")


def _without_comma(text: GeometryText, start: int, end: int) -> Splice:
    """Remove a stretch between brackets, with the comma after it or else the one before."""
    if comma := _COMMA.match(text.yaml, end):
        kept = comma[0].replace(",", "", 1) if "#" in comma[0] else ""
        return Splice(start, comma.end(), kept)
    before = text.yaml[:start].rstrip(" ")
    return Splice(len(before) - 1 if before.endswith(",") else start, end, "")


def _new_lines(
    text: GeometryText, block: Node, lines: str, level_with: Node | None = None
) -> Splice:
    """Add lines below a block, as deep as its own or as those of another."""
    start = _content_start(text, level_with or block)
    indent = " " * (start - _line_start(text, start))
    end = _line_end(text, _end(text, block))
    return Splice(end, end, f"\n{lines}".replace("\n", f"\n{indent}"))


def _refuse_alias(node: Node) -> None:
    if node.is_alias:
        raise _through_alias(node)


def check_own(node: Node, parent: Node) -> None:
    """Refuse to change what a value holds, if that is typed elsewhere for others to share."""
    _refuse_alias(node)
    check_lies_in(node, parent)


def check_lies_in(node: Node, parent: Node) -> None:
    if not lies_in(node, parent):
        raise _through_alias(node)


def _through_alias(node: Node) -> GeometryError:
    return node.error(f"This comes from line {node.line}, by an alias. Change it in the text.")


def _content_start(text: GeometryText, node: Node) -> int:
    properties = _PROPERTIES.match(text.yaml, node.start, node.end)
    return properties.end() if properties else node.start


def _end(text: GeometryText, node: Node) -> int:
    """Where a value ends, without the line breaks that a block of text takes in."""
    return node.start + len(text.yaml[node.start : node.end].rstrip())


def _line_start(text: GeometryText, position: int) -> int:
    return text.yaml.rfind("\n", 0, position) + 1


def _line_end(text: GeometryText, position: int) -> int:
    end = text.yaml.find("\n", position)
    return len(text.yaml) if end < 0 else end
