"""Write files whole or not at all."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import GeometryError

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


def check_output(path: Path, suffixes: tuple[str, ...], inputs: Iterable[str] = ()) -> None:
    """Refuse, before any work is done, a file that cannot or must not be written."""
    if is_input(path, inputs):
        raise GeometryError(f"'{path}' is an input, and would be overwritten. Name another output.")
    if path.suffix.lower() not in suffixes:
        raise GeometryError(f"Cannot write '{path}': its name must end in {' or '.join(suffixes)}.")
    if path.is_dir():
        raise GeometryError(f"Cannot write '{path}': it is a folder. Name a file.")
    target = _followed(path)
    if os.path.lexists(target) and not os.path.isfile(target):
        raise GeometryError(f"Cannot write '{path}': it is not an ordinary file. Name another.")
    folder = target.parent if path.is_symlink() else path.parent
    if not folder.is_dir():
        raise GeometryError(
            f"Cannot write '{path}': the folder '{folder}' does not exist. Create it first."
        )
    if not os.access(folder, os.W_OK):
        raise GeometryError(
            f"Cannot write '{path}': the folder '{folder}' is read-only. Choose another."
        )


def is_input(path: Path, inputs: Iterable[str]) -> bool:
    """Whether a file of that name is read, or would be if it were there."""
    sources = [Path(source) for source in inputs]
    return any(_is_same(path, source) for source in [*sources, *_stood_in_for(sources)])


def _stood_in_for(sources: list[Path]) -> list[Path]:
    """The files that would be read in place of bundled drawings, if they were there.

    A printed example reads the bundled drawing only while there is none of that name beside it.
    """
    from .reading.examples import FOLDER

    drawings = [
        source for source in sources if source.parent == FOLDER and source.suffix != ".yaml"
    ]
    folders = [source.parent for source in sources if source not in drawings] or [Path()]
    return [folder / drawing.name for drawing in drawings for folder in folders]


def _is_same(path: Path, other: Path) -> bool:
    if os.path.exists(path) and os.path.exists(other):
        return path.samefile(other)
    return _followed(path) == _followed(other)


def _followed(path: Path) -> Path:
    """Where any symbolic links lead. Unlike `resolve`, this bears a loop of them."""
    return Path(os.path.realpath(path))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a temporary file, which takes the place of `path` only if the block ends well.

    An earlier file's mode and owner are kept, and so is a symbolic link to it.
    """
    path = _followed(path)
    temporary = path.with_name(f".fluxplot-{os.urandom(6).hex()}{path.suffix}")
    earlier = path.stat() if path.exists() else None
    try:
        if earlier:
            temporary.touch(mode=0o600)  # the earlier file may be private
        yield temporary
        if earlier:
            _inherit(temporary, earlier)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def _inherit(path: Path, earlier: os.stat_result) -> None:
    """Gives a file an earlier one's owner and mode, as far as the user and file system allow."""
    if hasattr(os, "chown"):
        # Apart, since anyone may keep a group of theirs, but only root an owner.
        for owner, group in ((-1, earlier.st_gid), (earlier.st_uid, -1)):
            with suppress(OSError):
                os.chown(path, owner, group)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(earlier.st_mode))


def write_text(path: Path, text: str) -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8", newline="\n")
