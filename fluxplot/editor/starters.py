"""A geometry to start from, for a drawing that was dropped. It is a worker's task."""

from pathlib import Path
from tempfile import TemporaryDirectory

from ..errors import GeometryError
from .document import Document


def starter_text(document: Document, name: str, data: bytes, physics: str) -> tuple[str, list[str]]:
    """The text, and remarks. The drawing is read from a copy, so a bad one leaves no file."""
    from ..reading.picture_starter import picture_starter
    from ..reading.starter import starter

    with TemporaryDirectory(prefix="fluxplot-") as folder:
        path = Path(folder, name)
        path.write_bytes(data)
        if path.suffix == ".dxf":
            text, problem = starter(path, is_beside=True, physics=physics)
        else:
            text, problem = picture_starter(path, physics)
    return f"{text}\n", [] if isinstance(problem, GeometryError) else list(problem.remarks)
