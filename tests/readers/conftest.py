import time
from types import SimpleNamespace

import pytest
from readers.reading import Reading

from crmgraph import net
from crmgraph.readers import ReadOptions, open_source


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """Save text or bytes under a name that tells nothing, and read the file."""
    folder = tmp_path_factory.mktemp("inputs")

    def run(content, reader=None, **options):
        path = folder / "input.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Reading(open_source(path, ReadOptions(**options), reader=reader))

    return run


@pytest.fixture
def pauses(monkeypatch):
    slept = []
    monkeypatch.setattr(net, "time", SimpleNamespace(sleep=slept.append, time=time.time))
    return slept


@pytest.fixture
def library(tmp_path, monkeypatch, pauses):
    from readers.oai_server import Library, serving  # only these tests need oai-repo

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving(Library()) as served:
        yield served
