"""Keys and texts that could pass for markup, paths or addresses."""

import json

import lxml.html
import pytest
import rdflib
from site_kit import BASE, WORKS, crawl, graph_of, nginx, page, plain_server, publish

from crmgraph.publishing.site_files import SiteFiles

TEXT = "</title></script><script>alert(1)</script><img src=x onerror=alert(1)> \"'&amp; {{ 7*7 }}"
KEYS = [TEXT, "1987/12", "1987", "a", "A", "a b", "50%", "#1", "x?y", "é", "a\\b", "CON", "a;b$c"]
NO_FOLDER = [
    "../../../up",
    "a/../../b",
    "index.html",
    "a/index.json",
    "1987//12",
    "k" * 300,
    "..",
    ".",
]


def named(graph):
    objects = rdflib.URIRef("http://www.cidoc-crm.org/cidoc-crm/E22_Human-Made_Object")
    return {str(graph.value(s, rdflib.RDFS.label)): str(s) for s in graph.subjects(None, objects)}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("around") / "a" / "b" / "site"
    folder.parent.mkdir(parents=True)
    rows = [{"no": key, "title": f"Work {n}"} for n, key in enumerate([*KEYS, *NO_FOLDER])]
    rows.append(dict.fromkeys([*WORKS[0], "note", "old_no"], TEXT) | {"no": "text"})
    graph = graph_of(rows)
    texts = dict.fromkeys(("title", "publisher", "description"), TEXT)
    return folder, publish(graph, folder, **texts), named(graph.graph)


def test_no_key_writes_outside_the_folder(site):
    folder, _, _ = site
    around = folder.parents[2]
    assert {p for p in around.rglob("*") if folder not in p.parents} == {
        folder,
        *folder.parents[:2],
    }


@pytest.mark.parametrize("serve", [plain_server, nginx])
def test_each_key_answers_or_is_reported_and_no_link_is_broken(site, serve):
    folder, result, iris = site
    (displaced,) = result.findings
    assert displaced.code == "no-folder-of-its-own" and 0 < displaced.count <= len(NO_FOLDER)
    with serve(folder) as server:
        for number in range(len(KEYS)):
            assert f">Work {number}</h1>" in server.follow(iris[f"Work {number}"]).body.decode()
        assert crawl(server)[1] == []
    listed = page(folder, "browse/works").xpath("//ul[@class='cards']/li/a/text()")
    assert sorted(listed) == sorted(iris)


def test_text_stays_text(site):
    folder, _, _ = site
    for file in folder.rglob("*.html"):
        if file.is_file():
            document = lxml.html.fromstring(file.read_text("utf-8"))
            assert not document.xpath("//img | //script[not(@type)][contains(., 'alert')]")
            assert document.findtext(".//title").endswith(TEXT)
    work = page(folder, "gallery/text")
    assert work.findtext(".//h1") == json.loads(work.findtext(".//script"))["name"] == TEXT
    assert rdflib.Literal(TEXT) in set(rdflib.Graph().parse(folder / "void.ttl").objects())


def test_only_http_and_https_become_links(tmp_path):
    bad = ["javascript:alert(1)", "data:text/html,x", "file:///etc/x", "ftp://a.example/x.jpg"]
    good = "https://a.example/page"
    rows = [
        {"no": str(n), "title": "Jug", "note": text, "old_no": text, "picture": text}
        for n, text in enumerate([*bad, "//a.example/x", good])
    ]
    graph = graph_of(rows).graph
    crm = rdflib.Namespace("http://www.cidoc-crm.org/cidoc-crm/")
    for address in map(rdflib.URIRef, bad):
        graph.add((address, rdflib.RDF.type, crm.E21_Person))
        graph.add((rdflib.URIRef(f"{BASE}gallery/0"), crm.P52_has_current_owner, address))
        graph.add((rdflib.URIRef(f"{BASE}gallery/1"), rdflib.OWL.sameAs, address))
    publish(graph, tmp_path, license="urn:x:licence")
    pages = (lxml.html.parse(file) for file in tmp_path.rglob("*.html"))
    links = {link for one in pages for link in one.xpath("//body//@href | //@src")}
    outward = {link for link in links if link.startswith("//") or ":" in link.partition("/")[0]}
    assert good in outward and all(link.startswith(("http://", "https://")) for link in outward)


def test_on_a_disk_that_ignores_case_no_page_replaces_another(tmp_path, monkeypatch):
    monkeypatch.setattr(SiteFiles, "ignores_case", lambda self: True)
    publish([{"no": "A1", "title": "Upper"}, {"no": "a1", "title": "Lower"}], tmp_path)
    paths = [str(path).lower() for path in tmp_path.rglob("*")]
    assert len(paths) == len(set(paths))
    assert page(tmp_path, "gallery/A1").xpath("//p[@class='aside']/a/text()") == ["Lower"]
    with nginx(tmp_path) as server:
        assert b">Lower</h1>" in server.follow(f"{BASE}gallery/a1").body
        assert b">Upper</h1>" in server.follow(f"{BASE}gallery/A1").body


def test_a_record_may_have_the_address_of_the_sites_own_pages(tmp_path):
    graph = graph_of(WORKS).graph
    label = (rdflib.URIRef(f"{BASE}browse/works"), rdflib.RDFS.label, rdflib.Literal("A shelf"))
    publish(graph.add(label), tmp_path)
    assert page(tmp_path, "browse/works").findtext(".//h1") == "A shelf"
    with plain_server(tmp_path) as server:
        assert crawl(server)[1] == []
