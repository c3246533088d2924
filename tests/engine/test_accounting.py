import pytest
from engine_kit import Mapped

from crmgraph import CrmGraphError

PRIVATE = """record: {class: E22, label: [lender, t]}
private: [price, {from: lender, when: {how: loan}}, {when: {secret: y}}]
optional: [{use: title, from: t}, {use: price, from: price}, {use: owner, from: lender}]"""
LOAN = {"t": "Wharf", "price": "$4321", "lender": "Hidden Person", "how": "loan"}


def test_private_values_reach_no_label_and_no_iri():
    graph = Mapped(PRIVATE, [LOAN], keep_unmapped=True)
    assert "4321" not in graph.text
    assert "hidden" not in graph.text.lower()
    assert "hidden" not in str(graph.report.to_dict()).lower()
    assert (graph.counts("price"), graph.counts("lender")) == ((0, 1, 0), (0, 1, 0))
    assert Mapped(PRIVATE, [{**LOAN, "price": "$1"}], keep_unmapped=True).text == graph.text


def test_private_values_can_be_asked_for_without_changing_the_record_iri():
    graph = Mapped(PRIVATE, [LOAN], include_private=True)
    [record] = graph.instances("E22")
    assert (graph.says("P52", record), graph.counts("price")) == (["Hidden Person"], (1, 0, 0))
    assert [record] == Mapped(PRIVATE, [LOAN]).instances("E22")


def test_a_private_field_with_a_condition_and_a_private_record():
    graph = Mapped(PRIVATE, [{**LOAN, "how": "gift"}, {"t": "Kept back", "secret": "Y"}])
    assert "Hidden Person" in graph.text
    assert "Kept back" not in graph.text
    assert (graph.report.records_withheld, graph.counts("t")) == (1, (1, 1, 0))
    assert graph.report.conforms


def test_private_text_inside_a_paragraph(tmp_path):
    (tmp_path / "a.xml").write_text('<a><r><id>1</id><p>Open <x hide="y">shut</x> end</p></r></a>')
    text = """private: [{from: "//*[@hide]", when: {p: {matches: open}}}]
optional: [{path: P3, from: p}]"""
    graph = Mapped(text, tmp_path / "a.xml")
    assert (graph.says("P3"), graph.counts("p/x")) == (["Open end"], (0, 1, 0))


def test_an_unmapped_value_is_named_ignored_or_kept():
    text = "ignore: {row*: internal}\noptional: [{use: title, from: t}]"
    records = [{"id": "1", "t": "A", "extra": "left", "row id": "9"}]
    graph = Mapped(text, records)
    assert [(f.code, f.field) for f in graph.report.findings] == [("unmapped", "extra")]
    assert (graph.counts("extra"), graph.counts("row id")) == ((0, 0, 1), (0, 0, 1))
    kept = Mapped(text, records, keep_unmapped=True)
    assert (kept.says("P3"), kept.says("P01i P3.1"), kept.codes) == (["left"], ["extra"], [])


GROUPS = """source:
  fields: {maker: [artist]}
  groups: {who: {fields: {name: maker, role: maker role}, split: ;}}
optional: [{each: who, optional: [{use: maker, from: name, role: role}]}]"""


def roles(tmp_path, table):
    (tmp_path / "a.csv").write_text(table)
    graph = Mapped(GROUPS, tmp_path / "a.csv")
    pairs = {(*graph.says("P02", n), *graph.says("P14.1", n)) for n in graph.instances("PC14")}
    assert graph.says("P108i P14") == ["Ana", "Bo"]
    return pairs, graph.codes


@pytest.mark.parametrize(
    "table",
    [
        "id,maker,maker role\n1,Ana; Bo,painter; framer\n",
        "id,Artist,Maker_Role\n1,Ana; Bo;,painter; framer\n",
        "id,maker 2,maker 1,maker 1 role,maker role 2\n1,Bo,Ana,painter,framer\n",
        "id,maker,maker role,maker,maker role\n1,Ana,painter,Bo,framer\n",
    ],
)
def test_columns_become_groups(tmp_path, table):
    assert roles(tmp_path, table)[0] == {("Ana", "painter"), ("Bo", "framer")}


@pytest.mark.parametrize(
    "table",
    [
        "id,maker,maker role\n1,Ana; Bo,; framer\n",
        "id,maker,maker role,maker,maker role\n1,Ana,,Bo,framer\n",
        "id,maker,maker role,maker,maker role,maker,maker role\n1,Ana,,Bo,framer,,gilder\n",
    ],
)
def test_an_empty_item_keeps_its_place(tmp_path, table):
    assert roles(tmp_path, table)[0] == {("Bo", "framer")}


def test_lists_of_different_lengths_are_not_paired(tmp_path):
    pairs, codes = roles(tmp_path, "id,maker,maker role\n1,Ana; Bo,framer\n")
    assert (pairs, sorted(codes)) == (set(), ["unmapped", "unpaired-lists"])


def test_a_misspelt_column_is_named_and_a_foreign_table_refused(tmp_path):
    (tmp_path / "a.csv").write_text("id,titel\n1,A\n")
    found = Mapped("optional: [{use: title, from: title}]", tmp_path / "a.csv").report.findings[0]
    assert (found.code, found.hint) == ("missing-column", "did you mean titel?")
    (tmp_path / "a.csv").write_text("x,y\n1,A\n")
    with pytest.raises(CrmGraphError, match="none of the columns"):
        Mapped("optional: [{use: title, from: title}]", tmp_path / "a.csv")


def test_prose_in_a_group_never_unpairs_the_lists():
    text = """source: {groups: {m: {fields: {v: v, k: k, n: n}, split: ;, prose: n}}}
optional: [{each: m, path: P43 > E54, from: v, type: {from: k}, optional: [{path: P3, from: n}]}]"""

    def notes(**fields):
        graph = Mapped(text, [{"id": "1", **fields}])
        return sorted((*graph.says("P2", n), *graph.says("P3", n)) for n in graph.nodes("P43"))

    assert notes(v="1", k="high", n="about; no base") == [("high", "about; no base")]
    assert notes(v="1; 2", k="high; wide", n="a; b") == [("high", "a"), ("wide", "b")]
    assert notes(v="1; 2", k="high; wide", n="a") == [("high",), ("wide",)]
