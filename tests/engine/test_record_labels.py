"""A record's label is a field that its rules publish, and never one that they withhold."""

import pytest
from engine_kit import Mapped

ROW = {"id": "1", "title": "Secret", "other": "Jug", "status": "closed", "date": "1900"}
DATED = "  - {use: date, from: date}\n"  # the label of its making repeats the record's


@pytest.mark.parametrize(
    ("rules", "label"),
    [
        ("  - {use: title, from: title, withhold: true}", "1"),
        ("  - {withhold: true, optional: [{use: title, from: title}]}", "1"),
        ("  - {use: title, from: title, withhold: true}\n  - {use: title, from: other}", "Jug"),
        (
            "  - one_of:\n"
            "      - {use: title, from: title, when: {status: closed}, withhold: true}\n"
            "      - {use: title, from: title}",
            "1",
        ),
        (
            "  - {use: title, from: title, withhold: true}\n"
            "record: {class: E22, key: id, label: [title, other]}",
            "Jug",
        ),
    ],
)
def test_a_withheld_title_is_in_no_label(rules, label):
    public = Mapped(f"optional:\n{DATED}{rules}", [ROW])
    assert public.says("label") == [label]
    assert "Secret" not in public.text
    private = Mapped(f"optional:\n{DATED}{rules}", [ROW], include_private=True)
    assert private.says("label") == ["Secret"]


def test_a_title_labels_the_records_in_which_it_is_not_withheld():
    rules = """optional:
      - one_of:
          - {use: title, from: title, when: {status: closed}, withhold: true}
          - {use: title, from: title}"""
    graph = Mapped(rules, [ROW, {"id": "2", "title": "Bowl", "status": "open"}])
    assert (graph.says("label"), graph.says("label", "m/2")) == (["1"], ["Bowl"])


def test_a_title_that_a_condition_rules_out_is_no_label():
    rules = (
        "optional: [{use: title, from: title, unless: {status: closed}}, {use: note, from: date}]"
    )
    assert Mapped(rules, [ROW]).says("label") == ["1"]


@pytest.mark.parametrize(
    ("rule", "label"),
    [
        ("{path: P3, from: names/main}", "1"),
        ("{path: P3, from: '*/main'}", "1"),
        ("{path: P3, from: //main}", "1"),
        ("{path: P3, from: /names/main}", "1"),
        ("{path: P3, text: '{names/main}!'}", "1"),
        ("{each: names, path: P3, from: other}", "1"),
        ("{each: lender, path: P3, from: ../names/main}", "1"),
        ("{each: //town, path: P3, from: ../../names/main}", "1"),
        ("{path: P3, from: names/other}", "Jug"),
        ("{each: lender, path: P3, from: town}", "Jug"),
    ],
)
def test_a_label_is_withheld_however_a_rule_reaches_its_field(rule, label):
    text = "record: {class: E22, key: id, label: names/main}\noptional: [{withhold: true, "
    row = {"id": "1", "names": {"main": "Jug", "other": "Urn"}, "lender": {"town": "Oslo"}}
    assert Mapped(f"{text}{rule[1:]}]", [row]).says("label") == [label]
