"""Records mapped and exported again as a table."""

import csv
import io
import json
from functools import cache

import pyoxigraph as ox
import pytest
import rdflib
from engine_kit import mapping as mapping_of

import crmgraph
from crmgraph import CrmGraphError, Mapping
from crmgraph.exporting.export import export
from crmgraph.namespaces import CRM

KEPT = ("accession_number", "title", "artist", "artistId", "artistRole", "dateText", "creditLine")
WORDED = {"lido": {"whole sheet: paper", "whole sheet: etching"}}
# A work's record describes its media files, so these stand in the work's row and not the file's.
SAID_ELSEWHERE = {"amico": {"Full view": "RIG/RID", "A curator's talk": "RMG/RMD"}}


def round_trip(rules, *records, base="https://example.org/"):
    mapping = mapping_of(rules)
    graph = crmgraph.convert(list(records), mapping, base=base).graph
    rows = export(graph, mapping=mapping)
    return [
        {name: text for name, text in row.items() if text and name != "record IRI"} for row in rows
    ]


def test_tate_rows_come_back_unchanged(tate, tate_rows, tmp_path, cli, root):
    crmgraph.convert(tate_rows, tate, output=tmp_path / "g.nt")
    arguments = "--to", "table", "-m", root / "examples" / "tate.yaml"
    assert cli("export", tmp_path / "g.nt", *arguments, "-o", tmp_path / "t.csv").status == 0
    with open(tmp_path / "t.csv", encoding="utf-8", newline="") as file:
        back = {row["id"]: row for row in csv.DictReader(file)}
    assert len(back) == len(tate_rows)
    assert {"after", "attributed to"} < {row["artistRole"] for row in tate_rows}
    assert "date not known" in {row["dateText"] for row in tate_rows}
    for row in tate_rows:
        wanted = [row[name].strip().replace("\r\n", "\n") for name in KEPT]
        assert [back[row["id"]][name] for name in KEPT] == wanted


@pytest.mark.parametrize("role", ["artist", "after", "attributed to", "formerly attributed to"])
@pytest.mark.parametrize("date", ["c.1830–41", "date not known", "whenever"])
def test_any_maker_and_any_date_come_back(tate, role, date):
    row = dict(
        zip(KEPT, ["N 1/2", "“Quay”,\nII", "Jo Māhu", "7/b", role, date, "Gift"], strict=True)
    )
    (back,) = export(crmgraph.convert([row], tate, base="urn:x:").graph, mapping=tate)
    assert {name: back[name] for name in KEPT} == row


def test_a_parser_or_lookup_gives_back_what_the_graph_holds():
    rules = """optional:
      - {use: maker, from: by}
      - {use: material, from: medium, lookup: {w/c: watercolour}}"""
    assert round_trip(rules, {"id": "a/1", "by": "After Doe, Jo, 1800-1870", "medium": "w/c"}) == [
        {"id": "a/1", "by": "Doe, Jo", "by (birth)": "1800", "by (death)": "1870"}
        | {"by (qualifier)": "After", "medium": "watercolour"}
    ]


def test_fields_on_one_property_are_told_apart():
    rules = """optional:
      - {use: identifier, from: old}
      - {use: identifier, from: old number}
      - {use: note, from: remark}
      - {use: note, from: history, type: history}
      - {use: note, from: story, type: history}
      - {use: type, from: kind}
      - {use: type, from: style, type: style}
      - {use: maker, from: printer, default_role: printer}
      - {use: maker, from: designer, default_role: designer}
      - {path: making > P4 > E52, from: begun, bound: begin}
      - {path: making > P4 > E52, from: ended, bound: end}"""
    names = (
        "old",
        "old number",
        "remark",
        "history",
        "story",
        "kind",
        "style",
        "printer",
        "designer",
    )
    row = {"id": "1", "begun": "1900", "ended": "1910"} | {name: f"The {name}" for name in names}
    rows = [row, {"id": "2", "ended": "1910"}, {"id": "3", "begun": "1900"}]
    assert round_trip(rules, *rows) == rows


