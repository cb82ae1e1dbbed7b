"""Every example in a docstring runs, and gives what it shows."""

import doctest
import importlib
import inspect
from pathlib import Path

import pytest

import fluxplot
from fluxplot import handbook

PACKAGE = Path(fluxplot.__file__).parent


def modules_with_examples():
    for path in sorted(PACKAGE.rglob("*.py")):
        if ">>> " in path.read_text(encoding="utf-8"):
            parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
            yield ".".join(parts).removesuffix(".__init__")


@pytest.mark.parametrize("name", list(modules_with_examples()))
def test_the_examples_give_what_they_show(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # an example may write files
    options = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    results = doctest.testmod(importlib.import_module(name), optionflags=options, verbose=False)
    assert results.attempted > 0
    assert results.failed == 0


INPUTS = [getattr(fluxplot, name) for name in fluxplot.__all__]
INPUTS = [item for item in INPUTS if getattr(item, "__module__", "").startswith("fluxplot.problem")]
CALLS = [fluxplot.load, fluxplot.GeometryError, handbook.evaluate, handbook.Evaluation]


@pytest.mark.parametrize("call", INPUTS + CALLS, ids=lambda call: call.__name__)
def test_a_public_input_documents_its_parameters_and_an_example(call):
    parameters = set(inspect.signature(call).parameters) - {"where"}
    assert [name for name in parameters if f"{name}: " not in call.__doc__] == []
    assert ">>> " in call.__doc__
