import csv
import gzip
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

pytest_plugins = ["example_fixtures", "store_fixtures"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory):
    """The tests leave the user's cache alone."""
    os.environ["CRMGRAPH_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(autouse=True)
def own_parsers(monkeypatch):
    """A parser that one test registers is unknown to the next."""
    monkeypatch.setattr("crmgraph.values.registry._users", {})


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def shared():
    """The reference material: real corpora, the official RDFS and an independent oracle."""
    folder = os.environ.get("CRMGRAPH_SHARED")
    if not folder or not Path(folder).is_dir():
        pytest.skip("CRMGRAPH_SHARED does not name the reference material")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def tate_works(shared):
    """Every row of the Tate table. Tests must not change them."""
    path = shared / "corpus" / "tables" / "tate_artworks.csv.gz"
    with gzip.open(path, "rt", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="session")
def oracle(shared):
    """Run the oracle on graph files and return what it prints: '0 faults' when all is well."""

    def run(*files):
        command = [sys.executable, shared / "tools" / "crm_oracle.py", "graph", *files]
        done = subprocess.run(command, capture_output=True, text=True)
        return (done.stdout + done.stderr).strip()

    return run


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("chromium is not installed")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program)


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capfd):
    """Run the command line in this process."""
    from crmgraph.cli.app import main

    def run(*args):
        capfd.readouterr()
        with pytest.raises(SystemExit) as stopped:
            main([str(arg) for arg in args])
        return Run(stopped.value.code or 0, *capfd.readouterr())

    return run
