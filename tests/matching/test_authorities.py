import json
import os
import socket
import sqlite3
import subprocess
import threading
import time
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qs

import openpyxl
import pytest
from matching_kit import PREFIXES, codes, collection, read_rows, saved, turtle
from rdflib import OWL
from store_fixtures import free_port, wait_for

import crmgraph
from crmgraph import net

WORK = {"maker": "Marrow, Edith, 1871-1950", "type": "Jugs", "place": "Nelson, New Zealand"}


def links(graph, against, **options):
    merged = crmgraph.merge(graph, matches=crmgraph.match(graph, against=against, **options))
    assert not merged.report.warnings
    return sorted(str(other) for other in merged.graph.objects(None, OWL.sameAs))


def test_a_graph_of_the_crm():
    authority = collection("c", {**WORK, "maker": "Edith Marrow (1871-1950)"}, "Tobias Quill")
    found = links(collection("a", WORK), authority)
    assert [iri.split("/")[2:4] for iri in found] == [
        ["c.example", x] for x in ("actor", "place", "type")
    ]


@pytest.mark.parametrize("suffix", [".xlsx", ".xlsm"])
def test_a_workbook(tmp_path, suffix):
    book = openpyxl.Workbook()
    book.active.append(["id", "name", "born", "died"])
    book.active.append(["https://c.example/1", "Edith Marrow", 1871, 1950])
    book.save(path := tmp_path / f"people{suffix}")
    assert links(collection("a", WORK), path) == ["https://c.example/1"]


def test_skos_concepts_of_any_kind(tmp_path):
    (tmp_path / "list.ttl").write_text(f"""{PREFIXES}
    c:1 a skos:Concept ; skos:prefLabel "Quill, Edith, 1871-1950" ; skos:altLabel "Marrow, Edith" .
    c:2 a skos:Concept ; skos:prefLabel "pitchers"@en ; skos:altLabel "jug"@en .
    c:3 a skos:Concept ; skos:prefLabel "Nelson" ; skos:broader c:5 .
    c:4 a skos:Concept ; skos:prefLabel "Nelson" ; skos:broader c:6 .
    c:5 a skos:Concept ; skos:prefLabel "New Zealand" .
    c:6 a skos:Concept ; skos:prefLabel "Canada" .""")
    found = links(collection("a", WORK), tmp_path / "list.ttl")
    assert found == [f"https://c.example/{n}" for n in "123"]


@pytest.mark.parametrize(
    ("table", "id_base", "expected"),
    [
        ("id,name\nhttps://c.example/1,Edith Marrow\n", None, "https://c.example/1"),
        ("URI;prefLabel\nurn:c:1;Marrow, E. (1871-1950)\n", None, "urn:c:1"),
        ("id,name\nP 1,Edith Marrow\n", "https://c.example/", "https://c.example/P%201"),
        ("id,name\n500999001,Edith Marrow\n", None, "http://vocab.getty.edu/ulan/500999001"),
        (
            "GND,Nachname,Vorname,geboren\n990000001,Marrow,E.,1871\n",
            None,
            "https://d-nb.info/gnd/990000001",
        ),
        (
            "id,name,born\nQ1,Edith Marrow,1820.0\nQ2,Edith Marrow,1871.0\n",
            None,
            "http://www.wikidata.org/entity/Q2",
        ),
        ("id,name,variants\nurn:c:1,Edith Quill,Edie Quill|Edith Marrow\n", None, "urn:c:1"),
        ("id,place,country\nurn:c:1,Nelson,Canada\nurn:c:2,Nelson,NZ\n", None, "urn:c:2"),
    ],
)
def test_a_table_of_names_and_ids(tmp_path, table, id_base, expected):
    (tmp_path / "list.csv").write_text(table)
    assert links(collection("a", WORK), tmp_path / "list.csv", id_base=id_base) == [expected]


def test_two_records_with_one_name_are_both_asked_about(tmp_path):
    (tmp_path / "list.csv").write_text("id,name\nurn:c:1,Edith Marrow\nurn:c:2,Edith Marrow\n")
    matches = crmgraph.match(collection("a", WORK), against=tmp_path / "list.csv")
    assert [(row.decision, row.authority) for row in matches.rows] == [("", "list.csv")] * 2


