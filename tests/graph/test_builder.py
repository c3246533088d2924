from decimal import Decimal

import pytest
from rdflib import RDF, RDFS, Literal, Namespace, URIRef

from crmgraph.errors import CrmGraphError
from crmgraph.graph.builder import GraphBuilder

CRM = Namespace("http://www.cidoc-crm.org/cidoc-crm/")
XSD = Namespace("http://www.w3.org/2001/XMLSchema#")


@pytest.fixture
def g():
    return GraphBuilder("https://example.org/invented")


def test_a_whole_graph_passes_the_oracle(g, oracle, tmp_path):
    jug = g.node("E22", "Jug")
    making = g.link(jug, "was produced by", "Making of the jug")
    g.link(making, "P4", "c. 500 BC")
    g.link(g.node("E21", "A. Potter"), "P14i", making, qualifier="potter")
    g.link(jug, "P3", "Chipped", qualifier=g.node("E55", "condition"))
    g.link(jug, "P102", "Cruche", language="fr")
    g.link(g.link(jug, "P43", "height"), "P90", 12.5)
    g.graph.serialize(tmp_path / "jug.nt", format="nt", encoding="utf-8")
    assert oracle(tmp_path / "jug.nt") == "0 faults"


def test_a_time_span_gets_its_bounds(g):
    span = g.link(g.node("E7", "Signing"), "P4", "6 February 1840")
    values = {prop: str(value) for prop, value in g.graph.predicate_objects(span)}
    assert values[RDFS.label] == "6 February 1840"
    assert values[CRM.P82a_begin_of_the_begin] == "1840-02-06T00:00:00"
    assert values[CRM.P82b_end_of_the_end] == "1840-02-06T23:59:59"


def test_a_qualifier_stands_on_the_forward_link_whichever_way_it_was_written(g):
    event, person = g.node("E7", "Signing"), g.node("E21", "A. Signer")
    g.link(person, "P14i", event, qualifier="witness")
    g.link(event, "P14", person, qualifier="witness")
    graph = g.graph
    (link,) = graph.subjects(RDF.type, CRM.PC14_carried_out_by)
    assert (event, CRM.P01i_is_domain_of, link) in graph
    assert graph.value(link, CRM.P02_has_range) == person
    assert graph.value(graph.value(link, CRM["P14.1_in_the_role_of"]), RDFS.label) == Literal(
        "witness"
    )


def test_identity(g):
    assert g.node("E21", "Jo") == g.node("Person", "Jo")
    labels = ["a b", "a_b", "a/b", "a%20b", "..", "A b"]
    nodes = {g.node("E21", label) for label in labels} | {g.node("E21", "a b", key="second")}
    assert len(nodes) == 7
    assert g.node("E55", "height", iri="urn:x:height") == URIRef("urn:x:height")


@pytest.mark.parametrize(
    ("number", "written"),
    [
        (3, ("3", XSD.integer)),
        (1e-7, ("0.0000001", XSD.decimal)),
        (Decimal("1.50"), ("1.50", XSD.decimal)),
    ],
)
def test_numbers(g, number, written):
    size = g.link(g.node("E54", "height"), "P90", number)
    value = g.graph.value(size, CRM.P90_has_value)
    assert (str(value), value.datatype) == written


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda g, jug, made: g.link(jug, "P4", "1840"), "did you mean P108i > E12 > P4?"),
        (lambda g, jug, made: g.link(jug, "P108", made), "did you mean P108i?"),
        (lambda g, jug, made: g.link(jug, "P3", made), "P3 leads to E62 String, not E12"),
        (lambda g, jug, made: g.link(jug, "P108i", "Again"), "at most 1"),
        (lambda g, jug, made: g.link(made, "P4", "03/04/1987"), "day first or month first"),
        (lambda g, jug, made: g.link(made, "P4", "once upon a time"), "cannot be read as a date"),
        (lambda g, jug, made: g.link(made, "P7", "Here", qualifier="x"), "has no .1 property"),
        (lambda g, jug, made: g.link(made, "P14", "Jo", qualifier=jug), "P14.1 leads to E55"),
        (lambda g, jug, made: g.link(jug, "P62", "a horse"), "may lead to anything"),
        (lambda g, jug, made: g.link(jug, "P57", "many"), "takes a number"),
        (lambda g, jug, made: g.link(jug, "P3", None), "not a label or a text"),
        (lambda g, jug, made: g.link(jug, "P3", "x", language="not a tag"), "cannot write"),
        (lambda g, jug, made: g.link(jug, "P3", "\ud800"), "cannot write"),
        (lambda g, jug, made: g.link("Jug", "P3", "x"), "not a node of this graph"),
        (lambda g, jug, made: g.link(jug, "P2", URIRef("urn:x:y")), "not a node of this graph"),
        (lambda g, jug, made: g.node("E22+E7", "Both"), "nothing is both"),
        (lambda g, jug, made: g.node("E7", "Jug", iri=jug), "already an E22"),
        (lambda g, jug, made: g.node("E62", "text"), "literal value"),
        (lambda g, jug, made: g.node("E22", "\ud800"), "cannot write"),
        (lambda g, jug, made: g.node("E22", "Jug", iri="no scheme"), "not an IRI"),
    ],
)
def test_a_refusal_changes_nothing(g, call, said):
    jug = g.node("E22", "Jug")
    made = g.link(jug, "P108i", "Making")
    before = set(g.graph)
    with pytest.raises(CrmGraphError) as raised:
        call(g, jug, made)
    assert said in str(raised.value)
    assert set(g.graph) == before


def test_a_limit_counts_links_made_from_either_end(g):
    jug = g.node("E22", "Jug")
    first = g.node("E12", "First")
    g.link(first, "P108", jug)
    g.link(jug, "P108i", first)
    with pytest.raises(CrmGraphError, match="at most 1"):
        g.link(g.node("E12", "Second"), "P108", jug)


def test_it_shows_as_its_diagram(g):
    assert "image/svg+xml" not in g._repr_mimebundle_()
    g.link(g.node("E22", "Jug"), "P45", "clay")
    assert "clay" in g._repr_mimebundle_()["image/svg+xml"]
