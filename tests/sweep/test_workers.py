import os
import subprocess
import sys

import pytest

from fluxplot.results import workers


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(workers, "_cores", lambda: 2)


def run(*expressions):
    return [outcome for _, outcome in sorted(workers.side_by_side(eval, expressions), key=lambda pair: pair[0])]


def test_a_worker_that_dies_takes_only_its_own_item():
    dies = "__import__('os')._exit(9)"
    first, second, third, *rest = run(dies, dies, "1/0", "print('noise') or 4", "2 + 3")
    assert "was stopped" in workers.reason(first) and "was stopped" in workers.reason(second)
    assert isinstance(third, ZeroDivisionError) and rest == [4, 5]


def test_workers_start_neither_threads_for_blas_nor_workers_of_their_own(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")
    pid = "__import__('os').getpid()"
    nested = f"{{p for _, p in __import__('sys').modules['{workers.__name__}'].side_by_side(eval, [{pid!r}] * 4)}}"
    assert run("__import__('os').environ['OPENBLAS_NUM_THREADS']", f"{nested} == {{{pid}}}") == ["1", True]


@pytest.mark.skipif(os.name != "posix", reason="signal 0 tests for a process only on POSIX")
def test_closing_stops_the_workers_in_the_middle_of_their_items():
    outcomes = workers.side_by_side(eval, ["__import__('os').getpid()", *["__import__('time').sleep(600)"] * 5])
    _, pid = next(outcomes)
    outcomes.close()
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from fluxplot.results import workers\n"
        "workers._cores = lambda: 2\n"
        "print(sorted(workers.side_by_side(abs, [-1, -2])))\n"
    )
    done = subprocess.run([sys.executable, "-X", "dev", script], capture_output=True, text=True, timeout=60)
    assert (done.stdout, done.stderr) == ("[(0, 1), (1, 2)]\n", "")