def test_an_authoritys_rows_outlive_a_run_without_it(tmp_path, cli):
    (tmp_path / "list.csv").write_text("id,name\nurn:c:1,Edith Marrow\nurn:c:2,T. Quill\n")
    [graph], sheet = saved(tmp_path, a=[WORK, "Tobias Quill"]), tmp_path / "m.csv"
    cli("match", graph, "-o", sheet, "--against", tmp_path / "list.csv")
    before = read_rows(sheet)
    assert "warning" not in cli("match", graph, "-o", sheet).out
    assert read_rows(sheet) == before and [row["decision"] for row in before] == ["", "same"]


@pytest.mark.parametrize(
    ("name", "text", "line"),
    [
        ("list.csv", "id,name\nurn:c:1,Ann Oak\n17,Edith Marrow\n", 3),
        ("list.csv", "name,born\nEdith Marrow,1871\n", 1),
        ("list.csv", "id,colour\nurn:c:1,red\n", 1),
        ("list.nt", "<urn:a> <urn:b> <urn:c> .\n", None),
    ],
)
def test_an_authority_that_cannot_be_used(tmp_path, name, text, line):
    (tmp_path / name).write_text(text)
    with pytest.raises(crmgraph.CrmGraphError) as raised:
        crmgraph.match(collection("a", WORK), against=tmp_path / name)
    assert (raised.value.file, raised.value.line) == (str(tmp_path / name), line)


def test_what_a_table_has_in_vain_is_reported(tmp_path):
    (tmp_path / "list.csv").write_text("id,name,shoe size\nurn:c:1,Edith Marrow,7\n,Ann Oak,6\n")
    matches = crmgraph.match(collection("a", WORK), against=tmp_path / "list.csv")
    assert sorted(codes(matches)) == ["columns-unused", "rows-unused"]


@pytest.fixture
def service(monkeypatch):
    """A service in Getty's manner. Each of its `faults` spoils one answer; None spoils none."""
    state = SimpleNamespace(batches=[], faults=[], headers=[], pauses=[])
    state.manifest = {
        "name": "Test",
        "identifierSpace": "http://vocab.getty.edu/doc/#GVP_URLs_and_Prefixes",
        "view": {"url": "http://vocab.getty.edu/page/{{id}}"},
        "defaultTypes": [{"id": "/ulan", "name": "ULAN search"}, {"id": "/tgn", "name": "TGN"}],
        "batchSize": 2,
    }
    edith = {"id": "ulan/500999001", "name": "Marrow, Edith", "description": "etcher (1871–1950)"}

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.answer(200, json.dumps(state.manifest))

        def do_POST(self):
            form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
            queries = json.loads(form["queries"][0])
            if fault := state.faults and state.faults.pop(0):
                return self.answer(*fault)
            state.batches.append(list(queries.values()))
            found = {n: {"result": [edith] * ("Marrow" in q["query"])} for n, q in queries.items()}
            return self.answer(200, json.dumps(found))

        def answer(self, status, body, headers=()):
            state.headers.append(self.headers)
            self.send_response(status)
            for header in dict(headers).items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body.encode())

        def log_message(self, *args):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(net, "time", SimpleNamespace(sleep=state.pauses.append, time=time.time))
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        state.url = f"http://127.0.0.1:{server.server_port}/reconcile"
        yield state
        server.shutdown()


def asked(service):
    return [query["query"] for batch in service.batches for query in batch]


def test_a_service_gets_batches_of_names_and_nothing_else(service, monkeypatch):
    monkeypatch.setenv("CRMGRAPH_TOKEN", "for-the-store")
    graph = collection("a", WORK, "Pip", "Querceto", "Unknown")
    assert links(graph, service.url) == ["http://vocab.getty.edu/ulan/500999001"]
    assert service.batches == [
        [{"query": name, "limit": 5, "type": "/ulan"} for name in ("Marrow, Edith", "Pip")],
        [{"query": "Querceto", "limit": 5, "type": "/ulan"}],
        [{"query": "Nelson, New Zealand", "limit": 5, "type": "/tgn"}],
    ]
    assert not any("Authorization" in headers for headers in service.headers)


