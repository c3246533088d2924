import pyoxigraph as ox
import pytest
import rdflib

from crmgraph import convert
from crmgraph.errors import CrmGraphError
from crmgraph.paths.path import Path
from crmgraph.querying.query import query
from crmgraph.rdf.rdflib_terms import to_rdflib
from crmgraph.rdf.read import read_quads
from crmgraph.sparql.questions import QUESTIONS
from crmgraph.stores.load import load

EX = "https://example.org/"
BY_ANA = ["Harbour|painter", "=Sketch|attributed to"]
MAKER = "E22 > P108i > E12 > P14 > E39"

# A question, its parameters, some of its columns, and their values in order.
CASES = [
    ("works-by", {"maker": EX + "ana"}, "title role", BY_ANA),
    ("works-by", {"maker": "ana weaver"}, "title role", [*BY_ANA, "Rowing Club|", "Diary|"]),
    ("works-by", {"maker": "M. A. W."}, "title", ["Copy"]),
    ("works-by", {"maker": "Mary"}, "title name", ["Copy|Mary Ana Weaver"]),
    (
        "works-by",
        {"maker": "TU\u0304I\u0304, Ben"},
        "title role",
        ["Rowing Club|", "Diary|", "Harbour|framer", "Thing|"],
    ),
    (
        "makers",
        {},
        "title name role date",
        [
            "Rowing Club|Ben Tūī||",
            "Rowing Club|Weaver, Ana, 1835-1901||",
            "Copy|Mary Ana Weaver||",
            "Diary|Ben Tūī||before 1867",
            "Diary|Weaver, Ana, 1835-1901||before 1867",
            "Harbour|Ana Weaver|painter|1860s",
            "Harbour|Ben Tūī|framer|1860s",
            "Jar|||500 BC",
            "=Sketch|Ana Weaver|attributed to|",
            "Thing|Ben Tūī||100 BC",
        ],
    ),
    ("who-holds", {"maker": "Ben Tui"}, "name collection works", [f"Ben Tūī|{EX}|3"]),
    ("shared-makers", {}, "name", []),
    ("makers", {"work": "1987/12"}, "name", ["Ana Weaver", "Ben Tūī"]),
    ("made-during", {"period": "19th century"}, "title", ["Harbour", "Diary"]),
    ("made-during", {"period": 1861}, "title begin", ["Harbour|1860-01-01 00:00:00"]),
    ("made-during", {"period": "before 1800"}, "title", ["Jar", "Thing"]),
    ("made-during", {"period": "600-400 BC"}, "title begin", ["Jar|-0499-01-01T00:00:00"]),
    ("made-during", {"period": "1835"}, "title", []),
    ("made-of", {"material": "Canvas"}, "title name", ["Harbour|canvas"]),
    ("made-of", {"material": "oil"}, "title name", ["Harbour|oil paint"]),
    ("made-of", {"material": "clay"}, "title", ["Jar"]),
    ("made-at", {"place": "New Zealand"}, "title name", ["Harbour|Nelson"]),
    ("about", {"subject": "boats"}, "title name", ["Diary|Boats", "Harbour|waka"]),
    ("kept-in", {"place": "New Zealand"}, "title", []),  # made there, but not kept there
    ("about", {"subject": "waka"}, "title", ["Harbour"]),
    (
        "history",
        {"work": "Harbour"},
        "what date actor place",
        [
            "Making of Harbour|1860s|Ana Weaver|Nelson",
            "Making of Harbour|1860s|Ben Tūī|Nelson",
            "Gift|1987|Ben Tūī|",
            "Gift|1987|Example Gallery|",
        ],
    ),
    (
        "tree",
        {"collection": "Weaver papers"},
        "depth title",
        ["0|Weaver papers", "1|Maps", "1|Letters", "2|A letter"],
    ),
    (
        "tree",
        {"collection": "Letters"},
        "depth title parent",
        ["0|Letters|", f"1|A letter|{EX}letters"],
    ),
    (
        MAKER,
        {},
        "human_made_object_label actor_label",
        ["Copy|Mary Ana Weaver", "Harbour|Ana Weaver", "Harbour|Ben Tūī"],
    ),
    (MAKER, {"actor": "Ben Tūī"}, "human_made_object_label", ["Harbour"]),
    (
        "E73 > P92i > E7+E63 > P11 > E21",
        {},
        "information_object_label person_label",
        ["Diary|Ben Tūī", "Record of Harbour|Mary Ana Weaver"],
    ),
    ("E74 > P11i > E8", {}, "group_label acquisition_label", ["Example Gallery|Gift"]),
    ("E22 > P1 > E42 > P190", {}, "value", ["1987/12"]),
    ("E22 > P43 > E54 > P90", {}, "value", ["61.5", "10", "9"]),
    ("Group", {}, "group_label", ["Rowing Club", "Frame Works", "Example Gallery"]),
    ("SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s a crm:E21_Person }", {}, "n", ["3"]),
    ("SELECT ?s { ?s rdfs:label ?name }", {"name": "Jar"}, "s", [EX + "jar"]),
    ("ASK { ?s crm:P45_consists_of ?m }", {"m": EX + "clay"}, "answer", ["True"]),
    ("ASK { ?s crm:P45_consists_of ?m }", {"m": EX + "ana"}, "answer", ["False"]),
    (
        "CONSTRUCT { ?m rdfs:label ?l } { ?s crm:P45_consists_of ?m . ?m rdfs:label ?l }",
        {"s": EX + "jar"},
        "subject object",
        [EX + "clay|clay"],
    ),
]


