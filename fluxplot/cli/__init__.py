"""The `fluxplot` command. Commands import what they need as they run, so that it starts at once."""

import atexit
import gc
import os
import signal
import sys

import click

from ..errors import GeometryError
from . import browsing, checking, gallery, solving, sweeping
from .terminal import BAD_INPUT, complain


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
        checking.check,
        sweeping.sweep,
        browsing.table,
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
    # The matrices are small: more threads only take time to start, and crowd out a sweep's processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # imports and large sections make many objects, and next to no cycles
    atexit.register(
        gc.freeze
    )  # or Python spends a tenth of a second on its way out, looking for cycles
    # Ending by an exception lets a half-written file be removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    for stream in (sys.stdout, sys.stderr):
        # A terminal knows what it can show. A file or a pipe gets UTF-8, whatever the code page is.
        encoding = stream.encoding if stream.isatty() else "utf-8"
        stream.reconfigure(encoding=encoding, errors="replace")  # type: ignore[union-attr]
    try:
        app(prog_name="fluxplot")
    except GeometryError as error:
        complain("error", str(error))
        sys.exit(BAD_INPUT)
    except OSError as error:
        complain(
            "error", f"{error.strerror or error}{f': {error.filename}' if error.filename else ''}."
        )
        sys.exit(BAD_INPUT)
    except Exception as error:
        if os.environ.get("FLUXPLOT_DEBUG"):
            raise
        complain(
            "error",
            f"fluxplot failed, through no fault of the input: {error!r}. FLUXPLOT_DEBUG=1 shows where.",
        )
        sys.exit(1)
