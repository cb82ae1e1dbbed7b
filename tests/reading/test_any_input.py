"""Whatever it is given, the reader returns a sound Problem or raises GeometryError.

FLUXPLOT_EXAMPLES multiplies the number of examples.
"""

import os
import re
from dataclasses import replace
from pathlib import Path

import yaml
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fluxplot.errors import GeometryError
from fluxplot.reading import load
from fluxplot.reading.amounts.units import SYMBOLS
from fluxplot.reading.entries import keys

PAGE = (Path(__file__).parents[2] / "docs" / "file-format.md").read_text(encoding="utf-8")
FILES = st.sampled_from(re.findall(r"```yaml\n(.*?)```", PAGE, re.DOTALL))
KEYS = sorted({word for words in vars(keys).values() if isinstance(words, keys.Words) for word in words.words})
SIGNS = [*"+-*/^() ,.", "**", "0", "1", "2.5", "9", "1e300", "1e-320", "inf", "w", "sqrt(", "sin(", "exp(", "²", "⁻"]
MARKUP = [
    *"[]{}:,-#&*!|>'\"%?\t\n\\\0",
    ": ",
    "- ",
    "&a ",
    "*a",
    "<<: ",
    "---\n",
    '"\\ud800"',
    '"\\U99999999"',
    "!%ff ",
]

expressions = st.lists(st.sampled_from(SIGNS) | st.sampled_from(sorted(SYMBOLS)), max_size=8).map("".join)
scalars = st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5) | expressions
trees = st.recursive(
    scalars | st.sampled_from([10**400, 1j, b"k", {1}]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS) | scalars, inner, max_size=3),
    max_leaves=6,
)
seeded = settings(
    max_examples=150 * int(os.environ.get("FLUXPLOT_EXAMPLES", "1")),
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)


def outcome(action):
    """The error, if there is one."""
    try:
        problem = action()
    except GeometryError as error:
        assert 0 < len(error.cause) < 1000
        return error
    assert hash(replace(problem)) == hash(problem)
    return None


def places(tree):
    for key in list(tree) if isinstance(tree, dict) else range(len(tree)):
        yield tree, key
        if isinstance(tree[key], dict | list):
            yield from places(tree[key])


@seeded
@given(FILES, st.data())
def test_damaged_files(read, text, data):
    content = text.encode()
    for _ in range(data.draw(st.integers(1, 3))):
        start = data.draw(st.integers(0, len(content)))
        insert = data.draw(st.binary(max_size=2) | (st.sampled_from(MARKUP) | expressions).map(str.encode))
        content = content[:start] + insert + content[start + data.draw(st.integers(0, 6)) :]
    error = outcome(lambda: read(content))
    assert error is None or error.where.startswith("block.yaml")


@seeded
@given(FILES, trees, st.data())
def test_damaged_mappings(text, value, data):
    mapping = yaml.safe_load(text)
    spots = list(places(mapping))
    parent, key = spots[data.draw(st.integers(0, len(spots) - 1))]
    parent[key] = value
    outcome(lambda: load(mapping))


@seeded
@given(expressions | st.text(max_size=8), st.sampled_from(["", "2 ", "(1 mm)", "3 K "]))
def test_any_arithmetic(text, start):
    mapping = {"units": "um", "parameters": {"w": 2, "r": 1}, "outline": {"circle": {"center": [0, 0], "radius": "r"}}}
    outcome(lambda: load(mapping, {"r": start + text}))
