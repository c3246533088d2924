import random

import pytest
from engine_kit import BASE, Mapped

from crmgraph import CrmGraphError

TITLE = "optional: [{use: title, from: t}]"
MAKER = "optional: [{use: maker, from: a, key: k, iri: u}]"


def makers(*fields):
    graph = Mapped(MAKER, [{"id": str(n), **one} for n, one in enumerate(fields)])
    return [graph.nodes("P108i P14", f"m/{n}")[0].value for n in range(len(fields))]


def test_minted_iris_never_change():
    text = """optional:
  - {use: title, from: t}
  - {use: maker, from: a, role: r}
  - {use: date, from: d}
  - {use: keeper, from: o, key: k}
  - {use: description, from: Long Note}
  - {use: dimensions, from: size}
  - {path: P46 > E22, each: parts, record: part}
kinds: [{name: part, nested: true, class: E22, key: n}]"""
    record = {"t": ["A", "B"], "a": "Māui Doe", "r": "carver", "d": "1900", "o": "Hall", "k": "5"}
    record |= {"long_note": "n", "size": "1 x 2 cm", "parts": [{"n": "a/1"}, {"t": "lid"}]}
    graph = Mapped(text, [{"id": "1987/12", **record}, {"t": "C"}])
    assert sorted(
        {t.subject.value.removeprefix(BASE) for t in graph.triples if BASE in t.subject.value}
    ) == [
        "actor/m/5",
        "actor/m/5/name-73dcc4fdaf",
        "actor/maui-doe-57c464e87ce4",
        "actor/maui-doe-57c464e87ce4/name-74dc7fedbd",
        "m/1987%2F12",
        "m/1987%2F12/dimension-size-1",
        "m/1987%2F12/dimension-size-2",
        "m/1987%2F12/note-long-note",
        "m/1987%2F12/note-size",
        "m/1987%2F12/parts/a%2F1",
        "m/1987%2F12/parts~2",
        "m/1987%2F12/parts~2/title-t",
        "m/1987%2F12/production",
        "m/1987%2F12/production/role-a",
        "m/1987%2F12/production/time-span",
        "m/1987%2F12/title-t-90a8cbb480",
        "m/1987%2F12/title-t-b685b2f862",
        "m/~33e3f0974a00fef676a6",
        "m/~33e3f0974a00fef676a6/title-t",
        "type/carver-d813d7232c53",
    ]


def test_keys_that_differ_give_iris_that_differ():
    keys = ["1987/12", "1987-12", "1987 12", "1987%2F12", "a", "A", ".", "..", "a~1", "ā", "<>"]
    assert len(Mapped(TITLE, [{"id": key} for key in keys]).instances("E22")) == len(keys)


def test_records_that_differ_never_fuse_and_both_are_named(tmp_path):
    (tmp_path / "a.csv").write_text("id,t\n1,Wharf\n2,Hill\n1,Quay\n")
    graph = Mapped(TITLE, tmp_path / "a.csv")
    assert sorted(graph.says("P102", node) for node in graph.instances("E22")) == [
        ["Hill"],
        ["Quay"],
        ["Wharf"],
    ]
    [found] = graph.report.findings
    assert (found.code, graph.report.records_mapped) == ("repeated-key", 3)
    assert [example[-3:] for example in found.examples] == [":2)", ":4)"]


def test_a_record_given_twice_is_the_same_graph():
    record = {"id": "1", "t": "Wharf"}
    assert set(Mapped(TITLE, [record, record]).triples) == set(Mapped(TITLE, [record]).triples)


def test_rows_that_describe_one_thing_can_merge():
    text = "record: {class: E22, key: id, merge: true}\n" + MAKER
    graph = Mapped(text, [{"id": "1", "a": "Ana"}, {"id": "1", "a": "Bo"}])
    assert (graph.says("P108i P14"), graph.codes) == (["Ana", "Bo"], [])


def test_the_order_of_rows_and_columns_does_not_matter():
    text = "optional: [{use: title, from: t}, {use: maker, from: a}, {use: date, from: d}]"
    dice = random.Random(1)
    records = [
        {
            "id": dice.choice(["", str(n), "same"]),
            "t": f"t{dice.randrange(9)}",
            "a": dice.choice(["Ana", "ANA", "Bo, 1900-1950", "unknown"]),
            "d": dice.choice(["03/04/1987", "25/12/1987", "1900"]),
        }
        for n in range(60)
    ]
    shuffled = [dict(reversed(record.items())) for record in dice.sample(records, len(records))]
    assert set(Mapped(text, records).triples) == set(Mapped(text, shuffled).triples)


def test_equal_names_are_one_actor_unless_their_lives_differ():
    names = ["Doe, Jo", "doe,  jo", "Doe, Jo, 1900-1950", "Doe, Jo, 1800-1850"]
    first, second, third, fourth = makers(*({"a": name} for name in names))
    assert first == second
    assert len({first, third, fourth}) == 3


