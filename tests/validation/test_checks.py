import re
from datetime import datetime, timedelta

import pytest
from crm_cases import PAIRS, write
from hypothesis import given
from hypothesis import strategies as st

from crmgraph.namespaces import XSD
from crmgraph.validation.crm.literals import FORMS, seconds
from crmgraph.validation.run import validate

WARNINGS = {
    "inner-bounds",
    "own-time-span",
    *("renamed-term", "retired-term", "old-namespace", "general-class", "too-many-values"),
    *("mutual-containment", "death-before-birth"),
}


def codes(report):
    return sorted({found.code for found in report.findings})


@pytest.mark.parametrize(("expected", "faulty", "twin"), PAIRS, ids=[pair[0] for pair in PAIRS])
def test_each_finding_and_its_twin(tmp_path, expected, faulty, twin):
    report = validate(write(tmp_path, faulty))
    assert codes(report) == expected.split()
    assert {found.code for found in report.warnings} == WARNINGS & set(expected.split())
    assert report.conforms == (set(expected.split()) <= WARNINGS)
    assert all(found.hint and found.examples and found.node for found in report.findings)
    assert codes(validate(write(tmp_path, twin))) == []


@pytest.mark.parametrize("text", [":a other:knows :b; a other:Person", ""])
def test_a_graph_without_the_crm_is_not_passed_in_silence(tmp_path, text):
    path = write(tmp_path, text)
    path.write_text(path.read_text() if text else "")
    report = validate(path)
    assert (codes(report), report.conforms) == (["no-crm-terms"], True)
    assert report.summary()["unchecked"] == ({"http://example.org/vocabulary/": 2} if text else {})


@pytest.mark.parametrize(("term", "listed"), [("altLabel", 0), ("prefLabel", 1)])
def test_the_labels_that_map_writes_are_no_other_vocabulary(tmp_path, term, listed):
    path = write(tmp_path, f':a <http://www.w3.org/2004/02/skos/core#{term}> "Urn"')
    assert len(validate(path).summary()["unchecked"]) == listed


def test_literals_of_other_vocabularies_are_checked_too(tmp_path):
    path = write(tmp_path, ':a a E4; other:day "31/12/1900"^^xsd:date')
    assert codes(validate(path)) == ["ill-typed-literal"]


def test_necessary_properties_only_on_request(tmp_path):
    lacking = write(tmp_path, ":d a E54; P43i :a; P90a 1")
    assert codes(validate(lacking)) == []
    messages = [found.message for found in validate(lacking, necessary=True).warnings]
    assert any("lacks P91 has unit" in message for message in messages)
    assert not any("P90 " in message or "P43i" in message for message in messages)


def test_named_graphs_and_files_are_judged_together(tmp_path):
    first = write(tmp_path, ":g { :a a E22 } :h { :b a E22 } :a P2 :type", "first.trig")
    second = write(tmp_path, ":a P4 :t . :b P4 :t . :a P4 :t", "second.ttl")
    (found,) = validate([first, second]).findings
    assert (found.code, found.count, found.file) == ("domain", 2, str(second))


def test_a_long_cycle_and_a_long_chain(tmp_path):
    chain = " . ".join(f":n{n} P46 :n{n + 1}" for n in range(3000))
    assert validate(write(tmp_path, chain)).conforms
    (found,) = validate(write(tmp_path, chain + " . :n2000 P46 :n1000")).findings
    assert found.count == 1001


@pytest.mark.parametrize(
    ("text", "message", "hint"),
    [
        (
            ":a a E22; P4 :t",
            "P4 has time-span starts from E2 Temporal Entity, not E22",
            "P108i > E12",
        ),
        (":a a E22; P108 [ a E12 ]", "P108 has produced starts from E12", "P108i"),
        (":a crm:P14_caried_out_by :b", "never had a property", "P14_carried_out_by"),
        (":a crm:P108_was_produced_by :b", "never had", "P108i_was_produced_by"),
        (":a a crm:Person", "never had a class Person", "E21_Person"),
        (":a a crm:E40_Legal_Body", "in favour of E74 Group", "crmgraph migrate"),
    ],
)
def test_findings_say_what_to_do(tmp_path, text, message, hint):
    findings = validate(write(tmp_path, text)).findings
    assert any(message in found.message and hint in found.hint for found in findings)


