"""The reference page and the JSON Schema say what the reader does."""

import json
import re
from pathlib import Path

import jsonschema
import pytest
import yaml

from fluxplot.errors import GeometryError
from fluxplot.problem import KELVINS_PER_DEGREE, METRES
from fluxplot.reading import load
from fluxplot.reading.entries import keys
from fluxplot.reading.examples import bundled

DOCS = Path(__file__).parents[2] / "docs"
PAGE = (DOCS / "file-format.md").read_text(encoding="utf-8")
SCHEMA = json.loads((DOCS / "geometry.schema.json").read_text(encoding="utf-8"))
EXAMPLES = re.findall(r"```yaml\n(.*?)```", PAGE, re.DOTALL)
DEFINITIONS = {"file": SCHEMA} | {name: part for name, part in SCHEMA["definitions"].items() if "properties" in part}
CIRCLE = {"circle": {"center": [0, 0], "radius": 1}}


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_examples_load_and_fit_the_schema(read, example):
    assert read(example).warnings == ()
    jsonschema.validate(yaml.safe_load(example), SCHEMA)


@pytest.mark.parametrize("path", bundled(), ids=lambda path: path.stem)
def test_the_bundled_files_fit_the_schema(path):
    jsonschema.Draft7Validator(SCHEMA).validate(yaml.safe_load(path.read_bytes()))


def test_the_python_example_is_the_first_file(read):
    names = {}
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], names)
    for field in ("outline", "holes", "boundaries", "k", "length"):
        assert getattr(names["block"], field) == getattr(read(EXAMPLES[0]), field)


def test_the_listed_values_are_read():
    rows = re.findall(r"(?m)^\| (?:Numbers|Lengths|Temperatures|Conductivities|Other quantities) \|(.*)", PAGE)
    values = {f"v{i}": text for i, text in enumerate(re.findall("`(.*?)`", "".join(rows)))}
    assert len(load({"outline": CIRCLE, "parameters": {"w": 1} | values}).parameters) > 25


@pytest.mark.parametrize("name", DEFINITIONS)
def test_the_schema_and_the_page_have_the_keys_of_the_reader(name):
    of_heat = keys.XY if name == "window" else getattr(keys, name.upper())
    words = {word for dialect in keys.DIALECTS.values() for word in getattr(dialect, name, of_heat).words}
    assert set(DEFINITIONS[name]["properties"]) == set(words)
    assert [word for word in words if not re.search(rf"`[^`\n]*\b{word}\b[^`\n]*`", PAGE)] == []


def test_the_schema_has_the_units_of_the_reader():
    assert SCHEMA["properties"]["units"]["enum"] == list(METRES)
    assert SCHEMA["properties"]["temperature_units"]["enum"] == list(KELVINS_PER_DEGREE)


@pytest.mark.parametrize(
    "mapping",
    [
        {},
        {"outline": CIRCLE, "drawing": "drawing-blade.dxf"},
        {"drawing": {"outer": "hot"}},
        {"outline": {"circle": {"center": [0, 0]}}},
        {"outline": CIRCLE | {"polygon": [[0, 0], [1, 0], [0, 1]]}},
        {"outline": CIRCLE, "regions": [CIRCLE]},
        {"outline": CIRCLE, "boundaries": {"air": {"h": 5}}},
        {"outline": CIRCLE, "probes": {"P": [0, 0, 0]}},
        {"outline": CIRCLE, "plot": {"increments": 201}},
    ],
)
def test_the_schema_and_the_reader_refuse_alike(mapping):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(mapping, SCHEMA)
    with pytest.raises(GeometryError):
        load(mapping)
