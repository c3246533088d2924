import csv
import io
import json
from datetime import date, datetime
from decimal import Decimal

import numpy as np
import pyoxigraph as ox
import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st

from crmgraph.errors import CrmGraphError
from crmgraph.querying.query import query

EX = "https://example.org/"
NOTHING = ox.Store()
TYPES = """SELECT * { VALUES (?n ?d ?b ?when ?text) {
    (1 1.5 true "-0499-01-01T00:00:00"^^xsd:dateTime "=1+1")
    (-2 3 UNDEF "1500-06-01T12:00:00+02:00"^^xsd:dateTime "<b>$5$ \\u001B[31m")
    (UNDEF UNDEF false UNDEF UNDEF) } }"""


@given(st.text(st.characters(codec="utf-8") | st.sampled_from("\"'\\{}#?<>u02\n")))
def test_any_text_is_bound_as_itself(text):
    result = query(NOTHING, "SELECT ?x (STRLEN(?x) AS ?n) {}", params={"x": ox.Literal(text)})
    assert list(result) == [{"x": text, "n": len(text)}]


@pytest.mark.parametrize(
    "value",
    [7, -7, True, Decimal("1.5"), 0.25, date(1843, 2, 1), datetime(1843, 2, 1, 9), "a", "\\u0022"],
)
def test_values_come_back_with_their_type(value):
    (row,) = query(NOTHING, "SELECT ?x {}", params={"x": value})
    assert (row["x"], type(row["x"])) == (value, type(value))


@pytest.mark.parametrize(
    ("value", "is_iri"),
    [
        (EX + "a", True),
        (rdflib.URIRef("x:y"), True),
        ("crm:E21_Person", True),
        (rdflib.Literal(EX), False),
        (f"<{EX}> . ?s ?p <{EX}>", False),
        ("Note: a", False),
    ],
)
def test_which_values_are_iris(value, is_iri):
    assert bool(query(NOTHING, "ASK { FILTER(isIRI(?x)) }", params={"x": value})) is is_iri


@pytest.mark.parametrize(
    ("text", "params", "expected"),
    [
        ("SELECT ?l { { SELECT ?s ?l { ?s rdfs:label ?l } } }", {"s": EX + "jar"}, ["Jar"]),
        ("SELECT ?s { { SELECT ?s { $s a ?c } } } ORDER BY ?s", {"s": EX + "jar"}, [EX + "jar"]),
        ("SELECT (COUNT(*) AS ?n) ?c { ?s a ?c } GROUP BY ?c", {"c": "crm:E21_Person"}, [3]),
        (
            "SELECT ?l { ?s a crm:E74_Group; rdfs:label ?l } ORDER BY ?l LIMIT ?n",
            {"n": 1},
            ["Example Gallery"],
        ),
        ('SELECT ?y { BIND("?x" AS ?y) FILTER(BOUND(?x)) } # ?x', {"?x": 1}, ["?x"]),
        ("SELECT ?v { ?s crm:P90_has_value ?v FILTER(?v<?b&&?v>?a) }", {"a": 10, "b": 99}, [61.5]),
    ],
)
def test_a_parameter_reaches_every_clause(store, text, params, expected):
    result = query(store, text, params=params)
    assert [row[result.columns[0]] for row in result] == expected


@pytest.mark.parametrize(
    ("text", "params", "message"),
    [
        ("SELECT * { ?maker ?p ?o }", {"makr": 1}, r"no variable \?makr; did you mean maker"),
        ("SELECT * { BIND(1 AS ?x) }", {"x": 1}, "itself sets"),
        ("SELECT * { VALUES (?y ?x) { (1 2) } }", {"x": 1}, "itself sets"),
        ("SELECT * { ?s ?p ?o }", {"p": "text"}, "must be an IRI"),
        ("SELECT * { ?s ?p ?o }", {"o": None}, "cannot be None"),
        ("SELECT * { ?s ?p ?o }", {"o": rdflib.URIRef("not-an-iri")}, "not a valid RDF term"),
        ("SELECT * {\n ?s ?p }", {}, "line 2: SPARQL syntax error at column 8, near `}`"),
        ("SELECT * {\n?s ?p ?o\n?a ?b ?c .\n?x ?y ?z }", {}, "line 3: .* column 1, near `.a"),
        (
            "SELECT * { ?s a crm:E21_Person .\n  ?s cmr:P1 ?o }",
            {},
            "line 2: .* column 6.*cmr: is not declared",
        ),
        ("SELECT * { ?s ?p ?o", {}, "column 10.*this { is never closed"),
        ('SELECT * { ?s ?p "o }', {}, "column 18.*quotation mark"),
        ("SELCT * { ?s ?p ?o }", {}, "column 1, .*starts with SELECT"),
        ("SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o }", {}, "GROUP BY"),
        ("SELECT * { ?s ?p ?o FILTER(<urn:f>(?o)) }", {}, "urn:f.* not supported"),
        ("DELETE WHERE { ?s ?p ?o }", {}, "DELETE is an update"),
        ("DROP ALL", {}, "DROP is an update"),
    ],
)
def test_a_faulty_query_says_where_and_why(store, text, params, message):
    with pytest.raises(CrmGraphError, match=message):
        query(store, text, params=params)


