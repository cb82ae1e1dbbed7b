"""From a geometry file, or a mapping of the same form, to a Problem."""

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
    """Read a geometry file, or a mapping of the same form.

    `parameters` replaces the values of declared parameters, with numbers or with text such as "250 mm" or "w/4".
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
        if error.cause.isascii() or not (text.remarks or text.warnings):
            raise
        cause = (
            f"{error.cause} The file is not UTF-8, so its signs may be misread: save it as UTF-8."
        )
        raise reworded(error, cause) from None
    if text.remarks or text.warnings:
        return replace(
            problem,
            remarks=text.remarks + problem.remarks,
            warnings=text.warnings + problem.warnings,
        )
    return problem
