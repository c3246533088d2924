"""Several tables in one mapping. The records are invented."""

import csv
import sqlite3

import openpyxl
import pandas as pd
import pytest
from engine_kit import Mapped, mapping

import crmgraph

RULES = """source:
  table: objects
  joins:
    makers:
      table: links
      on: {id: object}
      joins: {person: {table: people, on: {who: id}}}
private: [makers/person/address]
optional:
  - {use: title, from: title}
  - each: makers
    use: maker
    from: person/name
    role: role
    qualifier: prefix
    key: person/id
    class: E21
    details: [{use: birth_date, from: person/born}]
"""
TABLES = {
    "objects": [["id", "title"], ["1", "Jug"], ["2", "Bowl"], ["3", "Cup"]],
    "links": [
        ["object", "who", "role", "prefix"],
        ["1", "7", "potter", ""],
        ["1", "8", "painter", "attributed to"],
        ["2", "7", "potter", ""],
        ["2", "99", "painter", ""],
        ["44", "9", "potter", ""],
    ],
    "people": [
        ["id", "name", "born", "address"],
        ["7", "Ann Oak", "1901", "3 Quay Street"],
        ["8", "Bo Elm", "", ""],
        ["9", "Cy Ash", "", ""],
    ],
}


def as_files(folder, tables=TABLES):
    for name, rows in tables.items():
        with open(folder / f"{name}.csv", "w", newline="") as file:
            csv.writer(file).writerows(rows)
    return [folder / f"{name}.csv" for name in tables]


def as_frames(folder):
    return {name: pd.DataFrame(rows[1:], columns=rows[0]) for name, rows in TABLES.items()}


def as_workbook(folder):
    book = openpyxl.Workbook()
    for name, rows in TABLES.items():
        sheet = book.create_sheet(name.title())
        for row in rows:
            sheet.append([int(cell) if cell.isdigit() else cell for cell in row])
    book.save(folder / "all.xlsx")
    return folder / "all.xlsx"


def as_database(folder):
    with sqlite3.connect(folder / "all.db") as database:
        for name, (header, *rows) in TABLES.items():
            database.execute(f"CREATE TABLE {name} ({', '.join(c + ' NUMERIC' for c in header)})")
            database.executemany(f"INSERT INTO {name} VALUES ({','.join('?' * len(header))})", rows)
    database.close()
    return folder / "all.db"


def as_reversed_files(folder):
    return as_files(folder, {name: rows[:1] + rows[:0:-1] for name, rows in TABLES.items()})


def test_joined_rows_are_groups_of_the_record(tmp_path):
    graph = Mapped(RULES, as_files(tmp_path))
    assert graph.says("P108i P14") == ["Ann Oak"]
    assert graph.says("P108i P140i P141") == ["Bo Elm"]
    assert graph.nodes("P108i P14") == graph.nodes("P108i P14", "m/2")
    assert graph.says("P108i P14 P98i P4") == ["1901"]
    assert "Quay" not in graph.text + str(graph.report.to_dict())
    assert graph.counts("makers/who") == (3, 0, 1)


def test_rows_with_no_partner_are_counted_and_named(tmp_path):
    findings = Mapped(RULES, as_files(tmp_path)).report.findings
    left = {
        (one.code, one.severity, one.count, one.examples[0].rpartition("/")[2])
        for one in findings
        if one.code in ("no-partner", "unjoined-row")
    }
    assert left == {
        ("no-partner", "info", 1, "objects.csv:4"),
        ("no-partner", "warning", 1, "links.csv:5"),
        ("unjoined-row", "warning", 1, "links.csv:6"),
        ("unjoined-row", "info", 1, "people.csv:4"),
    }


@pytest.mark.parametrize("form", [as_frames, as_workbook, as_database, as_reversed_files])
def test_every_form_gives_the_same_graph(tmp_path, form):
    expected = set(Mapped(RULES, as_files(tmp_path)).triples)
    assert set(Mapped(RULES, form(tmp_path)).triples) == expected


