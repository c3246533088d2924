"""Stores, real servers and mock servers to query."""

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
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [server_program(), "serve", "--bind", f"127.0.0.1:{port}"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            while process.poll() is None:
                with socket.socket() as probe:
                    if not probe.connect_ex(("127.0.0.1", port)):
                        break
                time.sleep(0.02)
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
