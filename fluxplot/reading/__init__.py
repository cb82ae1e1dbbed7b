"""From a geometry file, or a mapping of the same form, to a Problem."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..errors import GeometryError
from ..problem import Problem
from ..problem.checks import shown
from .arithmetic import evaluate
from .document import read_problem
from .parsing import parse
from .text import read_text
from .tree import from_python

__all__ = ["evaluate", "load"]


def load(
    source: str | os.PathLike[str] | Mapping[str, Any] | Problem, parameters: Mapping[str, float | str] | None = None
) -> Problem:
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
        raise GeometryError(f"Give the path of a geometry file, a mapping or a Problem, not {shown(source)}.")
    path = Path(os.fsdecode(source))
    text, remarks = read_text(path)
    return read_problem(parse(text, path.name), overrides, path, remarks)
