import os
import re
import subprocess
import sys
from urllib.request import Request, urlopen

import pytest

from crmgraph.errors import CrmGraphError
from crmgraph.querying.query import query
from crmgraph.stores import server
from crmgraph.stores.load import load


def test_the_command_serves_files_and_leaves_nothing_behind(files, tmp_path):
    command = [sys.executable, "-m", "crmgraph", "serve", *files, "--bind", ":0"]
    env = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=env) as process:
        try:
            url = re.match(r"Serving (http://127\.0\.0\.1:\d+/query)", process.stderr.readline())[1]
            assert len(query(url, "works-by", params={"maker": "Ben Tūī"})) == 4
            with urlopen(re.search(r"http://\S+", process.stderr.readline())[0]) as page:
                assert page.headers.get_content_type() == "text/html"
        finally:
            process.terminate()
    assert not os.listdir(tmp_path)
    with pytest.raises(CrmGraphError, match="cannot reach"):
        query(url, "classes")


@pytest.mark.parametrize("cors", [True, False])
def test_other_origins_are_allowed_only_if_asked(files, cors):
    with server.serving(files, bind=":0", timeout=20, cors=cors) as served:
        request = Request(f"{served.url}?query=ASK%7B%7D", headers={"Origin": "https://a.example"})
        with urlopen(request) as reply:
            assert ("Access-Control-Allow-Origin" in reply.headers) == cors
        assert bool(served.warnings) == cors


@pytest.mark.parametrize("path", ["store", "update"])
def test_it_cannot_be_written_to(served, files, path):
    with pytest.raises(CrmGraphError, match="HTTP 403"):
        load(files[0], served.replace("query", path), graph="new")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can forbid it")
def test_a_query_cannot_make_it_fetch(served, oxigraph, mock):
    url, seen = mock(lambda request: (500, ""))
    text = f"ASK FROM <urn:g> {{ SERVICE SILENT <{url}> {{ ?s ?p ?o }} }}"
    query(served, text)
    assert not seen
    query(f"{oxigraph}/query", text)  # a server that crmgraph did not start does fetch
    assert len(seen) == 1


def test_other_addresses_are_warned_about():
    assert not list(server._warnings("127.0.0.1", confined=False, cors=False))
    assert "SERVICE" in list(server._warnings("0.0.0.0", confined=False, cors=False))[1]
    (warning,) = server._warnings("0.0.0.0", confined=True, cors=False)
    assert "can read the whole graph" in warning


def test_a_bad_or_busy_address_is_one_line(cli, store, served):
    for bind, message in [(served.split("/")[2], "cannot listen"), ("7878x", "not HOST:PORT")]:
        run = cli("serve", store, "--bind", bind)
        assert (run.status, run.err.count("\n")) == (2, 1)
        assert message in run.err


def test_a_missing_extra_is_named(cli, store, monkeypatch):
    monkeypatch.setattr("shutil.which", lambda *args, **options: None)
    assert "pip install '.[serve]'" in cli("serve", store).err
