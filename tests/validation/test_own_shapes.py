"""A project's own shapes: none passes in silence, and a finding says what failed."""

import pickle
from pathlib import Path

import pytest
import rdflib
from crm_cases import turtle
from rdflib.namespace import RDF, SH

from crmgraph import CrmGraphError, validate
from crmgraph.namespaces import CRM

IMPORTS = "<http://www.w3.org/2002/07/owl#imports>"
ONTOLOGY = "<http://www.w3.org/2002/07/owl#Ontology>"
JUG = ":jug a E22; P108i :making . :making a E12"
THING = ":Thing sh:targetClass E22"
NUMBERED = ":Numbered sh:property [ sh:path P1; sh:minCount 1 ]"


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(turtle(text), "utf-8")
    return name


def run(shapes, graph=JUG, more=(), **options):
    return validate(save("g.ttl", graph), shapes=[save("s.ttl", shapes), *more], **options)


def codes(report):
    return sorted(found.code for found in report.findings)


def w3c(report):
    report.save("report.ttl")
    graph = rdflib.Graph().parse("report.ttl")
    return graph, list(graph.objects(None, SH.result))


def test_imports_are_followed_through_folders_and_cycles():
    save("lib/first one.ttl", f"<> {IMPORTS} <second.ttl>, <../s.ttl>")
    save("lib/second.ttl", f"<> {IMPORTS} <first%20one.ttl> . {NUMBERED}")
    report = run(f"<> {IMPORTS} <lib/first%20one.ttl> . {THING}; sh:node :Numbered")
    assert codes(report) == ["shape"]
    assert report.imports == ["lib/first one.ttl", "lib/second.ttl"]


@pytest.mark.parametrize(
    ("name", "is_given", "declares", "found"),
    [
        ("common.ttl", False, "https://a.example/common", ["shape"]),
        ("copy.ttl", True, "https://a.example/common#", ["shape"]),
        ("copy.ttl", False, "https://a.example/common", ["import-not-followed"]),
        ("common.ttl", False, "https://b.example/common", ["import-not-followed"]),
    ],
)
def test_an_address_is_imported_from_a_copy(name, is_given, declares, found):
    save(name, f"<{declares}> a {ONTOLOGY} . {NUMBERED}; sh:targetClass E22")
    shapes = f"<> {IMPORTS} <https://a.example/common> . {THING}"
    assert codes(run(shapes, more=[name] if is_given else [])) == found


@pytest.mark.parametrize(
    ("iri", "is_told"),
    [
        ("absent.ttl", True),
        ("file://other.example/s.ttl", True),
        ("urn:x:shapes", True),
        (CRM, False),
        ("http://erlangen-crm.org/current/", False),
        (str(SH), False),
    ],
)
def test_an_import_that_is_not_followed_is_told(iri, is_told):
    assert codes(run(f"<> {IMPORTS} <{iri}> . {THING}")) == ["import-not-followed"] * is_told


def test_a_damaged_import_is_named():
    Path("bad.ttl").write_text("\n<a> <b> .")
    with pytest.raises(CrmGraphError) as caught:
        run(f"<> {IMPORTS} <bad.ttl> . {THING}")
    assert (caught.value.file, caught.value.line) == ("bad.ttl", 2)


def test_a_report_does_not_replace_an_import(cli):
    before = Path(save("common.ttl", NUMBERED)).read_text()
    save("s.ttl", f"<> {IMPORTS} <common.ttl> . {THING}")
    done = cli("validate", save("g.ttl", JUG), "--shapes", "s.ttl", "--report", "common.ttl")
    assert (done.status, Path("common.ttl").read_text()) == (2, before)


def test_every_file_of_a_folder_is_read():
    save("lib/a.shacl", f"{NUMBERED}; sh:targetClass E22")
    save("lib/b.ttl", ":Dated sh:targetClass E12; sh:property [ sh:path P4; sh:minCount 1 ]")
    assert codes(validate(save("g.ttl", JUG), shapes="lib")) == ["shape", "shape"]


def test_two_files_keep_their_blank_nodes_apart():
    other = save("o.ttl", ":Other sh:targetClass E12; sh:property _:b . _:b sh:path P4")
    report = run(f"{THING}; sh:property _:b . _:b sh:path P1; sh:minCount 1", more=[other])
    assert [found.node for found in report.findings] == ["urn:x:jug"]


