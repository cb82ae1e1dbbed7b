"""Rewrites the ways that people write numbers into the one that the arithmetic reads."""

import re
import unicodedata

from ...errors import GeometryError

_SIGNS = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒﹣", "-"),
        **dict.fromkeys("×·⋅∙•∗", "*"),
        **dict.fromkeys("÷⁄∕", "/"),
        **dict.fromkeys("□◻☐▢", "sq"),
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
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+")
_START = r"(?<![\w.])"
_INCH = r"""(?:"|in(?:ch(?:es)?)?\b\.?)"""
_DEGREES = r"(?:°|deg(?:rees?)?[._]?)"
_SCALE = r"([CFKR])(?:elsius|entigrade|ahrenheit|elvin|ankine)?(?![a-z_])"
_FEET = r"(?:'-|(?:'|ft|feet|foot)\s*)"
# Applied in order. Each comment shows a spelling that the next rewrite mends.
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        # Â°C, from UTF-8 that was once saved as Windows-1252
        (r"Â(?=[°*^µ\s])", ""),
        # 5''
        (r"''", '"'),
        # 20 degrees Celsius
        (rf"(?i){_DEGREES}\s*{_SCALE}", r"°\1"),
        # 2 x 10^3
        (r"(?<=\d)\s*[xX]\s*(?=10\s*(?:\^|\*\*))", "*"),
        # √2, and √(a + b)
        (r"√\s*([\w.]+)", r"sqrt(\1)"),
        (r"√", "sqrt"),
        # .inf, as YAML writes it
        (rf"(?i){_START}\.(inf|nan)\b", r"\1"),
        # 5' 3"
        (rf"{_START}([\d.]++)\s*{_FEET}(\d[\d./ ]*+){_INCH}", r"(\1 ft + \2 in)"),
        # 1 1/2
        (rf"{_START}(?<![/^*])(\d++) ++(\d++/\d++)(?![\d.])", r"(\1 + \2)"),
        # 3 in.
        (r"\b(in|ft)\.$", r"\1"),
        # 150 [W/m K]
        (r"(?<=\d)\s*\[([^\[\]]+)\]$", r" \1"),
    )
]
# A quick test that spares most values all the rewrites.
_NEEDS_REWRITING = re.compile(
    r"""(?i)[^\w\s+\-*/().]|[^\x00-\x7f]|deg|x\s*10|\.[in]|ft|feet|foot|in\.|\d +\d"""
)
_HYPHENATED_INCHES = re.compile(rf"{_START}\d++(?:-\d++/\d++|\s*ft-[\d.]++)\s*{_INCH}")


def standard_spelling(text: str) -> str:
    """The text with plain signs, and with units and fractions as the arithmetic reads them."""
    if not text.isascii():
        text = _RAISED.sub(lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), text)
        text = text.translate(_SIGNS)
    if re.search(r"\d,\d", text):
        raise GeometryError(
            "it holds a comma. Write decimals with a point and thousands with no mark, as in 1250.5"
        )
    if "-" in text and _HYPHENATED_INCHES.search(text):
        raise GeometryError(
            "the hyphen may be a minus sign. "
            "Write 1 1/2 in or 5 ft 3 in, or put spaces round a minus"
        )
    if _NEEDS_REWRITING.search(text):
        for pattern, replacement in _REWRITES:
            text = pattern.sub(replacement, text)
    return text.strip()