def test_only_the_chosen_kinds_are_sent(service):
    crmgraph.match(collection("a", WORK), against=service.url, kinds=["places"])
    assert asked(service) == ["Nelson, New Zealand"]


def test_a_busy_service_gets_the_pause_that_it_asks_for(service):
    service.faults = [(429, "", {"Retry-After": "40"}), (503, ""), (200, '{"q0": {"res')]
    assert links(collection("a", WORK), service.url, kinds="actors")
    assert service.pauses == [40, 1, 3]


def test_a_run_that_failed_goes_on_where_it_stopped(service, cli, tmp_path):
    [graph], sheet = saved(tmp_path, a=[WORK, "Pip", "Querceto"]), tmp_path / "m.csv"
    command = ("match", graph, "-o", sheet, "--against", service.url, "--kind", "actors")
    service.faults = [None, *[(500, "")] * 4]
    assert cli(*command).status == 2 and not sheet.exists()
    with open(tmp_path / "m.answers.jsonl", "a") as answers:
        answers.write('\n{"service": "cut sh')
    assert cli(*command).status == 0
    assert asked(service) == ["Marrow, Edith", "Pip", "Querceto"]
    requests = len(service.headers)
    assert cli(*command).status == 0 and len(service.headers) == requests
    assert [row["decision"] for row in read_rows(sheet)] == ["same"]


def test_names_do_not_follow_a_redirect_to_another_host(service):
    service.faults = [(307, "", {"Location": service.url.replace("127.0.0.1", "localhost")})]
    with pytest.raises(crmgraph.CrmGraphError):
        crmgraph.match(collection("a", WORK), against=service.url)
    assert asked(service) == []


@pytest.mark.parametrize("manifest", [[], {"title": "some other JSON"}])
def test_nothing_is_sent_to_what_is_no_service(service, manifest):
    service.manifest = manifest
    with pytest.raises(crmgraph.CrmGraphError) as raised:
        crmgraph.match(collection("a", WORK), against=service.url)
    assert raised.value.file == service.url and asked(service) == []


def test_nothing_is_sent_without_a_url(monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *args: pytest.fail("it connected"))
    graph = turtle("a:1 a crm:E21_Person ; rdfs:label 'Ann Oak' ; owl:sameAs c:1 .")
    assert len(crmgraph.merge(graph, matches=crmgraph.match(graph)).graph) == 3


@pytest.fixture
def datasette(tmp_path, monkeypatch):
    program = os.environ.get("CRMGRAPH_DATASETTE")
    if not program:
        pytest.skip("CRMGRAPH_DATASETTE does not name a datasette with datasette-reconcile")
    with closing(sqlite3.connect(tmp_path / "list.db")) as database, database:
        database.execute("CREATE TABLE people (id TEXT PRIMARY KEY, name TEXT, about TEXT)")
        people = [("1", "Edith Marrow", "etcher, 1871-1950"), ("2", "Edith Marrow", "born 1960")]
        database.executemany(
            "INSERT INTO people VALUES (?, ?, ?)", [*people, ("3", "John Smith", "")]
        )
    settings = {
        "name_field": "name",
        "description_field": "about",
        "identifierSpace": "https://c.example/",
    }
    tables = {"people": {"plugins": {"datasette-reconcile": settings}}}
    (tmp_path / "metadata.json").write_text(json.dumps({"databases": {"list": {"tables": tables}}}))
    port = free_port()
    command = [program, "list.db", "-m", "metadata.json", "-h", "127.0.0.1", "-p", str(port)]
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        try:
            wait_for(process, port)
            yield f"http://127.0.0.1:{port}/list/people/-/reconcile"
        finally:
            process.terminate()


def test_a_real_service(datasette):
    graph = collection("a", WORK, "John Smith")
    rows = crmgraph.match(graph, against=datasette).rows
    assert [(row.decision, row.right[-1]) for row in rows] == [("", "3"), ("same", "1")]
    assert links(graph, datasette) == ["https://c.example/1"]
