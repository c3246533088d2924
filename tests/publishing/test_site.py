"""What the pages and the data files of a site say."""

import gzip
import hashlib
import json

import lxml.etree
import lxml.html
import pytest
import rdflib
from rdflib.compare import isomorphic
from rdflib.namespace import DCTERMS, FOAF, RDF, VOID
from site_kit import BASE, LICENSE, WORKS, content, crawl, graph_of, page, plain_server, publish

import crmgraph
from crmgraph.errors import CrmGraphError

PREFIXES = """@base <https://museum.example/> .
@prefix : <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    rows = [WORKS[0] | {"picture": "https://museum.example/pictures/1.jpg"}, *WORKS[1:]]
    graph = graph_of(rows)
    publish(graph, folder, publisher="Harbour Trust")
    return folder, graph.graph


def facts(document):
    return {
        label.text: label.getnext().text_content()
        for label in document.xpath("//dl[@class='facts']/dt")
    }


def follow(folder, path, text):
    """The path of the page to which a link with this text leads."""
    (link, *_) = page(folder, path).xpath("//main//a[.=$text]/@href", text=text)
    return (folder / path / link).resolve().relative_to(folder.resolve())


def names(document, kind="cards"):
    return document.xpath("//main//ul[@class=$kind]/li/a/text()", kind=kind)


def from_turtle(text, folder):
    (folder / "graph.ttl").write_text(PREFIXES + text)
    return publish(folder / "graph.ttl", folder / "site"), folder / "site"


def test_an_objects_page_says_who_when_where_and_of_what(site):
    folder, _ = site
    work = page(folder, "gallery/1")
    assert work.findtext(".//h1") == "Wharf at dusk"
    assert work.xpath("//figure/img/@src") == ["https://museum.example/pictures/1.jpg"]
    said = {"Made by": "Edith Marrow", "Date": "1905", "Place made": "Nelson"}
    said |= {"Material": "paper", "Type": "etching"}
    assert said.items() <= facts(work).items()
    for text in said.values():
        assert "Wharf at dusk" in names(page(folder, follow(folder, "gallery/1", text)))


def test_a_persons_page_lists_the_works_over_time(site):
    folder, _ = site
    person = page(folder, follow(folder, "gallery/1", "Edith Marrow"))
    assert person.find_class("byline")[0].text == "1871–1950"
    assert names(person) == ["Wharf at dusk", "Net menders", "Gannet Point"]
    assert [group.text for group in person.find_class("group")] == ["1900s", "1910s"]


def test_the_front_page_leads_to_makers_types_materials_and_periods(site):
    folder, _ = site
    expected = {"Makers": "Zoë Eik", "Types": "drawing", "Materials": "canvas", "Periods": "1860s"}
    for title, entry in expected.items():
        assert entry in names(page(folder, follow(folder, "", title)), "names")


def test_the_turtle_files_and_the_dump_are_each_the_whole_graph(site):
    folder, graph = site
    dump = rdflib.Graph().parse(data=gzip.decompress((folder / "dump.ttl.gz").read_bytes()))
    beside_pages = rdflib.Graph()
    for file in folder.rglob("index.ttl"):
        beside_pages.parse(file)
    assert isomorphic(dump, graph) and isomorphic(beside_pages, graph)


def test_the_linked_art_is_that_of_export(site):
    folder, graph = site
    written = [json.loads(file.read_bytes()) for file in folder.rglob("*.json")]
    exported = list(crmgraph.export(graph, to="linked-art"))
    assert len(exported) > 10 and all(document in written for document in exported)


def test_a_page_has_schema_org_with_no_year_that_the_record_does_not_give(site):
    folder, _ = site
    sure, unsure = (json.loads(page(folder, f"gallery/{n}").findtext(".//script")) for n in (1, 4))
    assert (sure["@id"], sure["dateCreated"]) == (f"{BASE}gallery/1", "1905")
    assert [maker["name"] for maker in sure["creator"]] == ["Edith Marrow"]
    assert "dateCreated" not in unsure


def test_the_data_set_is_described_and_can_be_cited(site):
    folder, graph = site
    void = rdflib.Graph().parse(folder / "void.ttl")
    about = void.resource(void.value(None, RDF.type, VOID.Dataset))
    assert str(about.value(DCTERMS.license).identifier) == LICENSE
    assert str(about.value(DCTERMS.publisher).value(FOAF.name)) == "Harbour Trust"
    assert about.value(VOID.triples).value == len(graph)
    assert about.value(DCTERMS.modified).value.year > 2000
    dump = (folder / "dump.ttl.gz").read_bytes()
    assert about.value(rdflib.DCAT.distribution).value(rdflib.DCAT.byteSize).value == len(dump)
    citation = str(about.value(DCTERMS.bibliographicCitation))
    assert hashlib.sha256(dump).hexdigest() in map(str, void.objects())
    assert str(about.value(rdflib.URIRef(f"{rdflib.DCAT}version"))) in citation
    assert facts(page(folder, "browse/about"))["Cite as"] == citation


def test_people_are_listed_by_surname(site):
    listed = names(page(site[0], "browse/makers"), "names")
    assert listed == ["John Birch", "Zoë Eik", "Edith Marrow", "Tobias Quill"]


def test_a_large_sitemap_is_divided(tmp_path, monkeypatch):
    monkeypatch.setattr("crmgraph.publishing.crawlers._MOST_IN_SITEMAP", 10)
    publish(WORKS, tmp_path)

    def listed(name):
        return [
            loc.text.removeprefix(BASE) for loc in lxml.etree.parse(tmp_path / name).iter("{*}loc")
        ]

    paths = [path for name in listed("sitemap.xml") for path in listed(name)]
    assert {"", "gallery/1/", "gallery/1987/12/"} < set(paths)
    assert all((tmp_path / path / "index.html").exists() for path in paths)


def test_a_long_list_comes_in_pages(tmp_path):
    rows = [
        WORKS[0] | {"no": str(n), "title": f"Sketch {n}", "made": str(1700 + n)} for n in range(150)
    ]
    publish(rows, tmp_path)
    files = sorted((tmp_path / follow(tmp_path, "gallery/1", "Edith Marrow")).glob("*.html"))
    listed = [names(lxml.html.parse(file)) for file in files]
    assert [len(some) for some in listed] == [60, 60, 30]
    assert [name for some in listed for name in some] == [row["title"] for row in rows]
    with plain_server(tmp_path) as server:
        assert crawl(server)[1] == []


def test_several_processes_write_what_one_does(tmp_path, monkeypatch):
    rows = [WORKS[n % 5] | {"no": str(n)} for n in range(900)]
    for cores in (1, 2):
        monkeypatch.setattr("crmgraph.forking.free_cores", lambda cores=cores: cores)
        publish(rows, tmp_path / str(cores))
    assert content(tmp_path / "1") == content(tmp_path / "2")


def test_a_finding_aid_shows_its_tree_in_order(examples, tmp_path):
    source = examples("ead") / "ead2002.xml"
    publish(crmgraph.convert(source, base=BASE), tmp_path)
    title = lxml.etree.parse(source).findtext("{*}archdesc/{*}did/{*}unittitle")
    top = follow(tmp_path, "", title)
    parts = lxml.etree.parse(source).findall(".//{*}dsc//{*}did")
    parts = [part for part in parts if part.getparent().get("audience") != "internal"]
    lines = page(tmp_path, top).xpath("//ul[@class='tree']/li")
    depths = [len(part.xpath("ancestor::*[*[local-name()='did']]")) - 1 for part in parts]
    assert [int(line.get("aria-level")) for line in lines] == depths and max(depths) > 1
    deepest = lines[depths.index(max(depths))].findtext("a")
    wholes = page(tmp_path, follow(tmp_path, top, deepest)).xpath("//nav[@class='wholes']/a/text()")
    assert wholes[0] == title and len(wholes) == max(depths)


def test_a_merged_person_shows_the_collections_and_authorities(tmp_path):
    own, other = graph_of(WORKS).graph, graph_of(WORKS[:2], "https://library.example/").graph
    person = min(own.subjects(rdflib.RDFS.label, rdflib.Literal("Edith Marrow")), key=len)
    own.add((person, rdflib.OWL.sameAs, rdflib.URIRef("http://vocab.getty.edu/ulan/500000001")))
    merged = crmgraph.merge([own, other], matches=crmgraph.match([own, other]))
    publish(merged.graph, tmp_path)
    document = page(tmp_path, follow(tmp_path, "gallery/1", "Edith Marrow"))
    said = facts(document)
    assert said["In the collections"] == "library.example (2 works)museum.example (3 works)"
    assert said["Born"] == "1871"
    assert "500000001" in said["Authorities"] and len(names(document)) == 5


def test_merged_collections_can_be_named(cli, tmp_path):
    own, other = graph_of(WORKS).graph, graph_of(WORKS[:2], "https://library.example/").graph
    crmgraph.merge([own, other], matches=crmgraph.match([own, other])).save(tmp_path / "all.ttl")
    site = tmp_path / "site"
    command = ["publish", tmp_path / "all.ttl", "-o", site, "--base", "https://museum.example/"]
    command += ["--title", "Both", "--license", "https://example.org/terms", "--no-search"]
    named = [
        "--collection",
        "https://library.example=<Town> Library",
        "--collection",
        "a.example=A",
    ]
    assert cli(*command, *named).out.count("[no-such-collection]") == 1
    said = facts(page(site, follow(site, "gallery/1", "Edith Marrow")))
    assert said["In the collections"] == "<Town> Library (2 works)museum.example (3 works)"
    assert cli(*command, "--collection", "Library").status == 2


def test_blank_nodes_and_other_classes_are_published_alike_each_time(tmp_path):
    text = """<jug> a :E22_Human-Made_Object ; rdfs:label "Jug" ; :P108i_was_produced_by [
        a :E12_Production ; :P14_carried_out_by [ a :E21_Person ; rdfs:label "Ann Oak" ] ] .
    <rule> a :E30_Right ; :P3_has_note "No photographs" .
    <a> :P9_consists_of <b> . <b> :P9_consists_of <a> ."""
    _, folder = from_turtle(text, tmp_path)
    assert names(page(folder, follow(folder, "jug", "Ann Oak"))) == ["Jug"]
    assert facts(page(folder, "rule")) == {"Note": "No photographs"}
    assert (folder / "a/index.html").exists() and (folder / "b/index.html").exists()
    dump = rdflib.Graph().parse(data=content(folder)["dump.ttl.gz"])
    assert isomorphic(dump, rdflib.Graph().parse(tmp_path / "graph.ttl"))
    assert from_turtle(text, tmp_path)[0].summary()["files_written"] == 0


def test_another_publishers_habits_are_told_in_plain_words(tmp_path):
    text = """<jug> a :E22_Human-Made_Object ; rdfs:label "Jug" ; :P129i_is_subject_of <film/7> ;
        :P41i_was_classified_by [ a :E17_Type_Assignment ; :P42_assigned <vessel> ] ;
        :P67i_is_referred_to_by [ a :E33_Linguistic_Object ; :P190_has_symbolic_content "A gift" ;
            :P2_has_type <http://vocab.getty.edu/aat/300026687> ] .
    <vessel> a :E55_Type ; rdfs:label "vessel" .
    <film/7> a :E73_Information_Object ."""
    _, folder = from_turtle(text, tmp_path)
    assert facts(page(folder, "jug")) == {"Type": "vessel", "Credit line": "A gift"}
    assert names(page(folder, "browse/works")) == ["Jug"]
    assert names(page(folder, "jug")) == ["film 7"]


def test_the_wrong_base_is_reported_with_the_likely_one(tmp_path):
    (found,) = publish(graph_of(WORKS, "https://other.example/"), tmp_path).findings
    assert (found.code, found.severity, found.count) == ("outside-the-base", "warning", 6)
    assert "https://other.example/" in found.hint


def test_without_pagefind_the_site_has_no_search_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr("crmgraph.publishing.publish.is_installed", lambda: False)
    assert [found.code for found in publish(WORKS, tmp_path, search=True).findings] == ["no-search"]
    assert not page(tmp_path).forms


def test_a_user_can_replace_or_extend_a_template(tmp_path):
    own = tmp_path / "own"
    own.mkdir()
    (own / "header.html").write_text('<img src="{{ root }}{{ browse }}logo.svg" alt="Logo">')
    (own / "logo.svg").write_text("<svg/>")
    (own / "record.html").write_text(
        '{% extends "crmgraph/record.html" %}'
        "{% block facts %}{{ super() }}<p id=ask>Ask about {{ record.name }}</p>{% endblock %}"
    )
    publish([WORKS[0] | {"title": "<Wharf>"}], tmp_path / "site", templates=own)
    work = page(tmp_path / "site", "gallery/1")
    assert work.get_element_by_id("ask").text == "Ask about <Wharf>" and "Made by" in facts(work)
    assert (tmp_path / "site/gallery/1" / work.xpath("//header/img/@src")[0]).exists()


@pytest.mark.parametrize("fault", ["{% if %}", "{{ record.colour }}"])
def test_a_faulty_template_is_named_with_its_line(tmp_path, fault):
    (tmp_path / "record.html").write_text(f"<p>\n{fault}")
    with pytest.raises(CrmGraphError, match=r"record\.html") as failure:
        publish(WORKS, tmp_path / "site", templates=tmp_path)
    assert failure.value.line == 2 and not (tmp_path / "site").exists()


@pytest.mark.parametrize(
    "options",
    [{"base": "urn:x:"}, {"base": "https://a.example/x#"}, {"license": "CC BY"}, {"title": " "}],
)
def test_what_describes_the_data_set_is_checked_first(tmp_path, options):
    with pytest.raises(CrmGraphError) as failure:
        publish(tmp_path / "missing.ttl", tmp_path / "site", **options)
    assert "missing.ttl" not in str(failure.value)


def test_the_command_line(cli, tmp_path):
    graph, site = tmp_path / "graph.ttl", tmp_path / "site"
    graph_of(WORKS).graph.serialize(graph)
    options = ("--base", BASE, "--title", "Harbour", "--license", LICENSE, "--no-search")
    run = cli("publish", graph, "-o", site, *options, "--report", tmp_path / "report.json")
    assert run.status == 0 and page(site).findtext(".//h1") == "Harbour"
    assert json.loads((tmp_path / "report.json").read_text())["records"] > len(WORKS)
    assert cli("publish", graph, "-o", graph, *options).status == 2


@pytest.mark.parametrize(("end", "shown"), [("1979-12-31", "1979"), ("1979-01-01", "1979-01-01")])
def test_a_padded_year_is_shown_as_a_year(tmp_path, end, shown):
    _, folder = from_turtle(
        f"""<1> a :E22_Human-Made_Object ; rdfs:label "Jug" ; :P108i_was_produced_by <1/making> .
        <1/making> a :E12_Production ; :P4_has_time-span <1/span> .
        <1/span> a :E52_Time-Span ; rdfs:label "1979-01-01" ;
            :P82a_begin_of_the_begin "1979-01-01T00:00:00" ;
            :P82b_end_of_the_end "{end}T23:59:59" .""",
        tmp_path,
    )
    assert facts(page(folder, "1"))["Date"] == shown
