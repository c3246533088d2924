"""A signal stops a command even if it comes where Python ignores exceptions."""

import os
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")

# `map`, with something that happens in a finalizer once the work folder is there.
SCRIPT = """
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


def mapped(folder, happens, pauses):
    (folder / "in.csv").write_text("identifier,title,creator\n1,Jug,Ann Oak\n")
    script = SCRIPT.format(happens=happens, pauses=pauses)
    call = [sys.executable, "-c", script, "map", "in.csv", "-o", "out.nt"]
    return subprocess.run(call, cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_in_a_finalizer_stops_the_run(tmp_path, name):
    done = mapped(tmp_path, f"signal.raise_signal(signal.{name})", pauses=1000)
    assert done.returncode == 128 + getattr(signal, name)
    assert "Traceback" not in done.stderr
    assert os.listdir(tmp_path) == ["in.csv"]


def test_any_other_error_in_a_finalizer_is_shown_and_stops_nothing(tmp_path):
    done = mapped(tmp_path, "1 / 0", pauses=20)
    assert done.returncode == 0
    assert "ZeroDivisionError" in done.stderr
