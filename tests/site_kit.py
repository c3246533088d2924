"""Small collections to publish, real web servers on loopback, and a crawler."""

import gzip
import http.client
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, urldefrag, urljoin, urlsplit

import lxml.html
import pytest
from store_fixtures import free_port, wait_for

import crmgraph

BASE = "https://museum.example/"
LICENSE = "https://creativecommons.org/licenses/by/4.0/"
MAPPING = """name: gallery
record: {class: E22, key: no}
optional:
  - {use: identifier, from: no}
  - {use: identifier, from: old_no}
  - {use: title, from: title}
  - {use: maker, from: artist}
  - {use: date, from: made}
  - {use: type, from: kind}
  - {use: material, from: material}
  - {use: place_made, from: town}
  - {use: note, from: note}
  - {use: image, from: picture}
"""
COLUMNS = ("no", "title", "artist", "made", "kind", "material", "town")
WORKS = [
    dict(zip(COLUMNS, line.split("|"), strict=True))
    for line in (
        "1|Wharf at dusk|Edith Marrow (1871-1950)|1905|etching|paper|Nelson",
        "2|Gannet Point|Edith Marrow (1871-1950)|1919|etching|paper|Nelson",
        "3|The tide mill|Tobias Quill (1825-1894)|1866|painting|canvas|Leiden",
        "4|Salt pans|Zoë Eik (1902-1988)|c.1938|painting|canvas|Leiden",
        "5|Breakwater|John Birch|1984|photograph|paper|Picton",
        "1987/12|Net menders|Edith Marrow (1871-1950)|1912|drawing|paper|Nelson",
    )
]
_NGINX = """daemon off;
master_process off;
pid "{work}/pid";
events {{}}
http {{
    access_log off;
    {temporary}
    server {{
        listen 127.0.0.1:{port};
        root "{root}";
        include "{site}/nginx.conf";
    }}
}}
"""


def graph_of(rows, base=BASE):
    return crmgraph.convert(rows, crmgraph.Mapping.parse(MAPPING), base=base)


def publish(graph, folder, base=BASE, **options):
    """`graph` may be rows."""
    if isinstance(graph, list) and all(isinstance(row, dict) for row in graph):
        graph = graph_of(graph, base)
    usual = {"title": "Harbour Museum", "license": LICENSE, "search": False}
    return crmgraph.publish(graph, folder, base=base, **usual | options)


def page(folder, path=""):
    return lxml.html.fromstring((folder / path / "index.html").read_text("utf-8"))


def content(folder):
    """Each file's bytes, unpacked if they are compressed."""
    files = {
        file.relative_to(folder).as_posix(): file.read_bytes()
        for file in folder.rglob("*")
        if file.is_file()
    }
    return {
        name: gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data
        for name, data in files.items()
    }


class Reply(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes
    path: str


class Server:
    """Asked for paths and IRIs alike, it only ever connects to its own port."""

    def __init__(self, port):
        self.url = f"http://127.0.0.1:{port}"
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=20)

    def ask(self, address, accept="text/html", method="GET"):
        path = quote(urlsplit(address).path, safe="%/!$&'()*+,;=:@")
        self._connection.request(method, path, headers={"Accept": accept})
        reply = self._connection.getresponse()
        return Reply(reply.status, reply.headers, reply.read(), path)

    def follow(self, address, accept="text/html"):
        for _ in range(4):
            reply = self.ask(address, accept)
            if "Location" not in reply.headers:
                return reply
            address = resolve(reply.path, reply.headers["Location"])
        pytest.fail(f"too many redirects to {address}")


def resolve(path, link):
    """As a browser does, which keeps an empty step in a path, where `urljoin` drops it."""
    return urljoin(path.replace("//", "/\0/"), link).replace("\0", "")


@contextmanager
def _running(command, port):
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            wait_for(process, port)
            yield Server(port)
        finally:
            process.terminate()


def plain_server(root, site=None):
    port = free_port()
    command = [sys.executable, "-m", "http.server", "-b", "127.0.0.1", "-d", root, str(port)]
    return _running(command, port)


@contextmanager
def nginx(root, site=None):
    """`site` is the folder of a site whose base has a path."""
    program = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if not program:
        pytest.skip("nginx is not installed")
    with tempfile.TemporaryDirectory() as work:
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        temporary = " ".join(f'{kind}_temp_path "{work}/{kind}";' for kind in kinds)
        port, settings = free_port(), Path(work, "nginx.conf")
        values = {"root": root, "site": site or root, "work": work, "temporary": temporary}
        settings.write_text(_NGINX.format(port=port, **values))
        command = [program, "-e", f"{work}/log", "-c", settings]
        checked = subprocess.run([*command, "-t"], capture_output=True, text=True)
        assert checked.returncode == 0 and "[warn]" not in checked.stderr, checked.stderr
        with _running(command, port) as server:
            yield server


def crawl(server, top="/"):
    """Follow each link within the site. Returns the paths that were found, and the broken links."""
    waiting, found, broken, ids, anchors = [(top, "")], {top}, [], {}, []
    while waiting:
        path, source = waiting.pop()
        reply = server.ask(path, "*/*")
        if reply.status != 200:
            broken.append(f"{source} → {path}: {reply.status}")
        elif reply.headers.get_content_type() == "text/html":
            document = lxml.html.fromstring(reply.body.decode())
            ids[path] = set(document.xpath("//@id"))
            for link in document.xpath("//@href | //@src | //@action"):
                if urlsplit(link).scheme:
                    continue
                target, anchor = urldefrag(urljoin(path, link))
                anchors += [(path, target, anchor)] if anchor else []
                if target not in found:
                    found.add(target)
                    waiting.append((target, path))
    broken += [f"{a} → {b}#{name}" for a, b, name in anchors if name not in ids.get(b, ())]
    return found, broken
