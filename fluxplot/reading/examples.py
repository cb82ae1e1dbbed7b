"""The geometry files that come with the package."""

from functools import cache
from pathlib import Path

from ..errors import GeometryError, suggestion
from .entries import keys
from .syntax.parsing import parse

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the folder inside the package; in a checkout it stands beside it.
_IN_WHEEL = _PACKAGE / "geometries"
FOLDER = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parent / "geometries"


def bundled() -> list[Path]:
    return sorted(FOLDER.glob("*.yaml"), key=lambda path: path.stem.casefold())


def find_example(name: str) -> Path:
    """The bundled file of this name, in any letter case and with or without its ending."""
    by_name = {path.stem.casefold(): path for path in bundled()}
    wanted = name.casefold().removesuffix(".yaml")
    if wanted in by_name:
        return by_name[wanted]
    completions = [path.stem for key, path in by_name.items() if key.startswith(wanted)]
    if completions:
        advice = f"Choose from: {', '.join(completions)}."
    else:
        advice = suggestion(name, (path.stem for path in by_name.values()))
    raise GeometryError(f"There is no example '{name}'. {advice}")


@cache
def title_of(path: Path) -> str:
    """An example's title, without reading its geometry, for a drawing takes a while."""
    tree = parse(path.read_text(encoding="utf-8"), path.name)
    return keys.top_level(tree).text("title")
