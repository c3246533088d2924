"""The small examples that pages give in passing."""

import re

import pytest
from engine_kit import Mapped

import crmgraph

HEAD = "record: {class: E22, key: id}\n"


@pytest.mark.parametrize(
    ("makers", "note", "paired"),
    [
        ("Ani", "signed; dated", ["signed; dated"]),
        ("Ani; Tui", "signed; dated", ["dated", "signed"]),
        ("Ani; Tui", "signed; dated; worn", []),
    ],
)
def test_prose_in_a_group(root, makers, note, paired):
    assert f"| `{makers}` | `{note}` |" in (root / "docs" / "reference" / "language.md").read_text(
        "utf-8"
    )
    mapping = """
source: {groups: {g: {fields: {name: maker, note: note}, split: ";", prose: [note]}}}
optional: [{each: g, optional: [{path: P51 > E39, from: name, optional: [{path: P3, from: note}]}]}]
"""
    graph = Mapped(HEAD + mapping, [{"id": "1", "maker": makers, "note": note}])
    assert graph.says("P51 P3") == paired


def test_the_rule_that_finishes_a_draft(root):
    page = (root / "docs" / "howto" / "draft.md").read_text("utf-8")
    (rule,) = re.findall(r"`({use: material.*?}\"})`", page)
    record = {"id": "1", "Stuff": "oak", "AAT": "300012264"}
    result = crmgraph.convert(
        [record], crmgraph.Mapping.parse(f"name: m\noptional: [{rule}]\n{HEAD}")
    )
    assert crmgraph.query(result, f"ASK {{ ?s crm:P45_consists_of aat:{record['AAT']} }}")


def test_repetition():
    def check(more):
        rule = f'{{path: P108i > E12 > P4, from: date, split: ";"{more}}}'
        return crmgraph.Mapping.parse(f"name: m\n{HEAD}optional: [{rule}]").check()

    assert [found.code for found in check("").findings] == ["cardinality"]
    assert check(", merge: true").conforms
    rules = """optional:
  - {use: title, from: two, type: working title}
  - {path: P108i > E12 > P4, from: two}
  - {path: P57, from: two}
"""
    graph = Mapped(HEAD + rules, [{"id": "1", "two": ["1905", "1907"]}])
    says = [graph.says(path) for path in ("P102", "P108i P4", "P57")]
    assert says == [["1905", "1907"], ["1905; 1907"], ["1905"]]
    assert set(graph.says("P102 P2")) == {"working title"}