def test_findings_are_grouped_by_cause_with_labels(tmp_path):
    vases = " . ".join(f':v{n} a E22; rdfs:label "Vase {n}"; P4 :t' for n in range(30))
    many, one = validate(write(tmp_path, vases + " . :town a E53; P4 :t")).findings
    assert (many.count, len(many.examples), one.count) == (30, 5, 1)
    assert many.examples[0] == "<urn:x:v0> (Vase 0) P4 <urn:x:t>"


EXTENSION = """
other:Painting rdfs:subClassOf ecrm:E22_Man-Made_Object .
other:Find rdfs:subClassOf <http://example.org/absent/Encounter> .
other:painted_by rdfs:subPropertyOf P14; rdfs:domain E12; rdfs:range crm:E40_Legal_Body
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (":a a other:Painting; P4 :t", ["domain"]),
        (":a a other:Painting; P45 :m", []),
        (":a a other:Find; P4 :t", []),
        (":a other:painted_by [ a E53 ]; a E12", ["range"]),
        (":a other:painted_by [ a E74 ]; a E12", []),
    ],
)
def test_extensions_count_once_loaded_even_if_written_for_an_old_crm(tmp_path, text, expected):
    graph = write(tmp_path, text)
    assert codes(validate(graph)) == []
    assert codes(validate(graph, ontology=write(tmp_path, EXTENSION, "ext.ttl"))) == expected


def test_the_example_of_each_datatype_is_valid():
    assert all(re.fullmatch(form, example) for form, example in FORMS.values())


@given(st.integers(1, 2400), st.integers(0, 13), st.integers(0, 32))
def test_valid_dates_are_those_of_the_calendar(year, month, day):
    for y, m, d in ((year, month, day), (year, 2, 29), (year // 100 * 100 or 4, 2, 29)):
        try:
            real = bool(datetime(y, m, d))
        except ValueError:
            real = False
        assert bool(re.fullmatch(FORMS[XSD + "date"][0], f"{y:04}-{m:02}-{d:02}")) == real


@given(st.datetimes(), st.datetimes())
def test_seconds_keep_real_time(first, second):
    first, second = first.replace(microsecond=0), second.replace(microsecond=0)
    apart = seconds(second.isoformat(), end=False) - seconds(first.isoformat(), end=False)
    assert timedelta(seconds=apart) == second - first


CORPUS = {
    "aac_amoncarter_artists.n3": [("ill-typed-literal", 1), ("ill-typed-literal", 1)],
    "aac_npg_provenance.n3": [],
    "aac_saam_births.n3": [],
    "acdh_kraus_additions.ttl": [],
    "britishmuseum_20objects.trig": [],
    "britishmuseum_x3ml.rdf": [],
    "doremus_periods.ttl": [("literal-for-node", 45)],
    "yale_ycba.n3": [("domain", 33)],
}


@pytest.mark.parametrize("name", CORPUS)
def test_real_graphs_have_only_their_real_faults(shared, name):
    report = validate(shared / "corpus" / "crm" / name)
    assert [(found.code, found.count) for found in report.violations] == CORPUS[name]
    assert "no-crm-terms" not in codes(report)


def test_the_british_museum_is_checked_as_crm(shared, tmp_path):
    text = (shared / "corpus/crm/britishmuseum_20objects.trig").read_text(encoding="utf-8")
    (tmp_path / "bad.trig").write_text(text.replace("E12_Production", "E53_Place"), "utf-8")
    assert {found.code for found in validate(tmp_path / "bad.trig").violations} == {
        "domain",
        "range",
    }
