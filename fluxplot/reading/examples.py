"""The geometry files that come with the package."""

from pathlib import Path

from ..errors import GeometryError, suggestion

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the folder inside the package; in a checkout it stands beside it.
FOLDER = (
    _PACKAGE / "geometries"
    if (_PACKAGE / "geometries").is_dir()
    else _PACKAGE.parent / "geometries"
)


def bundled() -> list[Path]:
    return sorted(FOLDER.glob("*.yaml"), key=lambda path: path.stem.casefold())


def find_example(name: str) -> Path:
    by_name = {path.stem.casefold(): path for path in bundled()}
    wanted = name.casefold().removesuffix(".yaml")
    if wanted not in by_name:
        parts = [path.stem for key, path in by_name.items() if key.startswith(wanted)]
        advice = (
            f"Choose from: {', '.join(parts)}."
            if parts
            else suggestion(name, (p.stem for p in bundled()))
        )
        raise GeometryError(f"There is no example '{name}'. {advice}")
    return by_name[wanted]
