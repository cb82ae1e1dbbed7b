"""The `fluxplot` command. Commands import what they need as they run, so it starts at once."""

import atexit
import gc
import os
import signal
import sys

import click

from ..errors import GeometryError
from ..words import own_fault
from . import browsing, editing, exporting, gallery, grading, inspecting, nodal, solving, sweeping
from .terminal import Status, complain


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)  # in the order of use, not of the alphabet

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            sys.exit(128 + signal.SIGINT)


@click.group(
    cls=_Commands,
    commands=[
        solving.render,
        solving.solve,
        inspecting.check,
        editing.edit,
        sweeping.sweep,
        grading.grade,
        nodal.nodal,
        exporting.profile,
        exporting.export,
        browsing.table,
        browsing.materials,
        browsing.example,
        gallery.gallery,
    ],
    context_settings={
        "help_option_names": ["-h", "--help"],
        "show_default": True,
        "max_content_width": 100,
    },
)
@click.version_option(package_name="fluxplot-conduction", message="%(prog)s %(version)s")
def app() -> None:
    """Flux plots and conduction shape factors, between proven bounds.

    \b
    To begin:
      fluxplot example example-4S.1 > block.yaml
      fluxplot render block.yaml
    """


def main() -> None:
    """Runs the command, and turns any error into a message and an exit status."""
    _prepare_process()
    try:
        app(prog_name="fluxplot")
    except GeometryError as error:
        complain("error", str(error))
        sys.exit(Status.BAD_INPUT)
    except OSError as error:
        file = f": {error.filename}" if error.filename else ""
        complain("error", f"{error.strerror or error}{file}.")
        sys.exit(Status.BAD_INPUT)
    except Exception as error:
        if os.environ.get("FLUXPLOT_DEBUG"):
            raise
        complain("error", f"{own_fault(error)} FLUXPLOT_DEBUG=1 shows where.")
        sys.exit(Status.OWN_FAULT)


def _prepare_process() -> None:
    # The matrices are small: more threads only take time to start, and crowd a sweep's processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and large sections make many objects, and next to no cycles.
    gc.set_threshold(100_000)
    # Or Python spends a tenth of a second on its way out, looking for cycles.
    atexit.register(gc.freeze)
    # Ending by an exception lets a half-written file be removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    for stream in (sys.stdout, sys.stderr):
        # A terminal knows what it can show. A file or a pipe gets UTF-8, whatever the code page is.
        encoding = stream.encoding if stream.isatty() else "utf-8"
        stream.reconfigure(encoding=encoding, errors="replace")  # type: ignore[union-attr]