def cells(result, columns):
    rows = [[row[name] for name in columns.split()] for row in result]
    return ["|".join("" if value is None else str(value) for value in row) for row in rows]


@pytest.fixture(scope="module")
def dataset(files):
    return to_rdflib(read_quads(files))


@pytest.mark.parametrize(("asked", "params", "columns", "expected"), CASES)
def test_the_same_rows_from_every_source(
    asked, params, columns, expected, files, dataset, store, served, remote
):
    from_files = query(files, asked, params=params)
    assert cells(from_files, columns) == expected
    load(files, f"{remote}/store")
    for source in (dataset, store, ox.Store.read_only(str(store)), served, f"{remote}/query"):
        assert list(query(source, asked, params=params)) == list(from_files), source


def test_every_question_has_a_case_and_is_listed(cli, store):
    assert {case[0] for case in CASES} >= QUESTIONS.keys() - {"classes"}
    assert "crm:E21_Person 3" in " ".join(cli("query", store, "classes").out.split())
    listed = [line.split()[0] for line in cli("query", "--list").out.splitlines()]
    assert listed == list(QUESTIONS)


def test_shared_triples_do_not_repeat_rows(files, store, served, tmp_path):
    plain = ox.Store(tmp_path / "plain")
    for file in files:
        plain.load(path=file, to_graph=ox.NamedNode(EX + file.stem))
    plain.dump(tmp_path / "both.nq")
    plain.backup(tmp_path / "copy")
    for source in (files, tmp_path / "both.nq", store, served, plain, tmp_path / "copy"):
        assert len(query(source, f"SELECT * {{ <{EX}ben> ?p ?o }}")) == 2, source
    for source in (tmp_path / "both.nq", store, served, plain):
        assert len(query(source, f"SELECT * {{ GRAPH ?g {{ <{EX}ben> ?p ?o }} }}")) == 4, source


def test_from_chooses_the_graph(store, served):
    asked = "SELECT ?s FROM <urn:crmgraph:graph:library> { ?s a crm:E21_Person }"
    assert cells(query(store, asked), "s") == cells(query(served, asked), "s") == [EX + "ben"]


def test_an_endpoint_that_repeats_shared_triples_is_pointed_out(files, remote):
    load(files, f"{remote}/store")
    with pytest.warns(UserWarning, match="rows repeat.*DISTINCT"):
        query(f"{remote}/query", f"SELECT * {{ <{EX}ben> ?p ?o }}")


