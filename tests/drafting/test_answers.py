"""An answer settles what a sure guess does. All the rows are invented."""

import re

import pytest
from drafting_kit import BASE, BIRTH, MAKER, SPAN, Drafted, files

import crmgraph
from crmgraph.drafting.answers import offered, read_answer

FINDING = "crm:P12i_was_present_at"
OBJECTS = "E22_Human-Made_Object"


def test_an_answer_overrules_the_header(drafted):
    table = {**BASE, "Artist": ["Dieppe", "Lille"], "Location": ["Kent", "Essex"]}
    made = drafted(table, columns={"Artist": "place made", "Location": "find spot"})
    assert made.labels(MAKER) == []
    assert made.labels("crm:P108i_was_produced_by/crm:P7_took_place_at") == ["Dieppe", "Lille"]
    assert made.labels(f"{FINDING}/crm:P7_took_place_at") == ["Essex", "Kent"]


@pytest.mark.parametrize(
    ("columns", "name"),
    [
        ({}, "E1_CRM_Entity"),
        ({"F1": "title"}, "E71_Human-Made_Thing"),
        ({"F1": "title", "F2": "material"}, OBJECTS),
        ({"F1": "title", "(each row)": "Object"}, OBJECTS),
        ({"F1": "title", "(each row)": "specimen"}, "E19_Physical_Object"),
        ({"F1": "taxon"}, "E20_Biological_Object"),
        ({"F1": "name", "F2": "nationality"}, "E39_Actor"),
    ],
)
def test_answers_settle_the_class(drafted, columns, name):
    made = drafted({"F1": ["aa", "bb"], "F2": ["cc", "dd"]}, columns=columns)
    assert made.of_class(name)


def test_an_answer_settles_the_key(drafted):
    table = {**BASE, "F1": ["p", "q"], "F2": ["r", "r"]}
    assert "key: F1" in drafted(table, columns={"F1": "key"}).text
    made = drafted(table, columns={"F2": "key"})
    assert "key: Accession No" in made.text
    assert [row.column for row in made.draft.columns if "cannot" in row.remark] == ["F2"]


PEOPLE = {
    "F1": ["Ann Oak", "Bo Elm"],
    "F2": ["etcher", "after"],
    "F3": ["Cy Ash", "Di Fir"],
    "F4": ["sitter", "printer"],
    "F5": ["1801", "1822"],
}


def test_answers_pair_names_with_roles_and_lives(drafted):
    columns = {
        "F1": "maker",
        "F2": "role of F1",
        "F3": "maker",
        "F4": "role of f3",
        "F5": "born of F3",
    }
    made = drafted({**BASE, **PEOPLE}, columns=columns)
    assert made.roles() == [("Ann Oak", "etcher"), ("Di Fir", "printer")]
    assert made.labels("crm:P15_was_influenced_by") == ["Bo Elm"]
    assert made.labels("crm:P62_depicts") == ["Cy Ash"]
    assert made.pairs(f"?a {BIRTH} ?b") == [("Cy Ash", "1801"), ("Di Fir", "1822")]


def test_a_fact_that_could_be_either_makers_is_not_used(drafted):
    made = drafted({**BASE, **PEOPLE}, columns={"F1": "maker", "F3": "maker", "F5": "birth date"})
    assert made.labels(BIRTH) == []
    assert [row.column for row in made.draft.columns if not row.is_used] == ["F5"]
    assert any("F5" in note for note in made.draft.notes)


def test_each_tie_has_its_own_link(drafted):
    columns = {"F1": "Engraver", "F3": "person shown"}
    made = drafted({**BASE, **PEOPLE, "Artist": ["Ed Yew", ""]}, columns=columns)
    assert made.roles() == [("Ann Oak", "engraver"), ("Bo Elm", "engraver"), ("Ed Yew", "artist")]
    assert made.labels("crm:P62_depicts") == ["Cy Ash", "Di Fir"]


def test_a_lender_is_withheld_under_an_answered_role(drafted):
    table = {**BASE, "F1": ["Ann Oak", "Zed Hush"], "F2": ["painter", "lender"]}
    made = drafted(table, columns={"F1": "name", "F2": "role"})
    assert made.labels(MAKER) == ["Ann Oak"]
    assert "Hush" not in made.text_of_graph() + made.text + str(made.draft.columns)


def test_a_lender_is_withheld_even_if_the_role_cannot_be_paired(drafted):
    table = {**BASE, "F1": ["Ann Oak", "Zed Hush"], "F2": ["Bo Elm", "Una Hush"]}
    columns = {"F1": "maker", "F2": "maker", "F3": "role"}
    made = drafted({**table, "F3": ["painter", "lender"]}, columns=columns)
    assert made.labels(MAKER) == ["Ann Oak", "Bo Elm"]
    assert "Hush" not in made.text_of_graph() + made.text + str(made.draft.columns)


def test_two_answers_of_which_a_thing_has_one(drafted):
    table = {"F1": ["a1"], "F2": ["b1"], "F3": ["2"], "F4": ["3"]}
    meanings = ["accession number"] * 2 + ["number of parts"] * 2
    made = drafted(table, columns=dict(zip(table, meanings, strict=True)))
    assert made.labels("crm:P48_has_preferred_identifier") == ["a1"]
    assert made.labels("crm:P1_is_identified_by") == ["a1", "b1"]
    assert [row.column for row in made.draft.columns if not row.is_used] == ["F4"]