def test_fields_that_the_graph_cannot_tell_apart_share_a_column():
    mapping = mapping_of("optional: [{use: material, from: front}, {use: material, from: back}]")
    result = export(
        crmgraph.convert([{"front": "oak", "back": "tin"}], mapping).graph, mapping=mapping
    )
    assert [row["front | back"] for row in result] == ["oak | tin"]
    assert [finding.examples for finding in result.findings] == [("front | back",)]


def test_makers_and_roles_do_not_cross():
    rules = "optional: [{each: maker, use: maker, from: name, role: role}]"
    makers = [("Zed", "binder"), ("Al", "printer"), ("Mo", ""), ("Jo", "after"), ("Di", "printer")]
    (row,) = round_trip(rules, {"id": "1", "maker": [{"name": n, "role": r} for n, r in makers]})
    columns = (row[name].split(" | ") for name in ("maker/name", "maker/role"))
    assert sorted(zip(*columns, strict=True)) == sorted(makers)


def test_those_who_did_not_make_it_come_back_with_their_roles():
    rules = "optional: [{each: party, use: maker, from: name, role: role}]"
    roles = ["painter", "sitter", "subject", "dedicatee", "patron", "publisher", "donor", "guest"]
    parties = [{"name": f"Ann {role.title()}son", "role": role} for role in roles]
    (row,) = round_trip(rules, {"id": "1", "party": parties})
    names, said = (row[name].split(" | ") for name in ("party/name", "party/role"))
    assert dict(zip(names, said, strict=True)) == {one["name"]: one["role"] for one in parties}


def test_a_list_keeps_its_separator():
    rules = 'optional: [{use: material, from: stuff, split: ";"}]'
    assert round_trip(rules, {"id": "1", "stuff": "tin;oak"}) == [{"id": "1", "stuff": "oak; tin"}]


def test_parts_are_not_rows_but_nested_records_are():
    rules = """optional:
      - {use: support, from: support}
      - {each: parts, path: P46 > E22, record: [record]}"""
    rows = round_trip(
        rules, {"id": "1", "support": "oak", "parts": [{"id": "2", "support": "tin"}]}
    )
    assert rows == [
        {"id": "1", "support": "oak", "parts": "https://example.org/m/2"},
        {"id": "2", "support": "tin"},
    ]


def test_fields_are_found_by_any_selector():
    rules = """source: {fields: {old name: {aliases: [formerly]}}}
optional:
  - {use: title, from: head/mainTitle}
  - {use: title, from: [old name, ältere]}
  - {use: title, from: "more//*"}"""
    first = {"id": "1", "head": {"Main Title": "A"}, "formerly": "B", "more": {"x": {"y": "C"}}}
    one, other = round_trip(rules, first, {"id": "2", "ältere": "D"})
    assert any("A" in text for name, text in one.items() if "head/mainTitle" in name)
    assert {text for cell in one.values() for text in cell.split(" | ")} == {"1", "A", "B", "C"}
    assert set(other.values()) == {"2", "D"}


def test_a_text_that_is_kept_whole_is_not_repeated_in_pieces():
    rules = """optional:
      - from: size
        when: {id: true}
        optional: [{path: P3, type: size}, {path: P43 > E54, as: measure}]"""
    (row,) = round_trip(rules, {"id": "1", "size": "61 x 91 cm"})
    assert row["size"] == "61 x 91 cm"


def test_unread_and_unmapped_texts_come_back_under_their_fields():
    rules = "keep_unmapped: true\noptional: [{path: P57, from: count}]"
    rows = [{"id": "1", "count": "several", "glaze": "salt"}, {"id": "2", "count": "3"}]
    assert round_trip(rules, *rows) == rows


@pytest.fixture(scope="module")
def example_table(built_in, example_graph):
    return cache(lambda name: list(export(example_graph(name), mapping=built_in(name))))


@pytest.mark.parametrize("name", Mapping.names())
def test_every_built_in_mapping_gives_back_its_texts(name, example_graph, example_table):
    """Each record's titles, identifiers and notes, apart from notes that a template words."""
    graph, crm = example_graph(name), rdflib.Namespace(CRM)
    wording = (crm.P102_has_title | crm.P1_is_identified_by) / crm.P190_has_symbolic_content
    lost, count = [], 0
    for row in example_table(name):
        for text in graph.objects(rdflib.URIRef(row["record IRI"]), wording | crm.P3_has_note):
            count += 1
            lost += [str(text)] * (str(text) not in "\n".join(row.values()))
    elsewhere = SAID_ELSEWHERE.get(name, {})
    assert count > 20 and set(lost) == {*WORDED.get(name, ()), *elsewhere}
    for text, column in elsewhere.items():
        assert any(text in row[column] for row in example_table(name))


