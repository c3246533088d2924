import gc
import weakref

import pytest
import rdflib

import crmgraph
from crmgraph import CrmGraphError, convert, open_graph, query
from crmgraph.stores.embedded import Embedded

MAPPING = crmgraph.Mapping.parse(
    """{name: m, record: {class: E22, key: id},
    optional: [{use: title, from: title}, {use: maker, from: maker}, {use: date, from: date}]}"""
)
ROWS = [
    {"id": "1", "title": "Jug", "maker": "Ann Oak", "date": "500 BC"},
    {"id": "2", "title": "Bowl", "maker": "Bo Elm", "date": "1900"},
]
ALL = "CONSTRUCT WHERE { ?s ?p ?o }"


@pytest.fixture
def loads(monkeypatch):
    """A weak reference to each copy that is made in memory."""
    made, real = [], Embedded._of_copy

    def counted(store):
        backend = real(store)
        made.append(weakref.ref(backend))
        return backend

    monkeypatch.setattr(Embedded, "_of_copy", counted)
    return made


def titles(source):
    return [row["title"] for row in query(source, "makers")]


@pytest.mark.parametrize("name", [None, "a.nt", "a.nt.gz", "a.ttl", "a.nq"])
def test_a_conversion_is_loaded_once_and_freed_with_it(tmp_path, loads, name):
    result = convert(ROWS, MAPPING, output=name and tmp_path / name)
    assert loads == []
    assert sorted(titles(result)) == sorted(titles([result])) == ["Bowl", "Jug"]
    assert len(crmgraph.to_networkx(result, actors=True)) == 2
    assert len(loads) == 1
    del result
    gc.collect()
    assert loads[0]() is None


@pytest.mark.parametrize("kind", ["convert", "infer", "construct", "open_graph"])
def test_whatever_takes_a_graph_takes_a_result_with_no_rdflib_copy(tmp_path, monkeypatch, kind):
    result = convert(ROWS, MAPPING)
    result.save(tmp_path / "a.ttl")
    source = {
        "convert": lambda: result,
        "infer": lambda: crmgraph.infer(result),
        "construct": lambda: query(result, ALL),
        "open_graph": lambda: open_graph(tmp_path / "a.ttl"),
    }[kind]()
    monkeypatch.delattr("crmgraph.rdf.rdflib_terms.to_rdflib")
    triples = len(query(source, ALL))
    assert triples >= result.report.triples
    assert crmgraph.validate(source).summary()["triples"] == triples
    assert len(query(crmgraph.migrate(source), ALL)) == triples
    assert len(query(crmgraph.infer([source]), ALL)) >= triples
    assert {row["title"] for row in crmgraph.export(source, mapping=MAPPING)} == {"Bowl", "Jug"}
    assert len(list(crmgraph.export(source, to="dc", mapping=MAPPING))) == 2
    assert crmgraph.draw_graph(source, record="Jug").boxes
    assert crmgraph.load(source, tmp_path / "s", graph="urn:g").graphs == {"urn:g": triples}


def test_opened_files_are_asked_as_they_were(tmp_path, monkeypatch, loads):
    monkeypatch.chdir(tmp_path)
    convert(ROWS[:1], MAPPING, output="a.nt")
    opened = open_graph("a.nt")
    monkeypatch.chdir("/")
    assert list(crmgraph.load(opened, tmp_path / "s").graphs) == ["urn:crmgraph:graph:a"]
    assert sorted(titles([opened, convert(ROWS[1:], MAPPING)])) == ["Bowl", "Jug"]
    (tmp_path / "a.nt").unlink()
    assert titles(opened) == titles(opened) == ["Jug"]
    assert len(loads) == 2  # one was of the list


def test_what_can_change_is_loaded_each_time():
    result, builder = convert(ROWS, MAPPING), crmgraph.GraphBuilder("https://example.org/")
    assert titles(result.graph)
    assert not query(builder, ALL)
    result.graph.remove((None, None, None))
    builder.node("E22", "Jug")
    assert not query(result.graph, ALL)
    assert query(builder, ALL)
    assert titles(result)


def test_the_rdflib_copy_leaves_the_collector_on():
    assert isinstance(convert(ROWS, MAPPING).graph, rdflib.Graph)
    assert gc.isenabled()


@pytest.mark.parametrize(
    ("source", "cause"),
    [("-", "only once"), ("missing.ttl", "cannot read"), ("https://example.org/g", "an address")],
)
def test_what_cannot_be_opened_is_refused_at_once(source, cause):
    with pytest.raises(CrmGraphError, match=cause):
        open_graph(source)


def test_an_output_that_was_damaged_since_is_named(tmp_path):
    result = convert(ROWS, MAPPING, output=tmp_path / "a.nt")
    (tmp_path / "a.nt").write_text("<urn:x:a> <urn:x:b")
    with pytest.raises(CrmGraphError, match=r"a\.nt.*not valid N-Triples"):
        titles(result)
