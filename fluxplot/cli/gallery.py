"""The command that builds a site from a folder of geometry files."""

import sys
from pathlib import Path

import click

from . import options
from .terminal import Status, complain, progress, show, warn


@click.command()
@click.argument("folder", type=options.PATH, required=False)
@click.option(
    "-o", "--output", type=options.PATH, default="gallery", help="The folder of the site."
)
def gallery(folder: Path | None, output: Path) -> None:
    """Build a static site with a page for each geometry file.

    The files are those in FOLDER, or else the bundled ones.
    """
    from ..gallery.building import build_gallery
    from ..gallery.order import geometry_files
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
        sys.exit(Status.BAD_INPUT)
    if not all(page.converged for page in pages):
        sys.exit(Status.NOT_CONVERGED)
