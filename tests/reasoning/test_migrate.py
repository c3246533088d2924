import csv
import json

import pytest
import rdflib
from crm_cases import write

from crmgraph.namespaces import CRM
from crmgraph.ontology import Ontology
from crmgraph.ontology.history import retired
from crmgraph.ontology.spellings import former_names, spelling
from crmgraph.rdf.read import read_quads
from crmgraph.reasoning.migrate import migrate
from crmgraph.validation.run import validate

LEAST, MOST = "crm:P83_had_at_least_duration", "crm:P84_had_at_most_duration"
ADDRESS = "<urn:crmgraph:vocab:address>"

# (before, after or None for no change, the codes of the warnings)
CASES = [
    (":a a crm:E22_Man-Made_Object, ecrm:E22_Man-Made_Object", ":a a E22", ""),
    (":a ecrm:P14_carried_out_by :b", ":a P14 :b", ""),
    (":a a <http://erlangen-crm.org/120111/E21_Person>", ":a a E21", ""),
    (":a a v4:E18.Physical_Stuff; v4:P108B.was_produced_by :b", ":a a E18; P108i :b", ""),
    (":a v4:P137F.is_exemplified_by :b", ":a P137i :b", ""),
    (":a crm:P69_is_associated_with :b", ":a P69 :b", ""),
    (":a crm:P131i_identifies :b", ":a P1i :b", ""),
    (":a crm:P88_consists_of :b; crm:P88i_forms_part_of :c", ":a P89i :b; P89 :c", ""),
    (":a crm:P117_occurs_during :b", ":a P176i :b; P185 :b", ""),
    (":a crm:P117i_includes :b", ":a P176 :b; P185i :b", ""),
    (":a P177 ecrm:P14_carried_out_by", ":a P177 P14", ""),
    ("other:Firm rdfs:subClassOf crm:E40_Legal_Body", "other:Firm rdfs:subClassOf E74", ""),
    (':d crm:P181_has_amount "01.50"^^xsd:decimal', ':d P90 "01.50"^^xsd:decimal', ""),
    ("_:b a crm:E38_Image; P138 _:b", "_:b a E36; P138 _:b", ""),
    (
        ":a a crm:E45_Address",
        f':a a E41; P2 {ADDRESS} . {ADDRESS} a E55; rdfs:label "Address"@en',
        "",
    ),
    (
        ':d rdfs:label "1843"; a ecrm:E50_Date . :t ecrm:P78_is_identified_by :d',
        ':t P170i "1843"; P1 :d . :d a E41; rdfs:label "1843"',
        "",
    ),
    (
        ':c a crm:E47_Spatial_Coordinates; rdf:value "0 51"; P3 "gps"; crm:P87i_identifies :p',
        ':p P168 "0 51" . :c a E41; rdf:value "0 51"; P3 "gps"; P1i :p',
        "",
    ),
    (
        ':p crm:P87_is_identified_by :n . :n a crm:E48_Place_Name; rdfs:label "Nelson"',
        ':p P1 :n . :n a E41; rdfs:label "Nelson"',
        "",
    ),
    (":d a crm:E50_Date . :t P1 :d", ":d a E41 . :t P1 :d", "no-literal"),
    (f":t {LEAST} :a . :a P90 2 . :b P90 3", ":t P191 :a . :a P90a 2 . :b P90 3", ""),
    (
        f":t {LEAST} :a; {MOST} :b . :a P90 2; P91 :day . :b P90 5; P91 :day",
        ":t P191 :a . :a P90a 2; P90b 5; P91 :day",
        "",
    ),
    (
        f":t {LEAST} :a; {MOST} :b . :a P90 2; P91 :day . :b P90 5; P91 :week",
        ":t P191 :a, :b . :a P90a 2; P91 :day . :b P90b 5; P91 :week",
        "two-durations",
    ),
    (":a crm:P47_is_identified_by :b", ":a P1 :b", "retired-term"),
    (":a crm:P14_was_carried_out_by :b", ":a P14 :b", "renamed-term"),
    (":a crm:P114_is_equal_in_time_to :b", None, "no-successor"),
    (":a P177 crm:P117_occurs_during", None, "no-successor"),
    (":a crm:P108_was_produced_by :b", None, "unknown-term"),
    (":a a crm:E999_Gadget", None, "unknown-term"),
    (':a a E22, other:E40_Legal_Body; P3 "crm:E40_Legal_Body"', None, ""),
]


