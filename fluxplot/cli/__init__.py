"""The `fluxplot` command. Commands import what they need as they run, so that it starts at once."""

import os
import signal
import sys

import typer

from ..errors import GeometryError
from . import browsing, checking, gallery, solving, sweeping
from .terminal import BAD_INPUT, complain

app = typer.Typer(
    help="Flux plots and conduction shape factors, between proven bounds.\n\n"
    "\b\nTo begin:\n  fluxplot example example-4S.1 > block.yaml\n  fluxplot render block.yaml",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    solving.render,
    solving.solve,
    checking.check,
    sweeping.sweep,
    browsing.table,
    browsing.example,
    gallery.gallery,
):
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"fluxplot {version('fluxplot-conduction')}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(False, "--version", callback=_show_version, is_eager=True, help="Show the version."),
) -> None:
    pass


def main() -> None:
    # The matrices are small: more threads only take time to start, and crowd out a sweep's processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Ending by an exception lets a half-written file be removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="replace")  # type: ignore[union-attr]
    try:
        app(prog_name="fluxplot")
    except GeometryError as error:
        complain("error", str(error))
        sys.exit(BAD_INPUT)
    except OSError as error:
        complain("error", f"{error.strerror or error}{f': {error.filename}' if error.filename else ''}.")
        sys.exit(BAD_INPUT)
    except Exception as error:
        if os.environ.get("FLUXPLOT_DEBUG"):
            raise
        complain("error", f"fluxplot failed, through no fault of the input: {error!r}. FLUXPLOT_DEBUG=1 shows where.")
        sys.exit(1)