def test_a_query_has_the_prefixes_of_an_import():
    save("p.ttl", f'<> sh:declare [ sh:prefix "c"; sh:namespace "{CRM}"^^xsd:anyURI ]')
    query = "SELECT $this { $this c:P108i_was_produced_by ?making }"
    shapes = f'<> {IMPORTS} <p.ttl> . {THING}; sh:sparql [ sh:prefixes <>; sh:select "{query}" ]'
    assert codes(run(shapes)) == ["shape"]


@pytest.mark.parametrize(
    ("said", "term"),
    [
        ("sh:targetClass crm:E22_Human_Made_Object", CRM + "E22_Human_Made_Object"),
        ("sh:property [ sh:path crm:P102_has_titel; sh:maxCount 1 ]", CRM + "P102_has_titel"),
        ("sh:property [ sh:path (P108i crm:P14_by); sh:maxCount 1 ]", CRM + "P14_by"),
        ("sh:not [ sh:class crm:E999_Gadget ]", CRM + "E999_Gadget"),
        ("sh:property [ sh:path P1; sh:mincount 1 ]", f"{SH}mincount"),
        ('sh:js [ sh:jsFunctionName "isDated" ]', f"{SH}jsFunctionName"),
        ("sh:targetClass ecrm:E21_Person", "http://erlangen-crm.org/current/E21_Person"),
        ("sh:targetClass other:E21_Person", "http://example.org/vocabulary/E21_Person"),
        (
            f'sh:sparql [ sh:select "PREFIX c: <{CRM}> SELECT $this {{ $this c:P3_notes ?n }}" ]',
            CRM + "P3_notes",
        ),
    ],
)
def test_a_term_that_is_none(said, term):
    found = run(f"{THING}; {said}").findings
    assert [(one.code, one.term, one.file) for one in found] == [
        ("unknown-shape-term", term, "s.ttl")
    ]


def test_the_published_shapes_use_no_such_term(root):
    shapes = sorted((root / "shapes").glob("*.ttl"))
    assert set(codes(validate(save("g.ttl", ":a a E55"), shapes=shapes))) == {"no-focus-node"}


def test_a_shape_with_a_query_for_target_needs_no_type():
    target = '[ sh:select "SELECT ?this { ?this P108i ?making }" ]'
    assert codes(run(f":S sh:target {target}; sh:class E21")) == ["shape"]


@pytest.mark.parametrize(("cls", "found"), [("E12", ["shape"]), ("E21", ["no-focus-node"])])
def test_a_target_with_parameters(cls, found):
    kind = """:Of a sh:SPARQLTargetType; rdfs:subClassOf sh:Target;
        sh:parameter [ sh:path other:c ]; sh:select "SELECT ?this { ?this a $c }" """
    assert codes(run(f"{kind} . :S sh:target [ a :Of; other:c {cls} ]; sh:class E21")) == found


def test_a_shape_that_is_defined_nowhere():
    report = run(f"{THING}; sh:node :Numberd . {NUMBERED}")
    assert [(one.code, one.term) for one in report.findings] == [
        ("undefined-shape", "urn:x:Numberd")
    ]


@pytest.mark.parametrize(
    ("shape", "is_idle"),
    [
        (":S sh:targetClass E21", True),
        (":S sh:targetClass E18", False),
        (":S sh:targetClass E21; sh:deactivated true", False),
        (":S sh:targetClass E21, E12", False),
        (":S sh:targetNode :jugg", True),
        (":S sh:targetNode :jug", False),
        (":S sh:targetSubjectsOf P4", True),
        (":S sh:targetObjectsOf P108i", False),
        ("other:Pot a rdfs:Class, sh:NodeShape", True),
        (':S sh:target [ sh:select "SELECT ?this { ?this ?p 1 }" ]', True),
        (':S sh:target [ sh:select "SELECT ?this { ?this a ?c }" ]', False),
    ],
)
def test_a_shape_that_found_no_node(shape, is_idle):
    report = run(shape)
    assert codes(report) == ["no-focus-node"] * is_idle
    assert w3c(report)[1] == []  # by SHACL the graph conforms


@pytest.mark.parametrize("engine", ["fast", "shacl"])
def test_a_mappings_shapes_find_no_node_or_an_older_one(engine):
    Path("m.yaml").write_text("{name: m, record: {class: E22}, required: [{path: P3, from: n}]}")

    def found(graph):
        return codes(validate(save("g.ttl", graph), mapping="m.yaml", engine=engine))

    assert found(":a a E21") == ["no-focus-node"]
    assert found(':a a E22; ecrm:P3_has_note "Chipped"') == ["old-namespace"]


