"""What `check` warns of in a mapping, which still loads."""

import pytest
from engine_kit import mapping

import crmgraph

MAKER, PLACE = "P14 > E39, from: a", "P7 > E53, from: b"
ROW = {"id": "1", "a": "Ann Oak", "b": "Nelson", "c": "x; y"}


def found(text):
    return [(one.code, one.severity) for one in mapping(text).check().findings]


def too_many_in_output(text):
    graph = crmgraph.convert([ROW], mapping(text)).graph
    reports = (crmgraph.validate(graph, engine=engine) for engine in ("fast", "shacl"))
    return [sum(one.code == "too-many-values" for one in report.findings) for report in reports]


def makings(first, second):
    return f"optional: [{{path: {first} > {MAKER}}}, {{path: {second} > {PLACE}}}]"


TWO_VALUES = [
    makings("P108i > E12", "P92i > E12"),
    makings("P92i > E12(one)", "P108i > E12(two)"),
    makings("P108i > E12(one)", "^P108 > E12(two)"),
    makings("^P92 > E12", "P108i > E12"),
    makings("P13i > E6+E7", "P124i > E81"),
    f"record: {{class: E12, key: id}}\noptional: [{{path: P108 > E22 > P108i > E12 > {MAKER}}}]",
    f"record: {{class: E12, key: id}}\noptional: [{{path: P108 > E22 > P92i > E12 > {MAKER}}}]",
    """optional:
      - from: c
        split: ;
        one_of:
          - {path: P108i > E12(cast) > P14, when: {$: x}}
          - {path: P108i > E12(thrown) > P14, from: b}""",
]
ONE_VALUE = [
    makings("P108i > E12(one)", "P92i > E12(one)"),
    makings("P108i > E12", "P31i > E11"),
    makings("P108i > E12", "P13i > E6"),
    makings("P108i > E12", "P92i > E12").replace("optional", "one_of"),
    "optional: [{path: P48, from: a}, {path: P1 > E42, from: b}]",
    """optional:
      - path: P43 > E54
        optional: [{path: P90, value: '2', when: {a: true}}, {path: P90a, value: '1'}]""",
    """optional:
      - path: P24i > E96 > P179 > E97
        optional: [{path: P91 > E98, from: b}, {path: P180 > E98, from: b}]""",
]


@pytest.mark.parametrize("text", TWO_VALUES)
def test_a_second_value_by_another_way_is_a_warning(text):
    assert found(text) == [("cardinality", "warning")]
    assert too_many_in_output(text) == [1, 1]


@pytest.mark.parametrize("text", ONE_VALUE)
def test_one_value_by_two_ways_passes(text):
    assert found(text) == []
    assert too_many_in_output(text) == [0, 0]


def test_an_extension_counts_as_the_crm_property_above_it(tmp_path):
    (tmp_path / "x.ttl").write_text(
        """@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        <urn:x:X1_was_thrown_in> a <http://www.w3.org/2002/07/owl#ObjectProperty> ;
            rdfs:subPropertyOf <http://www.cidoc-crm.org/cidoc-crm/P108i_was_produced_by> ."""
    )
    head = f"ontologies: {tmp_path / 'x.ttl'}\n"
    assert found(head + makings("X1 > E12", "P108i > E12")) == [("cardinality", "warning")]
    assert found(head + "optional: [{path: X1, each: g, label: a}]") == [("cardinality", "warning")]
    assert found(head + makings("X1 > E12", "X1 > E12")) == []


def test_a_finding_keeps_its_words_when_its_rules_move():
    text = "optional:\n- {path: P48, from: a}\n- {path: P48, from: b}"
    (before,), (after,) = (mapping(gap + text).check().findings for gap in ("", "\n\n"))
    assert (before.message, before.hint) == (after.message, after.hint)
    assert (before.line, after.line) == (3, 5)


@pytest.mark.parametrize(
    "text",
    [
        "record: {class: E22+E52}",
        "kinds: [{name: town, class: E74+E53, when: {a: town}}]",
        "optional: [{path: P67i > E73+E52 > P3, from: a}]",
        "optional: [{also: E54, when: {a: x}}]",
        "optional: [{path: P53 > E53(x) > P3, from: a}, {path: P52 > E39(x) > P3, from: b}]",
        "record: {class: E77}\noptional: [{also: E18, when: {a: x}}, {also: E28, when: {b: x}}]",
    ],
)
def test_classes_with_nothing_in_common_are_a_warning(text):
    assert found(text) == [("unlikely-class", "warning")]


@pytest.mark.parametrize(
    "text",
    [
        "record: {class: E22+E53}",
        "record: {class: E31+E33}",
        "record: {class: E1}\noptional: [{also: E53, when: {a: x}}, {also: E39, when: {a: y}}]",
    ],
)
def test_classes_that_go_together_or_never_meet_pass(text):
    assert found(text) == []