@pytest.mark.parametrize(("before", "after", "warnings"), CASES)
def test_migration(tmp_path, before, after, warnings):
    result = migrate(write(tmp_path, before))
    expected = set(read_quads(write(tmp_path, after or before, "after.ttl")))
    assert set(read_quads(result.graph)) == expected
    assert [found.code for found in result.report.warnings] == warnings.split()
    assert set(read_quads(migrate(result.graph).graph)) == expected


def test_the_tables_name_real_terms():
    crm = Ontology.load()
    for name, code in former_names().items():
        old = spelling(CRM + name, crm)
        assert [term.code for term in old.successors] == code.split(), name
    for code, entry in retired().items():
        assert not crm.find(code)
        assert len(spelling(f"{CRM}{code}_x", crm).successors) == len(entry.successors)
        assert entry.successors or entry.remark


def test_the_successors_are_those_of_the_reference(shared):
    with open(shared / "crm" / "migration.tsv", encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if "_" not in row["old"]]
    assert len(rows) > 40
    for row in rows:
        assert list(retired()[row["old"]].successors) == row["new"].split()


GRAPHS = ':g { :a a crm:E45_Address } :h { :b a ecrm:E21_Person } :b P3 "x"'


@pytest.mark.parametrize("name", ["out.trig", "out.nq.gz", "out.jsonld"])
def test_named_graphs_are_kept(cli, tmp_path, name):
    run = cli("migrate", write(tmp_path, GRAPHS), "-o", tmp_path / name)
    graphs = [(str(q.subject), str(q.graph_name)) for q in read_quads(tmp_path / name)]
    assert {("<urn:x:a>", "<urn:x:g>"), ("<urn:x:b>", "<urn:x:h>")} < set(graphs)
    assert (run.status, len(graphs), "merged" in run.err) == (0, 6, False)


@pytest.mark.parametrize("name", ["out.ttl", "out.nt", "out.rdf"])
def test_named_graphs_are_never_merged_in_silence(cli, tmp_path, name):
    report = tmp_path / "report.json"
    run = cli("migrate", write(tmp_path, GRAPHS), "-o", tmp_path / name, "--report", report)
    assert (run.status, len(rdflib.Graph().parse(tmp_path / name))) == (0, 6)
    assert json.loads(report.read_text())["findings"][0]["code"] == "graphs-merged"


def test_data_goes_to_standard_output_and_a_file_may_replace_itself(cli, tmp_path):
    path = write(tmp_path, ":a a crm:E38_Image", "graph.ttl")
    run = cli("migrate", path)
    assert run.out.endswith("E36_Visual_Item> .\n")
    assert "E38_Image became E36_Visual_Item" in run.err
    assert cli("migrate", path, "-o", path).status == 0
    assert [f"{quad} .\n" for quad in read_quads(path)] == [run.out]


@pytest.mark.parametrize(
    ("text", "name"), [(":a a", "out.nt"), (":a a E1", "out.csv"), (r':a P3 "\u0007"', "out.rdf")]
)
def test_a_failure_leaves_the_old_output(cli, tmp_path, text, name):
    (tmp_path / name).write_text("before")
    assert cli("migrate", write(tmp_path, text), "-o", tmp_path / name).status == 2
    assert (tmp_path / name).read_text() == "before"
    assert len(list(tmp_path.iterdir())) == 2


def test_real_graphs_keep_their_faults_and_lose_their_old_terms(shared, tmp_path):
    for path in sorted((shared / "corpus" / "crm").iterdir()):
        result = migrate(path)
        result.save(tmp_path / "new.nq")
        quads = set(read_quads(tmp_path / "new.nq"))
        assert len(quads) == len(set(read_quads(path))), path
        iris = {term.value for quad in quads for term in quad.triple}
        assert not [iri for iri in iris if spelling(iri, Ontology.load())], path
        before, after = validate(path), validate(tmp_path / "new.nq")
        assert [f.message for f in after.violations] == [f.message for f in before.violations]
