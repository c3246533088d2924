"""`let`, a rule's own `patterns`, and `aside`."""

import pytest
from engine_kit import Mapped, mapping

from crmgraph.errors import CrmGraphError

RULES = """optional:
  - let: {job: {from: [role, qualifier], as: role}}
    patterns: {person: {from: name, key: person id}}
    one_of:
      - {use: person, when: {job.meaning: donor}, path: P24i > E8 > P23 > E39}
      - {use: person, when: {job.meaning: [owner, keeper]}, path: P51 > E39}
      - {use: person, unless: {job: true}, path: P108i > E12 > P14 > E39}
"""


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ({"role": "donor"}, "P24i P23"),
        ({"role": "painter", "qualifier": "Donor"}, "P24i P23"),
        ({"qualifier": "owner"}, "P51"),
        ({}, "P108i P14"),
    ],
)
def test_a_name_stands_for_any_of_its_fields(fields, path):
    graph = Mapped(RULES, [{"id": "1", "name": "Ann Oak", "person id": "7", **fields}])
    assert [node.value for node in graph.nodes(path)] == ["https://example.org/actor/m/7"]
    assert len(graph.instances("E39")) == 1


def is_refused(rules):
    try:
        return not mapping(rules).check().conforms
    except CrmGraphError:
        return True


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        ("from: [role, qualifier], ", ""),
        ("as: role}}", "az: role}}"),
        ("{job.meaning: donor}", "{job.meaning: {not: donor}}"),
        ("unless: {job: true}", "when: {job: false}"),
        ("{job.meaning: donor}", "{job.meaning: donor, role: x}"),
        ("{from: name, key: person id}", "{use: person}"),
        ("P14 > E39}\n", "P14 > E39}\n  - {use: person, path: P52 > E39}\n"),
    ],
)
def test_misuse_is_refused(good, bad):
    assert not is_refused(RULES)
    assert is_refused(RULES.replace(good, bad))


def test_an_aside_runs_but_is_not_drawn():
    rules = """optional:
      - one_of:
          - {aside: a loan, path: P30i > E10 > P28 > E39, from: source, when: {method: loan}}
          - {path: P24i > E8 > P23 > E39, from: source}"""
    assert Mapped(rules, [{"id": "1", "source": "Ani", "method": "loan"}]).says("P30i P28") == [
        "Ani"
    ]
    titles = " ".join(box.title for box in mapping(rules).diagram().boxes)
    assert "E8 " in titles and "E10 " not in titles
