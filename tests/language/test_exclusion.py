"""Rules whose conditions exclude each other may feed a property of one value."""

import json
import random
from itertools import product

import pytest
from engine_kit import Mapped, mapping

import crmgraph


def two(first, second, source=""):
    rules = f"{{path: P48 > E42, from: old, {first}}}, {{path: P48 > E42, from: new, {second}}}"
    return f"{source}\noptional: [{rules}]"


def severities(text):
    return [(found.code, found.severity) for found in mapping(text).check().findings]


REFUSED = [("cardinality", "violation")]
LOOKUP = "lookups: {sort: {a: x, b: y}}"
REPEATS = "source: {fields: {kind: {repeat: true}}}"
APART = [
    two("when: {kind: a}", "when: {kind: b}"),
    two("when: {kind: a}", "when: {Kind: [b, c]}"),
    two("when: {kind: a}", "unless: {kind: [a, b]}"),
    two("when: {kind: a}", "when: {kind: {not: a}}"),
    two("when: {kind: a}", "when: {kind: false}"),
    two("when: {kind: true}", "unless: {kind: true}"),
    two("when: {kind: a, size: a}", "when: [{kind: b}, {size: b}]"),
    two("when: {kind: a, size: a}", "unless: {size: a, kind: a}"),
    two("when: {kind: {matches: '^a'}}", "unless: {kind: {matches: '^a'}}"),
    two("when: {kind: {lookup: sort, is: x}}", "when: {kind: {lookup: sort, is: y}}", LOOKUP),
    two("", "unless: {old: true}"),
    two("when: {kind: a}", "unless: {kind: a}", REPEATS),
    two("when: {kind: a}", "when: {kind: false}", "source: {repeat: false}"),
    """optional:
      - {when: {kind: a}, optional: [{path: P48, from: old}, {path: P3, from: new}]}
      - {when: {kind: b}, optional: [{path: P48, from: new}, {path: P3, from: old}]}""",
    """optional:
      - when: {kind: [a, b]}
        optional:
          - {path: P48, from: old, unless: {kind: a}}
          - {path: P48, from: new, unless: {kind: b}}""",
    """optional:
      - {path: P108i > E12(cast) > P14, from: old, when: {kind: a}}
      - {path: P92i > E12(thrown) > P14, from: new, when: {kind: b}}""",
    """optional:
      - {path: P108i > E12 > P4, value: '1905', when: {kind: a}}
      - {path: P108i > E12 > P4, value: '1907', when: {kind: b}}""",
    """optional:
      - {path: P48, from: kind, when: {$: a}}
      - {path: P48, from: kind, when: {$: b}, type: other}""",
]
TOGETHER = [
    two("when: {kind: a}", "when: {size: b}"),
    two("when: {kind: a}", ""),
    two("when: {kind: [a, b]}", "when: {kind: [b, c]}"),
    two("when: {kind: 'A  b'}", "when: {kind: a B}"),
    two("when: {kind: [a, b]}", "unless: {kind: a}"),
    two("unless: {kind: a}", "unless: {kind: b}"),
    two("when: {kind: a}", "unless: {kind: a, size: a}"),
    two("when: [{kind: a}, {size: a}]", "when: {kind: b}"),
    two("when: {kind: {matches: a}}", "when: {kind: {matches: b}}"),
    two("when: {kind: {lookup: sort, is: x}}", "when: {kind: a}", LOOKUP),
    two("when: {$: a}", "when: {$: b}"),
    two("when: {kind|size: a}", "when: {kind|size: b}"),
    two("when: {kind: a}", "when: {kind: b}", REPEATS),
    two("when: {kind: a}", "when: {kind: b}", "source: {fields: {kind: {split: ;}}}"),
    two("when: {kind: a}", "when: {kind: b}", "source: {fields: {kind: {aliases: size}}}"),
    two(
        "repeat: false, when: {kind: a}", "repeat: false, when: {kind: b}", "source: {repeat: true}"
    ),
    """optional:
      - {path: P2, from: kind, repeat: true}
      - {path: P48, from: old, when: {kind: a}}
      - {path: P48, from: new, when: {kind: b}}""",
    """optional:
      - from: kind
        split: ;
        optional:
          - {path: P108i > E12(cast) > P14, when: {$: a}}
          - {path: P108i > E12(thrown) > P14, when: {$: b}}""",
    """optional:
      - {path: P48, from: old, when: {kind: a}}
      - {path: P48, from: new, when: {kind: b}}
      - {path: P48, from: size, when: {kind: [b, c]}}""",
]


def rows(kinds):
    cells = product(kinds, ["a", "b", ""], ["a", ""], ["b", ""])
    names = ("kind", "size", "old", "new")
    return [{"id": str(n), **dict(zip(names, row, strict=True))} for n, row in enumerate(cells)]


def faults_of_output(text, records):
    graph = crmgraph.convert(records, mapping(text)).graph
    found = crmgraph.validate(graph, mapping=mapping(text)).findings
    return {one.code for one in found} & {"too-many-values", "mapping-shape"}


@pytest.mark.parametrize("text", APART)
def test_rules_that_exclude_each_other_pass_and_give_one_value(text):
    assert severities(text) == []
    kinds = ["a", " A ", "b", "c", "a; b", "", *([["a", "b"]] if REPEATS in text else [])]
    assert not faults_of_output(text, rows(kinds))


@pytest.mark.parametrize("text", TOGETHER)
def test_rules_that_may_both_fire_are_refused(text):
    assert severities(text) == REFUSED


def test_each_record_gets_the_value_of_its_own_rule():
    records = [{"id": kind, "kind": kind, "old": "A1", "new": "B2"} for kind in "abc"]
    mapped = Mapped(APART[0], records)
    assert [mapped.says("P48", f"m/{kind}") for kind in "abc"] == [["A1"], ["B2"], []]


def test_each_group_has_its_own_conditions():
    inner = "{path: P48, from: old, when: {kind: a}}, {path: P48, from: new, when: {%s: b}}"
    text = f"optional: [{{path: P46 > E22, each: part, optional: [{inner}]}}]"
    assert severities(text % "kind") == []
    assert severities(text % "/kind") == REFUSED


def condition(rng):
    def tests():
        values = ["a", "B", ["a", "b"], ["b", "c"], True, False, {"not": "a"}, {"matches": "a"}]
        return {
            name: rng.choice(values) for name in rng.sample(["kind", "size"], rng.randint(1, 2))
        }

    keys = rng.sample(["when", "unless"], rng.choice([1, 1, 2]))
    return {key: [tests() for _ in range(rng.choice([1, 1, 2]))] for key in keys}


@pytest.mark.parametrize("repeats", [False, True])
def test_no_record_meets_two_random_conditions_that_pass(repeats):
    rng, passed = random.Random(1), 0
    texts = ["a", "b", "c", "ab", "z", ""]
    kinds = [*texts, *([["a", "b"], ["a", "c"], ["b", "z"]] if repeats else [])]
    records = [
        {"id": str(number), "kind": kind, "size": size, "old": "x", "new": "y"}
        for number, (kind, size) in enumerate(product(kinds, texts))
    ]
    for _ in range(150):
        rules = [{"path": "P48", "from": name, **condition(rng)} for name in ("old", "new")]
        text = f"{REPEATS if repeats else ''}\noptional: {json.dumps(rules)}"
        if mapping(text).check().conforms:
            passed += 1
            mapped = Mapped(text, records)
            assert all(len(mapped.nodes("P48", f"m/{row['id']}")) < 2 for row in records), text
    assert passed >= 10
