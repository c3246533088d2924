import gzip
import io
import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pyoxigraph as ox
import pytest
import rdflib

from crmgraph.errors import CrmGraphError
from crmgraph.rdf.rdflib_terms import to_rdflib
from crmgraph.rdf.read import read_quads

TRIPLE = '<urn:x:a> <urn:x:p> "é"'
RDF = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="urn:x:">\n'
XML = RDF + '<rdf:Description rdf:about="urn:x:a">\n<x:p>é</x:p>\n</rdf:Description>\n</rdf:RDF>'
JSON = '{"@id": "urn:x:a", "urn:x:p": "é"}'
CONTEXT = json.dumps({"@context": {"name": "urn:x:p", "id": "@id"}})


@pytest.fixture
def file(tmp_path):
    def write(name, data):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return tmp_path / name

    return write


def texts(source, **options):
    return [str(quad) for quad in read_quads(source, **options)]


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.nt", TRIPLE + " ."),
        ("a.n3", TRIPLE + " ."),
        ("a.TTL", '\ufeff@prefix x: <urn:x:> . x:a x:p "é" .'),
        ("a.nt.gz", gzip.compress(f"\ufeff{TRIPLE} .".encode(), mtime=0)),
        ("packed.nt", gzip.compress(f"{TRIPLE} .".encode(), mtime=0)),
        ("a.rdf", XML),
        ("a.rdf.gz", gzip.compress(XML.encode(), mtime=0)),
        ("latin.xml", ('<?xml version="1.0" encoding="ISO-8859-1"?>' + XML).encode("latin-1")),
        ("wide.owl", ('<?xml version="1.0" encoding="UTF-16"?>' + XML).encode("utf-16")),
        ("e.rdf", '<!DOCTYPE r [<!ENTITY x "urn:x:">]>' + XML.replace("urn:x:a", "&x;a")),
        ("turtle.owl", TRIPLE + " ."),
        ("a.jsonld", JSON),
        ("no-extension", JSON),
    ],
)
def test_formats(file, name, data):
    assert texts(file(name, data)) == [TRIPLE]


@pytest.mark.parametrize("name", ["a.nq", "quads.txt", "a.trig", "a.ttl"])
def test_named_graphs(file, name):
    data = f"{TRIPLE} <urn:x:g> ." if "q" in name else f"<urn:x:g> {{ {TRIPLE} }}"
    assert texts(file(name, data)) == [TRIPLE + " <urn:x:g>"]


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(XML.encode())))
    assert texts("-") == [TRIPLE]


def test_relative_iris_resolve_against_the_file(file):
    path = file("a.ttl", "<#a> <urn:x:p> 1.50 .")
    (quad,) = read_quads(path)
    assert (quad.subject.value, quad.object.value) == (path.as_uri() + "#a", "1.50")


def test_blank_nodes_of_two_files_stay_apart(file):
    paths = [file(name, "_:b <urn:x:p> _:b .") for name in ("a.nt", "b.nt")]
    first, second = read_quads(paths)
    assert first.subject == first.object != second.subject


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(7))


@pytest.mark.parametrize(
    ("name", "data", "line", "words"),
    [
        ("a.ttl", f"{TRIPLE} .\n\nx:a x:b x:c .", 3, "prefix"),
        ("a.nt", f"{TRIPLE} .\n{TRIPLE} .".encode() + b'\n<a:a> <a:b> "\xe9" .', 3, "UTF-8"),
        ("cut.rdf", XML[: XML.index("</rdf:D")], 4, "cut short"),
        ("a.rdf", XML.replace("</x:p>", "</x:q>"), 3, "mismatched"),
        ("a.rdf", XML.replace("urn:x:a", "urn:x:a b"), 2, "RDF/XML"),
        ("a.rdf", XML.encode("latin-1"), 3, "well-formed"),
        ("a.rdf", '<?xml version="1.0" encoding="nope"?>' + XML, 1, "nope"),
        ("a.rdf", '<!DOCTYPE r [<!ENTITY x SYSTEM "other.txt">]>' + XML, 1, "never loaded"),
        ("a.rdf", f'<!DOCTYPE r [<!ENTITY e0 "ha">{LAUGHS}]>' + XML, 1, "too long"),
        ("records.xml", "<records>\n<a>b</a></records>", 1, "crmgraph map"),
        ("a.jsonld", '{\n"a": ,}', 2, "JSON"),
        ("a.jsonld", '{"@context": "a.jsonld"}', None, "includes itself"),
        ("a.nt.gz", gzip.compress(f"{TRIPLE} .\n".encode() * 9000, mtime=0)[:-20], None, "gzip"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_bad_files_name_the_place(file, name, data, line, words):
    path = file(name, data)
    with pytest.raises(CrmGraphError, match=words) as raised:
        texts(path)
    assert (raised.value.file, raised.value.line) == (str(path), line)


def test_what_is_no_file(tmp_path):
    for source in (tmp_path, tmp_path / "absent.nt", 7, [{"a": 1}]):
        with pytest.raises(CrmGraphError, match=r"cannot read|holds no RDF file"):
            texts(source)


@pytest.fixture
def server():
    """A local server of one context, and the list of what it was asked for."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.end_headers()
            self.wfile.write(CONTEXT.encode())

        def log_message(self, *args):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as httpd:
        threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{httpd.server_port}/context", asked
        httpd.shutdown()


@pytest.mark.parametrize("form", ['"URL"', '["URL", {}]', '{"@version": 1.1, "@import": "URL"}'])
def test_a_remote_context_is_fetched_only_when_allowed(file, server, form, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    url, asked = server
    path = file(
        "a.json", f'{{"@context": {form}, "id": "urn:x:a", "name": "é"}}'.replace("URL", url)
    )
    with pytest.raises(CrmGraphError, match=r"--context .*=FILE.*--allow-remote"):
        texts(path)
    assert texts(path, contexts={url: file("copy.json", CONTEXT)}) == [TRIPLE]
    assert asked == []
    assert texts(path, allow_remote=True) == [TRIPLE]
    assert asked == ["/context"]


def test_a_context_beside_the_file_is_read(file):
    file("c.json", CONTEXT)
    assert texts(file("a.json", '{"@context": "c.json", "id": "urn:x:a", "name": "é"}')) == [TRIPLE]


@pytest.mark.parametrize("graph_name", ["", "<urn:x:g>"])
def test_rdflib_round_trip(file, caplog, graph_name):
    typed = "^^<http://www.w3.org/2001/XMLSchema#"
    values = [f'"1.50"{typed}decimal>', f'"-0499-01-01"{typed}date>', '"a"@en', "_:b"]
    lines = [f"<urn:x:a> <urn:x:p> {value} {graph_name} ." for value in values]
    quads = set(read_quads(file("a.nq", "\n".join([*lines, TRIPLE + " ."]))))
    graph = to_rdflib(quads)
    assert isinstance(graph, rdflib.Dataset) == bool(graph_name)
    assert set(read_quads(graph)) == quads
    assert {quad.graph_name for quad in read_quads(to_rdflib(quads, merge=True))} == {
        ox.DefaultGraph()
    }
    assert not caplog.records


def test_an_rdflib_graph_that_is_not_rdf():
    graph = rdflib.Graph()
    graph.add((rdflib.Literal("a"), rdflib.RDF.type, rdflib.RDFS.Class))
    with pytest.raises(CrmGraphError, match="not RDF"):
        texts(graph)
