"""Work in other processes: stopped when it is not wanted, and harmless when it fails."""

import asyncio
import os
import random
import time
from pathlib import Path

import psutil
import pytest

from fluxplot.editor import worker_process
from fluxplot.editor.calls import error_of
from fluxplot.editor.document import Document, kept_solution
from fluxplot.editor.pool import Pool
from fluxplot.editor.solving import View, show
from fluxplot.reading.examples import find_example

BLOCK = find_example("example-4S.1").read_text(encoding="utf-8")


def block(diameter):
    return Document(BLOCK.replace("D: 0.25", f"D: {diameter}"), Path("block.yaml"))


# The tasks. Those that never end first write their process's id.


def spin(document, note):
    note.write_text(str(os.getpid()))
    while True:
        pass


def hang(document, note):
    note.write_text(str(os.getpid()))
    time.sleep(3600)  # as in a library, Python cannot interrupt it


def die(document):
    os._exit(1)


def divide(document):
    return 1 / 0


def is_kept(document):
    return kept_solution(document) is not None


def own_id(document):
    return os.getpid()


@pytest.fixture(scope="module")
def running():
    with asyncio.Runner() as runner, Pool() as pool:
        yield lambda test: runner.run(asyncio.wait_for(test(pool), 120))


async def started(pool, task, document, note):
    work = asyncio.ensure_future(pool.run(task, document, note))
    while not (note.exists() and note.read_text()):
        await asyncio.sleep(0.01)
    return work, int(note.read_text())


def test_unwanted_work_stops_and_its_process_stays_warm(running, tmp_path, monkeypatch):
    monkeypatch.setattr(worker_process, "_PATIENCE", 600)

    async def test(pool):
        await pool.run(show, block(0.1), View())
        work, process = await started(pool, spin, block(0.1), tmp_path / "note")
        work.cancel()
        assert await pool.run(own_id, block(0.1)) == process
        assert await pool.run(is_kept, block(0.1))

    running(test)


def test_work_that_will_not_stop_is_killed(running, tmp_path):
    async def test(pool):
        work, process = await started(pool, hang, block(0.2), tmp_path / "note")
        work.cancel()
        assert await pool.run(own_id, block(0.3)) != process
        while psutil.pid_exists(process):
            await asyncio.sleep(0.01)

    running(test)


def test_the_last_solution_is_at_hand_during_slow_work(running, tmp_path):
    async def test(pool):
        work, _ = await started(pool, spin, block(0.5), tmp_path / "until the spare is warm")
        await pool.run(show, block(0.4), View())
        work.cancel()
        await asyncio.wait([work])
        while any(worker.is_stopping for worker in pool._workers):
            await asyncio.sleep(0.01)

        work, _ = await started(pool, spin, block(0.5), tmp_path / "first")
        assert await pool.run(is_kept, block(0.4))
        # Even with both of the usual workers taken, more work is done.
        more, _ = await started(pool, spin, block(0.6), tmp_path / "second")
        assert (await pool.run(show, block(0.7), View()))["S"] > 0
        work.cancel()
        more.cancel()
        await asyncio.wait([work, more])

    running(test)


def test_a_fault_or_a_death_is_a_message_and_work_goes_on(running):
    async def test(pool):
        with pytest.raises(ZeroDivisionError) as fault:
            await pool.run(divide, block(0.2))
        assert error_of(fault.value)["message"].startswith("fluxplot failed, through no fault of the input")
        with pytest.raises(ChildProcessError) as death:
            await pool.run(die, block(0.2))
        assert "was stopped" in error_of(death.value)["message"]
        assert (await pool.run(show, block(0.2), View()))["S"] > 0

    running(test)


def test_work_stopped_at_any_moment_spoils_no_later_answer(running):
    delays = random.Random(1)

    async def test(pool):
        for step in range(6 * int(os.environ.get("FLUXPLOT_EXAMPLES", 1))):
            document = block(0.3 + step / 10_000)
            for _ in range(3):
                work = asyncio.ensure_future(pool.run(show, document, View()))
                await asyncio.sleep(delays.uniform(0, 0.08))
                work.cancel()
            answer = await pool.run(show, document, View())
            assert answer["report"] == show(document, View())["report"]

    running(test)


def test_a_worker_that_cannot_start_is_a_message(monkeypatch):
    start = worker_process.start_process
    monkeypatch.setattr(worker_process, "start_process", lambda *_: start("sys", "exit"))
    with Pool() as pool, pytest.raises(ChildProcessError, match="did not start"):
        asyncio.run(pool.run(own_id, block(0.2)))
