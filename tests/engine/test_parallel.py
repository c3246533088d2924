"""One process, several, and a Dask cluster give the same triples and the same report."""

import csv
import gzip
import os
import random
import signal
import subprocess
import sys
import threading
import time
import types

import pyoxigraph as ox
import pytest
from engine_kit import mapping

import crmgraph

MAPPING = """record: {class: E22, key: id, identifiers: code}
required: [{use: title, from: title}]
optional:
  - {use: maker, from: maker}
  - {use: date, from: date}
  - {from: in, one_of: [{path: P46i > E22, link: true}, {path: P3}]}
  - {path: P3, from: note}"""
ROWS = 4000


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    """A table large enough to be cut, whose far ends refer to each other, and two small files."""
    folder, dice = tmp_path_factory.mktemp("inputs"), random.Random(3)
    with open(folder / "large.csv", "w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        table.writerow(["id", "code", "title", "maker", "date", "in", "note", "spare"])
        for n in range(ROWS):
            key = "twice" if n in (5, ROWS - 5) else str(n)
            date = "25/12/1987" if n == ROWS - 1 else dice.choice(["03/04/1987", "1900", "soon"])
            title = "" if n % 1000 == 7 else f"Work {n}"
            maker = f"Doe {dice.randrange(40)}, 19{dice.randrange(3)}0-"
            note = 'a "long"\nnote, ' * 20
            table.writerow([key, f"c{n}", title, maker, date, f"c{ROWS - n}", note, n % 9 or ""])
    (folder / "small.csv").write_text("id,title,in\n0,Another,c9\nx,Broken,row,too,long\n")
    (folder / "more.csv.gz").write_bytes(gzip.compress(b"id,title,in\ny,Packed,c10\n"))
    return folder


def outcome(inputs, out, text=MAPPING, **options):
    report = crmgraph.convert(inputs, mapping(text), output=out, **options).report
    triples = [quad.triple for quad in ox.parse(path=out)]
    assert len(triples) == report.triples
    assert [file.name for file in out.parent.iterdir()] == [out.name]
    out.unlink()
    return set(triples), report.to_dict()


@pytest.fixture(scope="module")
def alone(inputs, tmp_path_factory):
    triples, report = outcome(inputs, tmp_path_factory.mktemp("alone") / "out.nt")
    codes = {found["code"] for found in report["findings"]}
    assert {"repeated-key", "missing-required", "broken-record", "unmapped"} <= codes
    assert "ambiguous-date" not in codes
    assert sum("P46i" in triple.predicate.value for triple in triples) > ROWS - 20
    return triples, report


@pytest.mark.parametrize(("jobs", "suffix"), [(2, ".nt"), (3, ".ttl"), (2, ".jsonld")])
def test_several_processes(inputs, alone, tmp_path, jobs, suffix):
    assert len(crmgraph.readers.open_source(inputs / "large.csv").parts(jobs)) == jobs
    assert outcome(inputs, tmp_path / f"out{suffix}", jobs=jobs) == alone


def test_only_a_parser_in_use_must_reach_the_processes(inputs, alone, tmp_path):
    crmgraph.register_parser("local", lambda text: text)
    assert outcome(inputs, tmp_path / "out.nt", jobs=2) == alone
    text = MAPPING.replace("from: note}", "from: note, unless: {id: {as: local, is: x}}}")
    with pytest.raises(crmgraph.CrmGraphError, match="top of a module"):
        outcome(inputs, tmp_path / "out.nt", text, jobs=2)


def test_a_pool_too_large_for_memory(inputs, alone, tmp_path, monkeypatch):
    monkeypatch.setattr("crmgraph.engine.run.sorted_set._MOST_LINES", 50)
    monkeypatch.setattr("crmgraph.engine.run.sorted_set._MOST_OPEN", 4)
    monkeypatch.setattr("crmgraph.engine.runtime.mapper._MOST_CACHED", 10)
    assert outcome(inputs, tmp_path / "out.nt") == alone


def test_the_command_line_forks_its_workers(inputs, alone, tmp_path):
    (tmp_path / "m.yaml").write_text(MAPPING + "\nname: m")
    command = ["map", inputs, "-m", tmp_path / "m.yaml", "-o", tmp_path / "out.nt", "--jobs", "2"]
    done = subprocess.run([sys.executable, "-m", "crmgraph", *command], capture_output=True)
    assert done.returncode == 1
    assert {quad.triple for quad in ox.parse(path=tmp_path / "out.nt")} == alone[0]


@pytest.fixture
def cluster(tmp_path_factory):
    distributed = pytest.importorskip("distributed")
    folder = tmp_path_factory.mktemp("cluster")
    local = {"n_workers": 0, "host": "127.0.0.1", "scheduler_port": 0, "protocol": "tcp://"}
    with distributed.LocalCluster(**local, dashboard_address="127.0.0.1:0") as scheduler:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", scheduler.scheduler_address]
        command += ["--host", "127.0.0.1", "--no-nanny", "--nthreads", "1", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0"]
        workers = [subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) for _ in "12"]
        try:
            scheduler.wait_for_workers(2, timeout=120)
            yield scheduler.scheduler_address
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


def test_a_cluster_even_if_a_worker_is_killed_midway(inputs, alone, cluster, tmp_path, monkeypatch):
    (out := tmp_path / "out").mkdir()
    monkeypatch.chdir(inputs.parent)
    assert outcome(inputs, out / "out.nt", scheduler=cluster) == alone

    stalled = tmp_path / "stalled"

    def stall(text):
        """The first worker that comes to this record says who it is, and waits to be killed."""
        if text == "Work 2500" and not stalled.exists():
            stalled.write_text(f"{os.getpid()}\n")
            time.sleep(300)
        return text

    def kill():
        while not (stalled.exists() and stalled.read_text().endswith("\n")):
            time.sleep(0.05)
        os.kill(int(stalled.read_text()), signal.SIGKILL)

    crmgraph.register_parser("stall", stall)
    threading.Thread(target=kill, daemon=True).start()
    text = MAPPING.replace("from: title}", "from: title, as: stall}")
    assert outcome(inputs, out / "out.nt", text, scheduler=cluster) == alone
    assert stalled.exists()

    here_only = types.ModuleType("here_only")
    exec("def same(text): return text", vars(here_only))
    monkeypatch.setitem(sys.modules, "here_only", here_only)
    crmgraph.register_parser("stall", here_only.same)
    with pytest.raises(crmgraph.CrmGraphError, match=r"a worker cannot run.*here_only"):
        outcome(inputs, out / "out.nt", text, scheduler=cluster)


def test_a_scheduler_that_is_not_there(inputs, monkeypatch):
    pytest.importorskip("distributed")
    import socket

    monkeypatch.setattr("crmgraph.engine.run.cluster._PATIENCE", 0.5)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        with pytest.raises(crmgraph.CrmGraphError, match="no Dask scheduler"):
            crmgraph.convert(inputs, mapping(MAPPING), scheduler=address)