@pytest.mark.parametrize("name", Mapping.names())
def test_a_row_for_each_record(name, built_in, examples, example_table):
    count = crmgraph.convert(examples(name), built_in(name)).report.records_mapped
    named_only = 4 * (name == "amico")  # media files that a work names, and no record describes
    assert len(example_table(name)) == count + named_only


@pytest.mark.parametrize("name", ["amico", "ead", "sepiades"])
def test_batches_give_the_same_rows(name, built_in, example_graph, example_table, monkeypatch):
    """These have records that lead to one another, and so across the end of a batch."""
    whole = example_table(name)
    monkeypatch.setattr("crmgraph.exporting.batches.BATCH_SIZE", len(example_graph(name)) // 8)
    assert list(export(example_graph(name), mapping=built_in(name))) == whole


def test_unrelated_columns_are_not_lined_up(example_table):
    (row,) = (row for row in example_table("dc") if row["identifier"] == "HM-101")
    assert (row["creator"], row["format"]) == ("Marrow, Edith", "61 x 91 cm")


class TestCommand:
    @pytest.fixture
    def files(self, tmp_path):
        mapping = tmp_path / "m.yaml"
        mapping.write_text("record: {class: E22, key: id}\noptional: [{use: title, from: title}]")
        crmgraph.convert([{"id": "1", "title": "=1+1"}], mapping, output=tmp_path / "g.ttl")
        return tmp_path / "g.ttl", "--to", "table", "-m", mapping

    def title(self, text):
        return next(csv.DictReader(io.StringIO(text)))["title"]

    def test_a_formula_stays_text(self, cli, files, tmp_path):
        done = cli("export", *files)
        assert self.title(done.out) == "'=1+1" and "1 cell got an apostrophe" in done.err
        assert self.title(cli("export", *files, "--verbatim").out) == "=1+1"
        cli("export", *files, "-o", tmp_path / "t.json")
        assert json.loads((tmp_path / "t.json").read_text())[0]["title"] == "=1+1"

    def test_the_sparql_runs_in_other_engines(self, cli, files):
        sparql = cli("export", *files[1:], "--show-sparql").out
        assert sparql.strip() in cli("export", *files, "--show-sparql").err
        rows = rdflib.Graph().parse(files[0]).query(sparql)
        assert ("title", "=1+1") in {(str(row.field), str(row.value)) for row in rows}

    def test_a_store_gives_only_the_mappings_records(self, files):
        store = ox.Store()
        store.load(path=files[0])
        store.load(files[0].read_text().replace("<m/", "<other/"), ox.RdfFormat.TURTLE)
        assert len(export(store, mapping=files[-1])) == 1

    def test_other_iris_are_read_with_a_warning(self, files):
        graph = rdflib.Graph().parse(data=files[0].read_text().replace("<m/", "<other/"))
        result = export(graph, mapping=files[-1])
        assert list(result.to_pandas()["title"]) == ["=1+1"]
        assert [finding.code for finding in result.findings] == ["other-iris"]

    def test_mistakes_are_named(self, cli, files, tmp_path):
        (tmp_path / "empty.nt").write_text("<urn:x:a> <urn:x:b> <urn:x:c> .")
        for arguments, words in [
            (files[:3], "a table needs a mapping"),
            (files[1:], "no graph to export"),
            ((tmp_path / "empty.nt", *files[1:]), "no record of the mapping m"),
            ((*files, "-o", tmp_path / "t.xlsx"), "end the name with .csv or .json"),
            ((*files, "-o", files[0]), "is also an input"),
            ((files[0], "--to", "graphml", "-o", tmp_path / "n.ttl"), "end the name with .graphml"),
            ((files[0], "--to", "dc", "--show-sparql"), "has no meaning with --to dc"),
        ]:
            done = cli("export", *arguments)
            assert done.status == 2 and words in done.err
        with pytest.raises(CrmGraphError, match="choose table, dc or linked-art"):
            export(files[0], to="marc")
