"""What only a process of its own can show."""

import csv
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest

COMMAND = [sys.executable, "-m", "fluxplot"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and a pseudo-terminal")


def imported(*arguments):
    done = subprocess.run([sys.executable, "-X", "importtime", *COMMAND[1:], *arguments], capture_output=True)
    assert done.returncode == 0
    return {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.decode().splitlines()}


@pytest.mark.parametrize("arguments", [["--help"], ["render", "--help"], ["--version"]])
def test_help_imports_no_numerical_library(arguments):
    modules = imported(*arguments)
    assert "click" in modules and not modules & {"numpy", "scipy", "shapely", "matplotlib", "pint"}


def test_solve_never_imports_matplotlib(pipe):
    modules = imported("solve", pipe)
    assert "numpy" in modules and not modules & {"matplotlib", "pint", "ezdxf", "skimage", "jinja2"}


@pytest.mark.parametrize("code_page", ["ascii", "cp1252"])
def test_redirected_output_is_utf_8(pipe, code_page):
    def printed(*arguments):
        settings = os.environ | {"PYTHONIOENCODING": code_page}
        done = subprocess.run([*COMMAND, *arguments], capture_output=True, env=settings, cwd=pipe.parent)
        return (done.stdout + done.stderr).decode("utf-8")

    assert "S = 2πL" in printed("solve", pipe)
    assert "熱.yaml" in printed("solve", "熱.yaml")


@posix
def test_ctrl_c_ends_a_sweep_quietly_and_keeps_whole_rows(pipe):
    output = pipe.with_suffix(".csv")
    with subprocess.Popen(
        [*COMMAND, "sweep", pipe, "--vary", "r=1:9:20000", "-o", output],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not output.exists():
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        # The workers share standard error, so it ends only when they have all gone.
        assert process.communicate(timeout=60)[1].strip() == b"" and process.returncode == 130
    rows = list(csv.DictReader(output.read_text(encoding="utf-8").splitlines()))
    assert 0 < len(rows) < 20000 and all(row["converged"] == "true" and row["error"] == "" for row in rows)
    assert sorted(pipe.parent.iterdir()) == [output, pipe]


@posix
@pytest.mark.parametrize(
    ("arguments", "sign"), [(["sweep", "--vary", "r=1:9:3"], b"3/3"), (["solve", "--json"], b"elements")]
)
def test_progress_shows_on_a_terminal_and_stays_out_of_the_results(pipe, arguments, sign):
    screen, terminal = os.openpty()
    options = {"cwd": pipe.parent, "env": os.environ | {"TERM": "xterm"}, "stdout": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, *arguments, pipe], stderr=terminal, **options) as process:
        os.close(terminal)
        shown = b""
        with suppress(OSError), open(screen, "rb", buffering=0) as stream:
            while chunk := stream.read(4096):
                shown += chunk
        results = process.stdout.read()
    assert process.returncode == 0 and sign in shown and results and b"\x1b" not in results