@pytest.mark.parametrize("stated", ["ecrm:P108i_was_produced_by", "v4:P108B.was_produced_by"])
@pytest.mark.parametrize(
    ("said", "count"),
    [
        ("sh:property [ sh:path P108i; sh:minCount 1 ]", 0),
        ("sh:property [ sh:path P108i; sh:maxCount 0 ]", 1),
        ("sh:closed true; sh:ignoredProperties (rdf:type P108i)", 0),
        ("sh:closed true; sh:ignoredProperties (rdf:type STATED)", 0),
        ("sh:closed true; sh:ignoredProperties (rdf:type)", 1),
        ("sh:property [ sh:path STATED; sh:minCount 1 ], [ sh:path P108i; sh:minCount 1 ]", 0),
        ('sh:sparql [ sh:select "SELECT $this { $this P108i ?making }" ]', 1),
    ],
)
def test_shapes_see_older_properties(stated, said, count):
    report = run(f"{THING}; {said.replace('STATED', stated)}", f":jug a E22; {stated} :making")
    assert codes(report).count("shape") == count


def test_a_complex_path_is_named_with_its_value():
    path = "(P108i [ sh:alternativePath (P14 [ sh:oneOrMorePath [ sh:inversePath P14i ] ]) ])"
    shapes = f"{THING}; sh:property [ sh:path {path}; sh:class E21 ]"
    report = run(shapes, JUG + "; P14 :firm")
    [found] = report.findings
    assert found.examples == ("<urn:x:jug> P108i / (P14 | (^P14i)+) <urn:x:firm>",)
    assert all(word in found.message for word in ("P108i", "P14i", "E21"))
    graph, [result] = w3c(report)
    first, second = graph.items(graph.value(result, SH.resultPath))
    way = SH.alternativePath / RDF.rest / RDF.first / SH.oneOrMorePath / SH.inversePath
    assert (str(first), str(graph.value(second, way))) == (
        CRM + "P108i_was_produced_by",
        CRM + "P14i_performed",
    )


def test_the_inner_reasons_of_a_node_shape():
    shapes = f"""{THING}; sh:property [ sh:path P108i; sh:node :Dated; sh:message "Date it" ] .
        :Dated sh:property [ sh:path P4; sh:minCount 1;
            sh:node [ sh:property [ sh:path P82a; sh:datatype xsd:dateTime ] ] ]"""
    report = run(shapes, f'{JUG} . :bowl a E22; P108i :other . :other P4 :t . :t P82a "soon"')
    by_node = {found.node: found for found in report.findings}
    jug, bowl = by_node["urn:x:jug"], by_node["urn:x:bowl"]
    assert all(word in jug.message for word in ("Date it", "P4", "sh:minCount 1"))
    assert "sh:datatype" in bowl.message and "sh:minCount" not in bowl.message
    assert '"soon"' in bowl.examples[0]
    graph, results = w3c(report)
    inner = {graph.value(result, SH.detail / SH.detail / SH.value) for result in results}
    assert inner == {None, rdflib.Literal("soon")}


def test_two_queries_of_one_shape_keep_their_messages():
    rule = '[ sh:message "{}"; sh:select "SELECT $this ?value {{ $this {} ?value }}" ]'
    rules = rule.format("made in {?value}", "P108i"), rule.format("has a class", "a")
    made, typed = sorted(run(f"{THING}; sh:sparql {', '.join(rules)}").findings, key=str)[::-1]
    assert "made in urn:x:making" in made.examples[0] and typed.message == "has a class"


def test_the_w3c_report_keeps_value_severity_and_messages():
    said = 'sh:class E21; sh:severity other:Grave; sh:message "No"@en, "Nein"@de'
    graph, [result] = w3c(run(f"{THING}; {said}"))
    assert str(graph.value(result, SH.value)) == "urn:x:jug"
    assert graph.value(result, SH.resultSeverity).endswith("/Grave")
    assert {text.language for text in graph.objects(result, SH.resultMessage)} == {"en", "de"}


def test_a_report_can_be_sent_to_another_process():
    report = run(f"{THING}; sh:node :Numbered . {NUMBERED}", JUG + " . [] a E22; P4 :t")
    assert pickle.loads(pickle.dumps(report)).to_dict() == report.to_dict()