def test_a_syntax_error_has_the_same_place_from_an_endpoint(cli, store, served, tmp_path):
    (tmp_path / "q.rq").write_text("SELECT *\n{ ?s rdfs:label }")
    local, remote = (cli("query", source, tmp_path / "q.rq") for source in (store, served))
    assert local == remote
    assert local.status == 2
    assert "q.rq:2: SPARQL syntax error at column 17" in local.err


def test_own_prefixes_win(store):
    text = f"PREFIX crm: <{EX}> SELECT ?l {{ crm:jar rdfs:label ?l }}"
    assert list(query(store, text)) == [{"l": "Jar"}]


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("?s a crm:E22_Man-Made_Object", "not a term.*did you mean crm:E22_Human-Made_Object"),
        ("?s crm:P14 ?o", "did you mean crm:P14_carried_out_by"),
        ("?s a <http://www.cidoc-crm.org/cidoc-crm/E40_Legal_Body>", "crm:E74_Group"),
        ("?s crm:P108_has_produced ?o", r"never states.*it has \^crm:P108i_was_produced_by"),
        ("?s a crm:E18_Physical_Thing", "it has crm:E21_Person, crm:E22_Human-Made_Object"),
    ],
)
def test_an_empty_answer_comes_with_its_reason(store, served, pattern, message):
    for source in (store, served):
        with pytest.warns(UserWarning, match="line 2: .*" + message):
            assert not query(source, f"SELECT * {{\n {pattern} }}")


def test_terms_in_strings_and_comments_are_not_checked(store):
    assert not query(store, 'SELECT * { ?s ?p "crm:E999" } # crm:P999').findings


def test_bce_dates_sort_rightly(store):
    text = "SELECT ?l { ?t crm:P82a_begin_of_the_begin ?b; rdfs:label ?l } ORDER BY ?b LIMIT 3"
    assert [row["l"] for row in query(store, text)] == ["500 BC", "100 BC", "1835"]


def test_a_dataframe_has_real_types():
    frame = query(NOTHING, TYPES).to_pandas()
    types = [str(frame[name].dtype) for name in ("n", "d", "b", "when")]
    assert types == ["Int64", "float64", "boolean", "datetime64[s]"]
    times = np.datetime_as_string(frame["when"].to_numpy())
    assert list(times) == ["-499-01-01T00:00:00", "1500-06-01T10:00:00", "NaT"]
    assert frame["text"].isna().tolist() == [False, False, True]
    assert list(query(NOTHING, "SELECT ?a ?b { ?a ?p ?b }").to_pandas()) == ["a", "b"]


def test_text_stays_text(cli, store):
    rows = list(csv.DictReader(io.StringIO(cli("query", store, TYPES, "--format", "csv").out)))
    assert (rows[0]["text"], rows[0]["when"], rows[1]["n"]) == (
        "'=1+1",
        "'-0499-01-01T00:00:00",
        "-2",
    )
    assert "\\x1b[31m" in cli("query", store, TYPES).out
    assert "&lt;b&gt;<span>$</span>5" in query(store, TYPES)._repr_html_()


def test_json_has_real_types(cli, store):
    first, _, last = json.loads(cli("query", store, TYPES, "--format", "json").out)
    assert first == {"n": 1, "d": 1.5, "b": True, "when": "-0499-01-01T00:00:00", "text": "=1+1"}
    assert last["n"] is None
    assert json.loads(cli("query", store, "ASK {}", "--format", "json").out) is True
    assert json.loads(cli("query", store, "SELECT * { ?s ?s ?s }", "--format", "json").out) == []


def test_sparql_json_keeps_every_term(store, tmp_path):
    text = "SELECT * { ?s ?p ?o } ORDER BY ?s ?p ?o"
    query(store, text).save(tmp_path / "all.srj")
    read = ox.parse_query_results(path=tmp_path / "all.srj")
    assert list(map(tuple, read)) == list(map(tuple, ox.Store.read_only(str(store)).query(text)))


def test_a_construct_gives_a_graph(cli, store, tmp_path):
    text = "CONSTRUCT WHERE { ?s crm:P45_consists_of ?o }"
    assert cli("query", store, text, "-o", tmp_path / "out.ttl").status == 0
    assert set(rdflib.Graph().parse(tmp_path / "out.ttl")) == set(query(store, text).graph)
    assert len(query(store, text).graph) == 3
    assert "CONSTRUCT" in cli("query", store, "classes", "-o", tmp_path / "no.ttl").err
    assert not (tmp_path / "no.ttl").exists()


def test_a_long_result_shows_its_start_within_the_width(store):
    lines = repr(
        query(store, "SELECT * { ?s ?p ?o BIND(CONCAT(STR(?s), STR(?p), STR(?o)) AS ?x) }")
    )
    assert "(the first 20 of " in lines
    assert max(map(len, lines.splitlines())) <= 120


def test_the_command_line_reads_typed_parameters(cli, files):
    text = "SELECT ?s { ?s ?p ?x }"
    for written, node in [("2", "harbour"), ('"waka"@mi', "waka"), ('"1835"', "y1835")]:
        run = cli("query", *files, text, "-p", f"x={written}", "--format", "csv", "--show-sparql")
        assert run.out.split() == ["s", EX + node]
        assert "?x" not in run.err
    assert "and then a query" in cli("query", files[0]).err
    assert "NAME=VALUE" in cli("query", *files, text, "-p", "x").err
