"""Stores, real servers and mock servers to query."""

import shutil
import socket
import subprocess
import threading
import time
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from crmgraph.stores.load import load
from crmgraph.stores.server import server_program, serving


@pytest.fixture(autouse=True)
def _no_login_or_pause(monkeypatch):
    for name in ("USER", "PASSWORD", "TOKEN", "ENDPOINT"):
        monkeypatch.delenv(f"CRMGRAPH_{name}", raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr("crmgraph.net._PAUSES", (0, 0))


@pytest.fixture(scope="session")
def files():
    return [Path(__file__).parent / "data" / name for name in ("gallery.ttl", "library.ttl")]


@pytest.fixture(scope="session")
def store(files, tmp_path_factory):
    folder = tmp_path_factory.mktemp("stores") / "both"
    load(files, folder)
    return folder


@pytest.fixture(scope="session")
def served(store):
    with serving([store], bind="127.0.0.1:0", timeout=20) as server:
        yield server.url


@pytest.fixture(scope="session")
def oxigraph():
    """The address of a real Oxigraph server that can be written to."""
    port = free_port()
    command = [server_program(), "serve", "--bind", f"127.0.0.1:{port}"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            wait_for(process, port)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()


@pytest.fixture
def remote(oxigraph):
    """That server, emptied."""
    import urllib.request

    request = urllib.request.Request(f"{oxigraph}/store", method="DELETE")
    urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request).close()
    return oxigraph


@dataclass
class Seen:
    method: str
    path: str
    headers: object
    body: bytes
    wfile: object


@pytest.fixture
def mock():
    """Start a server whose `answer(request)` gives a status, a body and headers, or None."""
    servers = []

    def start(answer):
        seen = []

        class Handler(BaseHTTPRequestHandler):
            def respond(self):
                body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                seen.append(Seen(self.command, self.path, self.headers, body, self.wfile))
                if reply := answer(seen[-1]):
                    status, text, *headers = reply
                    self.send_response(status)
                    for name, value in dict(*headers).items():
                        self.send_header(name, value)
                    self.end_headers()
                    self.wfile.write(text.encode() * (self.command != "HEAD"))

            do_GET = do_HEAD = do_POST = do_PUT = respond

            def log_message(self, *args):
                pass

        servers.append(ThreadingHTTPServer(("127.0.0.1", 0), Handler))
        threading.Thread(target=servers[-1].serve_forever, args=(0.01,), daemon=True).start()
        return f"http://127.0.0.1:{servers[-1].server_port}", seen

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


VIRTUOSO = shutil.which("virtuoso-t")
VIRTUOSO_SETTINGS = """[Database]
DatabaseFile = data.db
TransactionFile = data.trx
ErrorLogFile = data.log
xa_persistent_file = data.pxa
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
MaxSortedTopRows = 50
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerRoot = .
ServerThreads = 4
[SPARQL]
ResultSetMaxRows = 37
"""


def wait_for(process, port):
    while process.poll() is None:
        with socket.socket() as probe:
            if not probe.connect_ex(("127.0.0.1", port)):
                return
        time.sleep(0.02)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


@pytest.fixture(scope="module")
def virtuoso(tmp_path_factory):
    if not VIRTUOSO:
        pytest.skip("needs Virtuoso (virtuoso-t)")
    folder, port = tmp_path_factory.mktemp("virtuoso"), free_port()
    (folder / "virtuoso.ini").write_text(VIRTUOSO_SETTINGS.format(sql=free_port(), http=port))
    log, deadline = folder / "output.log", time.monotonic() + 180
    with open(log, "w") as output:
        server = subprocess.Popen([VIRTUOSO, "+foreground"], cwd=folder, stderr=output)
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
