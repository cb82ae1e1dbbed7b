"""The file that is being edited: read as it is now, and replaced whole or not at all."""

import errno
import hashlib
import os
import threading
from pathlib import Path
from typing import NamedTuple

from ..errors import GeometryError
from ..files import check_output, replacing
from ..reading.syntax.text import MAX_BYTES, read_bytes
from . import spelling
from .spelling import Spelling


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
            try:
                self._replace(earlier, data)
            except OSError as error:
                raise GeometryError(
                    f"Cannot save {self.path}: {error.strerror or error}. The file is as it was. "
                    "Mend that and save again, or download the text."
                ) from None
            return self._content(data).version, remarks

    def _replace(self, earlier: bytes | None, data: bytes) -> None:
        # A rename would get round the file's own permissions.
        if earlier is not None and not os.access(self.path, os.W_OK):
            raise PermissionError(errno.EACCES, "it is read-only")
        with replacing(self.path) as temporary:
            with temporary.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            # Writing takes a while, so look once more.
            if (now := self._bytes()) != earlier:
                raise Changed(self._content(now))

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
        _, kept = spelling.read(earlier, self.path.name)
        remarks = []
        try:
            data = kept.encode(text)
        except UnicodeEncodeError:
            data = _in_utf8(text, kept)
            remarks.append(f"{self.path.name} is now UTF-8, since its old encoding lacks a sign.")
        if len(data) > MAX_BYTES:
            raise GeometryError("The text is larger than the limit of 10 MB. Use fewer points.")
        return data, remarks


def _in_utf8(text: str, earlier: Spelling) -> bytes:
    try:
        return Spelling(line_end=earlier.line_end).encode(text)
    except UnicodeEncodeError:
        raise GeometryError("The text holds half a character. Delete it, and save again.") from None
