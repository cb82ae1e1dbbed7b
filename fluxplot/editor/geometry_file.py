"""The file that is being edited: read as it is now, and replaced whole or not at all."""

import hashlib
import os
import threading
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..errors import GeometryError
from ..files import check_output, replacing
from ..reading.syntax.text import MAX_BYTES, read_bytes
from . import spelling


class Content(NamedTuple):
    """A file's text, and a `version` that changes with its bytes. A missing file has none."""

    text: str
    version: str | None


class Changed(Exception):
    """The file is not the version that the page's text came from."""

    def __init__(self, content: Content) -> None:
        super().__init__(content)
        self.content = content


class GeometryFile:
    """FILE. It need not exist, but if it does it must be text."""

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self._lock = threading.Lock()
        if not os.path.exists(path):
            check_output(path, (".yaml", ".yml"))
        self.read()

    def read(self) -> Content:
        return self._content(self._bytes())

    def save(self, text: str, version: str | None) -> tuple[str | None, list[str]]:
        """Replace that version of the file. Returns the new version, and any remarks."""
        with self._lock:
            earlier = self._bytes()
            content = self._content(earlier)
            if content.version and content.text == text:
                return content.version, []
            if content.version not in (version, None):
                raise Changed(content)
            data, remarks = self._encoded(text, earlier or b"")
            with replacing(self.path) as temporary:
                temporary.write_bytes(data)
            return self._content(data).version, remarks

    def _bytes(self) -> bytes | None:
        if not os.path.exists(self.path):
            return None
        if not self.path.is_file():
            raise GeometryError(f"Cannot edit '{self.path}': it is not a file. Name a YAML file.")
        return read_bytes(self.path)

    def _content(self, data: bytes | None) -> Content:
        if data is None:
            return Content("", None)
        text, _ = spelling.read(data, self.path.name)
        return Content(text, hashlib.sha256(data).hexdigest())

    def _encoded(self, text: str, earlier: bytes) -> tuple[bytes, list[str]]:
        if len(text) > MAX_BYTES:
            raise GeometryError("The text is larger than the limit of 10 MB. Use fewer points.")
        _, kept = spelling.read(earlier, self.path.name)
        try:
            return kept.encode(text), []
        except UnicodeEncodeError:
            remark = f"{self.path.name} is now UTF-8, since its old encoding lacks a sign."
            return replace(kept, encoding="utf-8").encode(text), [remark]
