import json

import pytest
import rdflib
from crm_cases import moment, span, turtle, write
from rdflib.namespace import RDF, SH

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import CRM
from crmgraph.validation.run import validate

FAULTY = ':a a E22; rdfs:label "Vase"; P4 :t . :m P14 "Turner"; P4 :t, :u'
NEEDS_TITLE = """:Thing a sh:NodeShape; sh:targetClass E18;
    sh:property [ sh:path P102; sh:minCount 1 ],
        [ sh:path P45; sh:minCount 1; sh:severity sh:Warning;
          sh:message "Say what it is made of" ]"""


def test_exit_statuses(cli, tmp_path):
    assert cli("validate", write(tmp_path, ":a a crm:E22_Man-Made_Object")).status == 0
    run = cli("validate", write(tmp_path, FAULTY))
    assert (run.status, run.err) == (1, "")
    assert "2 violations, 1 warning" in run.out
    (tmp_path / "bad.nt").write_text("<a:a> <a:b> <a:c> .\n<a:a> <a:b> .\n")
    run = cli("validate", tmp_path / "bad.nt")
    assert run.status == 2
    assert f"{tmp_path / 'bad.nt'}:2: not valid N-Triples" in run.err


def test_json_report(cli, tmp_path):
    cli("validate", write(tmp_path, FAULTY), "--report", tmp_path / "r.json")
    report = json.loads((tmp_path / "r.json").read_text())
    assert (report["conforms"], report["triples"]) == (False, 6)
    assert [(f["code"], f["severity"], f["node"]) for f in report["findings"]] == [
        ("literal-for-node", "violation", "urn:x:m"),
        ("domain", "violation", "urn:x:a"),
        ("too-many-values", "warning", "urn:x:m"),
    ]


def test_w3c_report(cli, tmp_path, root):
    cli("validate", write(tmp_path, FAULTY), "--report", tmp_path / "r.ttl")
    graph, shapes = rdflib.Graph().parse(tmp_path / "r.ttl"), (root / "shapes/crm.ttl").read_text()
    report = graph.value(None, RDF.type, SH.ValidationReport)
    assert graph.value(report, SH.conforms).value is False
    results = [dict(graph.predicate_objects(r)) for r in graph.objects(report, SH.result)]
    keys = (SH.focusNode, SH.resultPath, SH.resultSeverity)
    assert {tuple(str(result[key]) for key in keys) for result in results} == {
        ("urn:x:a", CRM + "P4_has_time-span", str(SH.Violation)),
        ("urn:x:m", CRM + "P14_carried_out_by", str(SH.Violation)),
        ("urn:x:m", CRM + "P4_has_time-span", str(SH.Warning)),
    }
    assert all(f"\n:{result[SH.sourceShape].split(':')[-1]} a sh:" in shapes for result in results)
    cli("validate", write(tmp_path, ":a a E22"), "--report", tmp_path / "r.ttl")
    assert list(rdflib.Graph().parse(tmp_path / "r.ttl").objects(None, SH.conforms)) == [
        rdflib.Literal(True)
    ]


@pytest.mark.parametrize("name", ["graph.ttl", "report.txt", "absent/report.json"])
def test_a_bad_report_name_is_refused_and_harms_nothing(cli, tmp_path, name):
    graph = write(tmp_path, FAULTY)
    assert cli("validate", graph, "--report", tmp_path / name).status == 2
    assert graph.read_text() == turtle(FAULTY)


def test_the_shacl_engine_gives_the_same_report(cli, tmp_path):
    graph = write(tmp_path, FAULTY + " . " + span(moment("-0001-01-01T00:00:00"), -5))
    fast, slow = cli("validate", graph), cli("validate", graph, "--engine", "shacl")
    assert "engine: shacl" in slow.out
    assert slow.out.replace("engine: shacl", "engine: fast") == fast.out


def test_a_graph_in_memory_is_left_as_it_was():
    graph = rdflib.Graph().parse(data=turtle(":a a crm:E22_Man-Made_Object"))
    shapes = rdflib.Graph().parse(data=turtle(NEEDS_TITLE))
    sizes = len(graph), len(shapes)
    assert not validate(graph, shapes=shapes).conforms
    assert (len(graph), len(shapes)) == sizes


def test_own_shapes_see_subclasses_and_keep_their_words(cli, tmp_path):
    shapes = write(tmp_path, NEEDS_TITLE, "shapes.ttl")
    graph = write(
        tmp_path, ":a a E22 . :b a crm:E84_Information_Carrier . :c a E25; P102 :t; P45 :m"
    )
    found = [f for f in validate(graph, shapes=shapes).findings if f.code == "shape"]
    assert [(f.severity, f.message, f.count) for f in found] == [
        ("violation", "P102 has title fails sh:minCount 1", 2),
        ("warning", "Say what it is made of", 2),
    ]
    assert cli("validate", graph, "--shapes", shapes, "--report", tmp_path / "r.ttl").status == 1
    assert (None, SH.focusNode, rdflib.URIRef("urn:x:b")) in rdflib.Graph().parse(
        tmp_path / "r.ttl"
    )


@pytest.mark.parametrize(
    ("begin", "end", "count"),
    [("-0499", "-0399", 0), ("-0399", "-0499", 1), ("-0499", "0014", 0), ("0014", "-0499", 1)],
)
def test_own_shapes_can_compare_dates_bce(tmp_path, caplog, begin, end, count):
    shapes = """:Span sh:targetClass E52;
        sh:property [ sh:path P82a; sh:datatype xsd:dateTime; sh:lessThanOrEquals P82b ]"""
    graph = write(tmp_path, span(*(moment(year + "-01-01T00:00:00") for year in (begin, end))))
    report = validate(graph, shapes=write(tmp_path, shapes, "shapes.ttl"))
    assert [f.code for f in report.findings].count("shape") == count
    assert not caplog.records


def test_own_shapes_see_literals_as_written(tmp_path):
    shapes = r':S sh:targetObjectsOf P90; sh:pattern "^01\\.50$"'
    graph = write(tmp_path, ':d P90 "01.50"^^xsd:decimal')
    assert validate(graph, shapes=write(tmp_path, shapes, "shapes.ttl")).conforms


@pytest.mark.parametrize(
    "shapes",
    [
        ":a a E22",
        ':S sh:targetClass E22; sh:property [ sh:path P1; sh:minCount "x" ]',
        ':S sh:targetClass E22; sh:sparql [ sh:select "SELEKT" ]',
        ':S sh:targetClass E22; sh:pattern "("',
    ],
)
def test_bad_shapes_are_an_error(cli, tmp_path, shapes):
    run = cli("validate", write(tmp_path, FAULTY), "--shapes", write(tmp_path, shapes, "s.ttl"))
    assert run.status == 2
    assert run.err.startswith(f"error: {tmp_path / 's.ttl'}: ")
    assert run.err.count("\n") == 1


def test_an_unknown_engine_is_an_error(tmp_path):
    with pytest.raises(CrmGraphError, match="fast or shacl"):
        validate(write(tmp_path, FAULTY), engine="quick")


def test_the_shapes_command(cli, tmp_path, root):
    assert cli("shapes").out == (root / "shapes" / "crm.ttl").read_text(encoding="utf-8")
    assert cli("shapes", "--necessary", "-o", tmp_path / "s.nt").status == 0
    assert "<urn:crmgraph:shape:missing-property-P4> " in (tmp_path / "s.nt").read_text()
