"""From a geometry file, or a mapping of the same form, to a Problem.

syntax/     bytes to text, and text to a tree whose values know their lines
amounts/    the text of one value to a number, with units, arithmetic and parameters
entries/    the values under each key to shapes, conditions and materials
drawing     a DXF file or a picture to shapes, by way of dxf/, pictures/ and traced/
document    all of these to a Problem; `doubts` then adds warnings
"""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import GeometryError, reworded
from ..problem import Problem
from ..problem.checks import shown
from .amounts.arithmetic import evaluate
from .document import read_problem
from .syntax.parsing import parse
from .syntax.text import read_text
from .syntax.tree import Node, from_python

__all__ = ["Source", "evaluate", "load"]

Source = str | os.PathLike[str] | Mapping[str, Any] | Problem


def load(source: Source, parameters: Mapping[str, float | str] | None = None) -> Problem:
    """Read a geometry file, or a mapping of the same form, into a Problem.

    Args:
        source: The path of a YAML file, or a mapping with the same keys; docs/file-format.md
            lists them. A Problem is returned as it is.
        parameters: New values for parameters that the source declares. Each is a number in the
            source's own units, or text such as "250 mm" or "w/4".

    Returns:
        The Problem, with coordinates in the source's `units` and temperatures in its
        `temperature_units`. Its `warnings` say what was doubtful.

    Raises:
        GeometryError: If the source cannot be read. The message gives the line and a way out.

    >>> import fluxplot
    >>> block = {
    ...     "units": "mm",
    ...     "parameters": {"D": 250},
    ...     "outline": {"square": "1 m", "boundary": "cold"},
    ...     "holes": [{"circle": {"diameter": "D"}, "boundary": "hot"}],
    ... }
    >>> fluxplot.load(block, parameters={"D": "0.5 m"}).holes[0].radius
    250.0
    """
    if isinstance(source, Problem):
        if parameters:
            raise GeometryError(
                "The parameters of a Problem cannot be changed: its sizes are already numbers. "
                "Give the file or mapping that it came from."
            )
        return source
    overrides = from_python({} if parameters is None else parameters, "the given parameters")
    if isinstance(source, Mapping):
        return read_problem(from_python(source), overrides)
    if not isinstance(source, str | os.PathLike):
        raise GeometryError(
            f"Give the path of a geometry file, a mapping or a Problem, not {shown(source)}."
        )
    if isinstance(source, str) and "\n" in source.strip():
        raise GeometryError(
            "This is text, not the path of a file. Save it in a file, or give a mapping."
        )
    return _load_file(Path(os.fsdecode(source)), overrides)


def _load_file(path: Path, overrides: Node) -> Problem:
    text = read_text(path)
    try:
        problem = read_problem(parse(text.content, path.name), overrides, path)
    except GeometryError as error:
        if error.cause.isascii() or not text.is_guessed:
            raise
        advice = "The file is not UTF-8, so its signs may be misread: save it as UTF-8."
        raise reworded(error, f"{error.cause} {advice}") from None
    if not text.is_guessed:
        return problem
    return replace(
        problem,
        remarks=text.remarks + problem.remarks,
        warnings=text.warnings + problem.warnings,
    )
