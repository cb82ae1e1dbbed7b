"""What the reader of either format is handed."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from ...errors import GeometryError, located, reworded
from ..entries.keys import Fields
from ..entries.values import Values
from .notes import Notes


@dataclass(frozen=True)
class DrawingSource:
    """A drawing's file, the keys given with it, and the geometry file's unit if it names one."""

    path: Path
    fields: Fields
    units: str | None
    notes: Notes
    has_top_level_material: bool = False

    def at(self, values: Values) -> complex | None:
        """The point in the solid that the key `at` gives."""
        if "at" not in self.fields:
            return None
        return complex(*values.point(self.fields["at"], "'at'"))

    @contextmanager
    def named_in_errors(self) -> Iterator[None]:
        """An error names the drawing, and tells what was left out of it: that may be the cause."""
        try:
            yield
        except GeometryError as error:
            cause = " ".join([error.cause, *self.notes.skips(), *self.notes.warnings[:3]])
            raise located(reworded(error, cause), self.path.name) from None
