"""Loading and asking a real Virtuoso, which the tests start on loopback."""

import shutil
import socket
import subprocess
import time

import pytest

import crmgraph
from crmgraph.errors import CrmGraphError

PROGRAM = shutil.which("virtuoso-t")
SETTINGS = """[Database]
DatabaseFile = data.db
TransactionFile = data.trx
ErrorLogFile = data.log
xa_persistent_file = data.pxa
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerRoot = .
ServerThreads = 4
"""
QUESTIONS = [
    ("makers", {}),
    ("works-by", {"maker": "Ana Weaver"}),
    ("made-during", {"period": "19th century"}),
    ("E22 > P108i > E12 > P14 > E39", {}),
]

pytestmark = pytest.mark.skipif(not PROGRAM, reason="needs Virtuoso (virtuoso-t)")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


@pytest.fixture(scope="module")
def virtuoso(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("virtuoso"), free_port()
    (folder / "virtuoso.ini").write_text(SETTINGS.format(sql=free_port(), http=port))
    log, deadline = folder / "output.log", time.monotonic() + 180
    with open(log, "w") as output:
        server = subprocess.Popen([PROGRAM, "+foreground"], cwd=folder, stderr=output)
    try:
        while "Server online" not in log.read_text():
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.kill()
        server.wait()


@pytest.fixture
def login(monkeypatch):
    """That of a new database."""
    monkeypatch.setenv("CRMGRAPH_USER", "dba")
    monkeypatch.setenv("CRMGRAPH_PASSWORD", "dba")


def size(endpoint, graph):
    (row,) = crmgraph.query(
        endpoint, f"SELECT (COUNT(*) AS ?n) {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}"
    )
    return row["n"]


@pytest.mark.parametrize("path", ["sparql-graph-crud-auth", "sparql-auth"])
@pytest.mark.parametrize("batch", [None, 7])
def test_a_load_replaces_its_graph(virtuoso, login, tmp_path, path, batch):
    graph = f"urn:x:{path}:{batch}"
    lines = [f'<urn:x:{n}> <urn:x:says> "Ā \\"{n}\\"\\n\\\\" .\n' for n in range(20)]
    for count in (20, 3):
        (tmp_path / "a.nt").write_text("".join(lines[:count]), "utf-8")
        crmgraph.load(tmp_path / "a.nt", f"{virtuoso}/{path}", graph=graph, batch=batch)
        rows = crmgraph.query(f"{virtuoso}/sparql", f"SELECT ?o FROM <{graph}> {{ ?s ?p ?o }}")
        assert sorted(row["o"] for row in rows) == sorted(f'Ā "{n}"\n\\' for n in range(count))


def test_a_wrong_password_loads_nothing(virtuoso, login, files, monkeypatch):
    monkeypatch.setenv("CRMGRAPH_PASSWORD", "wrong")
    with pytest.raises(CrmGraphError):
        crmgraph.load(files[0], f"{virtuoso}/sparql-auth", graph="urn:x:refused")
    assert size(f"{virtuoso}/sparql", "urn:x:refused") == 0


@pytest.mark.parametrize(("question", "params"), QUESTIONS)
def test_it_answers_as_the_files_do(virtuoso, login, files, question, params):
    crmgraph.load(files, f"{virtuoso}/sparql-graph-crud-auth")
    expected = list(crmgraph.query(files, question, params=params))
    assert expected
    assert list(crmgraph.query(f"{virtuoso}/sparql", question, params=params)) == expected
