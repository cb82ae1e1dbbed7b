"""The command that builds a site from a folder of geometry files."""

from pathlib import Path
from typing import Annotated

import typer

from .terminal import BAD_INPUT, NOT_CONVERGED, complain, progress, show, warn


def gallery(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[FOLDER]", help="Geometry files. [default: the bundled ones]")
    ] = None,
    output: Annotated[Path, typer.Option("-o", "--output", help="The folder of the site.")] = Path("gallery"),
) -> None:
    """Build a static site with a page for each geometry file."""
    from ..output.gallery.building import build_gallery
    from ..output.gallery.order import geometry_files
    from ..reading.examples import FOLDER

    files = geometry_files(folder or FOLDER)
    with progress("building", len(files)) as advance:
        pages, failures = build_gallery(files, output, advance)
    if pages:
        show(f"Built {len(pages)} of {len(files)} pages. Open {output / 'index.html'}")
    if folder:  # the bundled files raise theirs on purpose, and their pages show them
        warn(f"{page.file.name}: {warning}" for page in pages for warning in page.warnings)
    for failure in failures:
        complain("error", failure.message)
    if failures:
        raise typer.Exit(BAD_INPUT)
    if not all(page.converged for page in pages):
        raise typer.Exit(NOT_CONVERGED)