def test_a_name_that_is_not_found_is_said(store):
    with pytest.warns(UserWarning, match="no E39 Actor is called 'Anna Weaver'.*'Ana Weaver'"):
        assert not query(store, "works-by", params={"maker": "Anna Weaver"})
    for name in ("", "?", '" } #'):
        with pytest.warns(UserWarning, match="no node is called"):
            assert not query(store, "tree", params={"collection": name})


def test_a_part_of_a_name_says_whom_it_matched(cli, store):
    run = cli("query", store, "works-by", "-p", "maker=Weaver")
    assert "note: 'Weaver' matches 'Ana Weaver', 'Mary Ana Weaver', 'Weaver, Ana" in run.err
    assert "(5 rows)" in run.out


def test_a_large_tree_with_a_cycle_ends():
    graph, part = rdflib.Graph(), rdflib.URIRef(Path.parse("E22 > P46").steps[0].prop.iri)
    top = rdflib.URIRef("urn:top")
    for number in range(1200):
        graph.add((top, part, rdflib.URIRef(f"urn:n{number}")))
    graph.add((rdflib.URIRef("urn:n7"), part, top))
    depths = [row["depth"] for row in query(graph, "tree", params={"collection": top})]
    assert (depths.count(0), depths.count(1), depths.count(2)) == (1, 1200, 1)


def test_a_path_finds_the_terms_of_an_extension(tmp_path):
    head = "@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . @prefix : <urn:x:> .\n"
    head += "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
    (tmp_path / "terms.ttl").write_text(
        head + ":Vase rdfs:subClassOf crm:E22_Human-Made_Object ."
        ":glazed_with rdfs:subPropertyOf crm:P45_consists_of ."
    )
    (tmp_path / "data.ttl").write_text(head + ":v a :Vase ; :glazed_with :tin .")
    with pytest.warns(UserWarning, match="add --ontology"):
        assert not query(tmp_path / "data.ttl", Path.parse("E22 > P45"))
    found = query(tmp_path / "data.ttl", "E22 > P45", ontology=tmp_path / "terms.ttl")
    assert cells(found, "material") == ["urn:x:tin"]


def test_a_symmetric_link_is_found_from_both_ends():
    data = "<urn:a> <http://www.cidoc-crm.org/cidoc-crm/P122_borders_with> <urn:b> ."
    found = query(rdflib.Graph().parse(data=data), "E53 > P122 > E53")
    assert cells(found, "place place_2") == ["urn:a|urn:b", "urn:b|urn:a"]


@pytest.mark.parametrize(
    ("asked", "params", "message"),
    [
        ("work-by", {}, "did you mean works-by"),
        ("works-by", {}, "needs the parameter maker"),
        ("works-by", {"makr": "x"}, "did you mean maker"),
        ("classes", {"a": 1}, "it takes none"),
        ("made-during", {"period": "whenever"}, "cannot read the period 'whenever'"),
        ("E22 > P14 > E39", {}, "P14 starts from E7"),
        (MAKER, {"who": "x"}, "it takes human_made_object, production, actor"),
        ("missing.rq", {}, "missing.rq: cannot read the query"),
        (7, {}, "not a query"),
    ],
)
def test_a_wrong_question_is_refused_before_the_graph_is_read(asked, params, message):
    with pytest.raises(CrmGraphError, match=message):
        query("no-such-graph.ttl", asked, params=params)


@pytest.mark.parametrize(
    ("mapping", "example"),
    [
        ("amico", "records.txt"),
        ("dc", "harbour.csv"),
        ("ead", "ead2002.xml"),
        ("lido", "lido-1.1.xml"),
        ("sepiades", "postcards.csv"),
        ("suter", "works.csv"),
        ("te-manawa", "objects.csv"),
    ],
)
def test_who_made_it_and_when_is_answered_for_every_mapping(root, mapping, example):
    graph = convert(root / "examples" / mapping / example, mapping).graph
    dated = [row for row in query(graph, "makers") if row["name"] and row["begin"]]
    assert dated
    for maker in (dated[0]["name"], dated[0]["maker"]):
        works = query(graph, "works-by", params={"maker": maker})
        assert dated[0]["work"] in [row["work"] for row in works]