def test_units_and_lists(drafted):
    table = {**BASE, "F1": ["12", "7.5"], "F2": ["oak+brass", "ash"]}
    made = drafted(table, columns={"F1": "height in inches", "F2": "material, split by +"})
    assert made.values("crm:P90_has_value", '?s crm:P91_has_unit/rdfs:label "inches" . ?s') == [
        "12",
        "7.5",
    ]
    assert made.labels("crm:P45_consists_of") == ["ash", "brass", "oak"]


@pytest.mark.parametrize(
    ("header", "cells", "answer", "titles"),
    [
        ("F1", ["y", "n"], "publish if yes", ["Harbour"]),
        ("F1", ["y", "n"], "withhold if yes", ["Heron"]),
        ("F1", ["y", "n"], "ignore", ["Harbour", "Heron"]),
        ("Public", ["y", "n"], "ignore", ["Harbour", "Heron"]),
        ("Public", ["y", "n"], "private", ["Harbour"]),
        ("F1", ["Human remains", "Bone"], "ignore", ["Heron"]),
        ("F1", ["Human remains", "Bone"], "material", ["Heron"]),
    ],
)
def test_answers_settle_which_rows_are_public(drafted, header, cells, answer, titles):
    made = drafted({**BASE, header: cells}, columns={header: answer})
    assert made.labels("crm:P102_has_title") == titles
    assert made.result.report.warnings == []


@pytest.mark.parametrize(("header", "answer"), [("F1", "private"), ("Price", "ignore")])
def test_a_private_column_is_shown_nowhere(drafted, header, answer):
    made = drafted(
        {**BASE, header: ["Hush a", "Hush b"]}, columns={header: answer}, keep_unmapped=True
    )
    assert "Hush" not in made.text + made.text_of_graph() + made.draft._repr_html_()


def test_coordinates_are_public_only_if_the_answer_says_so(drafted):
    table = {**BASE, "Findspot": ["Kent", "Essex"], "F1": ["51.2", "51,7"], "F2": ["1.28", "0.4"]}
    point = f"{FINDING}/crm:P7_took_place_at/crm:P168_place_is_defined_by"
    answers = {"F1": "latitude", "F2": "longitude"}
    assert drafted(table, columns=answers).values(point) == []
    assert drafted(table, columns=answers, include_private=True).values(point) == [
        "POINT(1.28 51.2)"
    ]
    public = {column: f"public {meaning}" for column, meaning in answers.items()}
    assert drafted(table, columns=public).values(point) == ["POINT(1.28 51.2)"]


def test_an_answer_joins_tables_and_speaks_of_the_joined_one(tmp_path):
    paths = files(
        tmp_path,
        works_csv="id,title,medium,q\n1,Jug,Clay,2\n2,Cup,Clay,1\n",
        other_csv="n,a,b\n1,Ann Oak,1801\n2,Bo Elm,1822\n",
    )
    assert Drafted(paths).labels(MAKER) == []
    columns = {"works/q": "refers to other.n", "other/a": "maker", "other/b": "birth date"}
    made = Drafted(paths, columns=columns)
    assert made.pairs(f"?a {MAKER} ?b") == [("Cup", "Ann Oak"), ("Jug", "Bo Elm")]
    assert made.pairs(f"?a {BIRTH} ?b") == [("Ann Oak", "1801"), ("Bo Elm", "1822")]


def test_a_named_field_is_answered_by_its_name(tmp_path):
    row = """<tuple><atom name="A">{}</atom>
      <table name="B"><tuple><atom name="C">{}</atom></tuple></table></tuple>"""
    (path,) = files(
        tmp_path, works_xml=f"<table>{row.format('Jug', 1880)}{row.format('Cup', 1890)}</table>"
    )
    assert [row.column for row in crmgraph.draft(path).columns] == ["A", "B/C"]
    made = Drafted(path, columns={"A": "title", "B/C": "date", "(each row)": "object"})
    assert made.pairs(f"?a {SPAN} ?b") == [("Cup", "1890"), ("Jug", "1880")]


@pytest.mark.parametrize("rows", ["object", "specimen", "work", "person"])
def test_every_meaning_gives_a_draft_that_passes_check(rows):
    words = [word for word in offered() if not word.startswith("refers")]
    record = {f"F{number}": "12" for number, _ in enumerate(words)}
    columns = {**dict(zip(record, words, strict=True)), "(each row)": rows}
    assert crmgraph.draft([record], columns=columns).mapping.check().findings == []


def test_the_manual_lists_every_meaning(root):
    manual = (root / "docs" / "howto" / "columns.md").read_text("utf-8")
    table = manual.partition("## Meanings")[2].partition("\n## ")[0]
    cells = (line.split("|")[2] for line in table.splitlines() if line.startswith("|"))
    listed = {word for cell in cells for word in re.findall(r"`([^`]+)`", cell)}
    assert {read_answer(word).word for word in listed} >= set(offered()) - {"refers to TABLE"}
