import errno
import gc
import itertools
import os
import subprocess
import sys
import tempfile

import pytest

import crmgraph
from crmgraph import scratch
from crmgraph.files import atomic_output
from crmgraph.scratch import ScratchFolder

# Each run has private values in its work when it says so, and then waits to be stopped.
WAITING = """
import sys, crmgraph
from crmgraph.engine.run.job import Job
from crmgraph.files import atomic_output
def wait(*_):
    print("ready", flush=True)
    sys.stdin.read()
rows = [{"identifier": "1", "title": "Secret"}]
"""
RUNS = {
    "map to a file": "Job._finish = wait; crmgraph.convert(rows, 'dc', output='out/a.nt')",
    "map to a pipe": "Job._finish = wait; crmgraph.convert(rows, 'dc', output='-')",
    "a result": "result = crmgraph.convert(rows, 'dc'); wait()",
    "a file": "with atomic_output('out/a.csv') as f: f.write(b'Secret'); f.flush(); wait()",
}


@pytest.fixture
def place(tmp_path, monkeypatch):
    for name in ("out", "temp"):
        (tmp_path / name).mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temp"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    return tmp_path


def secrets(folder):
    files = (file for file in folder.rglob("*") if file.is_file() and file.stat().st_size)
    return [file for file in files if b"Secret" in file.read_bytes()]


@pytest.mark.parametrize("run", RUNS.values(), ids=RUNS)
def test_the_next_run_removes_the_work_of_a_dead_run_and_not_of_a_live_one(place, run):
    def next_run():
        crmgraph.convert([{"title": "Jug"}], "dc", output=place / "out" / "b.nt")

    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", WAITING + run], cwd=place, **pipes) as process:
        process.stdout.readline()
        in_use = secrets(place)
        next_run()
        assert in_use and secrets(place) == in_use
        process.kill()
    next_run()
    assert (os.listdir(place / "out"), os.listdir(place / "temp")) == (["b.nt"], [])


@pytest.mark.skipif(sys.platform == "win32", reason="needs links")
def test_what_only_looks_like_a_scratch_folder_is_kept(place):
    out, name = place / "out", ".crmgraph-{:016x}.partial".format
    mine = [out / name(1), out / name(2) / "notes", out / ".crmgraph-notes.partial" / "notes"]
    mine += [place / "linked" / ".crmgraph-lock"]
    for file in mine:
        file.parent.mkdir(exist_ok=True)
        file.write_text("mine")
    (out / name(3)).symlink_to(place / "linked")
    with ScratchFolder(out):
        assert all(file.exists() for file in mine)


def test_a_folder_lasts_as_long_as_its_owner(place):
    owner = {"any object"}
    folder = ScratchFolder().keep_for(owner)
    with ScratchFolder():
        assert folder.exists()
    del owner
    gc.collect()
    assert not folder.exists()


def test_many_results_share_one_lock(place):
    results = [crmgraph.convert([{"title": f"Jug {n}"}], "dc") for n in range(3)]
    assert len(list(place.rglob(".crmgraph-lock"))) == 1
    last = results.pop()
    del results
    gc.collect()
    assert len(list(place.rglob("graph.nt"))) == 1 and len(last.graph)
    del last
    gc.collect()
    assert os.listdir(place / "temp") == []


def test_a_file_system_without_locks_is_written_and_never_swept(place, monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refuse)
    with ScratchFolder(place / "out") as live:
        with atomic_output(place / "out" / "a.txt") as file:
            file.write(b"whole")
        assert live.exists()
    assert os.listdir(place / "out") == ["a.txt"]


def test_ctrl_c_at_any_moment_of_making_a_folder_leaves_none(tmp_path):
    def is_interrupted(line):
        lines = itertools.count()

        def trace(frame, event, _):
            in_scratch = frame.f_code.co_filename == scratch.__file__
            if in_scratch and event == "line" and next(lines) == line:
                raise KeyboardInterrupt
            return trace

        before = sys.gettrace()
        sys.settrace(trace)
        try:
            folder = ScratchFolder(tmp_path)
        except KeyboardInterrupt:
            return True
        finally:
            sys.settrace(before)
        folder.remove()
        return False

    line = 0
    while is_interrupted(line):
        assert os.listdir(tmp_path) == []
        line += 1
    assert line > 20
