"""A signal stops a command at whatever moment it comes."""

import os
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")

# `map`, with something that happens in a finalizer once the work folder is there.
IN_A_FINALIZER = """
import signal, time
from crmgraph.cli.app import main
from crmgraph.engine.run.workers import Workers

signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGHUP, signal.SIG_DFL)

def dropped():
    try:
        yield
    finally:
        {happens}

def run(*args, run=Workers.run):
    next(dropped())
    for _ in range({pauses}):
        time.sleep(0.01)
    return run(*args)

Workers.run = run
main()
"""

# `map`, with a signal between the start of the workers and that of the thread that feeds them.
AS_WORKERS_START = """
import signal
from concurrent.futures.process import _ExecutorManagerThread
from crmgraph.cli.app import main

_ExecutorManagerThread.start = lambda thread: signal.raise_signal(signal.SIGTERM)
main()
"""


def mapped(folder, script, *options, rows=1):
    records = "".join(f"{n},Jug {n},Ann Oak\n" for n in range(rows))
    (folder / "in.csv").write_text("identifier,title,creator\n" + records)
    call = [sys.executable, "-c", script, "map", "in.csv", "-o", "out.nt", *options]
    return subprocess.run(call, cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_in_a_finalizer_stops_the_run(tmp_path, name):
    happens = f"signal.raise_signal(signal.{name})"
    done = mapped(tmp_path, IN_A_FINALIZER.format(happens=happens, pauses=1000))
    assert done.returncode == 128 + getattr(signal, name)
    assert "Traceback" not in done.stderr
    assert os.listdir(tmp_path) == ["in.csv"]


def test_any_other_error_in_a_finalizer_is_shown_and_stops_nothing(tmp_path):
    done = mapped(tmp_path, IN_A_FINALIZER.format(happens="1 / 0", pauses=20))
    assert done.returncode == 0
    assert "ZeroDivisionError" in done.stderr


def test_a_signal_as_the_workers_start_stops_the_run(tmp_path):
    done = mapped(tmp_path, AS_WORKERS_START, "--jobs", "2", rows=60_000)
    assert done.returncode == 128 + signal.SIGTERM
    assert "Traceback" not in done.stderr
    assert os.listdir(tmp_path) == ["in.csv"]