def test_several_processes_give_the_same_graph(tmp_path):
    numbers = range(2600)
    tables = {
        "objects": [["id", "title"], *([n, f"Jug {n}" + " with a lid" * 20] for n in numbers)],
        "links": [TABLES["links"][0], *([n, 7 + n % 3, "potter", ""] for n in numbers)],
        "people": TABLES["people"],
    }
    files = as_files(tmp_path, tables)
    for jobs in (1, 2):
        crmgraph.convert(files, mapping(RULES), output=tmp_path / f"{jobs}.nt", jobs=jobs)
    one, two = (sorted((tmp_path / f"{n}.nt").read_text().splitlines()) for n in (1, 2))
    assert one == two


def test_the_graph_fits_its_shapes_and_gives_its_values_back(tmp_path):
    checked = mapping(RULES)
    crmgraph.convert(as_files(tmp_path), checked, output=tmp_path / "out.nt")
    assert crmgraph.validate(tmp_path / "out.nt", mapping=checked).conforms
    crmgraph.export(tmp_path / "out.nt", mapping=checked).save(tmp_path / "back.csv")
    assert "Ann Oak" in (tmp_path / "back.csv").read_text("utf-8")


def test_a_list_of_keys_a_key_of_two_columns_and_nested_rows():
    rules = """source:
  joins:
    places: {on: {where: id}, split: ";"}
    texts: {on: [id, part]}
optional:
  - {use: place_made, from: places/name/en, repeat: true}
  - {use: note, from: texts/text}"""
    tables = {
        "objects": [{"id": "1", "part": "a", "where": "5; 6"}],
        "places": [{"id": 5, "name": {"en": "Nelson"}}, {"id": 6, "name": {"en": "Picton"}}],
        "texts": [{"id": 1, "part": "a", "text": "lid"}, {"id": 1, "part": "b", "text": "base"}],
    }
    graph = Mapped(rules, tables)
    assert (graph.says("P108i P7"), graph.says("P3")) == (["Nelson", "Picton"], ["lid"])


@pytest.mark.parametrize(
    ("slip", "said"),
    [
        (("table: people", "table: peeple"), "peeple.*people"),
        (("{who: id}", "{who: idd}"), "people.csv.*idd"),
        (("    makers:", "    title:"), "name of a column"),
    ],
)
def test_a_slip_in_a_join_is_named(tmp_path, slip, said):
    with pytest.raises(crmgraph.CrmGraphError, match=said):
        Mapped(RULES.replace(*slip), as_files(tmp_path))


def test_a_table_that_the_mapping_does_not_name_is_reported(tmp_path):
    files = as_files(tmp_path, {**TABLES, "loans": [["id", "to"], ["1", "x"]]})
    assert "unread-table" in Mapped(RULES, files).codes


def test_each_actor_keeps_its_own_role():
    rule = "{path: P108i > E12 > P14 > E39, key: %s, namespace: people, P14.1: %s}"
    merged = f"record: {{class: E22, key: id, merge: true}}\noptional: [{rule % ('a', 'x')}]"
    rows = [{"id": "1", "a": "7", "x": "carver"}, {"id": "1", "a": "8", "x": "gilder"}]
    side_by_side = f"optional: [{rule % ('a', 'x')}, {rule % ('b', 'y')}]"
    row = {"id": "1", "a": "7", "x": "carver", "b": "8", "y": "gilder"}
    for graph in (Mapped(merged, rows), Mapped(side_by_side, [row])):
        roles = graph.nodes("P108i P01i")
        pairs = sorted((*graph.says("P02", one), *graph.says("P14.1", one)) for one in roles)
        assert pairs == [("7", "carver"), ("8", "gilder")]


@pytest.mark.parametrize(("who", "names"), [("7", []), ("P-12", []), ("Ann Oak", ["Ann Oak"])])
def test_a_number_that_keys_a_person_is_not_their_name(who, names):
    graph = Mapped("optional: [{use: owner, from: who, key: who}]", [{"id": "1", "who": who}])
    assert graph.says("P52 P1") == names


def test_a_title_in_a_group_or_under_a_condition_labels_its_record():
    rules = "optional: [{each: titles, use: title, from: text, when: {kind: primary}}]"
    titles = [{"text": "Study", "kind": "other"}, {"text": "Blue Hill", "kind": "primary"}]
    assert Mapped(rules, [{"id": "1", "titles": titles}]).says("label") == ["Blue Hill"]
