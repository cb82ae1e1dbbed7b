"""The nested parts of a report, and their way to JSON."""

import math
from collections.abc import Mapping
from typing import Any


class Record(dict[str, Any]):
    """A part of the report, whose keys can also be read as attributes."""

    def __getattr__(self, key: str) -> Any:
        if key not in self:
            raise AttributeError(key)
        return self[key]


def as_json(value: Any) -> Any:
    """A copy made of plain dicts and lists, with None for a number that is not finite."""
    if isinstance(value, Mapping):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_json(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
