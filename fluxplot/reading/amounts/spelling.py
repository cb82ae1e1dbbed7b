"""Rewrites the ways that people write numbers into the one that the arithmetic reads."""

import re
import unicodedata

from ...errors import GeometryError

_SIGNS = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒﹣", "-"),
        **dict.fromkeys("×·⋅∙•∗", "*"),
        **dict.fromkeys("÷⁄∕", "/"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("″”“", '"'),
        **dict.fromkeys("′’‘", "'"),
        **{chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # full-width forms
        **{"℃": "°C", "℉": "°F", "\u212a": "K", "∞": "inf", "π": "pi"},
        **{
            part: " " + unicodedata.normalize("NFKC", part).replace("⁄", "/")
            for part in "½⅓⅔¼¾⅛⅜⅝⅞"
        },
    }
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_START = r"(?<![\w.])"
_INCH = r"""(?:"|in(?:ch(?:es)?)?\b\.?)"""
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"Â(?=[°*^µ\s])", ""),  # UTF-8 that was once saved as Windows-1252
        (r"''", '"'),
        (
            r"(?i)(?:°|deg(?:rees?)?[._]?)\s*([CFKR])(?:elsius|entigrade|ahrenheit|elvin|ankine)?(?![a-z_])",
            r"°\1",
        ),
        (r"(?<=\d)\s*[xX]\s*(?=10\s*(?:\^|\*\*))", "*"),
        (r"√\s*([\w.]+)", r"sqrt(\1)"),
        (r"√", "sqrt"),
        (rf"(?i){_START}\.(inf|nan)\b", r"\1"),
        (
            rf"{_START}([\d.]++)\s*(?:'-|(?:'|ft|feet|foot)\s*)(\d[\d./ ]*+){_INCH}",
            r"(\1 ft + \2 in)",
        ),
        (rf"{_START}(?<![/^*])(\d++) ++(\d++/\d++)(?![\d.])", r"(\1 + \2)"),
        (r"\b(in|ft)\.$", r"\1"),
        (r"(?<=\d)\s*\[([^\[\]]+)\]$", r" \1"),  # 150 [W/m K]
    )
]
_NEEDS_REWRITING = re.compile(
    r"""(?i)[^\w\s+\-*/().]|[^\x00-\x7f]|deg|x\s*10|\.[in]|ft|feet|foot|in\.|\d +\d"""
)
_HYPHENATED_INCHES = re.compile(rf"{_START}\d++(?:-\d++/\d++|\s*ft-[\d.]++)\s*{_INCH}")


def standard_spelling(text: str) -> str:
    if not text.isascii():
        text = re.sub(
            "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), text
        )
        text = text.translate(_SIGNS)
    if re.search(r"\d,\d", text):
        raise GeometryError(
            "it holds a comma. Write decimals with a point and thousands with no mark, as in 1250.5"
        )
    if "-" in text and _HYPHENATED_INCHES.search(text):
        raise GeometryError(
            "the hyphen may be a minus sign. Write 1 1/2 in or 5 ft 3 in, or put spaces round a minus"
        )
    if _NEEDS_REWRITING.search(text):
        for pattern, replacement in _REWRITES:
            text = pattern.sub(replacement, text)
    return text.strip()
