"""The command that opens the editor."""

from pathlib import Path

import click

from . import options


@click.command()
@click.argument("file", type=options.PATH, required=False)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="0 takes any free port.  [default: 8595, or the next free one]",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def edit(file: Path | None, port: int | None, no_browser: bool) -> None:
    """Draw and edit a section in the browser.

    FILE need not exist yet. Without it, start from an example or a blank section.
    """
    from ..editor.launch import launch

    launch(file, port, opens_browser=not no_browser)