def test_an_authority_is_the_node():
    iri = "https://authority.example.org/1"
    found = makers({"a": "Jo", "u": iri}, {"a": "Jo", "k": "1"}, {"a": "J.", "k": "1", "u": "no"})
    assert found == [iri, BASE + "actor/m/1", BASE + "actor/m/1"]


@pytest.mark.parametrize("fields", [{"a": "Unknown"}, {"a": "anonymous", "k": "9"}, {"a": "n/a"}])
def test_the_unknown_are_never_one_person(fields):
    text = "optional: [{path: P108i > E12 > P14 > E39, from: a, key: k}]"
    assert len(Mapped(text, [{"id": n, **fields} for n in "12"]).instances("E39")) == 2


def test_sharing_can_be_turned_off():
    graph = Mapped(
        "optional: [{use: owner, from: a, shared: false}]", [{"id": n, "a": "Jo"} for n in "12"]
    )
    assert len(graph.instances("E39")) == 2


def test_a_table_of_people_meets_the_references_to_them():
    people = Mapped("record: {class: E21, key: id}", [{"id": "7"}]).instances("E21")
    assert [node.value for node in people] == makers({"a": "Jo", "k": "7"})


LINKS = """record: {class: E22, key: id, identifiers: url}
kinds: [{name: set, when: {kind: set}, class: E78}]
optional:
  - {from: in, one_of: [{path: P46i > E78, link: true}, {path: P3}]}"""


def test_a_link_finds_a_later_record_of_a_fitting_class():
    graph = Mapped(
        LINKS,
        [
            {"id": "1", "in": ["u", "2", "none"]},
            {"id": "2"},
            {"id": "3", "kind": "set", "url": "u"},
        ],
    )
    assert [node.value for node in graph.nodes("P46i")] == [BASE + "m/3"]
    assert graph.says("P3") == ["2", "none"]


def test_a_link_finds_a_record_whose_key_repeats_and_refuses_an_ambiguous_one():
    sets = [{"id": "s", "kind": "set", "url": url} for url in "ab"]
    graph = Mapped(LINKS, [{"id": "1", "in": ["a", "s"]}, *sets])
    assert graph.classes("P46i") == ["E78"]
    assert graph.says("P3") == ["s"]
    assert "ambiguous-link" in graph.codes


def test_nested_records_recur_and_count():
    text = """kinds: [{name: part, nested: true, class: E22, key: n}]
optional: [{use: title, from: t}, {path: P46 > E22, each: c, record: part}]"""
    parts = [{"t": "a", "c": [{"t": "b"}, {"t": "b"}]}, {"n": "x", "t": "c"}, {"n": "x", "t": "d"}]
    graph = Mapped(text, [{"id": "1", "c": parts}])
    assert (graph.says("P46"), graph.says("P46 P46")) == (["a", "c", "d"], ["b", "b"])
    assert graph.report.records_mapped == 6
    assert graph.counts("c/t") == (5, 0, 0)
    assert "repeated-key" in graph.codes


def test_the_base():
    assert Mapped(TITLE, [{"id": "1"}], base="urn:x:").instances("E22")[0].value == "urn:x:m/1"
    assert (
        "<http://a.example/b/m/1>" in Mapped(TITLE, [{"id": "1"}], base="http://a.example/b").text
    )
    for base in ("", "data/", "http://a b/", "http://a.example/<"):
        with pytest.raises(CrmGraphError, match="not an absolute IRI"):
            Mapped(TITLE, [{"id": "1"}], base=base)


def test_sharing_within_a_record_and_by_iri_alone():
    text = """optional:
  - {path: P55, from: box, shared: record}
  - {path: P54, from: box, shared: record}
  - {path: P138i > E36, from: name, iri: link, shared: false}"""
    links = ["a.jpg", "a.jpg", "https://a.example/a.jpg", "https://a.example/a.jpg"]
    records = [{"id": str(n), "box": "1", "name": "Photo", "link": x} for n, x in enumerate(links)]
    graph = Mapped(text, records)
    assert graph.nodes("P55") == graph.nodes("P54")
    assert (len(graph.instances("E53")), len(graph.instances("E36"))) == (4, 3)


def test_a_shared_node_has_one_label_and_keeps_its_other_spellings():
    text = "optional: [{use: type, from: t}, {each: o, path: P52, key: k, label: n}]"
    graph = Mapped(
        text,
        [
            {"id": "1", "t": "military", "o": {"k": "7"}},
            {"id": "2", "t": "Military", "o": {"k": "7", "n": "Jo"}},
        ],
    )
    assert (graph.says("P2"), graph.says("P2 altLabel")) == (["Military"], ["military"])
    assert (graph.says("P52"), graph.says("P52 altLabel")) == (["Jo"], [])


def test_a_record_that_a_key_refers_to_is_described_once():
    text = "optional: [{use: title, from: t}, {path: P130 > E22, from: of, key: $, namespace: m}]"
    graph = Mapped(text, [{"id": "1", "of": ["2", "3"]}, {"id": "2", "t": "Wharf"}])
    assert graph.says("P130") == ["3", "Wharf"]
