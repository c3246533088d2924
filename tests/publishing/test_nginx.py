"""The nginx.conf of a site, in a real nginx."""

import json

import pytest
import rdflib
from site_kit import WORKS, crawl, graph_of, nginx, publish

JSON = 'application/ld+json;profile="https://linked.art/ns/v1/linked-art.json"'
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,image/webp,*/*;q=0.8"
ODD_KEYS = ["1987/12", "a b", "é", "50%", "x?y", "$uri", 'q"; }', "a\\b", "http://a.example/1"]


@pytest.fixture(scope="module", params=["", "open/data/"])
def site(request, tmp_path_factory):
    """A base, its server and its graph. Work 2 has been renumbered, and work 3 withdrawn."""
    root, base = tmp_path_factory.mktemp("www"), f"https://museum.example/{request.param}"
    folder = root / request.param
    folder.mkdir(parents=True, exist_ok=True)
    odd = [{"no": key, "title": f"Odd {n}", "made": "1900"} for n, key in enumerate(ODD_KEYS)]
    odd = [row | {"artist": "Ann Oak"} for row in odd]
    moving = [row | {"no": f"old {row['no']}", "title": f"Moved {row['title']}"} for row in odd]
    publish([*WORKS[:5], *odd, *moving], folder, base)
    moved = [row | {"no": f"new {row['no'][4:]}"} for row in moving]
    graph = graph_of([WORKS[0], WORKS[1] | {"no": "20"}, *WORKS[3:5], *odd, *moved], base)
    publish(graph, folder, base)
    with nginx(root, folder) as server:
        yield base, server, graph.graph


def iri_of(graph, title):
    (iri,) = (
        s for s in graph.subjects(rdflib.RDFS.label, rdflib.Literal(title)) if "/title" not in s
    )
    return str(iri)


@pytest.mark.parametrize(
    ("accept", "media_type"),
    [
        (BROWSER, "text/html"),
        ("*/*", "text/html"),
        (JSON, "application/ld+json"),
        ("application/json", "application/ld+json"),
        ("text/turtle", "text/turtle"),
        ("text/html;q=0.5, text/turtle", "text/turtle"),
        ("application/rdf+xml, text/turtle;q=0.9, */*;q=0.1", "text/turtle"),
    ],
)
def test_an_iri_answers_in_the_format_that_is_asked_for(site, accept, media_type):
    base, server, _ = site
    reply = server.follow(f"{base}gallery/1", accept)
    assert (reply.status, reply.headers.get_content_type()) == (200, media_type)
    assert b"Wharf at dusk" in reply.body
    assert reply.headers["Vary"] == "Accept"


@pytest.mark.parametrize("number", range(len(ODD_KEYS)), ids=ODD_KEYS)
def test_an_odd_key_answers_and_redirects(site, number):
    _, server, graph = site
    iri, heir = iri_of(graph, f"Odd {number}"), iri_of(graph, f"Moved Odd {number}")
    assert json.loads(server.follow(iri, JSON).body)["id"] == iri
    assert f">Odd {number}</h1>" in server.follow(iri).body.decode()
    assert f">Odd {number}</h1>" in server.follow(f"{iri}/production").body.decode()
    retired = heir.replace("/new", "/old")
    assert server.ask(retired).status == 301
    assert json.loads(server.follow(retired, JSON).body)["id"] == heir


def test_every_iri_of_the_graph_leads_to_the_turtle_that_describes_it(site):
    base, server, graph = site
    for iri in {subject for subject in graph.subjects() if subject.startswith(base)}:
        reply = server.follow(iri, "text/turtle")
        assert reply.status == 200, iri
        assert set(graph[iri]) == set(rdflib.Graph().parse(data=reply.body)[iri]), iri


def test_a_production_is_sent_to_its_owners_page(site):
    base, server, _ = site
    for part in ("production", "production/", "production/time-span"):
        assert server.ask(f"{base}gallery/1/{part}").status == 303
        assert server.follow(f"{base}gallery/1/{part}").path.endswith("/gallery/1/")


@pytest.mark.parametrize("accept", [BROWSER, JSON, "text/turtle"])
def test_old_iris_have_moved_or_are_gone(site, accept):
    base, server, _ = site
    moved = server.ask(f"{base}gallery/2", accept)
    assert moved.status == 301 and moved.headers["Location"].endswith("/gallery/20/")
    assert b"Gannet Point" in server.follow(f"{base}gallery/2/production", accept).body
    for path in ("3", "3/", "3/production", "3/index.json"):
        gone = server.ask(f"{base}gallery/{path}", accept)
        assert gone.status == 410 and b"no longer" in gone.body and b"tide" not in gone.body


def test_other_origins_may_read_every_answer(site):
    base, server, _ = site
    for path in ("gallery/1", "gallery/2", "gallery/3", "gallery/99", "dump.ttl.gz", "void.ttl"):
        assert server.ask(base + path, JSON).headers["Access-Control-Allow-Origin"] == "*"
    asked = server.ask(f"{base}gallery/1", method="OPTIONS")
    assert (asked.status, asked.headers["Access-Control-Allow-Headers"]) == (204, "Accept")


def test_what_is_no_page_is_not_found(site):
    base, server, _ = site
    paths = ["gallery/99", "gallery/99/production", "gallery/", "a/" * 30, "browse/makers/x"]
    for path in [*paths, "nginx.conf", ".crmgraph-site.json.gz"]:
        reply = server.follow(base + path)
        assert reply.status == 404 and b"no such page" in reply.body, path


def test_no_link_is_broken(site):
    base, server, _ = site
    found, broken = crawl(server, base.removeprefix("https://museum.example"))
    assert len(found) > 100 and broken == []
