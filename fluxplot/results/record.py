"""The nested parts of a report, and their way to JSON."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar


class Record(dict[str, Any]):
    """A part of the report, whose keys can also be read as attributes."""

    def __getattr__(self, key: str) -> Any:
        if key not in self:
            raise AttributeError(key)
        return self[key]


class LazyRecord(Mapping[str, Any]):
    """A Record whose values are properties, so that each is worked out only when it is read."""

    KEYS: ClassVar[tuple[str, ...]] = ()

    def __getitem__(self, key: str) -> Any:
        if key not in self.KEYS:
            raise KeyError(key)
        return getattr(self, key)

    def __contains__(self, key: object) -> bool:
        return key in self.KEYS

    def __iter__(self) -> Iterator[str]:
        return iter(self.KEYS)

    def __len__(self) -> int:
        return len(self.KEYS)

    def __repr__(self) -> str:
        return repr(dict(self))


def as_json(value: Any) -> Any:
    """A copy made of plain dicts and lists, with None for a number that is not finite."""
    if isinstance(value, Mapping):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_json(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
